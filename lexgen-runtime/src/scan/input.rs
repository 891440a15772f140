//! The input, as the scanner sees it.

use super::tables::Trie;
use crate::grammar::Side;
use crate::utf8::{is_continuation, utf8_len};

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
