//! What a callback may return, and what the lexer makes of it.

use super::lex::Lex;
use super::state::Lexer;

/// A callback's answer that the match is no token, and lexing goes on after it.
///
/// ```
/// use lexgen::{Lex, Skip};
///
/// #[derive(Lex)]
/// #[lexgen(extras = usize)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[token("\n", |lex| { lex.extras += 1; Skip })]
///     LineBreak,
/// }
///
/// let mut lexer = Token::lexer("one\ntwo\n");
/// assert_eq!(lexer.by_ref().count(), 2);
/// assert_eq!(lexer.extras, 2);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// A callback's choice between a token and none.
///
/// ```
/// use lexgen::{Filter, Lex};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(skip " ")]
/// enum Token {
///     #[regex("[a-z]+", |lex| match lex.slice().len() {
///         1 => Filter::Skip,
///         length => Filter::Emit(length),
///     })]
///     LongWord(usize),
/// }
///
/// assert_eq!(Token::lexer("a word").collect::<Vec<_>>(), [Ok(Token::LongWord(4))]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// A token with this value. It is `()` for a variant without fields.
    Emit(T),
    /// No token.
    Skip,
}

/// A callback's choice between a token, none, and an error.
///
/// ```
/// use lexgen::{FilterResult, Lex};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(skip " ")]
/// enum Token {
///     #[regex("[0-9]+", |lex| match lex.slice().parse::<u8>() {
///         Ok(0) => FilterResult::Skip,
///         Ok(number) => FilterResult::Emit(number),
///         Err(error) => FilterResult::Error(error),
///     })]
///     Positive(u8),
/// }
///
/// let mut lexer = Token::lexer("0 7 300");
/// assert_eq!(lexer.next(), Some(Ok(Token::Positive(7))));
/// assert_eq!(lexer.next().unwrap().unwrap_err().span(), 4..7);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// A token with this value. It is `()` for a variant without fields.
    Emit(T),
    /// No token.
    Skip,
    /// An error, for the whole match.
    Error(E),
}

/// The callback that skips every match. Written as `lexgen::skip`, it costs no call.
pub fn skip<'source, Token: Lex<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What comes of a callback. A refusal is an error of `None`.
pub type Outcome<T, E> = FilterResult<T, Option<E>>;

/// How a callback's error `F` becomes the lexer's error `E`.
pub trait Policy<F, E> {
    /// `None` stands for a refusal.
    fn convert(error: F) -> Option<E>;
}

/// The lexer's error is `lexgen::Error`, so any error is a refusal.
pub struct Refusing;
/// The enum names its error type.
pub struct Converting;

impl<F, E> Policy<F, E> for Refusing {
    fn convert(_: F) -> Option<E> {
        None
    }
}

impl<F: Into<E>, E> Policy<F, E> for Converting {
    fn convert(error: F) -> Option<E> {
        Some(error.into())
    }
}

/// How a callback's result stands for a value. It keeps the implementations from overlapping.
pub enum Wraps {}
/// The result is `Skip`, which any variant takes.
pub enum Skips {}

/// What the callback of a variant with the value `V` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds `{V}`",
    label = "this must return the variant's value",
    note = "the value may be wrapped in `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait ValueReturn<V, E, P, How = Wraps> {
    /// The value, or why there is none.
    fn outcome(self) -> Outcome<V, E>;
}

/// What the callback of a variant without fields may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant holds no value",
    label = "this must return `()`, `bool`, `Skip` or a token",
    note = "`Option<()>` will do too, and `Result`, `Filter` or `FilterResult` of `()` or a token"
)]
pub trait UnitReturn<T, E, P> {
    /// The token, which is `variant` unless the callback gave its own, or why there is none.
    fn outcome(self, variant: T) -> Outcome<T, E>;
}

/// What the callback of a `skip` rule may return.
#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` rule cannot return `{Self}`",
    label = "this must return `()` or `Skip`, or a `Result` of either"
)]
pub trait SkipReturn<E, P> {
    /// Whether it failed, and how.
    fn failure(self) -> Option<Option<E>>;
}

/// Implements one of the traits above for each listed type, by one expression each.
macro_rules! returns {
    ($trait:ty, $signature:tt; $([$($generics:tt)*] $type:ty: $this:pat => $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $trait for $type {
            returns!(@method $signature $this => $outcome);
        }
    )*};
    (@method ($name:ident($($argument:ident: $type:ty)?) -> $output:ty) $this:pat => $outcome:expr) => {
        #[inline]
        #[allow(unused_variables)]
        fn $name(self, $($argument: $type)?) -> $output {
            let $this = self;
            $outcome
        }
    };
}

