//! A pointer to what is mostly absent.

use alloc::boxed::Box;
use core::ops::{Deref, DerefMut};

/// An optional box whose drop is one test in the caller. The drop of its contents stays out of
/// line, since parsers drop lexers and checkpoints in their hottest code.
#[derive(Clone, Debug)]
pub(super) struct Rare<T>(pub(super) Option<Box<T>>);

impl<T> Drop for Rare<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(boxed) = self.0.take() {
            drop_out_of_line(boxed);
        }
    }
}

/// With this ABI it cannot unwind, so its callers need no code for that.
#[cold]
#[inline(never)]
extern "C" fn drop_out_of_line<T>(_: Box<T>) {}

impl<T> Deref for Rare<T> {
    type Target = Option<Box<T>>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T> DerefMut for Rare<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
