//! A `DynLexer` over a `Read`.

use core::fmt;
use std::io::{self, Read};

use super::lexer::DynLexer;
use super::token::{DynError, DynToken};
use crate::scan::stream::{Feed, Pump};
use crate::scan::{Program, Scanner};
use crate::text::Source;

/// The tokens of a reader, from [`DynLexer::stream`]. It behaves as [`Stream`](crate::Stream) does.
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
        self.feed.limit = bytes;
        self
    }

    /// The text of the last token or error.
    pub fn slice(&self) -> S::Slice<'_> {
        self.feed.store.window().slice(self.feed.scanner.span())
    }

    /// The mode in which the next token is lexed, if the lexer has modes.
    pub fn mode(&self) -> Option<&'a str> {
        self.lexer.mode(&self.feed.scanner)
    }

    /// Enters `mode`, and tells whether there is such a mode.
    #[must_use]
    pub fn push_mode(&mut self, mode: &str) -> bool {
        self.lexer
            .enter(&mut self.feed.scanner, mode, Scanner::push_mode)
    }

    /// Leaves the current mode and gives it, or gives `None` if no mode was pushed.
    pub fn pop_mode(&mut self) -> Option<&'a str> {
        self.lexer.leave(&mut self.feed.scanner)
    }

    /// Replaces the current mode, and tells whether there is such a mode.
    #[must_use]
    pub fn switch_mode(&mut self, mode: &str) -> bool {
        self.lexer
            .enter(&mut self.feed.scanner, mode, Scanner::switch_mode)
    }
}

impl<'a, R: Read, S: Source + ?Sized> Iterator for DynStream<'a, R, S> {
    type Item = io::Result<Result<DynToken<'a>, DynError>>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let scanned = self.feed.advance(&self.program);
            let item = |&scanned| self.lexer.item(scanned, &self.feed.scanner, &self.program);
            if let Some(item) = scanned.as_ref().ok().and_then(item) {
                return Some(Ok(item));
            }
            if let Err(error) = self.pump.refill(&mut self.feed, scanned.err())? {
                return Some(Err(error));
            }
        }
    }
}

impl<R, S: Source + ?Sized> fmt::Debug for DynStream<'_, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynStream")
            .field("span", &self.feed.scanner.span())
            .finish_non_exhaustive()
    }
}
