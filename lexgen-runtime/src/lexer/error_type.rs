//! What generated code does with the error type that an enum names.
//!
//! A macro sees only a type's name, and a user may well have a `Diagnostic` of their own. So each choice
//! here is made by method lookup: a wrapper has the method if its type qualifies, and else dereferences
//! to `Fallback`, which has it for all.

use core::fmt::Display;
use core::marker::PhantomData;
use core::ops::Deref;

use super::callback::Converting;
use super::lex::Lex;
use super::state::Lexer;
use crate::scan::error::Error;

/// The error type `E`, or a pair of them.
pub struct ErrorType<E>(PhantomData<E>);

impl<E> ErrorType<E> {
    /// Its only value.
    pub const NEW: Self = Self(PhantomData);

    /// The pair of the type of `_error` and `Outer`.
    #[inline(always)]
    pub fn into_type<Outer>(_error: &E) -> ErrorType<(E, Outer)> {
        ErrorType::NEW
    }
}

/// What a type's `FromStr` has returned.
pub struct Failure<'a, F>(pub &'a F);

impl<F: Display> Failure<'_, F> {
    /// Its words.
    #[inline]
    pub fn words(&self) -> Option<&dyn Display> {
        Some(self.0)
    }
}

impl<Inner: Into<Outer>, Outer> ErrorType<(Inner, Outer)> {
    /// The item for an error in a field's escapes.
    #[inline]
    pub fn pass(&self, error: Inner) -> Option<Outer> {
        Some(error.into())
    }
}

#[cfg(feature = "alloc")]
mod for_diagnostic {
    use alloc::format;
    use core::fmt::Display;

    use super::{Error, ErrorType, Lex, Lexer};
    use crate::lexer::callback::Policy;
    use crate::lexer::diagnostic::Diagnostic;

    /// A callback's error becomes its words.
    pub struct Diagnosing;

    impl<F: Display> Policy<F, Diagnostic> for Diagnosing {
        fn convert(error: F) -> Option<Diagnostic> {
            Some(format!("{error:#}").into())
        }
    }

    #[allow(
        missing_docs,
        reason = "`Fallback` has the same methods, with their meanings"
    )]
    impl ErrorType<Diagnostic> {
        #[inline(always)]
        pub fn policy(&self) -> Diagnosing {
            Diagnosing
        }

        #[inline]
        pub fn make<'s, Token: Lex<'s>>(
            &self,
            lexer: &Lexer<'s, Token>,
            error: Error,
        ) -> Diagnostic {
            let input = lexer.window().input();
            let text = input.bytes.get(lexer.window().local(error.span()));
            Diagnostic::quoting(error, text.unwrap_or_default())
        }

        #[inline(always)]
        pub fn built_in<'a>(&self, error: &'a mut Diagnostic) -> Option<&'a mut Error> {
            Some(&mut error.error)
        }

        #[inline]
        pub fn explain(&self, error: &Error, words: Option<&dyn Display>) -> Option<Diagnostic> {
            Some(Diagnostic::explained(error, words?))
        }
    }
}

/// The methods for all other types.
pub struct Fallback;

impl Fallback {
    /// How a callback's error becomes the item.
    #[inline(always)]
    pub fn policy(&self) -> Converting {
        Converting
    }

    /// The item for a built-in error.
    #[inline(always)]
    pub fn make<'s, Token: Lex<'s>>(&self, _: &Lexer<'s, Token>, _: Error) -> Token::Error {
        Default::default()
    }

    /// The built-in error inside an item.
    #[inline(always)]
    pub fn built_in<'a, E>(&self, _: &'a mut E) -> Option<&'a mut Error> {
        None
    }

    /// The item for a built-in error with the words of a field's type, if it keeps those.
    #[inline(always)]
    pub fn explain<E>(&self, _: &Error, _: Option<&dyn Display>) -> Option<E> {
        None
    }

    /// There are no words.
    #[inline(always)]
    pub fn words(&self) -> Option<&'static dyn Display> {
        None
    }

    /// The error is taken as a built-in one.
    #[inline(always)]
    pub fn pass<Inner, Outer>(&self, _: Inner) -> Option<Outer> {
        None
    }
}

impl<E> Deref for ErrorType<E> {
    type Target = Fallback;

    #[inline(always)]
    fn deref(&self) -> &Fallback {
        &Fallback
    }
}

impl<F> Deref for Failure<'_, F> {
    type Target = Fallback;

    #[inline(always)]
    fn deref(&self) -> &Fallback {
        &Fallback
    }
}
