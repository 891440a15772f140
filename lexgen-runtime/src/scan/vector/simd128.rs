//! The backend for WebAssembly with `simd128`.

use core::arch::wasm32::{i8x16_add, i8x16_bitmask, i8x16_gt, i8x16_splat, u64x2, v128, v128_or};

use super::WIDTH;
pub(super) use super::word::{at_least, with_packer};
use crate::tables::Run;

/// How many bytes in a row are in `run`, in the vector at `at`, after its first `skipped`.
#[inline(always)]
pub(super) fn inside(run: Run<'_>, bytes: &[u8], at: usize, skipped: usize) -> usize {
    let vector = load(&bytes[at..at + WIDTH]);
    let ranges = run.vectors().chunks_exact(2 * WIDTH);
    let inside = ranges.fold(i8x16_splat(0), |inside, range| {
        v128_or(
            inside,
            i8x16_gt(i8x16_add(vector, load(range)), load(&range[WIDTH..])),
        )
    });
    (u32::from(i8x16_bitmask(inside)) >> skipped).trailing_ones() as usize
}

#[inline(always)]
fn load(bytes: &[u8]) -> v128 {
    let halves = bytes.as_chunks().0;
    u64x2(u64::from_le_bytes(halves[0]), u64::from_le_bytes(halves[1]))
}
