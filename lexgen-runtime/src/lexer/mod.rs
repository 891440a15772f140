//! The iterator over a derived enum's tokens.

mod morph;
mod moves;
mod spanned;
mod tokenize;

use core::fmt;
use core::sync::atomic::{AtomicBool, Ordering};

pub use moves::Checkpoint;
pub use spanned::SpannedIter;
pub(crate) use tokenize::tokenize;

use crate::callback::Outcome;
use crate::error::Cause;
use crate::field::Found;
use crate::scan::{Cursor, Fault, Scanned, Scanner};
use crate::source::Window;
use crate::{Error, ErrorKind, Groups, Lex, Source, Span};

type Item<'source, Token> = Result<Token, <Token as Lex<'source>>::Error>;

/// An iterator over the tokens of a source: the longest one at each point.
///
/// After an error it goes on at the error's end. Callbacks get it as their argument.
///
/// ```
/// # use lexgen::Lex;
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("one ? two");
/// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
/// assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..3, "one", " ? two"));
/// assert_eq!(lexer.next().unwrap().unwrap_err().span(), 4..5);
/// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
/// ```
pub struct Lexer<'source, Token: Lex<'source>> {
    /// The state that callbacks share.
    pub extras: Token::Extras,
    pub(crate) scanner: Scanner,
    window: Window<'source, Token::Source>,
    /// The next item, and the cursor after it. The scanner's batch is hidden while there is one.
    peeked: Option<(Option<Item<'source, Token>>, Cursor)>,
    /// The rule whose callback is running, and its match.
    matched: Option<(u32, Span)>,
    error: Option<Error>,
    /// In a stream: set when a callback has wanted input that may not be at hand.
    strayed: Option<&'source AtomicBool>,
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, with the extras given.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::assemble(Window::whole(source), Scanner::new(), extras, None)
    }

