//! A `DynLexer` over a source in memory.

use alloc::vec::Vec;
use core::fmt;

use super::lexer::DynLexer;
use super::token::{DynError, DynToken};
use crate::scan::error::Cause;
use crate::scan::{Checkpoint, Groups, Lanes, Program, Scanned, Scanner};
use crate::text::{Source, Span, Window};

/// The tokens of a source, from [`DynLexer::lexer`]. Its methods are those of [`Lexer`](crate::Lexer).
pub struct DynTokens<'a, S: ?Sized = str> {
    lexer: &'a DynLexer<S>,
    program: Program<'a>,
    window: Window<'a, S>,
    scanner: Scanner,
    /// What the last `unknown` token stood for.
    unmatched: Option<(Cause, Span)>,
}

impl<S: Source + ?Sized> DynLexer<S> {
    /// An iterator that takes the longest token at each point, as [`Lex::lexer`](crate::Lex::lexer).
    pub fn lexer<'a>(&'a self, source: &'a S) -> DynTokens<'a, S> {
        DynTokens {
            lexer: self,
            program: self.program(),
            window: Window::whole(source),
            scanner: Scanner::START,
            unmatched: None,
        }
    }

    /// All tokens, each the longest that lets the rest be lexed, as [`Lex::tokenize`](crate::Lex::tokenize).
    ///
    /// # Errors
    ///
    /// The iterator's first error, if no split exists.
    pub fn tokenize<'a>(&'a self, source: &'a S) -> Result<Vec<DynToken<'a>>, DynError> {
        let (mut tokens, mut all) = (self.lexer(source), Vec::new());
        tokens
            .collect_until_error(&mut all)
            .map(|()| all)
            .or_else(|error| {
                let split = tokens
                    .scanner
                    .split(&tokens.program, tokens.window.input())
                    .ok_or(error)?;
                Ok(split
                    .into_iter()
                    .map(|(rule, span)| self.token(rule, span))
                    .collect())
            })
    }

    /// The named groups of `token`, which this lexer found in `source`. Any other token has none.
    pub fn groups<'a>(&'a self, source: &'a S, token: &DynToken<'_>) -> Groups<'a, S> {
        let mut tokens = self.lexer(source);
        let fits = source.slice(token.span.clone()).is_some();
        if fits {
            tokens.seek(token.span.start);
        }
        let rule = self.id_of(token).filter(|_| fits);
        Groups::new(
            &mut tokens.scanner,
            &tokens.program,
            tokens.window,
            rule.map(|rule| (rule, token.span.clone())),
        )
    }
}

impl<'a, S: Source + ?Sized> DynTokens<'a, S> {
    /// Adds tokens up to the end or the next error, on the lanes. It is public for their tests.
    #[doc(hidden)]
    pub fn collect_until_error(&mut self, tokens: &mut Vec<DynToken<'a>>) -> Result<(), DynError> {
        let (lexer, bytes) = (self.lexer, self.window.input().bytes);
        let mut lanes = Lanes::new(&self.scanner, &self.program, tokens.len());
        loop {
            if lanes.are_due(&self.scanner, &self.program) {
                lanes.collect(
                    &mut self.scanner,
                    &self.program,
                    bytes,
                    tokens,
                    |rule, span| lexer.token(rule, span),
                );
            }
            let Some(item) = self.next() else {
                return Ok(());
            };
            tokens.push(item?);
        }
    }

    /// The bytes of the last token or error.
    pub fn span(&self) -> Span {
        self.scanner.span()
    }

    /// The text of the last token or error.
    pub fn slice(&self) -> S::Slice<'a> {
        self.window.slice(self.span())
    }

    /// The source after the last token.
    pub fn remainder(&self) -> S::Slice<'a> {
        self.window.slice(self.span().end..self.window.source.len())
    }

    /// The next item, without moving on. Each call lexes it again.
    pub fn peek(&mut self) -> Option<Result<DynToken<'a>, DynError>> {
        let (before, item) = (self.checkpoint(), self.next());
        self.restore(&before);
        item
    }

    /// The place and the mode stack, in constant time.
    pub fn checkpoint(&self) -> Checkpoint {
        self.scanner.checkpoint()
    }

    /// Returns to `checkpoint`.
    ///
    /// # Panics
    ///
    /// It may, if `checkpoint` was taken on another source or lexer.
    #[track_caller]
    pub fn restore(&mut self, checkpoint: &Checkpoint) {
        self.window.expect_boundary(checkpoint.span.end, "restore");
        self.scanner.restore(checkpoint);
    }

    /// Goes on from the byte `offset`, in the same mode.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the source, or inside a character.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        self.window.expect_boundary(offset, "seek");
        self.scanner
            .seek(&self.program, self.window.input(), offset);
    }

    /// The mode in which the next token is lexed, if the lexer has modes.
    pub fn mode(&self) -> Option<&'a str> {
        self.lexer.mode(&self.scanner)
    }

    /// Enters `mode`, and tells whether there is such a mode.
    #[must_use]
    pub fn push_mode(&mut self, mode: &str) -> bool {
        self.lexer
            .enter(&mut self.scanner, mode, Scanner::push_mode)
    }

    /// Leaves the current mode and gives it, or gives `None` if no mode was pushed.
    pub fn pop_mode(&mut self) -> Option<&'a str> {
        self.lexer.leave(&mut self.scanner)
    }

    /// Replaces the current mode, and tells whether there is such a mode.
    #[must_use]
    pub fn switch_mode(&mut self, mode: &str) -> bool {
        self.lexer
            .enter(&mut self.scanner, mode, Scanner::switch_mode)
    }

    /// After an `unknown` token, what the error would have been.
    pub fn last_error(&self) -> Option<DynError> {
        self.unmatched
            .as_ref()
            .map(|(cause, span)| DynError::at(*cause, &self.program, span.clone()))
    }
}

impl<'a, S: Source + ?Sized> Iterator for DynTokens<'a, S> {
    type Item = Result<DynToken<'a>, DynError>;

    fn next(&mut self) -> Option<Self::Item> {
        let scanned = self
            .scanner
            .advance(&self.program, self.window.input().bytes, 0);
        if let Scanned::Error(cause) = scanned
            && self.program.unknown(cause).is_some()
        {
            self.unmatched = Some((cause, self.span()));
        }
        self.lexer.item(scanned, &self.scanner, &self.program)
    }
}

impl<S: ?Sized> Clone for DynTokens<'_, S> {
    fn clone(&self) -> Self {
        Self {
            scanner: self.scanner.clone(),
            unmatched: self.unmatched.clone(),
            ..*self
        }
    }
}

impl<S: ?Sized> fmt::Debug for DynTokens<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynTokens")
            .field("span", &self.scanner.span())
            .finish_non_exhaustive()
    }
}
