//! What the careful scanner needs of an automaton, and of its input.

use crate::grammar::{RootId, RuleId, Side};
use crate::utf8::{is_continuation, utf8_len};

use super::tables::Trie;

pub(crate) type State = u32;

/// The derivative `0`.
pub(crate) const DEAD: State = 0;

/// What a state says about the input so far. A `stuck` state has only dead successors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// `value` is the rule that wins, or, for captures, the injection of `mkeps`.
    Accepts { value: u32, stuck: bool },
    /// Nothing matches yet, and `rule` is the first of those under way.
    Pending { rule: RuleId, stuck: bool },
    /// That depends on whether this look holds here.
    Asks(u32),
}

impl Status {
    pub(crate) const DEAD: Self = Self::Pending { rule: 0, stuck: true };

    #[cfg(feature = "syntax")]
    pub(crate) fn to_bits(self) -> u32 {
        match self {
            Self::Accepts { value, stuck } => value << 3 | u32::from(stuck) << 2,
            Self::Pending { rule, stuck } => rule << 3 | u32::from(stuck) << 2 | 1,
            Self::Asks(look) => look << 3 | 2,
        }
    }

    #[inline]
    pub(super) fn from_bits(bits: u32) -> Self {
        let (value, stuck) = (bits >> 3, bits & 4 != 0);
        match bits & 3 {
            0 => Self::Accepts { value, stuck },
            1 => Self::Pending { rule: value, stuck },
            _ => Self::Asks(value),
        }
    }
}

/// An automaton of derivatives, as tables or made on demand. A call that returns a state may
/// invalidate all earlier ones.
pub(crate) trait Machine {
    fn start(&mut self, root: RootId) -> State;

    fn status(&mut self, state: State) -> Status;

    fn answer(&mut self, state: State, look: u32, holds: bool) -> State;

    /// The successor on the symbol at the front of `bytes`, and that symbol's length.
    fn step(&mut self, state: State, bytes: &[u8]) -> (State, usize);

    /// The length of some prefix of `bytes` that leaves `state` as it is.
    fn run(&mut self, _state: State, _bytes: &[u8]) -> usize {
        0
    }

    /// Whether `test` holds of each part of `state`. A state fails on an input if each part does,
    /// and a part means the same after states are evicted.
    fn all_parts(&self, state: State, mut test: impl FnMut(&[u32]) -> bool) -> bool {
        test(&[state])
    }
}

/// The compiled `inj` of a machine for captures.
pub(crate) trait Injections {
    /// The injection that undoes the step into `state`.
    fn injection(&self, state: State) -> u32;

    /// Tells `event` what happened on the way to `term`, last first, and gives its origin.
    fn inject(&self, injection: u32, term: u32, event: impl FnMut(u32)) -> u32;
}

/// The bytes of the input that are at hand. Positions count from the start of the whole input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Input<'a> {
    pub(crate) bytes: &'a [u8],
    /// The position of `bytes[0]`.
    pub(crate) offset: usize,
    /// Whether nothing follows `bytes`.
    pub(crate) complete: bool,
}

impl<'a> Input<'a> {
    #[inline]
    pub(crate) fn end(&self) -> usize {
        self.offset + self.bytes.len()
    }

    #[inline]
    pub(crate) fn from(&self, at: usize) -> &'a [u8] {
        &self.bytes[at - self.offset..]
    }

    /// The sides of the position `at`, unless the one after it has not arrived. `^` holds at
    /// `origin`, and `words` knows the word characters if any assertion cares.
    pub(super) fn sides(&self, at: usize, origin: usize, words: Trie<'_>) -> Option<(Side, Side)> {
        let (before, after) = self.bytes.split_at(at - self.offset);
        let side = |bytes: &[u8]| match bytes {
            [] => Side::Edge,
            [first, ..] if first.is_ascii() => Side::of_ascii(*first),
            _ if words.is_empty() => Side::Other,
            _ if str::from_utf8(bytes).is_err() => Side::Invalid,
            _ if words.get(bytes).is_some_and(|(is_word, _)| is_word == 1) => Side::UnicodeWord,
            _ => Side::Other,
        };
        let wanted = after.first().map_or(1, |&lead| if words.is_empty() { 1 } else { utf8_len(lead) });
        if after.len() < wanted && !self.complete {
            return None;
        }
        let tail = before.iter().rev().take(3).take_while(|&&byte| is_continuation(byte)).count();
        let previous = &before[before.len().saturating_sub(tail + 1)..];
        let before = match previous {
            _ if at == origin => Side::Edge,
            [first, _, ..] if first.is_ascii() => side(&previous[1..]),
            _ => side(previous),
        };
        Some((before, side(&after[..wanted.min(after.len())])))
    }
}
