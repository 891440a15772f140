//! The text for one field, and the ways to make a value of it.

use core::str::FromStr;

use super::from_match::{FromMatch, bytes, text};
use super::number::{self, Float, Integer};
use crate::lexer::callback::Policy;
use crate::lexer::lex::Lex;
use crate::lexer::state::Lexer;
use crate::scan::Reads;
use crate::scan::error::{Cause, Error, Reason};
use crate::text::{Source, Span, Window};

/// A group of the token that a lexer has just found, or all of it.
pub struct Text<'a, 's, Token: Lex<'s>> {
    pub(super) lexer: &'a Lexer<'s, Token>,
    pub(super) window: Window<'s, Token::Source>,
    pub(super) span: Span,
    /// Where the program has the field's names.
    pub(super) names: u32,
}

/// Why a field has no value. If the user's code has made an error of its own, that is the item.
pub struct Fault<E> {
    pub(in crate::lexer) error: Error,
    pub(in crate::lexer) own: Option<E>,
}

type Filled<'s, T, Token> = Result<T, Fault<<Token as Lex<'s>>::Error>>;

/// What the function of `with` may return, for a field that holds `V`.
#[diagnostic::on_unimplemented(
    message = "this function returns `{Self}`, but its field holds `{V}`",
    label = "this must return the field's value",
    note = "the value may be wrapped in `Option` or `Result`"
)]
pub trait FieldReturn<V, E, P> {
    /// The value, or else the user's error if there is one.
    fn value(self) -> Result<V, Option<E>>;
}

#[diagnostic::do_not_recommend]
impl<V, E, P> FieldReturn<V, E, P> for V {
    #[inline]
    fn value(self) -> Result<V, Option<E>> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<V, E, P> FieldReturn<V, E, P> for Option<V> {
    #[inline]
    fn value(self) -> Result<V, Option<E>> {
        self.ok_or(None)
    }
}

#[diagnostic::do_not_recommend]
impl<V, E, P: Policy<F, E>, F> FieldReturn<V, E, P> for Result<V, F> {
    #[inline]
    fn value(self) -> Result<V, Option<E>> {
        self.map_err(P::convert)
    }
}

impl<'s, Token: Lex<'s>> Text<'_, 's, Token> {
    /// The value that the field's type makes of the text.
    #[inline(always)]
    pub fn convert<T: FromMatch<'s, How>, How>(&self) -> Filled<'s, T, Token> {
        self.convert_or(|_, _| None)
    }

    /// The same. `explain` may make an error of the built-in one and of what the type has said.
    #[inline(always)]
    pub fn convert_or<T: FromMatch<'s, How>, How>(
        &self,
        explain: impl FnOnce(&Error, &T::Failure) -> Option<Token::Error>,
    ) -> Filled<'s, T, Token> {
        if T::READS_OFFSET {
            self.lexer.scanner.note(Reads::BEFORE);
        }
        match T::from_match(self.window, self.span.clone()) {
            Ok(value) => Ok(value),
            Err(Some(failure)) => {
                let Fault { error, .. } = self.fault(Reason::Unknown);
                let own = explain(&error, &failure);
                Err(Fault { error, own })
            }
            Err(None) => Err(self.fault(Reason::NotUtf8)),
        }
    }

    /// An integer in `radix`, with each `separator` dropped.
    #[inline(always)]
    pub fn integer<T: Integer>(&self, radix: Option<u32>, separator: &str) -> Filled<'s, T, Token> {
        let digits = bytes(self.window, self.span.clone()).unwrap_or_default();
        number::integer(digits, radix, separator.as_bytes()).map_err(|reason| self.fault(reason))
    }

    /// The character with that number.
    #[inline(always)]
    pub fn code_point(&self, radix: Option<u32>, separator: &str) -> Filled<'s, char, Token> {
        char::from_u32(self.integer(radix, separator)?)
            .ok_or_else(|| self.fault(Reason::NoCharacter))
    }

    /// A float, with each `separator` dropped.
    #[inline(always)]
    pub fn float<T: FromStr>(&self, separator: &str) -> Filled<'s, T, Token> {
        let written = text(self.window, self.span.clone());
        let value = written
            .ok_or(Reason::NotUtf8)
            .and_then(|written| number::float(written, separator));
        value.map_err(|reason| self.fault(reason))
    }

    /// The same for `f32` and `f64`. Most such numbers in data are short integers, which need no parser.
    #[inline(always)]
    pub fn primitive_float<T: Float>(&self, separator: &str) -> Filled<'s, T, Token> {
        let written = bytes(self.window, self.span.clone()).filter(|_| separator.is_empty());
        match written.and_then(number::short_integer) {
            Some(value) => Ok(value),
            None => self.float(separator),
        }
    }

    /// Calls a function on the text. A closure gets the type of its parameter from here.
    #[inline(always)]
    pub fn pass_to<R>(
        &self,
        function: impl FnOnce(<Token::Source as Source>::Slice<'s>) -> R,
    ) -> R {
        function(self.window.slice(self.span.clone()))
    }

    /// The value that the function of `with` has returned.
    #[inline(always)]
    pub fn returned<V, P>(
        &self,
        _: P,
        returned: impl FieldReturn<V, Token::Error, P>,
    ) -> Filled<'s, V, Token> {
        returned.value().map_err(|own| Fault {
            own,
            ..self.fault(Reason::Unknown)
        })
    }

    #[inline(always)]
    pub(super) fn fault(&self, reason: Reason) -> Fault<Token::Error> {
        self.fault_at(self.span.clone(), reason)
    }

    #[inline(always)]
    pub(super) fn fault_at(&self, span: Span, reason: Reason) -> Fault<Token::Error> {
        let cause = Cause::conversion(self.names, reason);
        Fault {
            error: Error::new(cause, Token::__resident_program(), span),
            own: None,
        }
    }
}
