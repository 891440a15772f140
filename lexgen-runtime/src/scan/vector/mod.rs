//! The operations that the fast scanner does on many bytes at once.

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2;
mod portable;

use super::shortcut::{BLOCK, SETS, Shortcut};

pub(super) trait Vector: Copy {
    /// For each set of the shortcut, a bit for each byte of `block` that is in it.
    fn classify(self, block: &[u8; BLOCK], shortcut: Shortcut<'_>) -> [u64; SETS];

    /// The first position from `at` on whose byte is not in `set`, or the end.
    ///
    /// A byte is in the set if the entry for its low nibble, in the first half, has all bits of
    /// the entry for its high nibble, in the second half. Beyond ASCII the former counts as zero.
    fn run_end(self, set: &[u8; 32], bytes: &[u8], at: usize) -> usize;

    /// Runs `task` as a function of its own, compiled for this kind of vector.
    fn run<T: Task>(self, task: T) -> T::Output;
}

/// Work that is compiled once for each kind of vector.
pub(super) trait Task {
    type Output;

    /// Must be `#[inline(always)]`, to be compiled with the instructions of its caller.
    fn run(self, vector: impl Vector) -> Self::Output;
}

/// Runs `task` on the widest vectors that this processor has, or on none.
#[inline]
pub(super) fn dispatch<T: Task>(task: T, vectorised: bool) -> T::Output {
    #[cfg(target_arch = "x86_64")]
    if vectorised && let Some(avx2) = avx2::Avx2::detect() {
        return avx2.run(task);
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = vectorised;
    portable::Portable.run(task)
}
