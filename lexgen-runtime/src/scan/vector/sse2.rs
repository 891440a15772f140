//! The backend for x86-64.

use core::arch::asm;
use core::arch::x86_64::{
    __m128i, _mm_cmpgt_epi16, _mm_movemask_epi8, _mm_packs_epi16, _mm_set1_epi16,
};
use core::mem::transmute;

use super::{WIDTH, has_vector};
use crate::tables::{RANGES, Run};

type Bytes = [u8; WIDTH];

/// How many bytes in a row are in `run`, in the vector at `at`, after its first `skipped`.
///
/// It is assembly because each intrinsic is a call in an unoptimised build, and all cost more than a loop.
#[inline(always)]
pub(super) fn inside(run: Run<'_>, bytes: &[u8], at: usize, skipped: usize) -> usize {
    assert!(has_vector(bytes, at));
    let mask: u32;
    // SAFETY: this file is compiled only where SSE2 is enabled. The assertion keeps the bytes that are
    // read inside `bytes`, arrays of bytes need no alignment, and any bits are a valid vector. The
    // instructions change only the registers that are named as outputs.
    unsafe {
        let vector = *(bytes.as_ptr().add(at) as *const Bytes);
        let stored: &[Bytes; 2 * RANGES] = transmute(run.vectors());
        asm!(
            "paddb {shift0}, {vector}",
            "paddb {shift1}, {vector}",
            "paddb {shift2}, {vector}",
            "paddb {shift3}, {vector}",
            "pcmpgtb {shift0}, {floor0}",
            "pcmpgtb {shift1}, {floor1}",
            "pcmpgtb {shift2}, {floor2}",
            "pcmpgtb {shift3}, {floor3}",
            "por {shift0}, {shift1}",
            "por {shift2}, {shift3}",
            "por {shift0}, {shift2}",
            "pmovmskb {mask:e}, {shift0}",
            vector = in(xmm_reg) transmute::<Bytes, __m128i>(vector),
            shift0 = inout(xmm_reg) transmute::<Bytes, __m128i>(stored[0]) => _,
            floor0 = in(xmm_reg) transmute::<Bytes, __m128i>(stored[1]),
            shift1 = inout(xmm_reg) transmute::<Bytes, __m128i>(stored[2]) => _,
            floor1 = in(xmm_reg) transmute::<Bytes, __m128i>(stored[3]),
            shift2 = inout(xmm_reg) transmute::<Bytes, __m128i>(stored[4]) => _,
            floor2 = in(xmm_reg) transmute::<Bytes, __m128i>(stored[5]),
            shift3 = inout(xmm_reg) transmute::<Bytes, __m128i>(stored[6]) => _,
            floor3 = in(xmm_reg) transmute::<Bytes, __m128i>(stored[7]),
            mask = lateout(reg) mask,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    (!(mask >> skipped)).trailing_zeros() as usize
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