returns! {
    ValueReturn<V, E, P>, (outcome() -> Outcome<V, E>);
    [V, E, P] V: value => Outcome::Emit(value);
    [V, E, P] Option<V>: value => value.map_or(Outcome::Error(None), Outcome::Emit);
    [V, E, P: Policy<F, E>, F] Result<V, F>: result => result.map_or_else(|error| Outcome::Error(P::convert(error)), Outcome::Emit);
    [V, E, P] Filter<V>: filter => if let Filter::Emit(value) = filter { Outcome::Emit(value) } else { Outcome::Skip };
    [V, E, P: Policy<F, E>, F] FilterResult<V, F>: result => match result {
        FilterResult::Emit(value) => Outcome::Emit(value),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(P::convert(error)),
    };
}

returns! {
    ValueReturn<V, E, P, Skips>, (outcome() -> Outcome<V, E>);
    [V, E, P] Skip: Skip => Outcome::Skip;
}

returns! {
    UnitReturn<T, E, P>, (outcome(variant: T) -> Outcome<T, E>);
    [T, E, P] (): () => Outcome::Emit(variant);
    [T, E, P] bool: accepted => if accepted { Outcome::Emit(variant) } else { Outcome::Error(None) };
    [T, E, P] Skip: Skip => Outcome::Skip;
    [T, E, P: Policy<F, E>, F] Result<Skip, F>: result => SkipReturn::<E, P>::failure(result).map_or(Outcome::Skip, Outcome::Error);
    [T, E, P] Option<()>: unit => map(ValueReturn::<(), E, P>::outcome(unit), |()| variant);
    [T, E, P: Policy<F, E>, F] Result<(), F>: unit => map(ValueReturn::<(), E, P>::outcome(unit), |()| variant);
    [T, E, P] Filter<()>: unit => map(ValueReturn::<(), E, P>::outcome(unit), |()| variant);
    [T, E, P: Policy<F, E>, F] FilterResult<(), F>: unit => map(ValueReturn::<(), E, P>::outcome(unit), |()| variant);
    ['s, T: Lex<'s>, E, P] T: token => Outcome::Emit(token);
    ['s, T: Lex<'s>, E, P: Policy<F, E>, F] Result<T, F>: token => ValueReturn::<T, E, P>::outcome(token);
    ['s, T: Lex<'s>, E, P] Filter<T>: token => ValueReturn::<T, E, P>::outcome(token);
    ['s, T: Lex<'s>, E, P: Policy<F, E>, F] FilterResult<T, F>: token => ValueReturn::<T, E, P>::outcome(token);
}

returns! {
    SkipReturn<E, P>, (failure() -> Option<Option<E>>);
    [E, P] (): () => None;
    [E, P] Skip: Skip => None;
    [E, P: Policy<F, E>, F] Result<(), F>: result => result.err().map(P::convert);
    [E, P: Policy<F, E>, F] Result<Skip, F>: result => result.err().map(P::convert);
}

/// Calls a closure, whose parameter gets its type from here.
#[inline]
pub fn call<'a, L, R>(lexer: &'a mut L, callback: impl FnOnce(&'a mut L) -> R) -> R {
    callback(lexer)
}

/// A variant that takes a value `V`. Naming it first fixes `V`, so that a callback of the wrong
/// type gets one clear error.
pub struct WithValue<V, T>(pub fn(V) -> T);

impl<V, T> WithValue<V, T> {
    /// What comes of the callback.
    #[inline(always)]
    pub fn outcome<E, P, How>(
        self,
        _: P,
        returned: impl ValueReturn<V, E, P, How>,
    ) -> Outcome<T, E> {
        map(returned.outcome(), self.0)
    }
}

/// A variant without fields.
pub struct WithoutValue<T>(pub T);

impl<T> WithoutValue<T> {
    /// What comes of the callback.
    #[inline]
    pub fn outcome<E, P>(self, _: P, returned: impl UnitReturn<T, E, P>) -> Outcome<T, E> {
        returned.outcome(self.0)
    }
}

/// What comes of the callback of a `skip` rule.
#[inline]
pub fn skipped<T, E, P>(_: P, returned: impl SkipReturn<E, P>) -> Outcome<T, E> {
    returned.failure().map_or(Outcome::Skip, Outcome::Error)
}

/// What comes of the callback of a `reject` rule. Unless it fails in its own way, the rule's error stands.
#[inline]
pub fn rejected<T, E, P>(_: P, returned: impl SkipReturn<E, P>) -> Outcome<T, E> {
    Outcome::Error(returned.failure().flatten())
}

#[inline(always)]
fn map<V, T, E>(outcome: Outcome<V, E>, variant: impl FnOnce(V) -> T) -> Outcome<T, E> {
    match outcome {
        Outcome::Emit(value) => Outcome::Emit(variant(value)),
        Outcome::Skip => Outcome::Skip,
        Outcome::Error(error) => Outcome::Error(error),
    }
}
