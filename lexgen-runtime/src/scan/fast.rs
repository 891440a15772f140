//! The fast scanner: lexes a few dozen tokens ahead, into a batch.
//!
//! An atom that is surely a token (see `shortcut`) takes one branch-free path. Anything else walks
//! the automaton until it dies, without noting matches on the way. If it dies where no token ends,
//! the batch is *stuck*, and the careful scanner takes that token. Since a batch may be voided,
//! only the scan for its first token may go far.

use super::batch::{Batch, Resume};
use super::input::Input;
use super::machine::{DEAD, State};
use super::program::Program;
use super::shortcut::{BLOCK, KEY_BYTES, Shortcut};
use super::tables::{Dfa, SKIP, UNSURE};
use super::vector::{self, Task, Vector};
use crate::counts::count;

/// How far a batch may reach. Offsets within it fit 16 bits.
const REACH: usize = 60_000;
/// How far it may reach for each token of its quota, once it has one.
const REACH_PER_TOKEN: usize = 128;
/// A block, and room to read a key from its last byte.
const WINDOW: usize = BLOCK + KEY_BYTES;
/// Fills a window beyond the input. It is in no set, and stops every atom of text.
const PADDING: u8 = 0xFF;

/// Lexes ahead from the token boundary `from`. It gets past `from`, or else is stuck.
#[inline]
pub(super) fn fill(batch: &mut Batch, program: &Program<'_>, mode: u8, input: Input<'_>, from: usize) {
    let shortcut = Shortcut(&program.shortcuts.modes[usize::from(mode)]);
    let start = u16::from_le_bytes(program.matcher.starts[usize::from(mode)]).into();
    let (bytes, complete) = (input.from(from), input.complete);
    let mut fill =
        Fill { batch, program, shortcut, start, bytes, complete, count: 0, walked: 0, stuck: false };
    let at = if shortcut.has_keywords() {
        vector::dispatch(Scan::<true>(&mut fill), program.vectorised)
    } else {
        vector::dispatch(Scan::<false>(&mut fill), program.vectorised)
    };
    fill.batch.open(from, fill.count, Resume { at: from + at, stuck: fill.stuck || at == 0 });
}

/// One filling of a batch. Positions count from the batch's base, where `bytes` starts.
struct Fill<'a> {
    batch: &'a mut Batch,
    program: &'a Program<'a>,
    shortcut: Shortcut<'a>,
    start: State,
    bytes: &'a [u8],
    complete: bool,
    count: usize,
    /// The end of the last token that the automaton took, dropped ones included.
    walked: usize,
    stuck: bool,
}

impl Fill<'_> {
    #[inline(always)]
    fn reach(&self) -> usize {
        if self.count == 0 { REACH } else { self.batch.quota() * REACH_PER_TOKEN }
    }

    /// The last place at which a token is known to end.
    #[inline(always)]
    fn boundary(&self) -> usize {
        self.walked.max(self.batch.end_of(self.count))
    }
}

/// The atoms of a block, as a bit for each position.
struct Atoms {
    starts: u64,
    /// One past an atom. The last atom has none if it may go on in the next block.
    ends: u64,
    /// Within an atom, and not its start.
    inside: u64,
}

impl Atoms {
    #[inline(always)]
    fn of(block: &[u8; BLOCK], shortcut: Shortcut<'_>, vector: impl Vector) -> Self {
        let [spaces, words, digits, sigils, marked, leaders, followers] = vector.classify(block, shortcut);
        let dropped = if shortcut.drops_spaces() { spaces } else { 0 };
        // A carry runs through a run from each of `starts`, and stops just after it.
        let after = |run: u64, starts: u64| run.wrapping_add(starts & run) & !run;
        let joined = sigils << 1 & marked;
        let cuts = after(digits, !(words << 1) & !joined) | after(marked, joined);
        let inside =
            words & words << 1 & !cuts | joined | leaders << 1 & followers | spaces & spaces << 1 & !dropped;
        Self { starts: !inside & !dropped, ends: !inside & !dropped << 1, inside }
    }
}

/// Takes tokens, and gives the boundary at which they stop.
struct Scan<'f, 'a, const KEYWORDS: bool>(&'f mut Fill<'a>);

