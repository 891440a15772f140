//! What a callback has read besides its match. `edit::Tokens` must know, to tell which edits change its item.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use crate::shared::Shared;

/// A set of the constants below. Its clones share it, as the clones of a callback's lexer must.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reads(Shared<AtomicU8>);

impl Reads {
    /// Any text after the match.
    pub(crate) const AFTER: u8 = 1;
    /// Any text before it, or an offset, which depends on how long that text is.
    pub(crate) const BEFORE: u8 = 2;

    #[inline]
    pub(crate) fn add(&self, reads: u8) {
        self.0.store(self.0.load(Relaxed) | reads, Relaxed);
    }

    /// Empties the set, and gives what it held.
    #[inline]
    pub(crate) fn take(&self) -> u8 {
        let reads = self.0.load(Relaxed);
        self.0.store(0, Relaxed);
        reads
    }
}
