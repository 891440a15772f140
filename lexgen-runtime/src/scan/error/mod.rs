//! What goes wrong while lexing.
//!
//! The scanner notes a `Cause`, which is a few numbers. For `"ab` it is the rule for strings, and that the
//! input has ended. Names are looked up only when `message` puts that into words, so an error costs little
//! more than a token, and never allocates.

mod cause;
mod message;
mod reason;

use core::fmt;

pub(crate) use cause::Cause;
use message::Described;
pub(crate) use reason::Reason;

use super::place::{Place, StackStorage};
use super::program::Program;
use crate::text::Span;

/// A lexical error, with its span. It is the error type of an enum that names no other.
///
/// ```
/// # use lexgen::{ErrorKind, Lex};
/// #[derive(Lex, Debug)]
/// enum Token {
///     #[regex("[0-9]+")]
///     Byte(u8),
/// }
///
/// let error = Token::tokenize("300").unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::Conversion, 0..3));
/// assert_eq!(error.to_string(), "invalid `u8` for field `0` of `Byte`: too large at 0..3");
/// ```
#[derive(Clone, Default)]
pub struct Error {
    /// The cause in two parts. An enum that holds an error keeps its tag in the spare values of the kind.
    kind: ErrorKind,
    rest: [u8; 7],
    program: Option<&'static Program<'static>>,
    /// For an unclosed mode: from the start of the token that opened it, whose length is in the cause.
    span: Span,
}

/// The kinds of [`Error`].
///
/// ```
/// # use lexgen::Lex;
/// # #[derive(Lex, Clone, Debug, PartialEq)]
/// # #[lexgen(skip " +")]
/// # enum Token {
/// #     #[regex("[a-z]+")]
/// #     Word,
/// #     #[regex("[0-9]+")]
/// #     Number,
/// # }
/// let error = Token::lexer("one ?").find_map(Result::err).unwrap();
/// assert_eq!(error.kind(), lexgen::ErrorKind::Unexpected);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule starts with this character.
    Unexpected,
    /// A rule was under way, and could not go on.
    Unfinished,
    /// The text of a field did not convert to the field's type.
    Conversion,
    /// A callback gave `None`, `false` or an error, or a `reject` rule matched.
    #[default]
    Refused,
    /// A rule with `pop` matched, and no mode had been pushed.
    NothingToPop,
    /// The input ended in a pushed mode.
    UnclosedMode,
    /// Callbacks gave the same text back from mode to mode, and would never have stopped.
    Loop,
    /// Too many callbacks peeked, each at the token of the next. Or, in `lexgen-core`, too many modes
    /// were pushed.
    TooDeep,
}

#[inline]
pub(crate) fn write_with_span(
    message: &dyn fmt::Display,
    span: &Span,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    if f.alternate() {
        write!(f, "{message}")
    } else {
        write!(f, "{message} at {span:?}")
    }
}

impl Error {
    #[inline(always)]
    pub(crate) fn new(cause: Cause, program: &'static Program<'static>, span: Span) -> Self {
        let [_, rest @ ..] = cause.0.to_le_bytes();
        Self {
            kind: cause.kind(),
            rest,
            program: Some(program),
            span,
        }
    }

    /// The error that a scanner at `place` has just found.
    #[inline(always)]
    pub(crate) fn found(
        cause: Cause,
        program: &'static Program<'static>,
        place: &Place<impl StackStorage>,
    ) -> Self {
        let mut span = place.span();
        if cause.kind() == ErrorKind::UnclosedMode {
            span.start = place.opener().opener_start;
        }
        Self::new(cause, program, span)
    }

    /// Whether the two say the same, wherever they are.
    #[inline]
    pub(crate) fn has_message_of(&self, other: &Self) -> bool {
        self.described() == other.described()
    }

    /// Whether a lexer has made it. The default error has no place.
    #[inline]
    pub(crate) fn has_place(&self) -> bool {
        self.program.is_some()
    }

    /// Whether a closer is missing whose text depends on its opener.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn lacks_unnamed_closer(&self) -> bool {
        self.kind == ErrorKind::Unfinished
            && self.cause().is_unclosed()
            && self.described().lacks_unnamed_closer()
    }

    /// Its message, with `opener` for the start of the token that lacks such a closer.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn with_opener<'a>(&self, opener: &'a str) -> impl fmt::Display + 'a {
        self.described().with_opener(opener)
    }

    /// Moves it by `distance` bytes, which wraps around for a move back.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn shift(&mut self, distance: usize) {
        self.span = self.span.start.wrapping_add(distance)..self.span.end.wrapping_add(distance);
    }

    /// What went wrong.
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes at fault. For a failed conversion they are the group's.
    #[inline]
    pub fn span(&self) -> Span {
        if self.kind == ErrorKind::UnclosedMode {
            self.span.end..self.span.end
        } else {
            self.span.clone()
        }
    }

    /// The token that pushed the mode in which the input ended.
    ///
    /// ```
    /// # use lexgen::Lex;
    /// #[derive(Lex, Debug)]
    /// #[lexgen(modes(Code))]
    /// enum Token {
    ///     #[token("(", push = Code)]
    ///     Open,
    ///     #[token(")", pop)]
    ///     Close,
    /// }
    ///
    /// assert_eq!(Token::tokenize("()(()").unwrap_err().opened_at(), Some(2..3));
    /// ```
    #[inline]
    pub fn opened_at(&self) -> Option<Span> {
        (self.kind == ErrorKind::UnclosedMode)
            .then(|| self.span.start..self.span.start + self.cause().detail() as usize)
    }

    /// The variant whose rule was under way, or had matched.
    #[inline]
    pub fn rule(&self) -> Option<&'static str> {
        self.described().rule
    }

    /// The field that did not convert: its name, or its position in a tuple.
    #[inline]
    pub fn field(&self) -> Option<&'static str> {
        self.described().field.map(|(name, _)| name)
    }

    /// The type of that field, without an `Option` or a `Vec` around it.
    #[inline]
    pub fn field_type(&self) -> Option<&'static str> {
        self.described().field.map(|(_, ty)| ty)
    }

    /// The mode in which the input ended.
    #[inline]
    pub fn mode(&self) -> Option<&'static str> {
        self.described().mode
    }

    #[inline]
    fn described(&self) -> Described<'static> {
        self.cause().describe(self.program, self.span.len())
    }

    #[inline]
    fn cause(&self) -> Cause {
        let [a, b, c, d, e, f, g] = self.rest;
        Cause(u64::from_le_bytes([self.kind as u8, a, b, c, d, e, f, g]))
    }
}

impl PartialEq for Error {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.span == other.span && self.has_message_of(other)
    }
}

impl Eq for Error {}

impl core::hash::Hash for Error {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        (self.kind(), &self.span).hash(state);
    }
}

/// The alternate form, `{:#}`, leaves out the span.
impl fmt::Display for Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_with_span(&self.described(), &self.span(), f)
    }
}

impl fmt::Debug for Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Error")
            .field(&self.kind())
            .field(&format_args!("{self}"))
            .finish()
    }
}

impl core::error::Error for Error {}
