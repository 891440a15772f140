//! What an engine keeps between the jobs of one lexer.

use super::derivatives::Lease;
use crate::scan::careful::{Facts, Memo, Memos};
use crate::scan::rare::Rare;

#[derive(Default)]
pub(in crate::scan) struct Workspace {
    pub(super) memos: Memos<Facts>,
    /// The run-time engine's derivatives. The memos name its terms.
    pub(super) cache: Rare<Lease>,
}

impl Workspace {
    #[inline]
    pub(in crate::scan) fn is_empty(&self) -> bool {
        self.cache.get().is_none() && self.horizon() == 0 && self.memos.contexts.horizon() == 0
    }

    /// No failure of a token is known from here on.
    #[inline]
    pub(in crate::scan) fn horizon(&self) -> usize {
        self.memos.tokens.horizon()
    }

    /// What a clone of the lexer gets, if anything. The memos of the run-time engine go with its cache.
    #[inline]
    pub(in crate::scan) fn for_clone(&self) -> Option<Self> {
        self.cache.get().is_none().then(|| Self {
            memos: self.memos.clone(),
            cache: Rare::EMPTY,
        })
    }
}
