//! An error type that owns its message.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::fmt;

use crate::scan::error::{Error, ErrorKind, write_with_span};
use crate::text::Span;

/// The characters of the input that a message quotes.
const QUOTED: usize = 40;

/// A ready error type, for `#[lexgen(error = Diagnostic)]`. Unlike [`Error`], it keeps the words of a
/// callback's `Err` and of `FromStr`, and quotes the opener of a closer that is missing.
///
/// `{}` prints the span after the message, and `{:#}` leaves it out.
///
/// ```
/// use lexgen::{Diagnostic, Lex};
///
/// #[derive(Lex, Debug)]
/// #[lexgen(error = Diagnostic)]
/// enum Token {
///     #[token("var", |_| Err::<(), _>("write `let` for `var`"))]
///     Var,
/// }
///
/// assert_eq!(Token::tokenize("var").unwrap_err().to_string(), "write `let` for `var` at 0..3");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub(super) error: Error,
    /// What it says in place of the error's own message.
    message: Option<Box<str>>,
}

impl Diagnostic {
    /// What went wrong.
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.error.kind()
    }

    /// The bytes at fault.
    #[inline]
    pub fn span(&self) -> Span {
        self.error.span()
    }

    /// The built-in error behind it, which also tells the rule, the field and the mode.
    #[inline]
    pub fn as_error(&self) -> &Error {
        &self.error
    }

    /// `error`, with the words of the type that has refused a field's text.
    pub(super) fn explained(error: &Error, words: &dyn fmt::Display) -> Self {
        Self {
            error: error.clone(),
            message: Some(format!("{error:#}: {words}").into()),
        }
    }

    /// `error`, whose span holds `text`.
    #[inline]
    pub(super) fn quoting(error: Error, text: &[u8]) -> Self {
        let start = || {
            let start = String::from_utf8_lossy(&text[..text.len().min(4 * QUOTED)]);
            start
                .chars()
                .take_while(|c| !"\r\n".contains(*c))
                .take(QUOTED)
                .collect::<String>()
        };
        let message = error
            .lacks_unnamed_closer()
            .then(|| format!("{}", error.with_opener(&start())).into());
        Self { error, message }
    }
}

impl From<Error> for Diagnostic {
    #[inline]
    fn from(error: Error) -> Self {
        Self {
            error,
            message: None,
        }
    }
}

/// The lexer gives it its span, when a callback returns it.
impl From<String> for Diagnostic {
    #[inline]
    fn from(message: String) -> Self {
        Self {
            error: Error::default(),
            message: Some(message.into()),
        }
    }
}

impl From<&str> for Diagnostic {
    #[inline]
    fn from(message: &str) -> Self {
        String::from(message).into()
    }
}

impl fmt::Display for Diagnostic {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.message {
            Some(message) => write_with_span(message, &self.span(), f),
            None => self.error.fmt(f),
        }
    }
}

impl fmt::Debug for Diagnostic {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Diagnostic")
            .field(&self.kind())
            .field(&format_args!("{self}"))
            .finish()
    }
}

impl core::error::Error for Diagnostic {}
