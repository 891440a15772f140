//! Tokens from input that is pushed in pieces.

use core::fmt;
use core::sync::atomic::AtomicBool;

use super::feed::{Feed, StreamError, advance};
use crate::field::Found;
use crate::scan::{Scanned, Scanner};
use crate::source::Window;
use crate::{Lex, Lexer, Mode, Source, Span};

/// An item and its span, or `None` if the input at hand has no more.
pub(super) type Pulled<T, E> = Result<Option<(Result<T, E>, Span)>, StreamError>;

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
    strayed: AtomicBool,
}

const EXTRAS_LOST: &str = "the extras were lost when a callback panicked";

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
        Self(Core { feed: Feed::new(), extras: Some(extras), strayed: AtomicBool::new(false) })
    }

    /// Sets how many bytes of an unfinished token are kept before giving up. It starts at 64 MiB.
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
    pub fn next_token<'b>(&'b mut self) -> Pulled<Token::__Borrowing<'b>, Token::Error>
    where
        Token::__Borrowing<'b>: Lex<'b, Source = Token::Source, Extras = Token::Extras, Error = Token::Error>,
    {
        self.0.pull()
    }

    /// The text of the last item, until more input is pushed.
    pub fn slice(&self) -> Option<<Token::Source as Source>::Slice<'_>> {
        let (window, span) = (self.0.feed.store.window(), self.0.feed.scanner.span());
        window.is_boundary(span.start).then(|| window.slice(span))
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &Token::Extras {
        self.0.extras.as_ref().expect(EXTRAS_LOST)
    }

    /// The same, to be changed.
    pub fn extras_mut(&mut self) -> &mut Token::Extras {
        self.0.extras.as_mut().expect(EXTRAS_LOST)
    }

    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> Token::Mode {
        Token::Mode::__ALL[usize::from(self.0.feed.scanner.cursor.modes.current())]
    }

    /// Replaces the current mode, as a rule with `switch` does.
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.0.feed.scanner.cursor_mut().modes.switch(mode.__index());
    }
}

impl<'source, Token: Lex<'source, Extras: Default>> Default for Chunks<'source, Token> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'source, Token: Lex<'source>> fmt::Debug for Chunks<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chunks").field("span", &self.0.feed.scanner.span()).finish_non_exhaustive()
    }
}

impl<S: Source + ?Sized, X> Core<S, X> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn pull<'b, T: Lex<'b, Source = S, Extras = X>>(&'b mut self) -> Pulled<T, T::Error> {
        let Self { feed: Feed { scanner, store, limit, failure }, extras, strayed } = self;
        let (store, strayed, program) = (&*store, &*strayed, T::__program());
        loop {
            let scanned = match scanner.pop() {
                Some(rule) => Scanned::Token(rule.into()),
                None => advance(scanner, store, *limit, failure, program)?,
            };
            let work = match scanned {
                Scanned::End | Scanned::Incomplete => return Ok(None),
                Scanned::Fault(fault) => Work::Fault(fault),
                Scanned::Token(rule) => {
                    if let Some(token) = T::__plain(rule as u16, store.window().get(scanner.span())) {
                        return Ok(Some((Ok(token), scanner.span())));
                    }
                    match T::__convert(rule as u16, Found { scanner, window: store.window(), program }) {
                        Ok(Some(token)) => return Ok(Some((Ok(token), scanner.span()))),
                        Ok(None) => Work::Call(rule as u16),
                        Err(error) => Work::Fail(error),
                    }
                }
            };
            match work.run(scanner, store.window(), extras, strayed) {
                Ok(None) => {}
                Err(error) => return Err(failure.insert(error).clone()),
                item => return item,
            }
        }
    }
}

/// What needs a `Lexer`, because user code may run.
enum Work {
    Call(u16),
    Fail(crate::Error),
    Fault(crate::scan::Fault),
}

impl Work {
    /// Runs on a lexer of its own, so that `scanner` keeps its batch unless the cursor is moved.
    #[inline(never)]
    fn run<'b, T: Lex<'b>>(
        self,
        scanner: &mut Scanner,
        window: Window<'b, T::Source>,
        extras: &mut Option<T::Extras>,
        strayed: &'b AtomicBool,
    ) -> Pulled<T, T::Error> {
        let mut lexer =
            Lexer::<T>::assemble(window, Scanner::new(), extras.take().expect(EXTRAS_LOST), Some(strayed));
        lexer.scanner.cursor = scanner.cursor.clone();
        lexer.scanner.swap_knowledge(scanner);
        let item = match self {
            Self::Call(rule) => lexer.call(rule),
            Self::Fail(error) => Some(Err(lexer.fail(error))),
            Self::Fault(fault) => Some(Err(lexer.fault(fault))),
        };
        let resumable = lexer.is_resumable(strayed);
        lexer.scanner.swap_knowledge(scanner);
        *extras = Some(lexer.extras);
        if !resumable {
            return Err(StreamError::CallbackStrayed { offset: scanner.cursor_mut().start });
        }
        scanner.adopt(lexer.scanner.cursor);
        Ok(item.map(|item| (item, scanner.span())))
    }
}
