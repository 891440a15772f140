//! A *host* runs callbacks on a lexer of its own, and must know what they read. Streams are hosts, since
//! they have only a part of the input. So is `edit::Tokens`, which must tell which edits change an item.

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicU8, AtomicUsize};

use super::Reads;
use crate::shared::Shared;

/// Its clones share one log, as the clones of a callback's lexer must.
#[derive(Clone, Debug, Default)]
pub(crate) struct Host {
    log: Shared<Log>,
    /// For a stream: where its buffer starts in the input.
    pub(crate) buffer_offset: Option<usize>,
}

#[derive(Debug, Default)]
struct Log {
    reads: AtomicU8,
    /// No move has depended on the text from here on.
    reach: AtomicUsize,
}

impl Host {
    // Loads and stores will do for one callback at a time, and some processors have nothing more.

    #[inline]
    pub(crate) fn note(&self, reads: Reads) {
        let known = self.log.reads.load(Relaxed);
        self.log.reads.store(known | reads.0, Relaxed);
    }

    #[inline]
    pub(crate) fn note_reach(&self, reach: usize) {
        let known = self.log.reach.load(Relaxed);
        self.log.reach.store(known.max(reach), Relaxed);
    }

    /// How far moves have reached since the last call.
    #[inline]
    pub(crate) fn take_reach(&self) -> usize {
        let reach = self.log.reach.load(Relaxed);
        self.log.reach.store(0, Relaxed);
        reach
    }

    /// What has been read since the last call.
    #[inline]
    pub(crate) fn take_reads(&self) -> Reads {
        let reads = self.log.reads.load(Relaxed);
        self.log.reads.store(0, Relaxed);
        Reads(reads)
    }

    #[inline]
    pub(crate) fn is(&self, other: &Self) -> bool {
        Shared::ptr_eq(&self.log, &other.log)
    }
}
