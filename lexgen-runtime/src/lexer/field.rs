//! Fills a variant's fields from a match. Only generated code calls this.

use core::str::FromStr;

use super::lex::{Lex, UsesOf};
use super::state::Lexer;
use crate::scan::ABSENT;
use crate::scan::error::{Cause, Error};
use crate::text::{Source, Span};

with_heap! {
    use alloc::vec::Vec;

    use crate::scan::Captures;
}

/// A type that a field can have. `How` keeps the implementations from overlapping.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from a match",
    label = "this needs to be `&str`, `&[u8]` or a type that implements `FromStr`",
    note = "implement `FromStr` for it, or give the rule a callback that makes the value"
)]
pub trait FromMatch<'s, How>: Sized {
    /// Converts the part of `source` in `range`.
    fn from_match<S: Source + ?Sized>(source: &'s S, range: Span) -> Option<Self>;
}

/// The field borrows from the source.
pub enum Borrowed {}
/// The field is a copy of the bytes.
pub enum Copied {}
/// The field is parsed.
pub enum Parsed {}

#[diagnostic::do_not_recommend]
impl<'s> FromMatch<'s, Borrowed> for &'s str {
    #[inline]
    fn from_match<S: Source + ?Sized>(source: &'s S, range: Span) -> Option<Self> {
        source.text(range)
    }
}

#[diagnostic::do_not_recommend]
impl<'s> FromMatch<'s, Borrowed> for &'s [u8] {
    #[inline]
    fn from_match<S: Source + ?Sized>(source: &'s S, range: Span) -> Option<Self> {
        source.bytes().get(range)
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl FromMatch<'_, Copied> for Vec<u8> {
    #[inline]
    fn from_match<S: Source + ?Sized>(source: &S, range: Span) -> Option<Self> {
        source.bytes().get(range).map(Vec::from)
    }
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> FromMatch<'_, Parsed> for T {
    #[inline]
    fn from_match<S: Source + ?Sized>(source: &S, range: Span) -> Option<Self> {
        source.text(range)?.parse().ok()
    }
}

/// The token that a lexer has just found. `names` is where the program has a field's names.
pub struct Found<'a, 's, Token: Lex<'s>>(pub(super) &'a mut Lexer<'s, Token>);

impl<'s, Token: Lex<'s>> Found<'_, 's, Token> {
    /// The field for the whole match.
    #[inline]
    pub fn whole<T: FromMatch<'s, How>, How>(&self, names: u32) -> Result<T, Error> {
        self.convert(self.0.scanner.span(), names)
    }

    /// The start and the end of each label below `LABELS`, in the token that `rule` has matched.
    #[inline]
    pub fn spans<const LABELS: usize>(&mut self, rule: u16) -> [[usize; 2]; LABELS] {
        let mut spans = [[ABSENT; 2]; LABELS];
        locate(self.0, rule, spans.as_flattened_mut());
        spans
    }

    /// The field for a group that the checks have shown to match exactly once.
    #[inline]
    pub fn one<T: FromMatch<'s, How>, How>(
        &self,
        [start, end]: [usize; 2],
        names: u32,
    ) -> Result<T, Error> {
        self.convert(start..end, names)
    }

    /// The field for a group that matches at most once.
    #[inline]
    pub fn optional<T: FromMatch<'s, How>, How>(
        &self,
        span: [usize; 2],
        names: u32,
    ) -> Result<Option<T>, Error> {
        (span[0] != ABSENT)
            .then(|| self.one(span, names))
            .transpose()
    }

    #[inline]
    fn convert<T: FromMatch<'s, How>, How>(&self, span: Span, names: u32) -> Result<T, Error> {
        let window = self.0.window();
        let value = T::from_match(window.source, window.local(span.clone()));
        value.ok_or_else(|| Error::new(Cause::conversion(names), Token::__resident_program(), span))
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

with_heap! {
    /// Every match of every group of a token.
    pub struct Records(Captures);

    impl Records {
        /// What `Found::spans` has for `label`.
        #[inline]
        pub fn span(&self, label: u32) -> [usize; 2] {
            let found = self.0.iter().find(|(own, _)| *own == label);
            found.map_or([ABSENT; 2], |(_, span)| [span.start, span.end])
        }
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

    /// The field for every match of a group.
    pub fn many<T: FromMatch<'s, How>, How>(
        &self,
        records: &Records,
        label: u32,
        names: u32,
    ) -> Result<Vec<T>, Error> {
        let matches = records.0.iter().filter(|(own, _)| *own == label);
        matches.map(|(_, span)| self.convert(span, names)).collect()
    }
}
