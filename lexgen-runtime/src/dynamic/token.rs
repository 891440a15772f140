//! The items of a `DynLexer`.

use alloc::string::String;
use core::fmt;

use crate::scan::error::{Cause, ErrorKind, write_with_span};
use crate::scan::{Program, Scanner};
use crate::text::Span;

/// A token of a [`DynLexer`](super::DynLexer).
///
/// ```
/// # use lexgen::{DynLexer, dynamic::Rule};
/// let words = DynLexer::builder().rule(Rule::regex("word", "[a-z]+")).build()?;
/// let token = words.lexer("one").next().unwrap()?;
/// assert_eq!((token.name, token.span), ("word", 0..3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct DynToken<'lexer> {
    /// The name of its rule.
    pub name: &'lexer str,
    /// Its rule's index, in the order of adding. The first `eof` token and `unknown` have the two after
    /// the last, and further `eof` tokens the next ones.
    pub rule: usize,
    /// The text of its rule, if that is a [`Rule::token`](super::Rule::token).
    pub literal: Option<&'lexer str>,
    /// Its bytes in the source.
    pub span: Span,
}

/// A lexical error of a [`DynLexer`](super::DynLexer): an [`Error`](crate::Error) that owns its names.
///
/// ```
/// # use lexgen::{DynLexer, dynamic::Rule};
/// let words = DynLexer::builder().rule(Rule::regex("word", "[a-z]+")).build()?;
/// let error = words.lexer("one?").find_map(Result::err).unwrap();
/// assert_eq!(error.span(), 3..4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DynError {
    kind: ErrorKind,
    span: Span,
    name: Option<String>,
    message: String,
    opened_at: Option<Span>,
}

impl DynError {
    /// The error that `scanner` has just found.
    pub(super) fn new(cause: Cause, program: &Program<'_>, scanner: &Scanner) -> Self {
        let opened_at =
            (cause.kind() == ErrorKind::UnclosedMode).then(|| scanner.place().opener().opener());
        Self {
            opened_at,
            ..Self::at(cause, program, scanner.span())
        }
    }

    pub(super) fn at(cause: Cause, program: &Program<'_>, span: Span) -> Self {
        let described = cause.describe(Some(program), span.len());
        let name = described.rule.or(described.mode).map(String::from);
        Self {
            kind: cause.kind(),
            span,
            name,
            message: alloc::format!("{described}"),
            opened_at: None,
        }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes at fault.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The rule that was under way, or had matched.
    pub fn rule(&self) -> Option<&str> {
        self.name
            .as_deref()
            .filter(|_| self.kind != ErrorKind::UnclosedMode)
    }

    /// The token that pushed the mode in which the input ended.
    pub fn opened_at(&self) -> Option<Span> {
        self.opened_at.clone()
    }

    /// The mode in which the input ended.
    pub fn mode(&self) -> Option<&str> {
        self.name
            .as_deref()
            .filter(|_| self.kind == ErrorKind::UnclosedMode)
    }
}

/// The alternate form, `{:#}`, leaves out the span.
impl fmt::Display for DynError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_with_span(&self.message, &self.span, f)
    }
}

impl core::error::Error for DynError {}
