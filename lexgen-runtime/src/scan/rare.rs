//! A box for what is mostly absent.

use alloc::boxed::Box;
use core::fmt;
use core::mem::ManuallyDrop;

/// An optional box that carries its own destructor.
///
/// So the destructor is linked only into a program that can fill the box. And a drop is one test in the
/// caller, which counts since parsers drop lexers in their hottest code.
pub(super) struct Rare<T>(ManuallyDrop<Option<Box<Filled<T>>>>);

struct Filled<T> {
    value: T,
    /// With this ABI it cannot unwind, so its callers need no code for that.
    release: extern "C" fn(Box<Filled<T>>),
}

extern "C" fn release<T>(_: Box<Filled<T>>) {}

impl<T> Rare<T> {
    pub(super) const EMPTY: Self = Self(ManuallyDrop::new(None));

    #[inline]
    pub(super) fn new(value: T) -> Self {
        Self(ManuallyDrop::new(Some(Box::new(Filled { value, release }))))
    }

    #[inline(always)]
    pub(super) fn get(&self) -> Option<&T> {
        Some(&self.0.as_ref()?.value)
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self) -> Option<&mut T> {
        Some(&mut self.0.as_mut()?.value)
    }

    #[inline]
    pub(super) fn get_or_insert_with(&mut self, make: impl FnOnce() -> T) -> &mut T {
        let filled = self.0.get_or_insert_with(|| {
            Box::new(Filled {
                value: make(),
                release,
            })
        });
        &mut filled.value
    }

    /// A box with what `copy` makes of this one's value, if anything.
    #[inline(always)]
    pub(super) fn copy_with(&self, copy: impl FnOnce(&T) -> Option<T>) -> Self {
        match &*self.0 {
            Some(filled) => filled.copy_with(copy),
            None => Self::EMPTY,
        }
    }
}

impl<T> Filled<T> {
    #[cold]
    #[inline(never)]
    fn copy_with(&self, copy: impl FnOnce(&T) -> Option<T>) -> Rare<T> {
        let release = self.release;
        let filled = copy(&self.value).map(|value| Box::new(Self { value, release }));
        Rare(ManuallyDrop::new(filled))
    }
}

impl<T> Default for Rare<T> {
    #[inline]
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<T> Drop for Rare<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(filled) = self.0.take() {
            (filled.release)(filled);
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for Rare<T> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}
