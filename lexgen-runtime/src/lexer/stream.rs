//! Tokens from a `Read`.

use core::fmt;
use core::ops::{Deref, DerefMut};
use std::io::{self, Read};

use super::chunks::{Chunks, ErrorOf, Streamable};
use super::lend::ByValue;
use super::lex::Lex;
use super::pull::{Core, Pulled};
use crate::scan::stream::Pump;
use crate::text::{Source, Span};

/// The tokens of a reader, from [`Lex::stream`]: the items of `lexer().spanned()`, however the
/// reads are cut. It also dereferences to its [`Chunks`].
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
    /// A stream at the start of `reader`.
    pub fn new(reader: R) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(reader, Default::default())
    }

    /// The same, with the extras given.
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
        take: impl for<'b> FnOnce(Result<Token::Token<'b>, ErrorOf<'b, Token::Token<'b>>>, Span) -> U,
    ) -> Option<io::Result<U>>
    where
        Token: Streamable<'source>,
    {
        loop {
            if let Pulled::Item(item, span) = Token::__pull(&mut self.chunks.0) {
                return Some(Ok(take(item, span)));
            }
            if let Err(error) = self.pump.refill(&mut self.chunks.0.feed)? {
                return Some(Err(error));
            }
        }
    }
}

impl<'source, Token: Lex<'source>, R> Stream<'source, Token, R> {
    /// Where the last item lies in the whole input.
    pub fn span(&self) -> Span {
        self.chunks.span()
    }

    /// The text of the last item, until the stream reads again.
    pub fn slice(&self) -> Option<<Token::Source as Source>::Slice<'_>> {
        self.chunks.slice()
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &Token::Extras {
        self.chunks.extras()
    }

    /// The same, to be changed.
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        self.chunks.extras_mut()
    }

    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> Token::Mode {
        self.chunks.mode()
    }

    /// Enters `mode`, as a rule with `push` does.
    pub fn push_mode(&mut self, mode: Token::Mode) {
        self.chunks.push_mode(mode);
    }

    /// Leaves the current mode and gives it, or gives `None` if no mode was pushed.
    pub fn pop_mode(&mut self) -> Option<Token::Mode> {
        self.chunks.pop_mode()
    }

    /// Replaces the current mode, as a rule with `switch` does.
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.chunks.switch_mode(mode);
    }

    /// The reader.
    pub fn get_ref(&self) -> &R {
        &self.pump.reader
    }

    /// The reader, to be changed. What is read from it directly, the stream does not see.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.pump.reader
    }

    /// Gives the reader back. What the stream has read beyond its last item is lost, as in a `BufReader`.
    pub fn into_inner(self) -> R {
        self.pump.reader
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
