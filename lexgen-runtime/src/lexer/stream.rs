//! Tokens from a `Read`.

use core::fmt;
use core::ops::{Deref, DerefMut};
use std::io::{self, Read};

use super::chunks::{Chunks, ErrorOf, ExtrasOf};
use super::lend::{ByValue, Lend};
use super::lex::Lex;
use super::pull::{Core, Pulled};
use crate::scan::stream::Pump;
use crate::text::{Source, Span};

/// The tokens of a reader, from [`Lex::stream`]: the items of `lexer().spanned()`, however the
/// reads are cut. It dereferences to its [`Chunks`], for the extras, the modes and the last item's text.
///
/// It is an iterator if the enum does not borrow; [`Stream::next_with`] serves those that do.
/// An `io::Error` ends it, unless it is `WouldBlock` or `TimedOut`. It needs no `BufReader`.
///
/// ```
/// # use lexgen::Lex;
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(skip ",")]
/// enum Token {
///     #[regex("[0-9]+")]
///     Number(u32),
/// }
///
/// let items: Vec<_> = Token::stream(&b"1,22"[..]).collect::<Result<_, _>>()?;
/// assert_eq!(items, [(Ok(Token::Number(1)), 0..1), (Ok(Token::Number(22)), 2..4)]);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Stream<'source, Token: Lex<'source>, R> {
    chunks: Chunks<'source, Token>,
    pump: Pump<R>,
}

impl<'source, Token: Lex<'source>, R: Read> Stream<'source, Token, R> {
    /// A stream with the extras given.
    pub fn with_extras(reader: R, extras: Token::Extras) -> Self {
        Self {
            chunks: Chunks::with_extras(extras),
            pump: Pump::new(reader),
        }
    }

    /// Sets how long a token may be, with what must be read beyond it. It starts at 64 MiB.
    #[must_use]
    pub fn with_limit(self, bytes: usize) -> Self {
        Self {
            chunks: self.chunks.with_limit(bytes),
            ..self
        }
    }

    /// Lends the next item to `take`, and gives what that returns. The token may borrow from the
    /// stream's buffer.
    ///
    /// ```
    /// # use lexgen::Lex;
    /// #[derive(Lex)]
    /// #[lexgen(skip " ")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let (mut stream, mut letters) = (Token::stream(&b"one three"[..]), 0);
    /// while let Some(read) = stream.next_with(|item, _span| item.map(|Token::Word(word)| word.len())) {
    ///     letters += read??;
    /// }
    /// assert_eq!(letters, 8);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn next_with<U>(
        &mut self,
        take: impl for<'b> FnOnce(
            Result<Token::__Borrowing<'b>, ErrorOf<'b, Token::__Borrowing<'b>>>,
            Span,
        ) -> U,
    ) -> Option<io::Result<U>>
    where
        for<'b> Token::__Borrowing<'b>: Lex<'b, Source = Token::Source>,
        for<'b> Token::__Lending: Lend<'b, Token::Extras, ExtrasOf<'b, Token::__Borrowing<'b>>>,
    {
        loop {
            if let Pulled::Item(item, span) = self.chunks.0.pull::<_, Token::__Lending>() {
                return Some(Ok(take(item, span)));
            }
            if let Err(error) = self.pump.refill(&mut self.chunks.0.feed)? {
                return Some(Err(error));
            }
        }
    }
}

/// A token that borrows nothing, and so is the same type whatever buffer it comes from.
pub trait Owned<S: Source + ?Sized, X, E>: Sized {
    fn pull(core: &mut Core<S, X>) -> Pulled<'_, Self, E>;
}

impl<T: for<'b> Lex<'b, Source = S, Extras = X, Error = E>, S: Source + ?Sized, X, E> Owned<S, X, E>
    for T
{
    #[inline(always)]
    fn pull(core: &mut Core<S, X>) -> Pulled<'_, Self, E> {
        core.pull::<_, ByValue>()
    }
}

impl<'source, Token, R: Read> Iterator for Stream<'source, Token, R>
where
    Token: Lex<'source> + Owned<Token::Source, Token::Extras, Token::Error>,
{
    type Item = io::Result<(Result<Token, Token::Error>, Span)>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Pulled::Item(item, span) = Token::pull(&mut self.chunks.0) {
                return Some(Ok((item, span)));
            }
            if let Err(error) = self.pump.refill(&mut self.chunks.0.feed)? {
                return Some(Err(error));
            }
        }
    }
}

impl<'source, Token: Lex<'source>, R> Deref for Stream<'source, Token, R> {
    type Target = Chunks<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.chunks
    }
}

impl<'source, Token: Lex<'source>, R> DerefMut for Stream<'source, Token, R> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.chunks
    }
}

impl<'source, Token: Lex<'source>, R> fmt::Debug for Stream<'source, Token, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Stream").field(&self.chunks).finish()
    }
}
