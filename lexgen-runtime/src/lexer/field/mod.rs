//! Fills a variant's fields from a match. Only generated code calls this.
//!
//! `Found` tells where each group is, and gives a `Text` for it. That becomes the field's value: by its
//! type in `from_match`, as a `number`, by the user's function, or through `unescape`.

mod from_match;
mod number;
mod text;
#[cfg(feature = "alloc")]
mod unescape;

pub use text::{Fault, Text};

use super::lex::{Lex, UsesOf};
use super::state::Lexer;
use crate::scan::ABSENT;

with_heap! {
    use crate::scan::Captures;

    pub use unescape::{Escapes, IntoPiece, Piece};
}

/// The token that a lexer has just found. `names` is where the program has a field's names.
pub struct Found<'a, 's, Token: Lex<'s>>(pub(super) &'a mut Lexer<'s, Token>);

impl<'s, Token: Lex<'s>> Found<'_, 's, Token> {
    /// The whole match.
    #[inline(always)]
    pub fn whole(&self, names: u32) -> Text<'_, 's, Token> {
        Text {
            lexer: self.0,
            span: self.0.scanner.span(),
            names,
        }
    }

    /// The start and the end of each label below `LABELS`, in the token that `rule` has matched.
    #[inline]
    pub fn spans<const LABELS: usize>(&mut self, rule: u16) -> [[usize; 2]; LABELS] {
        let mut spans = [[ABSENT; 2]; LABELS];
        locate(self.0, rule, spans.as_flattened_mut());
        spans
    }

    /// A group that the checks have shown to match exactly once.
    #[inline(always)]
    pub fn one(&self, [start, end]: [usize; 2], names: u32) -> Text<'_, 's, Token> {
        Text {
            lexer: self.0,
            span: start..end,
            names,
        }
    }

    /// A group that matches at most once.
    #[inline(always)]
    pub fn optional(&self, span: [usize; 2], names: u32) -> Option<Text<'_, 's, Token>> {
        if span[0] == ABSENT {
            None
        } else {
            Some(self.one(span, names))
        }
    }
}

/// It is compiled once for each enum, where the tables are constants.
#[inline(never)]
fn locate<'s, Token: Lex<'s>>(lexer: &mut Lexer<'s, Token>, rule: u16, positions: &mut [usize]) {
    let input = lexer.window().input();
    lexer
        .scanner
        .locate::<UsesOf<'s, Token>>(Token::__program(), input, rule.into(), positions);
}

/// Every match of every group of a token.
#[cfg(feature = "alloc")]
pub struct Records(Captures);

#[cfg(feature = "alloc")]
impl Records {
    /// What `Found::spans` has for `label`.
    #[inline]
    pub fn span(&self, label: u32) -> [usize; 2] {
        let found = self.0.iter().find(|(own, _)| *own == label);
        found.map_or([ABSENT; 2], |(_, span)| [span.start, span.end])
    }
}

#[cfg(feature = "alloc")]
impl<'s, Token: Lex<'s>> Found<'_, 's, Token> {
    /// All matches of all labels, for a variant with a `Vec`.
    #[inline]
    pub fn records(&mut self, rule: u16) -> Records {
        let mut records = Captures::new();
        let input = self.0.window().input();
        let span = self.0.scanner.span();
        let sink = &mut |label, span| records.push(label, span);
        self.0
            .scanner
            .capture(Token::__resident_program(), input, rule.into(), span, sink);
        Records(records)
    }

    /// Every match of a group.
    pub fn many(
        &self,
        records: &Records,
        label: u32,
        names: u32,
    ) -> impl Iterator<Item = Text<'_, 's, Token>> {
        let matches = records.0.iter().filter(move |(own, _)| *own == label);
        matches.map(move |(_, span)| self.one([span.start, span.end], names))
    }
}
