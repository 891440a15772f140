//! Tokens from input that is pushed in pieces.

use core::fmt;

use super::lend::{Lend, expect};
use super::lex::{Lex, Mode, mode_of};
use super::pull::{Core, Pulled};
use crate::scan::stream::StreamError;
use crate::tables::ModeId;
use crate::text::{Source, Span};

/// An item and its span, or `None` if the input at hand has no more.
type Next<T, E> = Result<Option<(Result<T, E>, Span)>, StreamError>;

pub(super) type ErrorOf<'b, T> = <T as Lex<'b>>::Error;
type ExtrasOf<'b, T> = <T as Lex<'b>>::Extras;

/// An enum whose tokens can come from a buffer that is filled again and again. That is any enum, unless its
/// extras borrow from the source in another way than as a reference, or a bound ties a parameter to the source.
///
/// Name it as the bound of a function that is generic over the token:
///
/// ```
/// use lexgen::{Chunks, Lex, StreamError, Streamable};
///
/// fn names<'s, T: Streamable<'s>>(chunks: &mut Chunks<'s, T>) -> Result<Vec<&'static str>, StreamError> {
///     let mut names = Vec::new();
///     while let Some((item, _span)) = chunks.next_token()? {
///         names.push(item.map_or("error", |token| token.token_name()));
///     }
///     Ok(names)
/// }
///
/// #[derive(Lex)]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut chunks = Chunks::<Token>::new();
/// chunks.push(b"a?b");
/// assert_eq!(names(&mut chunks)?, ["Word", "error"]);
/// # Ok::<(), StreamError>(())
/// ```
pub trait Streamable<'source>: Lex<'source> {
    /// The enum as it borrows from the buffer for `'b`. For an enum that borrows nothing, that is the enum itself.
    type Token<'b>: Lex<'b, Source = Self::Source>;

    #[doc(hidden)]
    fn __pull<'b>(
        core: &'b mut Core<Self::Source, Self::Extras>,
    ) -> Pulled<'b, Self::Token<'b>, ErrorOf<'b, Self::Token<'b>>>;
}

impl<'source, T: Lex<'source>> Streamable<'source> for T
where
    for<'b> T::__Borrowing<'b>: Lex<'b, Source = T::Source>,
    for<'b> T::__Lending: Lend<'b, T::Extras, ExtrasOf<'b, T::__Borrowing<'b>>>,
{
    type Token<'b> = T::__Borrowing<'b>;

    #[inline(always)]
    fn __pull<'b>(
        core: &'b mut Core<Self::Source, Self::Extras>,
    ) -> Pulled<'b, Self::Token<'b>, ErrorOf<'b, Self::Token<'b>>> {
        core.pull::<_, T::__Lending>()
    }
}

/// A lexer into which input is pushed, in pieces of any size: for async readers and ropes.
///
/// Its items are those of `lexer().spanned()` on the whole input, wherever the cuts fall.
///
/// ```
/// # use lexgen::{Chunks, Lex};
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut chunks = Chunks::<Token>::new();
/// chunks.push(b"one tw");
/// assert_eq!(chunks.next_token()?, Some((Ok(Token::Word("one")), 0..3)));
/// assert_eq!(chunks.next_token()?, None);
/// chunks.push(b"o");
/// chunks.finish();
/// assert_eq!(chunks.next_token()?, Some((Ok(Token::Word("two")), 4..7)));
/// # Ok::<(), lexgen::StreamError>(())
/// ```
pub struct Chunks<'source, Token: Lex<'source>>(pub(super) Core<Token::Source, Token::Extras>);

impl<'source, Token: Lex<'source>> Chunks<'source, Token> {
    /// A lexer with no input yet.
    pub fn new() -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(Default::default())
    }

    /// The same, with the extras given.
    pub fn with_extras(extras: Token::Extras) -> Self {
        Self(Core::new(extras))
    }

    /// Sets how long a token may be, with what must be read beyond it. It starts at 64 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.0.feed.reader.limit = bytes;
        self
    }

    /// Adds input. It may end anywhere, even inside a character.
    ///
    /// # Panics
    ///
    /// After [`Chunks::finish`].
    pub fn push(&mut self, bytes: &[u8]) {
        self.0.feed.push(bytes);
    }

    /// Says that no more input follows.
    pub fn finish(&mut self) {
        self.0.feed.finish();
    }

    /// The next item and its span. `None` asks for more input, or, after [`Chunks::finish`], is
    /// the end. The token may borrow from the buffer until the next call.
    ///
    /// # Errors
    ///
    /// Once it has failed, it gives that error on every call.
    #[inline]
    pub fn next_token<'b>(&'b mut self) -> Next<Token::Token<'b>, ErrorOf<'b, Token::Token<'b>>>
    where
        Token: Streamable<'source>,
    {
        match Token::__pull(&mut self.0) {
            Pulled::Item(item, span) => Ok(Some((item, span))),
            Pulled::Nothing(None) => Ok(None),
            Pulled::Nothing(Some(failure)) => Err(failure.clone()),
        }
    }

    /// Where the last item lies in the whole input.
    pub fn span(&self) -> Span {
        self.0.feed.reader.scanner.span()
    }

    /// The text of the last item, until more input is pushed.
    pub fn slice(&self) -> Option<<Token::Source as Source>::Slice<'_>> {
        let window = self.0.feed.store.window();
        let span = self.span();
        window.is_boundary(span.start).then(|| window.slice(span))
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &Token::Extras {
        expect(self.0.extras.as_ref())
    }

    /// The same, to be changed.
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        expect(self.0.extras.as_mut())
    }

    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> Token::Mode {
        mode_of(self.0.feed.reader.scanner.mode())
    }

    /// Enters `mode`, as a rule with `push` does.
    pub fn push_mode(&mut self, mode: Token::Mode) {
        self.0
            .feed
            .reader
            .scanner
            .push_mode(Token::__program(), ModeId(mode.__index()));
    }

    /// Leaves the current mode and gives it, or gives `None` if no mode was pushed.
    pub fn pop_mode(&mut self) -> Option<Token::Mode> {
        self.0.feed.reader.scanner.pop_mode().map(mode_of)
    }

    /// Replaces the current mode, as a rule with `switch` does.
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.0
            .feed
            .reader
            .scanner
            .switch_mode(ModeId(mode.__index()));
    }
}

impl<'source, Token: Lex<'source, Extras: Default>> Default for Chunks<'source, Token> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'source, Token: Lex<'source>> fmt::Debug for Chunks<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chunks")
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}