impl<const KEYWORDS: bool> Task for Scan<'_, '_, KEYWORDS> {
    type Output = usize;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> usize {
        let (fill, mut block) = (self.0, 0);
        let mut padded;
        loop {
            let rest = fill.bytes.get(block..).unwrap_or_default();
            if rest.is_empty() && fill.complete {
                return fill.bytes.len();
            } else if rest.is_empty() || block >= fill.reach() {
                return fill.boundary();
            }
            let window: &[u8; WINDOW] = match rest.first_chunk() {
                Some(window) => window,
                None => {
                    padded = [PADDING; WINDOW];
                    padded[..rest.len()].copy_from_slice(rest);
                    &padded
                }
            };
            count(|counts| counts.steps += 1);
            let mut atoms = Atoms::of(&window.as_chunks().0[0], fill.shortcut, vector);
            if rest.len() < BLOCK {
                let present = (1 << rest.len()) - 1;
                atoms.starts &= present;
                atoms.ends &= present << u8::from(fill.complete);
            }
            block = loop {
                if !take_atoms::<KEYWORDS>(fill, &mut atoms, window, block) {
                    return fill.boundary();
                }
                let atom = atoms.starts.trailing_zeros() as usize;
                if atoms.ends == 0 && atom > 0 {
                    break block + atom;
                }
                if !vector.run(Walk { fill, atom: block + atom }) {
                    return fill.walked;
                }
                let passed = fill.walked - block;
                if passed >= BLOCK || atoms.inside >> passed & 1 != 0 {
                    break fill.walked;
                }
                atoms.starts &= u64::MAX << passed;
                atoms.ends &= u64::MAX << 1 << passed;
            };
        }
    }
}

/// Takes atoms for as long as they are surely tokens. Tells whether the batch has room left.
#[inline(always)]
fn take_atoms<const KEYWORDS: bool>(
    fill: &mut Fill<'_>,
    atoms: &mut Atoms,
    window: &[u8; WINDOW],
    block: usize,
) -> bool {
    let (shortcut, shortcuts) = (fill.shortcut, &fill.program.shortcuts);
    let (slots, keywords) = if KEYWORDS {
        (&shortcuts.slots[shortcut.first_slot()..], shortcuts.keywords)
    } else {
        Default::default()
    };
    let (quota, mut count) = (fill.batch.quota(), fill.count);
    while atoms.ends != 0 {
        let (start, end) = (atoms.starts.trailing_zeros() as usize, atoms.ends.trailing_zeros() as usize);
        let (front, len) =
            (window[start..].first_chunk().copied().unwrap_or_default(), end.wrapping_sub(start));
        let Some(mut rule) = shortcut.claim([window[start], window[start + 1]], len, window[end]) else {
            break;
        };
        if KEYWORDS {
            rule = shortcut.verdict(slots, keywords, front, len, rule);
            if rule == UNSURE {
                break;
            }
        }
        fill.batch.set(count, rule, block + start, block + end);
        count += 1;
        if count == quota {
            break;
        }
        atoms.starts &= atoms.starts.wrapping_sub(1);
        atoms.ends &= atoms.ends - 1;
    }
    fill.count = count;
    count < quota
}

/// Takes tokens on the automaton until one has passed `atom`. Tells whether the batch can go on.
/// It is a function of its own, so that it does not compete with the atoms' loop for registers.
struct Walk<'f, 'a> {
    fill: &'f mut Fill<'a>,
    atom: usize,
}

impl Task for Walk<'_, '_> {
    type Output = bool;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> bool {
        let Self { fill, atom } = self;
        let dfa = &fill.program.matcher;
        fill.walked = if fill.shortcut.spoils_spaces(fill.bytes[atom]) { fill.boundary() } else { atom };
        while fill.walked <= atom {
            let (at, near) = (fill.walked, &fill.bytes[..fill.bytes.len().min(fill.reach())]);
            let (state, end) = walk(dfa, fill.start, near, at, vector);
            count(|counts| counts.steps += end.saturating_sub(at));
            if end >= near.len() && !(fill.complete && near.len() == fill.bytes.len()) {
                return false;
            }
            let verdict = u16::from_le_bytes(dfa.labels[state as usize]);
            if verdict == UNSURE {
                fill.stuck = true;
                return false;
            }
            fill.batch.set(fill.count, verdict, at, end);
            fill.count += usize::from(verdict != SKIP);
            fill.walked = end;
            if fill.count == fill.batch.quota() {
                return false;
            }
        }
        true
    }
}

/// Walks from `state` at `at` as far as the automaton lives, and gives the last state and position.
#[inline(always)]
fn walk(dfa: &Dfa<'_>, mut state: State, bytes: &[u8], mut at: usize, vector: impl Vector) -> (State, usize) {
    let looping = dfa.loops.len();
    while let Some(&byte) = bytes.get(at) {
        let (next, len) = match dfa.on_byte(state, byte) {
            // Most steps are of this kind, and take one test.
            Some(next) if next as usize > looping => {
                (state, at) = (next, at + 1);
                continue;
            }
            Some(next) => (next, 1),
            None => match dfa.on_character(state, &bytes[at..]) {
                Some(step) => step,
                None => return (DEAD, bytes.len()),
            },
        };
        if next == DEAD {
            break;
        }
        (state, at) = (next, at + len);
        if let Some(set) = dfa.loops.get(next as usize - 1) {
            at = vector.run_end(set, bytes, at);
        }
    }
    (state, at)
}
