//! The backend for x86-64.

use core::arch::asm;
use core::arch::x86_64::{
    __cpuid, __m128i, _mm_cmpgt_epi16, _mm_movemask_epi8, _mm_packs_epi16, _mm_set1_epi16,
    _mm_shuffle_epi8,
};
use core::mem::transmute;
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

use super::packing::{Packer, Packing, SHUFFLES};
use super::{WIDTH, has_vector, word};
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

#[inline(always)]
pub(super) fn with_packer<Work: Packing>(work: Work) -> Work::Output {
    #[target_feature(enable = "ssse3,popcnt")]
    fn run<Work: Packing>(work: Work) -> Work::Output {
        work.run(Ssse3(()))
    }
    if has_ssse3_and_popcnt() {
        // SAFETY: the processor has just said that it has both.
        unsafe { run(work) }
    } else {
        word::with_packer(work)
    }
}

/// The standard library's test needs `std`.
#[inline]
fn has_ssse3_and_popcnt() -> bool {
    const BOTH: u32 = 1 << 9 | 1 << 23;
    // Asking is slow in a virtual machine, so the answer is kept. Its lowest bit says that it is there.
    static FEATURES: AtomicU32 = AtomicU32::new(0);
    if cfg!(target_env = "sgx") {
        return false;
    }
    if FEATURES.load(Relaxed) == 0 {
        #[allow(unused_unsafe, reason = "the function is safe only in later compilers")]
        // SAFETY: outside an enclave, every processor for x86-64 has this instruction and this leaf.
        let features = unsafe { __cpuid(1) }.ecx;
        FEATURES.store(features | 1, Relaxed);
    }
    FEATURES.load(Relaxed) & BOTH == BOTH
}

/// Only `with_packer` makes one.
#[derive(Clone, Copy)]
struct Ssse3(());

impl Packer for Ssse3 {
    #[inline(always)]
    fn pack(self, numbers: [u16; 8], mask: u8) -> [u16; 8] {
        // SAFETY: `self` shows that the processor has the instruction, which touches no memory. Any
        // bits are a valid vector, and valid numbers.
        unsafe {
            let numbers: __m128i = transmute(numbers);
            let shuffle: __m128i = transmute(SHUFFLES[usize::from(mask)]);
            transmute::<__m128i, [u16; 8]>(_mm_shuffle_epi8(numbers, shuffle))
        }
    }
}
