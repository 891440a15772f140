//! A block of input: the state of the starred automaton after each of its bytes, and the matches that
//! those states tell of.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::batch::Batch;
use super::matches::{GROUP, Listing, Matches};
use crate::counts::count;
use crate::grammar::RootId;
use crate::scan::vector;
use crate::tables::starred::{MISS, Starred};
use crate::text::Span;

pub(super) const LANES: usize = 8;

/// The memory of the lanes. It is allocated when the first block is filled, and serves all later ones.
#[derive(Default)]
pub(crate) struct Block {
    /// Where it lies in the input. It is empty once its matches are used up.
    pub(super) bytes: Range<usize>,
    /// The state before each byte, and after the last.
    states: Vec<u16>,
    matches: Matches,
    /// The matches that the scanner has not passed yet.
    unread: Range<usize>,
    /// The matches from the first unread one up to this one are known to be tokens as they stand.
    tokens_end: usize,
}

/// The steps that the lanes' wrong first states have cost.
#[derive(Clone, Copy, Default)]
pub(super) struct Repeated {
    pub(super) steps: usize,
    /// Those that have changed the state. Each is a branch that may be mispredicted.
    pub(super) changes: usize,
}

impl Block {
    /// Runs over `bytes`, which are `LANES` stretches and lie at `start`, from `root`. Tells what
    /// it has had to do twice.
    #[inline(never)]
    pub(super) fn fill<const STRETCH: usize>(
        &mut self,
        starred: Starred<'_>,
        is_portable: bool,
        root: RootId,
        bytes: &[u8],
        start: usize,
    ) -> Repeated {
        const {
            assert!((LANES * STRETCH).is_multiple_of(GROUP) && LANES * STRETCH <= u16::MAX as usize)
        };
        debug_assert_eq!(bytes.len(), LANES * STRETCH);
        self.bytes = start..start + bytes.len();
        self.states.resize(bytes.len() + 1, 0);

        let after_bytes = &mut self.states[1..];
        run_lanes::<STRETCH>(starred, starred.copy_before(root), bytes, after_bytes);
        let repeated = join_lanes(starred, STRETCH, bytes, after_bytes);
        count(|counts| counts.steps += bytes.len() + repeated.steps);

        let listing = Listing {
            starred,
            is_portable,
            states: &self.states,
            matches: &mut self.matches,
        };
        self.unread = 0..vector::with_packer(listing, is_portable);
        self.tokens_end = 0;
        repeated
    }

    /// The root of the match that starts at `at`, if one does. `at` lies in the block.
    #[inline]
    pub(super) fn root_at(&self, starred: &Starred<'_>, at: usize) -> Option<RootId> {
        starred.root_of_copy(self.states[at - self.bytes.start + 1].into())
    }

    /// Drops the matches that start before `at`. Tells whether any are left.
    #[inline]
    pub(super) fn pass_to(&mut self, at: usize) -> bool {
        let at = at - self.bytes.start;
        let unread = &self.matches.starts[self.unread.clone()];
        let is_passed = |&&start: &&u16| usize::from(start) < at;
        self.unread.start += unread.iter().take_while(is_passed).count();
        !self.unread.is_empty()
    }

    /// Drops the next `count` matches.
    #[inline]
    pub(super) fn pass(&mut self, count: usize) {
        debug_assert!(count <= self.unread.len());
        self.unread.start += count;
    }

    /// The span of the match before the unread ones.
    #[inline]
    pub(super) fn last_passed(&self) -> Span {
        let last = self.unread.start - 1;
        let offsets = [self.matches.starts[last], self.matches.ends[last]];
        let [start, end] = offsets.map(|offset| self.bytes.start + usize::from(offset));
        start..end
    }

    /// The unread matches, up to the first that the walk must take.
    #[inline]
    pub(super) fn batch(&mut self) -> Batch<'_> {
        // Each outcome is read once, however often the scanner leaves a batch and comes back.
        self.tokens_end = self.tokens_end.max(self.unread.start);
        self.tokens_end += leading_tokens(&self.matches.outcomes[self.tokens_end..self.unread.end]);
        let tokens = self.unread.start..self.tokens_end;
        Batch::new(
            self.bytes.start,
            &self.matches.outcomes[tokens.clone()],
            &self.matches.starts[tokens.clone()],
            &self.matches.ends[tokens],
        )
    }
}

/// How many outcomes in a row are rules.
#[inline]
fn leading_tokens(outcomes: &[u16]) -> usize {
    // `MISS` is a power of two, so the union of some outcomes is below it only if each is.
    let are_rules = |some: &&[u16; 16]| some.iter().fold(0, |a, b| a | b) < MISS;
    let whole = outcomes.as_chunks().0.iter().take_while(are_rules).count() * 16;
    let rest = outcomes[whole..].iter();
    whole + rest.take_while(|&&outcome| outcome < MISS).count()
}

/// Stores the state after each byte, as if a token began with each stretch. No lane waits for
/// another, so the processor overlaps their loads.
#[inline(never)]
fn run_lanes<const STRETCH: usize>(
    starred: Starred<'_>,
    first: usize,
    bytes: &[u8],
    states: &mut [u16],
) {
    let bytes = &bytes[..LANES * STRETCH];
    let states = &mut states[..LANES * STRETCH];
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

/// Corrects the lanes' first states.
#[inline]
fn join_lanes(starred: Starred<'_>, stretch: usize, bytes: &[u8], states: &mut [u16]) -> Repeated {
    let states = &mut states[..bytes.len()];
    let mut repeated = Repeated::default();
    let mut seam = stretch;
    while seam < bytes.len() {
        // All states before the seam are right. Once one after it is, so is the rest of its lane.
        let mut state = usize::from(states[seam - 1]);
        let mut at = seam;
        'lane: while at < bytes.len() {
            state = starred.step(state, bytes[at]);
            repeated.changes += 1;
            // In a string or a comment the state stays, and then no step waits for the one before.
            loop {
                let guessed = mem::replace(&mut states[at], state as u16);
                at += 1;
                if usize::from(guessed) == state {
                    break 'lane;
                }
                if at >= bytes.len() || starred.step(state, bytes[at]) != state {
                    break;
                }
            }
        }
        repeated.steps += at - seam;
        seam = at.next_multiple_of(stretch);
    }
    repeated
}
