//! The backend for x86-64.

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_cmpgt_epi8, _mm_cmpgt_epi16, _mm_movemask_epi8, _mm_or_si128,
    _mm_packs_epi16, _mm_set1_epi16,
};
use core::mem::transmute;

use super::{WIDTH, has_vector};
use crate::tables::{RANGES, Run};

/// How many bytes in a row are in `run`, in the vector at `at`, after its first `skipped`.
#[inline(always)]
pub(super) fn inside(run: Run<'_>, bytes: &[u8], at: usize, skipped: usize) -> usize {
    assert!(has_vector(bytes, at));
    // SAFETY: this file is compiled only where SSE2 is enabled. The assertion keeps the bytes that are
    // read inside `bytes`, an array of bytes needs no alignment, and any bits are a valid vector.
    let mask = unsafe {
        let vector: __m128i = transmute(*(bytes.as_ptr().add(at) as *const [u8; WIDTH]));
        let [s0, f0, s1, f1, s2, f2, s3, f3]: [__m128i; 2 * RANGES] = transmute(*run.vectors());
        _mm_movemask_epi8(_mm_or_si128(
            _mm_or_si128(
                _mm_cmpgt_epi8(_mm_add_epi8(vector, s0), f0),
                _mm_cmpgt_epi8(_mm_add_epi8(vector, s1), f1),
            ),
            _mm_or_si128(
                _mm_cmpgt_epi8(_mm_add_epi8(vector, s2), f2),
                _mm_cmpgt_epi8(_mm_add_epi8(vector, s3), f3),
            ),
        ))
    };
    (!(mask as u32 >> skipped)).trailing_zeros() as usize
}

/// A bit for each of `states` that is `least` or more.
#[inline(always)]
pub(super) fn at_least(states: &[u16; WIDTH], least: u16) -> u16 {
    // SAFETY: SSE2 is enabled, the instructions touch no memory, and any bits are a valid vector.
    unsafe {
        let [low, high]: [__m128i; 2] = transmute(*states);
        let below = _mm_set1_epi16(least as i16 - 1);
        _mm_movemask_epi8(_mm_packs_epi16(
            _mm_cmpgt_epi16(low, below),
            _mm_cmpgt_epi16(high, below),
        )) as u16
    }
}
