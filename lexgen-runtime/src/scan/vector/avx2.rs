//! The vector operations on x86-64. This is the only `unsafe` code of the project.
//!
//! Memory is read through references to arrays alone, so the one thing to uphold is that the
//! instructions exist, and an [`Avx2`] is the proof of that.

use core::arch::x86_64::{
    __m256i, _mm_loadu_si128, _mm256_and_si256, _mm256_broadcastsi128_si256, _mm256_cmpeq_epi8,
    _mm256_loadu_si256, _mm256_movemask_epi8, _mm256_set1_epi8, _mm256_shuffle_epi8, _mm256_srli_epi16,
};

use super::portable::Portable;
use super::{Task, Vector};
use crate::scan::shortcut::{BLOCK, SETS, Shortcut};

/// Exists only if the processor has AVX2, BMI1 and BMI2.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

/// The bit of each high nibble. No byte beyond ASCII can have all eight.
const ASCII_ONLY: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 255, 255, 255, 255, 255, 255, 255, 255];

impl Avx2 {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        #[cfg(feature = "std")]
        let found = std::is_x86_feature_detected!("avx2")
            && std::is_x86_feature_detected!("bmi1")
            && std::is_x86_feature_detected!("bmi2");
        #[cfg(not(feature = "std"))]
        let found = cfg!(all(target_feature = "avx2", target_feature = "bmi1", target_feature = "bmi2"));
        found.then_some(Self(()))
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; 32]) -> __m256i {
        // SAFETY: `self` proves AVX2. The load reads the 32 bytes of the array, at any alignment.
        unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn table(self, bytes: &[u8; 16]) -> __m256i {
        // SAFETY: `self` proves AVX2. The load reads the 16 bytes of the array, at any alignment.
        unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(bytes.as_ptr().cast())) }
    }

    /// A bit for each of `bytes` whose entry in `by_low` has all bits of its entry in `by_high`.
    #[inline(always)]
    fn members(self, bytes: __m256i, by_low: __m256i, by_high: __m256i) -> u32 {
        // SAFETY: `self` proves AVX2, and these instructions touch no memory.
        unsafe {
            let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
            let wanted = _mm256_shuffle_epi8(by_high, high);
            let found = _mm256_and_si256(_mm256_shuffle_epi8(by_low, bytes), wanted);
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(found, wanted)).cast_unsigned()
        }
    }

    #[inline(always)]
    fn mask(self, block: &[u8; BLOCK], shortcut: Shortcut<'_>, set: usize) -> u64 {
        let halves = block.as_chunks().0;
        let (by_low, by_high) = (self.table(shortcut.nibbles(set)), self.table(&ASCII_ONLY));
        let low = self.members(self.load(&halves[0]), by_low, by_high);
        u64::from(low) | u64::from(self.members(self.load(&halves[1]), by_low, by_high)) << 32
    }
}

impl Vector for Avx2 {
    #[inline(always)]
    fn run<T: Task>(self, task: T) -> T::Output {
        #[inline(never)]
        #[target_feature(enable = "avx2,bmi1,bmi2")]
        fn with_features<T: Task>(task: T, avx2: Avx2) -> T::Output {
            task.run(avx2)
        }
        // SAFETY: `self` proves that the processor has these features.
        unsafe { with_features(task, self) }
    }

    #[inline(always)]
    fn classify(self, block: &[u8; BLOCK], shortcut: Shortcut<'_>) -> [u64; SETS] {
        let mut masks = [self.mask(block, shortcut, 0), self.mask(block, shortcut, 1), 0, 0, 0, 0, 0];
        if shortcut.uses_set(2) {
            masks[2] = self.mask(block, shortcut, 2);
        }
        if shortcut.uses_set(3) {
            (masks[3], masks[4]) = (self.mask(block, shortcut, 3), self.mask(block, shortcut, 4));
        }
        if shortcut.uses_set(5) {
            (masks[5], masks[6]) = (self.mask(block, shortcut, 5), self.mask(block, shortcut, 6));
        }
        masks
    }

    #[inline(always)]
    fn run_end(self, set: &[u8; 32], bytes: &[u8], mut at: usize) -> usize {
        let halves = set.as_chunks().0;
        let (by_low, by_high) = (self.table(&halves[0]), self.table(&halves[1]));
        while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
            let inside = self.members(self.load(chunk), by_low, by_high);
            if inside != u32::MAX {
                return at + inside.trailing_ones() as usize;
            }
            at += 32;
        }
        Portable.run_end(set, bytes, at)
    }
}
