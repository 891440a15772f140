//! A block of input, as the state of the starred automaton after each of its bytes.

use alloc::vec::Vec;

use crate::counts::count;
use crate::grammar::{RootId, RuleId};
use crate::scan::vector;
use crate::tables::label;
use crate::tables::starred::Starred;
use crate::text::Span;

pub(super) const LANES: usize = 8;

/// The bytes whose boundaries are read as one mask.
const GROUP: usize = u64::BITS as usize;

#[derive(Default)]
pub(super) struct Block {
    /// Where it starts and ends in the input.
    start: usize,
    pub(super) end: usize,
    /// The state before each byte, and after the last.
    states: Vec<u16>,
}

impl Block {
    /// Runs over `bytes`, which are `LANES` stretches and lie at `start`, from `root`. Gives the number of steps that
    /// it took twice.
    pub(super) fn fill<const STRETCH: usize>(
        &mut self,
        starred: &Starred<'_>,
        root: RootId,
        bytes: &[u8],
        start: usize,
    ) -> usize {
        (self.start, self.end) = (start, start + bytes.len());
        self.states.resize(bytes.len() + 1, 0);
        run_lanes::<STRETCH>(
            *starred,
            starred.copy_before(root),
            bytes,
            &mut self.states[1..],
        );
        let repeated = join_lanes(*starred, STRETCH, bytes, &mut self.states[1..]);
        count(|counts| counts.steps += bytes.len() + repeated);
        repeated
    }

    /// The root of the token that starts at `at`, if one does.
    pub(super) fn root_at(&self, starred: &Starred<'_>, at: usize) -> Option<RootId> {
        starred.root_of_copy(self.states[at - self.start + 1].into())
    }

    /// Gives `take` the tokens from `at` on, where one starts. Tells whether it came to the block's end, and not to
    /// a token that the walk must take. The last token may go on, so it is left out.
    #[inline(always)]
    pub(super) fn read(
        &self,
        starred: &Starred<'_>,
        portable: bool,
        at: usize,
        mut take: impl FnMut(RuleId, Span),
    ) -> bool {
        let at = at - self.start;
        let (mut first, mut unread) = (at - at % GROUP, u64::MAX << (at % GROUP));
        let (mut start, mut is_open) = (0, false);
        while let Some(states) = self.states[first..].first_chunk::<{ GROUP + 1 }>() {
            let [_, after @ ..] = states;
            let boundaries = vector::at_least(after, starred.first_copy as u16, portable);
            let blanks = vector::at_least(after, starred.first_blank_copy as u16, portable);
            let mut starts = boundaries & !blanks & unread;
            // Adding a bit just above a start carries it up to the next boundary.
            let (carried, overflows) =
                (!boundaries).overflowing_add(starts << 1 | u64::from(is_open));
            let (mut ends, base, ends_open) = (
                carried & boundaries,
                self.start + first,
                overflows | (starts >> 63 != 0),
            );
            (start, starts) =
                core::hint::select_unpredictable(is_open, (start, starts), pop(starts, base));
            while ends != 0 {
                let end;
                (end, ends) = pop(ends, 0);
                match starred.label(states[end].into()) {
                    rule @ ..label::ACTS => take(rule.into(), start..base + end),
                    label::SKIP => {}
                    _ => return false,
                }
                (start, starts) = pop(starts, base);
            }
            (first, unread, is_open) = (first + GROUP, u64::MAX, ends_open);
        }
        true
    }
}

/// The place of the lowest bit of `mask`, counting from `base`, and the other bits.
#[inline(always)]
fn pop(mask: u64, base: usize) -> (usize, u64) {
    (
        base + (mask | 1 << 63).trailing_zeros() as usize,
        mask & mask.wrapping_sub(1),
    )
}

/// Stores the state after each byte, as if a token began with each stretch. No lane waits for another, so the
/// processor overlaps their loads.
#[inline(never)]
fn run_lanes<const STRETCH: usize>(
    starred: Starred<'_>,
    first: usize,
    bytes: &[u8],
    states: &mut [u16],
) {
    let (bytes, states) = (&bytes[..LANES * STRETCH], &mut states[..LANES * STRETCH]);
    let mut lanes = [first; LANES];
    // Two stores in a row to one line of the cache cost little more than one.
    for pair in 0..STRETCH / 2 {
        for (lane, state) in lanes.iter_mut().enumerate() {
            for at in [0, 1].map(|step| lane * STRETCH + 2 * pair + step) {
                *state = starred.step(*state, bytes[at]);
                states[at] = *state as u16;
            }
        }
    }
}

/// Corrects the guesses: goes on from the true end of each stretch until the stored state is the same. Gives the
/// number of steps.
#[inline]
fn join_lanes(starred: Starred<'_>, stretch: usize, bytes: &[u8], states: &mut [u16]) -> usize {
    let (mut at, mut steps) = (stretch, 0);
    while at < bytes.len() {
        let (seam, mut state, mut is_joined) = (at, usize::from(states[at - 1]), false);
        while at < bytes.len() && !is_joined {
            state = starred.step(state, bytes[at]);
            (is_joined, at) = (
                core::mem::replace(&mut states[at], state as u16) == state as u16,
                at + 1,
            );
        }
        (steps, at) = (steps + at - seam, at.next_multiple_of(stretch));
    }
    steps
}
