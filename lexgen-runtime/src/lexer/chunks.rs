//! Tokens from input that is pushed in pieces.

use core::fmt;
use core::sync::atomic::AtomicBool;

use super::items::plain;
use super::lend::{Lend, Loan, expect};
use super::lex::{Lex, Mode};
use super::state::Lexer;
use crate::scan::stream::{Feed, StreamError, advance};
use crate::scan::{Scanned, Scanner};
use crate::shared::Shared;
use crate::text::{Source, Span, Window};

/// An item and its span, or `None` if the input at hand has no more.
pub(super) type Pulled<T, E> = Result<Option<(Result<T, E>, Span)>, StreamError>;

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

/// The state of [`Chunks`]. It names no token type, since each token borrows for a new lifetime.
pub struct Core<S: Source + ?Sized, X> {
    pub(super) feed: Feed<S>,
    /// A callback's lexer has them while it runs.
    extras: Option<X>,
    /// Set when a callback has wanted input that may not be at hand.
    out_of_reach: Shared<AtomicBool>,
}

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
        Self(Core {
            feed: Feed::new(),
            extras: Some(extras),
            out_of_reach: Shared::default(),
        })
    }

    /// Sets how long a token may be, with what must be read beyond it. It starts at 64 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.0.feed.limit = bytes;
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
    ) -> Pulled<Token::__Borrowing<'b>, ErrorOf<'b, Token::__Borrowing<'b>>>
    where
        Token::__Borrowing<'b>: Lex<'b, Source = Token::Source>,
        Token::__Lending: Lend<'b, Token::Extras, ExtrasOf<'b, Token::__Borrowing<'b>>>,
    {
        self.0.pull::<_, Token::__Lending>()
    }

    /// The text of the last item, until more input is pushed.
    pub fn slice(&self) -> Option<<Token::Source as Source>::Slice<'_>> {
        let (window, span) = (self.0.feed.store.window(), self.0.feed.scanner.span());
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
        Token::Mode::__ALL[usize::from(self.0.feed.scanner.mode())]
    }

    /// Enters `mode`, as a rule with `push` does.
    pub fn push_mode(&mut self, mode: Token::Mode) {
        self.0.feed.scanner.forget_ahead();
        self.0.feed.scanner.push_mode(mode.__index());
    }

    /// Leaves the current mode and gives it, or gives `None` if no mode was pushed.
    pub fn pop_mode(&mut self) -> Option<Token::Mode> {
        let mode = self.mode();
        self.0.feed.scanner.forget_ahead();
        self.0.feed.scanner.pop_mode().then_some(mode)
    }

    /// Replaces the current mode, as a rule with `switch` does.
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.0.feed.scanner.forget_ahead();
        self.0.feed.scanner.switch_mode(mode.__index());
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
            .field("span", &self.0.feed.scanner.span())
            .finish_non_exhaustive()
    }
}

impl<S: Source + ?Sized, X> Core<S, X> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn pull<'b, T: Lex<'b, Source = S>, L: Lend<'b, X, T::Extras>>(
        &'b mut self,
    ) -> Pulled<T, T::Error> {
        let Self {
            feed:
                Feed {
                    scanner,
                    store,
                    limit,
                    failure,
                },
            extras,
            out_of_reach,
        } = self;
        let window = store.window();
        L::lend(
            extras,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |mut extras| {
                loop {
                    let scanned = advance(scanner, store, *limit, failure, T::__program())?;
                    match scanned {
                        Scanned::End | Scanned::Incomplete => return Ok(None),
                        // Most tokens need no lexer.
                        Scanned::Token(rule) => {
                            if let Some(token) = plain(rule, window, scanner.span()) {
                                return Ok(Some((Ok(token), scanner.span())));
                            }
                        }
                        _ => {}
                    }
                    match lend(scanned, scanner, window, &mut extras, out_of_reach) {
                        Ok(None) => {}
                        Err(error) => return Err(failure.insert(error).clone()),
                        item => return item,
                    }
                }
            },
        )
    }
}

/// Makes the item for `scanned` in a `Lexer`, which has the stream's scanner and extras meanwhile.
#[inline(never)]
fn lend<'b, T: Lex<'b>>(
    scanned: Scanned,
    scanner: &mut Scanner,
    window: Window<'b, T::Source>,
    extras: &mut Loan<'_, T::Extras>,
    out_of_reach: &Shared<AtomicBool>,
) -> Pulled<T, T::Error> {
    let (lent, offset) = (scanner.lend(window.offset, out_of_reach), scanner.start);
    let outcome = extras.with(|extras| {
        let mut lexer = Lexer::<T>::assemble(window.source, lent, extras);
        let item = lexer.item(scanned);
        let can_go_on = lexer.drop_peeked() && scanner.take_back(lexer.scanner, out_of_reach);
        (lexer.extras, can_go_on.then_some(item))
    });
    let item = outcome
        .flatten()
        .ok_or(StreamError::CallbackStrayed { offset })?;
    Ok(item.map(|item| (item, scanner.span())))
}
