//! A `DynLexer` over a source in memory.

use alloc::vec::Vec;
use core::fmt;

use super::lexer::DynLexer;
use super::token::{DynError, DynToken};
use crate::grammar::RuleId;
use crate::scan::error::Cause;
use crate::scan::{AnyFeatures, Block, Checkpoint, Groups, Items, Lanes, Program, Scan, Scanner};
use crate::text::{Source, Span, Window};

/// The tokens of a source, from [`DynLexer::lexer`]. Its methods are those of [`Lexer`](crate::Lexer).
///
/// ```
/// # use lexgen::{DynLexer, dynamic::Rule};
/// let words = DynLexer::builder().rule(Rule::regex("word", "[a-z]+")).build()?;
/// let mut tokens = words.lexer("one?");
/// tokens.next();
/// assert_eq!((tokens.slice(), tokens.remainder()), ("one", "?"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
        let mut tokens = self.lexer(source);
        let mut all = Vec::new();
        tokens
            .collect_until_error(&mut all)
            .map(|()| all)
            .or_else(|error| {
                let split = tokens
                    .scanner
                    .split::<AnyFeatures>(&tokens.program, tokens.window.input())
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
        tokens.scanner.groups(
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
        let lexer = self.lexer;
        let bytes = self.window.input().bytes;
        let mut block = Block::default();
        let start = self.scanner.end();
        let mut lanes = lexer
            .starred()
            .map(|starred| Lanes::new(starred, bytes, &mut block, start, tokens.len()));
        loop {
            if let Some(lanes) = &mut lanes
                && self.scanner.end() >= lanes.due_at(&self.program)
            {
                let batch = lanes.batch::<AnyFeatures>(&self.scanner, &self.program, tokens.len());
                tokens.extend(batch.matches().map(|(rule, span)| lexer.token(rule, span)));
                lanes.pass_batch::<AnyFeatures>(&mut self.scanner, &self.program);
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
        let before = self.checkpoint();
        let item = self.next();
        self.restore(&before);
        item
    }

    /// The place and the mode stack, in constant time.
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.scanner.place().clone())
    }

    /// Returns to `checkpoint`.
    ///
    /// # Panics
    ///
    /// It may, if `checkpoint` was taken on another source or lexer.
    #[track_caller]
    pub fn restore(&mut self, checkpoint: &Checkpoint) {
        self.window
            .expect_boundary(checkpoint.0.span().end, "restore");
        self.scanner.go_to(&mut checkpoint.0.clone());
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
            .seek::<AnyFeatures>(&self.program, self.window.input(), offset);
    }

    /// The mode in which the next token is lexed, if the lexer has modes.
    pub fn mode(&self) -> Option<&'a str> {
        self.lexer.mode_name(self.scanner.mode())
    }

    /// Enters `mode`, and tells whether there is such a mode.
    #[must_use]
    pub fn push_mode(&mut self, mode: &str) -> bool {
        self.lexer
            .with_mode(mode, |mode| self.scanner.push_mode(&self.program, mode))
    }

    /// Leaves the current mode and gives it, or gives `None` if no mode was pushed.
    pub fn pop_mode(&mut self) -> Option<&'a str> {
        self.lexer.mode_name(self.scanner.pop_mode()?)
    }

    /// Replaces the current mode, and tells whether there is such a mode.
    #[must_use]
    pub fn switch_mode(&mut self, mode: &str) -> bool {
        self.lexer
            .with_mode(mode, |mode| self.scanner.switch_mode(mode))
    }

    /// After an `unknown` token, what the error would have been.
    pub fn last_error(&self) -> Option<DynError> {
        self.unmatched
            .as_ref()
            .map(|(cause, span)| DynError::at(*cause, &self.program, span.clone()))
    }
}

impl<'a, S: Source + ?Sized> Items for DynTokens<'a, S> {
    type Features = AnyFeatures;
    type Item = Result<DynToken<'a>, DynError>;

    fn program(&self) -> &Program<'_> {
        &self.program
    }

    #[inline]
    fn scan(&mut self) -> Scan<Self::Item> {
        Scan::Scanned(
            self.scanner
                .scan::<AnyFeatures>(&self.program, self.window.input()),
        )
    }

    #[inline]
    fn token(&mut self, rule: RuleId) -> Option<Self::Item> {
        Some(Ok(self.lexer.token(rule, self.span())))
    }

    fn error(&mut self, cause: Cause) -> Self::Item {
        Err(DynError::new(cause, &self.program, &self.scanner))
    }

    fn keep_unmatched(&mut self, cause: Cause) {
        self.unmatched = Some((cause, self.span()));
    }
}

impl<'a, S: Source + ?Sized> Iterator for DynTokens<'a, S> {
    type Item = Result<DynToken<'a>, DynError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_item()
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
