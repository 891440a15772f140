//! How the rules with `nested`, `until` or `until_line` go on past their openers.
//!
//! Each has a list of words: their number, its kind, its opener's root, the label of its body, and then
//! what depends on the kind.

use alloc::vec::Vec;

use crate::grammar::{RootId, RuleId};

/// A part of the text that closes an `until` rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Byte(u8),
    /// The text of the opener's group with this label.
    Group(u32),
}

/// How to find where the closer of a nested token starts.
#[derive(Clone, Copy, Debug)]
pub(crate) enum CloserStart {
    /// This many bytes before the token's end.
    Length(u32),
    /// After the body that this rule captures. It matches all that follows the opener.
    Rule(RuleId),
}

#[derive(Clone, Debug)]
pub(crate) enum KindDraft {
    /// For each mode, the root that finds the next delimiter, and its rule for the closer.
    Nested {
        start: CloserStart,
        delimiters: Vec<(RootId, RuleId)>,
    },
    Until {
        whole_line: bool,
        pieces: Vec<Piece>,
    },
}

/// A `Closer`, to be written.
#[derive(Clone, Debug)]
pub(crate) struct CloserDraft {
    /// The root that has only this rule, and the label of `body`. They count if the rule has groups.
    pub(crate) opener: RootId,
    pub(crate) body: u32,
    pub(crate) kind: KindDraft,
}

const NESTED: u32 = 0;
const UNTIL: u32 = 1;
const UNTIL_LINE: u32 = 2;
const HEAD: usize = 4;

impl CloserDraft {
    pub(super) fn write(&self, words: &mut Vec<u32>) {
        let (kind, rest): (u32, Vec<u32>) = match &self.kind {
            KindDraft::Nested { start, delimiters } => {
                let start = match *start {
                    CloserStart::Length(len) => len * 2,
                    CloserStart::Rule(rule) => rule * 2 + 1,
                };
                (
                    NESTED,
                    [start]
                        .into_iter()
                        .chain(delimiters.iter().map(|(root, rule)| root << 16 | rule))
                        .collect(),
                )
            }
            KindDraft::Until { whole_line, pieces } => {
                let word = |&piece: &Piece| match piece {
                    Piece::Byte(byte) => byte.into(),
                    Piece::Group(label) => 256 + label,
                };
                (
                    if *whole_line { UNTIL_LINE } else { UNTIL },
                    pieces.iter().map(word).collect(),
                )
            }
        };
        words.extend([(HEAD + rest.len()) as u32, kind, self.opener, self.body]);
        words.extend(rest);
    }
}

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
        self.word(1) == NESTED
    }

    pub(crate) fn is_whole_line(self) -> bool {
        self.word(1) == UNTIL_LINE
    }

    pub(crate) fn opener(self) -> RootId {
        self.word(2)
    }

    pub(crate) fn body(self) -> u32 {
        self.word(3)
    }

    /// For a nested rule.
    pub(crate) fn start(self) -> CloserStart {
        let word = self.word(HEAD);
        if word.is_multiple_of(2) {
            CloserStart::Length(word / 2)
        } else {
            CloserStart::Rule(word / 2)
        }
    }

    /// For a nested rule: the root that finds the next delimiter in `mode`, and its rule for the closer.
    #[inline]
    pub(crate) fn delimiters(self, mode: u8) -> (RootId, RuleId) {
        let word = self.word(HEAD + 1 + usize::from(mode));
        (word >> 16, word & 0xFFFF)
    }

    /// For the other kinds.
    pub(crate) fn pieces(self) -> impl Iterator<Item = Piece> + 'a {
        let words = self.0[HEAD..].iter().map(|&word| u32::from_le_bytes(word));
        words.map(|word| u8::try_from(word).map_or_else(|_| Piece::Group(word - 256), Piece::Byte))
    }
}
