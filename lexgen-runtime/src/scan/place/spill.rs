//! The frames below a mode stack's window, as a list of chunks that copies share.

use alloc::collections::VecDeque;
use core::iter;

use super::frame::{Frame, digest};
use crate::scan::rare::Rare;
use crate::shared::Shared;

/// The frames of a window, and of a chunk.
pub(super) const WINDOW: usize = 4;

/// How many chunks are kept for use again. A stack that swings by no more allocates only at first.
const SPARE_LIMIT: usize = 64;

struct Chunk {
    frames: [Frame; WINDOW],
    below: Option<Shared<Chunk>>,
    /// The digest of these frames and all below.
    digest: u64,
}

pub(super) struct Spilled {
    top: Option<Shared<Chunk>>,
    /// Popped chunks, the oldest first. A saved place may hold one for a while yet.
    spare: Rare<VecDeque<Shared<Chunk>>>,
}

impl Spilled {
    pub(super) const NONE: Self = Self {
        top: None,
        spare: Rare::EMPTY,
    };

    #[cold]
    #[inline]
    pub(super) fn push(&mut self, window: &[Frame; WINDOW]) {
        let chunk = Chunk {
            frames: *window,
            digest: digest(self.digest(), window),
            below: self.top.take(),
        };
        // The oldest was popped first, so it lay above the others. Writing over it lets go of the next.
        while let Some(mut spare) = self.spare.get_mut().and_then(VecDeque::pop_front) {
            if let Some(unshared) = Shared::get_mut(&mut spare) {
                *unshared = chunk;
                self.top = Some(spare);
                return;
            }
        }
        self.top = Some(Shared::new(chunk));
    }

    /// Moves the top chunk into `window`. There must be one.
    #[cold]
    #[inline]
    pub(super) fn pop(&mut self, window: &mut [Frame; WINDOW]) {
        let chunk = self
            .top
            .take()
            .expect("the stack has frames below its window");
        *window = chunk.frames;
        self.top = chunk.below.clone();
        let spare = self.spare.get_or_insert_with(VecDeque::new);
        if spare.len() == SPARE_LIMIT {
            spare.pop_front();
        }
        spare.push_back(chunk);
    }

    /// From the top down.
    #[inline]
    pub(super) fn chunks(&self) -> impl Iterator<Item = &[Frame]> {
        let chunks = iter::successors(self.top.as_deref(), |chunk| chunk.below.as_deref());
        chunks.map(|chunk| chunk.frames.as_slice())
    }

    #[inline]
    pub(super) fn digest(&self) -> u64 {
        self.top.as_ref().map_or(0, |chunk| chunk.digest)
    }
}

impl Clone for Spilled {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            top: self.top.clone(),
            spare: Rare::EMPTY,
        }
    }
}

/// A loop, since the default would recurse once for each chunk.
impl Drop for Chunk {
    #[inline]
    fn drop(&mut self) {
        let mut next = self.below.take();
        while let Some(mut chunk) = next.and_then(Shared::into_inner) {
            next = chunk.below.take();
        }
    }
}
