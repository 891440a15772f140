//! The flags in force at a point of a pattern.

use regex_syntax::ast::{self, Flag, FlagsItemKind};

use super::Case;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Flags {
    pub(super) case: Case,
    pub(super) multi_line: bool,
    pub(super) dot_matches_new_line: bool,
    pub(super) swap_greed: bool,
    pub(super) unicode: bool,
    pub(super) crlf: bool,
    pub(super) ignore_whitespace: bool,
}

impl Flags {
    pub(super) fn apply(&mut self, changes: &ast::Flags) {
        let mut on = true;
        for item in &changes.items {
            match item.kind {
                FlagsItemKind::Negation => on = false,
                FlagsItemKind::Flag(Flag::CaseInsensitive) => {
                    self.case = if on { Case::Ignore } else { Case::Exact }
                }
                FlagsItemKind::Flag(Flag::MultiLine) => self.multi_line = on,
                FlagsItemKind::Flag(Flag::DotMatchesNewLine) => self.dot_matches_new_line = on,
                FlagsItemKind::Flag(Flag::SwapGreed) => self.swap_greed = on,
                FlagsItemKind::Flag(Flag::Unicode) => self.unicode = on,
                FlagsItemKind::Flag(Flag::CRLF) => self.crlf = on,
                FlagsItemKind::Flag(Flag::IgnoreWhitespace) => self.ignore_whitespace = on,
            }
        }
    }
}
