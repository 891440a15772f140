//! A `DynLexer` over a `Read`.

use core::fmt;
use std::io::{self, Read};

use super::lexer::DynLexer;
use super::token::{DynError, DynToken};
use crate::grammar::RuleId;
use crate::scan::error::Cause;
use crate::scan::stream::{Feed, Pump};
use crate::scan::{AnyFeatures, Items, Program, Scan};
use crate::text::{Source, Span};

/// The tokens of a reader, from [`DynLexer::stream`]. It behaves as [`Stream`](crate::Stream) does.
///
/// ```
/// # use lexgen::{DynLexer, dynamic::Rule};
/// let words = DynLexer::builder().rule(Rule::regex("word", "[a-z]+")).build()?;
/// let mut stream = words.stream(&b"one"[..]);
/// stream.next().unwrap()?;
/// assert_eq!((stream.slice(), stream.span()), ("one", 0..3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct DynStream<'a, R, S: Source + ?Sized = str> {
    lexer: &'a DynLexer<S>,
    program: Program<'a>,
    feed: Feed<S>,
    pump: Pump<R>,
}

impl<S: Source + ?Sized> DynLexer<S> {
    /// Lexes what `reader` gives, in memory that follows the longest token.
    pub fn stream<R: Read>(&self, reader: R) -> DynStream<'_, R, S> {
        DynStream {
            lexer: self,
            program: self.program(),
            feed: Feed::new(),
            pump: Pump::new(reader),
        }
    }
}

impl<'a, R, S: Source + ?Sized> DynStream<'a, R, S> {
    /// Sets how long a token may be, with what must be read beyond it. It starts at 64 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.feed.reader.limit = bytes;
        self
    }

    /// Where the last item lies in the whole input.
    pub fn span(&self) -> Span {
        self.feed.reader.scanner.span()
    }

    /// Gives the reader back. What the stream has read beyond its last item is lost, as in a `BufReader`.
    pub fn into_inner(self) -> R {
        self.pump.reader
    }

    /// The text of the last token or error.
    pub fn slice(&self) -> S::Slice<'_> {
        self.feed
            .store
            .window()
            .slice(self.feed.reader.scanner.span())
    }

    /// The mode in which the next token is lexed, if the lexer has modes.
    pub fn mode(&self) -> Option<&'a str> {
        self.lexer.mode_name(self.feed.reader.scanner.mode())
    }

    /// Enters `mode`, and tells whether there is such a mode.
    #[must_use]
    pub fn push_mode(&mut self, mode: &str) -> bool {
        self.lexer.with_mode(mode, |mode| {
            self.feed.reader.scanner.push_mode(&self.program, mode)
        })
    }

    /// Leaves the current mode and gives it, or gives `None` if no mode was pushed.
    pub fn pop_mode(&mut self) -> Option<&'a str> {
        self.lexer.mode_name(self.feed.reader.scanner.pop_mode()?)
    }

    /// Replaces the current mode, and tells whether there is such a mode.
    #[must_use]
    pub fn switch_mode(&mut self, mode: &str) -> bool {
        self.lexer
            .with_mode(mode, |mode| self.feed.reader.scanner.switch_mode(mode))
    }
}

impl<'a, R, S: Source + ?Sized> Items for DynStream<'a, R, S> {
    type Features = AnyFeatures;
    type Item = Result<DynToken<'a>, DynError>;

    fn program(&self) -> &Program<'_> {
        &self.program
    }

    #[inline]
    fn scan(&mut self) -> Scan<Self::Item> {
        Scan::Scanned(
            self.feed
                .reader
                .scan::<AnyFeatures>(&self.feed.store, &self.program),
        )
    }

    #[inline]
    fn token(&mut self, rule: RuleId) -> Option<Self::Item> {
        Some(Ok(self.lexer.token(rule, self.feed.reader.scanner.span())))
    }

    fn error(&mut self, cause: Cause) -> Self::Item {
        Err(DynError::new(
            cause,
            &self.program,
            &self.feed.reader.scanner,
        ))
    }

    /// A stream has no method that would give it.
    fn keep_unmatched(&mut self, _: Cause) {}
}

impl<'a, R: Read, S: Source + ?Sized> Iterator for DynStream<'a, R, S> {
    type Item = io::Result<Result<DynToken<'a>, DynError>>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.next_item() {
                return Some(Ok(item));
            }
            if let Err(error) = self.pump.refill(&mut self.feed)? {
                return Some(Err(error));
            }
        }
    }
}

impl<R, S: Source + ?Sized> fmt::Debug for DynStream<'_, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynStream")
            .field("span", &self.feed.reader.scanner.span())
            .finish_non_exhaustive()
    }
}
