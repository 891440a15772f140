//! The arrays of a `TokenBuffer`, as a sink.

use alloc::vec::Vec;

use super::fill::{Sink, plain_token};
use crate::lexer::items::Item;
use crate::lexer::lex::Lex;
use crate::scan::Batch;
use crate::text::Span;

/// A span in a text of less than 4 GiB.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ShortSpan {
    start: u32,
    end: u32,
}

impl ShortSpan {
    #[inline(always)]
    fn new(span: Span) -> Self {
        debug_assert!(u32::try_from(span.end).is_ok());
        Self {
            start: span.start as u32,
            end: span.end as u32,
        }
    }

    #[inline(always)]
    pub(super) fn widen(self) -> Span {
        self.start as usize..self.end as usize
    }
}

/// Those of several pieces lie side by side, and each thread writes to its own. So they share no
/// line of the cache.
#[derive(Clone, PartialEq)]
#[cfg_attr(feature = "rayon", repr(align(128)))]
pub(super) struct Arrays<Token, Error> {
    pub(super) tokens: Vec<Token>,
    /// One for each token.
    pub(super) spans: Vec<ShortSpan>,
    pub(super) errors: Vec<(Error, Span)>,
}

impl<Token, Error> Arrays<Token, Error> {
    pub(super) const fn new() -> Self {
        Self {
            tokens: Vec::new(),
            spans: Vec::new(),
            errors: Vec::new(),
        }
    }

    pub(super) fn clear(&mut self) {
        self.tokens.clear();
        self.spans.clear();
        self.errors.clear();
    }
}

impl<'s, Token: Lex<'s>> Sink<'s, Token> for Arrays<Token, Token::Error> {
    #[inline(always)]
    fn push(&mut self, item: Item<'s, Token>, span: Span) {
        match item {
            Ok(token) => {
                self.tokens.push(token);
                self.spans.push(ShortSpan::new(span));
            }
            Err(error) => self.errors.push((error, span)),
        }
    }

    #[inline(always)]
    fn extend(&mut self, batch: Batch<'_>, source: &'s Token::Source) {
        let make = |(rule, span)| plain_token::<Token>(rule, source, span);
        self.tokens.extend(batch.matches().map(make));
        let spans = batch.short_spans();
        self.spans
            .extend(spans.map(|[start, end]| ShortSpan { start, end }));
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.tokens.len()
    }
}
