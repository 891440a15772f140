//! The search for a long closer, by Knuth, Morris and Pratt: near misses cost nothing.

use alloc::vec::Vec;

use super::needle::Symbols;
use crate::text::Span;

#[derive(Clone, Debug)]
pub(super) struct BorderSearch {
    closer: Vec<u32>,
    /// For each prefix of the closer, the length of its longest border.
    borders: Vec<usize>,
    /// The text that matches the start of the closer, and its number of symbols.
    matched: Span,
    matched_count: usize,
}

impl BorderSearch {
    /// A search from `at`. The closer is not empty.
    #[inline]
    pub(super) fn new(closer: Vec<u32>, at: usize) -> Self {
        let mut search = Self {
            closer,
            borders: Vec::from([0]),
            matched: at..at,
            matched_count: 0,
        };
        for index in 1..search.closer.len() {
            let border = search.extend(search.borders[index - 1], search.closer[index]);
            search.borders.push(border);
        }
        search
    }

    /// How far it has read.
    #[inline]
    pub(super) fn end(&self) -> usize {
        self.matched.end
    }

    /// The next occurrence in the input at hand. It is given again until it is rejected.
    #[inline]
    pub(super) fn find(&mut self, symbols: &Symbols<'_>) -> Option<Span> {
        while self.matched_count < self.closer.len() {
            let (symbol, len) = symbols.at(self.matched.end)?;
            let count = self.extend(self.matched_count, symbol);
            self.matched.end += len;
            self.matched_count += 1;
            self.shorten(symbols, count);
        }
        Some(self.matched.clone())
    }

    #[inline]
    pub(super) fn reject(&mut self, symbols: &Symbols<'_>) {
        self.shorten(symbols, self.borders[self.closer.len() - 1]);
    }

    /// Drops symbols from the front of the match, each of them once, until `count` are left.
    #[inline]
    fn shorten(&mut self, symbols: &Symbols<'_>, count: usize) {
        while self.matched_count > count {
            self.matched.start += symbols.at(self.matched.start).map_or(1, |(_, len)| len);
            self.matched_count -= 1;
        }
    }

    /// How much of the closer is matched after `symbol`, if `count` symbols were before it.
    #[inline]
    fn extend(&self, mut count: usize, symbol: u32) -> usize {
        while count > 0 && self.closer[count] != symbol {
            count = self.borders[count - 1];
        }
        count + usize::from(self.closer[count] == symbol)
    }
}