    /// A lexer for the first part of an input. It ends before a token that more input could change,
    /// with an empty span there. [`Chunks`](crate::Chunks) keeps its place across the parts.
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// [`Lexer::new_partial`], with the extras given.
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self::assemble(Window { source, offset: 0, complete: false }, Scanner::new(), extras, None)
    }

    #[inline]
    pub(crate) fn assemble(
        window: Window<'source, Token::Source>,
        scanner: Scanner,
        extras: Token::Extras,
        strayed: Option<&'source AtomicBool>,
    ) -> Self {
        Self { extras, scanner, window, peeked: None, matched: None, error: None, strayed }
    }

    /// The whole source. In a stream's callback, this ends the stream with an error.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.stray();
        self.window.source
    }

    /// The bytes of the last token or error. At the end of the source it is empty.
    #[inline]
    pub fn span(&self) -> Span {
        self.scanner.span()
    }

    /// The older name of [`Lexer::span`] in logos.
    #[doc(hidden)]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the last token or error.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.window.slice(self.span())
    }

    /// The source after the last token. In a stream's callback, this ends the stream with an error,
    /// unless the end of the input has been read.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        if !self.window.complete {
            self.stray();
        }
        self.window.slice(self.scanner.cursor.end..self.window.input().end())
    }

    /// In a rule's callback, the named groups of its match. Elsewhere there are none.
    pub fn groups(&mut self) -> Groups<'source, Token::Source> {
        Groups::new(&mut self.scanner, Token::__program(), self.window, self.matched.clone())
    }

    /// The last built-in error. An `error` callback reads it here to tell what went wrong.
    pub fn last_error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// The next item and its span, without moving on.
    ///
    /// Its callback runs now, so the extras are those after it. It runs again only if the cursor
    /// or the mode is changed before the item is taken.
    pub fn peek(&mut self) -> Option<(&Result<Token, Token::Error>, Span)> {
        if self.peeked.is_none() {
            let before = self.scanner.cursor.clone();
            let item = self.next();
            // A callback may have peeked too. What it saw is dropped, and will be lexed again.
            if self.peeked.take().is_some() {
                self.scanner.cursor_mut();
            }
            self.peeked = Some((item, self.scanner.rewind_for_peek(before)));
        }
        let (item, after) = self.peeked.as_ref()?;
        Some((item.as_ref()?, after.start..after.end))
    }

    /// An iterator that gives each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// Notes, in a stream, that the outcome would depend on how the input was cut.
    #[inline]
    fn stray(&self) -> bool {
        self.strayed.inspect(|strayed| strayed.store(true, Ordering::Relaxed)).is_some()
    }

    /// Whether a stream can go on from where a callback has left this lexer.
    pub(crate) fn is_resumable(&self, strayed: &AtomicBool) -> bool {
        self.peeked.is_none()
            && self.strayed.is_some_and(|own| core::ptr::eq(own, strayed))
            && !strayed.load(Ordering::Relaxed)
    }

    /// The item for the match of `rule` in `span`, unless a callback skips it. The caller must
    /// place the scanner at the span that comes with it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn item(&mut self, rule: u16, span: Span) -> Option<(Item<'source, Token>, Span)> {
        if let Some(token) = Token::__plain(rule, self.window.get(span.clone())) {
            return Some((Ok(token), span));
        }
        self.scanner.place(span);
        let found = Found { scanner: &mut self.scanner, window: self.window, program: Token::__program() };
        let item = match Token::__convert(rule, found) {
            Ok(Some(token)) => Ok(token),
            Ok(None) => self.call(rule)?,
            Err(error) => Err(self.fail(error)),
        };
        Some((item, self.span()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn call(&mut self, rule: u16) -> Option<Result<Token, Token::Error>> {
        match Token::__call(rule, self) {
            Outcome::Emit(token) => Some(Ok(token)),
            Outcome::Skip => None,
            Outcome::Error(Some(error)) => Some(Err(error)),
            Outcome::Error(None) => {
                let cause = Cause::new(ErrorKind::Refused, rule.into());
                Some(Err(self.fail(Error::new(cause, Token::__program(), self.span()))))
            }
        }
    }

    #[cold]
    pub(crate) fn fail(&mut self, error: Error) -> Token::Error {
        self.error = Some(error.clone());
        Token::__error(self, error)
    }

    #[cold]
    pub(crate) fn fault(&mut self, fault: Fault) -> Token::Error {
        let cause = Cause::of(fault, Token::__program(), self.window.input(), self.scanner.cursor.start);
        self.fail(Error::new(cause, Token::__program(), self.span()))
    }
}

/// Runs the callback of `rule`, which has groups, so that it can read them.
#[inline]
pub fn with_groups<'source, Token: Lex<'source>, R>(
    lexer: &mut Lexer<'source, Token>,
    rule: u16,
    callback: impl FnOnce(&mut Lexer<'source, Token>) -> R,
) -> R {
    let outer = lexer.matched.replace((rule.into(), lexer.span()));
    let returned = callback(lexer);
    lexer.matched = outer;
    returned
}

impl<'source, Token: Lex<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (item, span) = loop {
            let (rule, span) = match self.scanner.pop_unplaced() {
                Some(token) => token,
                None if self.peeked.is_some() => {
                    let (item, after) = self.peeked.take()?;
                    self.scanner.resume_after_peek(after);
                    break (item, self.span());
                }
                None => match self.scanner.advance(Token::__program(), self.window.input()) {
                    Scanned::Token(rule) => (rule as u16, self.span()),
                    Scanned::Fault(fault) => break (Some(Err(self.fault(fault))), self.span()),
                    Scanned::End => return None,
                    Scanned::Incomplete => {
                        self.stray();
                        return None;
                    }
                },
            };
            if let Some(found) = self.item(rule, span) {
                break (Some(found.0), found.1);
            }
        };
        // Stored after all ways have met, the span reaches a caller who asks for it in registers.
        self.scanner.place(span);
        item
    }
}

impl<'source, Token: Lex<'source, Extras: Clone> + Clone> Clone for Lexer<'source, Token> {
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            scanner: self.scanner.clone(),
            peeked: self.peeked.clone(),
            matched: self.matched.clone(),
            error: self.error.clone(),
            ..*self
        }
    }
}

impl<'source, Token: Lex<'source, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug
    for Lexer<'source, Token>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.window.source)
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish()
    }
}
