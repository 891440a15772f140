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
pub(super) type ExtrasOf<'b, T> = <T as Lex<'b>>::Extras;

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
    pub fn next_token<'b>(
        &'b mut self,
    ) -> Next<Token::__Borrowing<'b>, ErrorOf<'b, Token::__Borrowing<'b>>>
    where
        Token::__Borrowing<'b>: Lex<'b, Source = Token::Source>,
        Token::__Lending: Lend<'b, Token::Extras, ExtrasOf<'b, Token::__Borrowing<'b>>>,
    {
        match self.0.pull::<_, Token::__Lending>() {
            Pulled::Item(item, span) => Ok(Some((item, span))),
            Pulled::Nothing(None) => Ok(None),
            Pulled::Nothing(Some(failure)) => Err(failure.clone()),
        }
    }

    /// The text of the last item, until more input is pushed.
    pub fn slice(&self) -> Option<<Token::Source as Source>::Slice<'_>> {
        let window = self.0.feed.store.window();
        let span = self.0.feed.reader.scanner.span();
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
            .field("span", &self.0.feed.reader.scanner.span())
            .finish_non_exhaustive()
    }
}
