//! How the rules with `nested`, `until` or `until_line` go on past their openers.
//!
//! Each has a list of words: their number, its kind, its opener's root and the label of its body. For
//! `nested`, there follow how to find the closer's start, and the delimiters of each mode. For the
//! others, there follow how the closer's letters match, the roots of its affixes, and its pieces.

use super::ids::ModeId;
use crate::grammar::{RootId, RuleId};

/// A part of the text that closes an `until` rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    /// A byte, or a character where letters match under `Folding::Unicode`.
    Symbol(u32),
    /// The text of the opener's group with this label.
    Group(u32),
}

/// Which letters in the closer of an `until` rule match in either case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Folding {
    None,
    Ascii,
    Unicode,
}

/// How to find where the closer of a nested token starts.
#[derive(Clone, Copy, Debug)]
pub(crate) enum CloserStart {
    /// This many bytes before the token's end.
    Length(u32),
    /// After the body that this rule captures. It matches all that follows the opener.
    Rule(RuleId),
}

/// Under `Folding::Unicode`, this plus a byte is the symbol for a byte that is no part of a character.
pub(crate) const NO_CHARACTER: u32 = char::MAX as u32 + 1;

/// How many groups a closer may repeat in `lexgen-core`.
pub(crate) const HEAPLESS_GROUPS: usize = 4;

pub(super) const NESTED: u32 = 0;
#[cfg(feature = "syntax")]
pub(super) const UNTIL: u32 = 1;
pub(super) const UNTIL_LINE: u32 = 2;
/// It is added to the kind of a rule with `or_end`.
pub(super) const OR_END: u32 = 4;
/// The number of words that every kind has.
pub(super) const HEAD: usize = 4;
/// It is added to a piece that is a group.
pub(super) const GROUP: u32 = 1 << 31;

#[derive(Clone, Copy)]
pub(crate) struct Closer<'a>(&'a [[u8; 4]]);

impl<'a> Closer<'a> {
    /// The closer at the front of `words`.
    #[inline]
    pub(super) fn read(words: &'a [[u8; 4]]) -> Self {
        Self(&words[..u32::from_le_bytes(words[0]) as usize])
    }

    #[inline]
    fn word(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0[index])
    }

    #[inline]
    pub(crate) fn is_nested(self) -> bool {
        self.word(1) & !OR_END == NESTED
    }

    #[inline]
    pub(crate) fn is_whole_line(self) -> bool {
        self.word(1) & !OR_END == UNTIL_LINE
    }

    /// Whether the end of the input stands in for it.
    #[inline]
    pub(crate) fn is_optional(self) -> bool {
        self.word(1) & OR_END != 0
    }

    #[inline]
    pub(crate) fn opener(self) -> RootId {
        RootId(self.word(2))
    }

    #[inline]
    pub(crate) fn body(self) -> u32 {
        self.word(3)
    }

    /// For a nested rule.
    #[inline]
    pub(crate) fn start(self) -> CloserStart {
        let word = self.word(HEAD);
        if word.is_multiple_of(2) {
            CloserStart::Length(word / 2)
        } else {
            CloserStart::Rule(RuleId(word / 2))
        }
    }

    /// For a nested rule: the root that finds the next delimiter in `mode`, and its rule for the closer.
    #[inline]
    pub(crate) fn delimiters(self, mode: ModeId) -> (RootId, RuleId) {
        let word = self.word(HEAD + 1 + usize::from(mode.0));
        (RootId(word >> 16), RuleId(word & 0xFFFF))
    }

    /// For the other kinds, here and below.
    #[inline]
    pub(crate) fn folding(self) -> Folding {
        match self.word(HEAD) {
            0 => Folding::None,
            1 => Folding::Ascii,
            _ => Folding::Unicode,
        }
    }

    /// The roots for what the closing line may have before and after it. No such root is 0.
    #[inline]
    pub(crate) fn affixes(self) -> Option<[RootId; 2]> {
        let word = self.word(HEAD + 1);
        (word != 0).then_some([RootId(word >> 16), RootId(word & 0xFFFF)])
    }

    #[inline]
    pub(crate) fn pieces(self) -> impl Iterator<Item = Piece> + 'a {
        self.0[HEAD + 2..]
            .iter()
            .map(|&word| match u32::from_le_bytes(word) {
                symbol @ ..GROUP => Piece::Symbol(symbol),
                group => Piece::Group(group - GROUP),
            })
    }
}
