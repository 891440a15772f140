//! The mode stack. Its first frames lie in the scanner, and only deeper ones need the heap.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::{iter, mem};

use crate::shared::Shared;
use crate::text::Span;

/// How many deep frames a copy of the stack copies. It shares those below them.
const CHUNK: usize = 16;

/// What a push saves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    /// The mode to come back to.
    pub(crate) mode: u8,
    /// The token that pushed.
    pub(crate) opener: Span,
}

impl Frame {
    /// The frame in one word, if it fits.
    #[inline(always)]
    pub(super) fn pack(&self) -> Option<u64> {
        let (start, len) = (
            self.opener.start as u64,
            self.opener.end.wrapping_sub(self.opener.start) as u64,
        );
        (start >> 32 | len >> 24 == 0).then_some(start << 32 | len << 8 | self.mode as u64)
    }

    #[inline(always)]
    pub(super) fn unpack(word: u64) -> Self {
        let start = (word >> 32) as usize;
        Self {
            mode: word as u8,
            opener: start..start + (word as u32 >> 8) as usize,
        }
    }
}

/// The frames beyond those that lie in the scanner. It is copied in constant time.
#[derive(Clone, Default)]
pub(super) struct DeepModes {
    /// It is empty only if there is nothing below.
    top: Vec<Frame>,
    below: Option<Shared<DeepModes>>,
    len_below: usize,
}

impl DeepModes {
    #[cold]
    pub(super) fn boxed(&self) -> Box<Self> {
        Box::new(self.clone())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.top.is_empty()
    }

    pub(super) fn len(&self) -> usize {
        self.len_below + self.top.len()
    }

    /// The frames, from the top down.
    pub(super) fn iter(&self) -> impl Iterator<Item = &Frame> {
        iter::successors(Some(self), |modes| modes.below.as_deref())
            .flat_map(|modes| modes.top.iter().rev())
    }

    pub(super) fn last(&self) -> Option<&Frame> {
        self.top.last()
    }

    pub(super) fn push(&mut self, frame: Frame) {
        if self.top.len() == CHUNK {
            (self.len_below, self.below) = (self.len(), Some(Shared::new(mem::take(self))));
        }
        self.top.push(frame);
    }

    pub(super) fn pop(&mut self) -> Option<Frame> {
        let frame = self.top.pop();
        if let Some(below) = self.below.take_if(|_| self.top.is_empty()) {
            *self = Shared::unwrap_or_clone(below);
        }
        frame
    }
}

/// A loop, since the default would recurse once for each chunk.
impl Drop for DeepModes {
    fn drop(&mut self) {
        let mut next = self.below.take();
        while let Some(mut below) = next.and_then(Shared::into_inner) {
            next = below.below.take();
        }
    }
}

impl core::fmt::Debug for DeepModes {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_list().entries(&self.top).finish_non_exhaustive()
    }
}
