//! The lexer itself, and what it tells about the last item.

use core::fmt;

use super::kept::Kept;
use super::lex::{Lex, StackOf};
use super::spanned::SpannedIter;
#[cfg(feature = "alloc")]
use crate::scan::Groups;
use crate::scan::error::Error;
use crate::scan::{Reads, Scanner};
use crate::text::{Source, Span, Window};

/// An iterator over the tokens of a source: the longest one at each point.
///
/// After an error it goes on at the error's end. Callbacks get it as their argument. It is small, and
/// making, cloning or morphing one takes a few instructions.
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
    pub(super) source: &'source Token::Source,
    pub(super) scanner: Scanner<StackOf<'source, Token>>,
    pub(super) kept: Kept<Result<Token, Token::Error>, StackOf<'source, Token>>,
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
        Self::assemble(source, Scanner::START, extras)
    }

    /// A lexer for the first part of an input. It ends before a token that more input could change,
    /// with an empty span there. `Chunks` keeps its place across the parts.
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// [`Lexer::new_partial`], with the extras given.
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.scanner.is_partial = true;
        lexer
    }

    #[inline(always)]
    pub(super) fn assemble(
        source: &'source Token::Source,
        scanner: Scanner<StackOf<'source, Token>>,
        extras: Token::Extras,
    ) -> Self {
        Self {
            extras,
            source,
            scanner,
            kept: Kept::nothing(),
        }
    }

    #[inline(always)]
    pub(super) fn window(&self) -> Window<'source, Token::Source> {
        Window {
            source: self.source,
            offset: self.scanner.buffer_offset().unwrap_or(0),
            complete: !self.scanner.is_partial,
        }
    }

    /// Tells the host, if one has called back, what the callback reads. A callback that morphs has been
    /// noted for all, so an enum without callbacks need say nothing.
    #[inline(always)]
    pub(super) fn note(&self, reads: Reads) {
        if const { Token::__USES.callbacks } {
            self.scanner.note(reads);
        }
    }

    /// The whole source. In a stream's callback, this ends the stream with an error.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.scanner.note(Reads::OUT_OF_REACH);
        self.note(Reads::BEFORE_AND_AFTER);
        self.source
    }

    /// The bytes of the last token or error. At the end of the source it is empty.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.note(Reads::BEFORE);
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
        self.window().slice(self.scanner.span())
    }

    /// The source after the last token. In a stream's callback, this ends the stream with an error,
    /// unless the end of the input has been read.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.note(Reads::AFTER);
        let window = self.window();
        if !window.complete {
            self.scanner.note(Reads::OUT_OF_REACH);
        }
        window.slice(self.scanner.end()..window.input().end())
    }

    /// In a rule's callback, the named groups of its match. Elsewhere there are none.
    #[cfg(feature = "alloc")]
    pub fn groups(&mut self) -> Groups<'source, Token::Source> {
        let program = Token::__resident_program();
        let window = self.window();
        let matched = self.scanner.matched(program);
        self.scanner.groups(program, window, matched)
    }

    /// The last built-in error. An `error` callback reads it here to tell what went wrong. After an
    /// `unknown` token, it is what the error would have been.
    pub fn last_error(&self) -> Option<&Error> {
        self.note(Reads::BEFORE);
        #[cfg(feature = "rayon")]
        if self.kept.error().is_none() {
            self.scanner.note_missing_error();
        }
        self.kept.error()
    }

    /// An iterator that gives each item with its span.
    ///
    /// ```
    /// # #[derive(lexgen::Lex, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number }
    /// # use lexgen::Lex;
    /// assert_eq!(Token::lexer(" ab").spanned().next(), Some((Ok(Token::Word), 1..3)));
    /// ```
    #[inline(always)]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }
}

impl<'source, Token: Lex<'source, Extras: Clone> + Clone> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        // What may need a call comes first, so that nothing is held in registers across it.
        Self {
            extras: self.extras.clone(),
            kept: self.kept.for_clone(self.scanner.has_peeked()),
            scanner: self.scanner.clone(),
            source: self.source,
        }
    }
}

impl<'source, Token: Lex<'source, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug
    for Lexer<'source, Token>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish()
    }
}
