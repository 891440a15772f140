//! Writes how a rule goes on past its opener.

use alloc::vec::Vec;

use crate::grammar::{RootId, RuleId};
use crate::tables::closers::{
    CloserStart, Folding, GROUP, HEAD, NESTED, OR_END, Piece, UNTIL, UNTIL_LINE,
};

#[derive(Clone, Debug)]
pub(crate) enum KindDraft {
    /// For each mode, the root that finds the next delimiter, and its rule for the closer.
    Nested {
        start: CloserStart,
        delimiters: Vec<(RootId, RuleId)>,
    },
    Until {
        whole_line: bool,
        folding: Folding,
        pieces: Vec<Piece>,
        affixes: Option<[RootId; 2]>,
    },
}

/// A `Closer`, to be written.
#[derive(Clone, Debug)]
pub(crate) struct CloserDraft {
    /// The root that has only this rule, and the label of `body`. They count if the rule has groups.
    pub(crate) opener: RootId,
    pub(crate) body: u32,
    pub(crate) or_end: bool,
    pub(crate) kind: KindDraft,
}

impl CloserDraft {
    pub(super) fn write(&self, words: &mut Vec<u32>) {
        let mut rest = Vec::new();
        let kind = match &self.kind {
            KindDraft::Nested { start, delimiters } => {
                rest.push(match *start {
                    CloserStart::Length(len) => len * 2,
                    CloserStart::Rule(rule) => rule.0 * 2 + 1,
                });
                rest.extend(delimiters.iter().map(|(root, rule)| root.0 << 16 | rule.0));
                NESTED
            }
            KindDraft::Until {
                whole_line,
                folding,
                pieces,
                affixes,
            } => {
                rest.push(*folding as u32);
                rest.push(affixes.map_or(0, |[prefix, suffix]| prefix.0 << 16 | suffix.0));
                rest.extend(pieces.iter().map(|&piece| match piece {
                    Piece::Symbol(symbol) => symbol,
                    Piece::Group(label) => GROUP + label,
                }));
                if *whole_line { UNTIL_LINE } else { UNTIL }
            }
        };
        let kind = if self.or_end { kind + OR_END } else { kind };
        words.extend([(HEAD + rest.len()) as u32, kind, self.opener.0, self.body]);
        words.extend(rest);
    }
}
