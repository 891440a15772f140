//! The types that a field can have with no option.

use core::convert::Infallible;
use core::str::FromStr;

use crate::text::{Source, Span, Window};

/// A type that a field can have. `How` keeps the implementations from overlapping.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from a match",
    label = "this needs to be text, `&[u8]`, `Span` or a type that implements `FromStr`",
    note = "implement `FromStr` for it, or make the value with `#[lexgen(with = f)]` or a callback"
)]
pub trait FromMatch<'s, How>: Sized {
    /// What the type has to say about text that it refuses.
    type Failure;

    /// Whether the value depends on where the match is.
    const READS_OFFSET: bool = false;

    /// Converts the text at `span`. There is no failure to give for bytes that are not UTF-8.
    fn from_match<S: Source + ?Sized>(
        window: Window<'s, S>,
        span: Span,
    ) -> Result<Self, Option<Self::Failure>>;
}

/// The field is the text, or the bytes.
pub enum Taken {}
/// The field is parsed.
pub enum Parsed {}
/// The field is the place of the match.
pub enum Located {}

#[inline(always)]
pub(super) fn text<'s, S: Source + ?Sized>(window: Window<'s, S>, span: Span) -> Option<&'s str> {
    window.source.text(window.local(span))
}

#[inline(always)]
pub(super) fn bytes<'s, S: Source + ?Sized>(window: Window<'s, S>, span: Span) -> Option<&'s [u8]> {
    window.source.bytes().get(window.local(span))
}

/// Implements the trait for types that are made from what `read` gives.
macro_rules! taken {
    ($read:ident: $($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s> FromMatch<'s, Taken> for $type {
            type Failure = Infallible;

            #[inline]
            fn from_match<S: Source + ?Sized>(window: Window<'s, S>, span: Span) -> Result<Self, Option<Infallible>> {
                $read(window, span).map(Self::from).ok_or(None)
            }
        }
    )*};
}

taken!(text: &'s str);
taken!(bytes: &'s [u8]);
#[cfg(feature = "alloc")]
taken!(text: alloc::borrow::Cow<'s, str>, alloc::boxed::Box<str>, alloc::rc::Rc<str>);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
taken!(text: alloc::sync::Arc<str>);
#[cfg(feature = "alloc")]
taken!(bytes: alloc::borrow::Cow<'s, [u8]>, alloc::vec::Vec<u8>);

#[diagnostic::do_not_recommend]
impl<'s, T: FromStr> FromMatch<'s, Parsed> for T {
    type Failure = T::Err;

    #[inline]
    fn from_match<S: Source + ?Sized>(
        window: Window<'s, S>,
        span: Span,
    ) -> Result<Self, Option<T::Err>> {
        text(window, span).ok_or(None)?.parse().map_err(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<'s> FromMatch<'s, Located> for Span {
    type Failure = Infallible;

    const READS_OFFSET: bool = true;

    #[inline]
    fn from_match<S: Source + ?Sized>(
        _: Window<'s, S>,
        span: Span,
    ) -> Result<Self, Option<Infallible>> {
        Ok(span)
    }
}
