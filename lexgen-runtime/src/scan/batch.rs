//! The fast scanner: lexes a few dozen tokens ahead, into a buffer.
//!
//! An atom that is surely a token (see `shortcut`) takes one branch-free path. Anything else walks
//! the automaton until it dies, without noting matches on the way. If it dies where no token ends,
//! the batch is *stuck*, and the careful scanner takes that token.
//!
//! A callback may move the cursor and void the batch. So that this wastes only constant work for
//! each token, a batch's size follows how much of the last one was used, and only the scan for its
//! first token may go far.

use super::machine::{DEAD, Input, State};
use super::munch::count_steps;
use super::program::Program;
use super::shortcut::{BLOCK, KEY_BYTES, Shortcut};
use super::tables::{Dfa, SKIP, UNSURE};
use super::vector::{self, Task, Vector};

const CAPACITY: usize = 64;
/// Enough for most lines, and little to lose for someone who wants one token.
const FIRST_QUOTA: u8 = 24;
/// How far a batch may reach. Offsets within it fit 16 bits.
const REACH: usize = 60_000;
/// How far it may reach for each token of its quota, once it has one.
const REACH_PER_TOKEN: usize = 128;
/// A block, and room to read a key from its last byte.
const WINDOW: usize = BLOCK + KEY_BYTES;
/// Fills a window beyond the input. It is in no set, and stops every atom of text.
const PADDING: u8 = 0xFF;

#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    start: u16,
    end: u16,
    rule: u16,
}

/// Where lexing goes on once a batch is used up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Resume {
    pub(super) at: usize,
    pub(super) stuck: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Batch {
    entries: [Entry; CAPACITY],
    next: usize,
    /// The entries on offer: all that were `filled`, or none while the batch is hidden.
    len: usize,
    filled: u8,
    quota: u8,
    /// The position that the entries count from.
    base: usize,
    resume: Option<Resume>,
}

impl Batch {
    #[inline]
    pub(super) fn new() -> Self {
        let entries = [Entry::default(); CAPACITY];
        Self { entries, next: 0, len: 0, filled: 0, quota: FIRST_QUOTA, base: 0, resume: None }
    }

    /// The next token's rule, start and end.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<(u16, usize, usize)> {
        if self.next >= self.len {
            return None;
        }
        let Entry { start, end, rule } = self.entries[self.next % CAPACITY];
        self.next += 1;
        Some((rule, self.base + start as usize, self.base + end as usize))
    }

    /// Closes a batch that is used up.
    #[inline]
    pub(super) fn finish(&mut self) -> Option<Resume> {
        if self.filled == self.quota {
            self.quota = (self.quota * 2).min(CAPACITY as u8);
        }
        (self.next, self.len, self.filled) = (0, 0, 0);
        self.resume.take()
    }

    /// Drops what was lexed ahead.
    pub(super) fn discard(&mut self) {
        if self.resume.take().is_some() {
            self.quota = self.next.max(1) as u8;
        }
        (self.next, self.len, self.filled) = (0, 0, 0);
    }

    pub(super) fn set_hidden(&mut self, hidden: bool) {
        self.len = if hidden { 0 } else { self.filled.into() };
    }

    /// Lexes ahead from the token boundary `from`. It gets past `from`, or else is stuck.
    #[inline]
    pub(super) fn fill(&mut self, program: &Program<'_>, mode: u8, input: Input<'_>, from: usize) {
        self.base = from;
        let fill = Fill {
            batch: self,
            program,
            mode: mode.into(),
            bytes: input.from(from),
            complete: input.complete,
        };
        if Shortcut(&program.shortcuts.modes[fill.mode]).has_keywords() {
            vector::dispatch(Specialised::<true>(fill), program.vectorised);
        } else {
            vector::dispatch(Specialised::<false>(fill), program.vectorised);
        }
    }
}

/// One filling of a batch. Positions count from the batch's base, where `bytes` starts.
struct Fill<'a> {
    batch: &'a mut Batch,
    program: &'a Program<'a>,
    mode: usize,
    bytes: &'a [u8],
    complete: bool,
}

struct Specialised<'a, const KEYWORDS: bool>(Fill<'a>);

impl<const KEYWORDS: bool> Task for Specialised<'_, KEYWORDS> {
    #[inline(always)]
    fn run(self, vector: impl Vector) {
        let mut fill = self.0;
        let (count, at, stuck) = fill.scan::<KEYWORDS>(vector);
        let batch = fill.batch;
        (batch.next, batch.len, batch.filled) = (0, count, count as u8);
        batch.resume = Some(Resume { at: batch.base + at, stuck: stuck || at == 0 });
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
        let [spaces, words, digits, prefixes, prefixed] = vector.classify(block, shortcut);
        let dropped = if shortcut.drops_spaces() { spaces } else { 0 };
        // The carry runs through a word's leading digits, and stops just after them.
        let after_digits = digits.wrapping_add(words & !(words << 1) & digits) & !digits;
        let inside =
            words & words << 1 & !after_digits | prefixes << 1 & prefixed | spaces & spaces << 1 & !dropped;
        Self { starts: !inside & !dropped, ends: !inside & !dropped << 1, inside }
    }
}

