//! Fills a variant's fields from a match. Only generated code calls this.

use alloc::vec::Vec;
use core::str::FromStr;

use super::lex::Lex;
use crate::scan::error::{Cause, Error};
use crate::scan::{ABSENT, Captures, Program, Scanner};
use crate::text::{Input, Source, Span, Window};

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

/// The token that the scanner has just found. `names` is where the program has a field's names.
pub struct Found<'a, 's, S: ?Sized> {
    pub(crate) scanner: &'a mut Scanner,
    pub(crate) window: Window<'s, S>,
    pub(crate) program: &'static Program<'static>,
}

/// Every match of every group of that token.
pub struct Records(Captures);

impl Records {
    /// What `Found::spans` has for `label`.
    pub fn span(&self, label: u32) -> [usize; 2] {
        self.0
            .iter()
            .find(|(own, _)| *own == label)
            .map_or([ABSENT; 2], |(_, span)| [span.start, span.end])
    }
}

impl<'s, S: Source + ?Sized> Found<'_, 's, S> {
    /// The field for the whole match.
    #[inline]
    pub fn whole<T: FromMatch<'s, How>, How>(&self, names: u32) -> Result<T, Error> {
        self.convert(self.scanner.span(), names)
    }

    /// The start and the end of each label below `LABELS`, in the token that `rule` has matched.
    #[inline]
    pub fn spans<Token: Lex<'s>, const LABELS: usize>(
        &mut self,
        rule: u16,
    ) -> [[usize; 2]; LABELS] {
        let mut spans = [[ABSENT; 2]; LABELS];
        locate::<Token>(
            self.scanner,
            self.window.input(),
            rule,
            spans.as_flattened_mut(),
        );
        spans
    }

    /// All matches of all labels, for a variant with a `Vec`.
    #[inline]
    pub fn records(&mut self, rule: u16) -> Records {
        let mut records = Records(Captures::new());
        self.scanner.capture(
            self.program,
            self.window.input(),
            rule.into(),
            self.scanner.span(),
            &mut |label, span| records.0.push(label, span),
        );
        records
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

    /// The field for every match of a group.
    pub fn many<T: FromMatch<'s, How>, How>(
        &self,
        records: &Records,
        label: u32,
        names: u32,
    ) -> Result<Vec<T>, Error> {
        records
            .0
            .iter()
            .filter(|(own, _)| *own == label)
            .map(|(_, span)| self.convert(span, names))
            .collect()
    }

    #[inline]
    fn convert<T: FromMatch<'s, How>, How>(&self, span: Span, names: u32) -> Result<T, Error> {
        T::from_match(self.window.source, self.window.local(span.clone()))
            .ok_or_else(|| self.invalid(span, names))
    }

    #[inline]
    fn invalid(&self, span: Span, names: u32) -> Error {
        Error::new(Cause::conversion(names), self.program, span)
    }
}

/// It is compiled once for each enum, where the tables are constants.
#[inline(never)]
fn locate<'s, Token: Lex<'s>>(
    scanner: &mut Scanner,
    input: Input<'_>,
    rule: u16,
    positions: &mut [usize],
) {
    scanner.locate(Token::__program(), input, rule.into(), positions);
}
