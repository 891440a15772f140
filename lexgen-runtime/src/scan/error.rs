//! What goes wrong while lexing.

use core::fmt;

use super::program::Program;
use crate::text::Span;
use crate::text::utf8::utf8_len;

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
/// assert_eq!(error.to_string(), "invalid `u8` for field `0` of `Byte` at 0..3");
/// ```
#[derive(Clone, Default)]
pub struct Error {
    /// The cause in two parts. An enum that holds an error keeps its tag in the spare values of the kind.
    kind: ErrorKind,
    rest: [u8; 7],
    program: Option<&'static Program<'static>>,
    span: Span,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule starts with this character.
    Unexpected,
    /// A rule was under way, and could not go on.
    Unfinished,
    /// The text of a field did not convert to the field's type.
    Conversion,
    /// A callback gave `None`, `false` or an error.
    #[default]
    Refused,
    /// A rule with `pop` matched, and no mode had been pushed.
    NothingToPop,
    /// The input ended in a pushed mode.
    UnclosedMode,
}

/// An error without its span, in one word: its kind, whether its symbol is a byte that is no character,
/// and above those that symbol, or an index into its program's names.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cause(u64);

impl Default for Cause {
    fn default() -> Self {
        Self::new(ErrorKind::Refused, 0)
    }
}

/// A cause with its names looked up.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Described<'a> {
    kind: ErrorKind,
    symbol: Option<Result<char, u8>>,
    pub(crate) rule: Option<&'a str>,
    pub(crate) mode: Option<&'a str>,
    field: Option<(&'a str, &'a str)>,
}

impl Cause {
    const IS_BYTE: u64 = 1 << 8;

    #[inline(always)]
    pub(crate) fn new(kind: ErrorKind, detail: u32) -> Self {
        Self(kind as u64 | (detail as u64) << 32)
    }

    #[inline(always)]
    pub(crate) fn kind(self) -> ErrorKind {
        use ErrorKind::*;
        [Unexpected, Unfinished, Conversion, Refused, NothingToPop, UnclosedMode][self.0 as u8 as usize]
    }

    fn detail(self) -> u32 {
        (self.0 >> 32) as u32
    }

    /// The unexpected symbol: a character, or else a byte.
    fn symbol(self) -> Result<char, u8> {
        char::from_u32(self.detail())
            .filter(|c| c.is_ascii() || self.0 & Self::IS_BYTE == 0)
            .ok_or(self.detail() as u8)
    }

    pub(super) fn symbol_len(self) -> usize {
        self.symbol().map_or(1, char::len_utf8)
    }

    /// No rule starts with `byte`, which is a whole symbol.
    #[inline(always)]
    pub(super) fn unexpected_byte(byte: u8) -> Self {
        Self(Self::new(ErrorKind::Unexpected, byte as u32).0 | Self::IS_BYTE)
    }

    /// No rule starts with the symbol at the front of `rest`.
    pub(super) fn unexpected(rest: &[u8], text: bool) -> Self {
        let symbol = str::from_utf8(&rest[..if text { utf8_len(rest[0]) } else { 1 }]).unwrap_or_default();
        match symbol.chars().next() {
            Some(c) => Self::new(ErrorKind::Unexpected, c.into()),
            None => Self::unexpected_byte(rest[0]),
        }
    }

    pub(crate) fn describe<'a>(self, program: Option<&Program<'a>>) -> Described<'a> {
        let name = |next: u32| program.map(|program| program.tables.rules.name(self.detail() + next));
        let mut described =
            Described { kind: self.kind(), symbol: None, rule: None, mode: None, field: None };
        match self.kind() {
            ErrorKind::Unexpected => {
                described.symbol = Some(self.symbol());
            }
            ErrorKind::UnclosedMode => described.mode = name(0),
            ErrorKind::Conversion => (described.rule, described.field) = (name(0), name(1).zip(name(2))),
            ErrorKind::Unfinished | ErrorKind::Refused | ErrorKind::NothingToPop => described.rule = name(0),
        }
        described
    }
}

impl fmt::Display for Described<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rule, (field, ty)) = (self.rule.unwrap_or("token"), self.field.unwrap_or_default());
        match (self.kind, self.symbol) {
            (_, Some(Ok(c))) => write!(f, "unexpected character {c:?}"),
            (_, Some(Err(byte))) => write!(f, "unexpected byte 0x{byte:02X}"),
            (ErrorKind::Unfinished, _) => write!(f, "unfinished `{rule}`"),
            (ErrorKind::Conversion, _) => write!(f, "invalid `{ty}` for field `{field}` of `{rule}`"),
            (ErrorKind::NothingToPop, _) => write!(f, "`{rule}` has no open mode to close"),
            (ErrorKind::UnclosedMode, _) => {
                write!(f, "the input ends in mode `{}`", self.mode.unwrap_or_default())
            }
            _ if self.rule.is_none() => f.write_str("a callback refused a token"),
            _ => write!(f, "a callback refused `{rule}`"),
        }
    }
}

pub(crate) fn write_with_span(
    message: &dyn fmt::Display,
    span: &Span,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    if f.alternate() { write!(f, "{message}") } else { write!(f, "{message} at {span:?}") }
}

impl Error {
    #[inline(always)]
    pub(crate) fn new(cause: Cause, program: &'static Program<'static>, span: Span) -> Self {
        let [_, rest @ ..] = cause.0.to_le_bytes();
        Self { kind: cause.kind(), rest, program: Some(program), span }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes at fault. For a failed conversion they are the group's.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The variant whose rule was under way, or had matched.
    pub fn rule(&self) -> Option<&'static str> {
        self.described().rule
    }

    /// The field that did not convert: its name, or its position in a tuple.
    pub fn field(&self) -> Option<&'static str> {
        self.described().field.map(|(name, _)| name)
    }

    /// The type of that field, without an `Option` or a `Vec` around it.
    pub fn field_type(&self) -> Option<&'static str> {
        self.described().field.map(|(_, ty)| ty)
    }

    /// The mode in which the input ended.
    pub fn mode(&self) -> Option<&'static str> {
        self.described().mode
    }

    fn described(&self) -> Described<'static> {
        let [a, b, c, d, e, f, g] = self.rest;
        Cause(u64::from_le_bytes([self.kind as u8, a, b, c, d, e, f, g])).describe(self.program)
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.span == other.span && self.described() == other.described()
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
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_with_span(&self.described(), &self.span, f)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Error").field(&self.kind()).field(&format_args!("{self}")).finish()
    }
}

impl core::error::Error for Error {}