impl Fill<'_> {
    /// Gives the number of tokens, the boundary where they stop, and whether it is stuck there.
    #[inline(always)]
    fn scan<const KEYWORDS: bool>(&mut self, vector: impl Vector) -> (usize, usize, bool) {
        let (program, bytes) = (self.program, self.bytes);
        let shortcut = Shortcut(&program.shortcuts.modes[self.mode]);
        let (slots, keywords) =
            (&program.shortcuts.slots[shortcut.first_slot()..], program.shortcuts.keywords);
        let start_state = u16::from_le_bytes(program.matcher.starts[self.mode]).into();
        let quota = usize::from(self.batch.quota);
        let entries = &mut self.batch.entries;
        let reach = |count: usize| if count == 0 { REACH } else { quota * REACH_PER_TOKEN };
        // `walked` is the end of the last token that the automaton took, dropped ones included.
        let boundary = |entries: &[Entry; CAPACITY], count: usize, walked: usize| match count {
            0 => walked,
            _ => walked.max(entries[(count - 1) % CAPACITY].end.into()),
        };
        let (mut block, mut count, mut walked) = (0, 0, 0);
        let mut padded;
        'blocks: loop {
            let rest = bytes.get(block..).unwrap_or_default();
            if rest.is_empty() && self.complete {
                return (count, bytes.len(), false);
            }
            if rest.is_empty() || block >= reach(count) {
                return (count, boundary(entries, count, walked), false);
            }
            let window: &[u8; WINDOW] = match rest.first_chunk() {
                Some(window) => window,
                None => {
                    padded = [PADDING; WINDOW];
                    padded[..rest.len()].copy_from_slice(rest);
                    &padded
                }
            };
            count_steps(rest.len().min(BLOCK));
            let Atoms { mut starts, mut ends, inside } =
                Atoms::of(&window.as_chunks().0[0], shortcut, vector);
            if rest.len() < BLOCK {
                let present = (1 << rest.len()) - 1;
                starts &= present;
                ends &= present << u8::from(self.complete);
            }
            loop {
                while ends != 0 {
                    let (start, end) =
                        (starts.trailing_zeros() as usize % BLOCK, ends.trailing_zeros() as usize);
                    let (head, len) = (shortcut.head(window[start]), end.wrapping_sub(start) % BLOCK);
                    if head.lengths >> len & 1 == 0 || shortcut.stops(window[end]) & head.stop == 0 {
                        break;
                    }
                    let mut rule = head.rule;
                    if KEYWORDS {
                        let front = window[start..].first_chunk().copied().unwrap_or_default();
                        rule = shortcut.verdict(slots, keywords, front, len, rule);
                        if rule == UNSURE {
                            break;
                        }
                    }
                    entries[count % CAPACITY] =
                        Entry { start: (block + start) as u16, end: (block + end) as u16, rule };
                    count += 1;
                    if count == quota {
                        return (count, block + end, false);
                    }
                    starts &= starts.wrapping_sub(1);
                    ends &= ends - 1;
                }
                let atom = starts.trailing_zeros() as usize;
                if ends == 0 && atom > 0 {
                    block += atom;
                    continue 'blocks;
                }

                let spoils_spaces = shortcut.head(window[atom]).spoils_spaces;
                let mut at = if spoils_spaces { boundary(entries, count, walked) } else { block + atom };
                while at <= block + atom {
                    let near = &bytes[..bytes.len().min(reach(count))];
                    let (state, end) = walk(&program.matcher, start_state, near, at, vector);
                    count_steps(end - at);
                    if end >= near.len() && !(self.complete && near.len() == bytes.len()) {
                        return (count, at, false);
                    }
                    match u16::from_le_bytes(program.matcher.labels[state as usize]) {
                        UNSURE => return (count, at, true),
                        SKIP => {}
                        rule => {
                            entries[count % CAPACITY] = Entry { start: at as u16, end: end as u16, rule };
                            count += 1;
                            if count == quota {
                                return (count, end, false);
                            }
                        }
                    }
                    (at, walked) = (end, end);
                }
                let passed = at - block;
                if passed >= BLOCK || inside >> passed & 1 != 0 {
                    block = at;
                    continue 'blocks;
                }
                starts &= u64::MAX << passed;
                ends &= u64::MAX << 1 << passed;
            }
        }
    }
}

/// Walks from `state` at `at` as far as the automaton lives, and gives the last state and position.
#[inline(always)]
fn walk(dfa: &Dfa<'_>, mut state: State, bytes: &[u8], mut at: usize, vector: impl Vector) -> (State, usize) {
    while let Some(&byte) = bytes.get(at) {
        let (next, len) = match dfa.on_byte(state, byte) {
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
