//! A pointer to what is mostly absent.

use alloc::boxed::Box;
use core::ops::{Deref, DerefMut};

/// An optional box whose drop is one test in the caller. With the drop of its contents inlined, a lexer's
/// drop is too large to inline in turn, and so is called even where the lexer has been moved away.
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
