//! Which enums can follow edits.

use crate::lexer::lex::Lex;
use crate::text::Source;

/// An enum whose tokens can follow edits: it is `Clone`, it does not borrow, and its extras are `Clone`
/// and `PartialEq`. Every such enum has this trait.
pub trait Editable:
    Clone
    + for<'s> must_not_borrow<'s>
    + for<'s> Lex<
        's,
        Source = <Self as Editable>::Text,
        Extras = <Self as Editable>::Data,
        Error = <Self as Editable>::Failure,
    >
{
    /// Its [`Lex::Source`].
    type Text: Source + AsRef<Self::Text> + ?Sized + 'static;
    /// Its [`Lex::Extras`].
    type Data: Clone + PartialEq;
    /// Its [`Lex::Error`].
    type Failure: Clone + 'static;
}

impl<T, S: Source + AsRef<S> + ?Sized + 'static, X: Clone + PartialEq, E: Clone + 'static> Editable
    for T
where
    T: Clone + for<'s> Lex<'s, Source = S, Extras = X, Error = E>,
{
    type Text = S;
    type Data = X;
    type Failure = E;
}

/// The compiler cannot be given a message for a lifetime that does not fit. It prints this name instead.
#[allow(non_camel_case_types)]
pub trait must_not_borrow<'s> {}

impl<'s, T: Lex<'s>> must_not_borrow<'s> for T {}
