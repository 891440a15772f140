//! The backend for 64-bit ARM.

use core::arch::aarch64::{
    int8x16_t, uint8x16_t, vaddq_s8, vcgtq_s8, vget_lane_u64, vorrq_u8, vqtbl1q_u8,
    vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16,
};
use core::mem::transmute;

use super::WIDTH;
use super::packing::{Packer, Packing, SHUFFLES};
pub(super) use super::word::at_least;
use crate::tables::{RANGES, Run};

/// How many bytes in a row are in `run`, in the vector at `at`, after its first `skipped`.
#[inline(always)]
pub(super) fn inside(run: Run<'_>, bytes: &[u8], at: usize, skipped: usize) -> usize {
    let chunk: [u8; WIDTH] = *bytes[at..].first_chunk().expect("a whole vector is there");
    // SAFETY: this file is compiled only where NEON is enabled, the instructions touch no memory, and
    // any bits are a valid vector.
    let nibbles = unsafe {
        let vector: int8x16_t = transmute(chunk);
        let [s0, f0, s1, f1, s2, f2, s3, f3]: [int8x16_t; 2 * RANGES] = transmute(*run.vectors());
        let inside = vorrq_u8(
            vorrq_u8(
                vcgtq_s8(vaddq_s8(vector, s0), f0),
                vcgtq_s8(vaddq_s8(vector, s1), f1),
            ),
            vorrq_u8(
                vcgtq_s8(vaddq_s8(vector, s2), f2),
                vcgtq_s8(vaddq_s8(vector, s3), f3),
            ),
        );
        // NEON has no mask of bits. Narrowing leaves four bits for each byte.
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(
            inside,
        ))))
    };
    nibbles.unbounded_shr(4 * skipped as u32).trailing_ones() as usize / 4
}

#[inline(never)]
pub(super) fn with_packer<Work: Packing>(work: Work) -> Work::Output {
    work.run(Neon)
}

#[derive(Clone, Copy)]
struct Neon;

impl Packer for Neon {
    #[inline(always)]
    fn pack(self, numbers: [u16; 8], mask: u8) -> [u16; 8] {
        // SAFETY: NEON is enabled, and the instruction touches no memory. Any bits are a valid vector,
        // and valid numbers.
        unsafe {
            let numbers: uint8x16_t = transmute(numbers);
            let shuffle: uint8x16_t = transmute(SHUFFLES[usize::from(mask)]);
            transmute::<uint8x16_t, [u16; 8]>(vqtbl1q_u8(numbers, shuffle))
        }
    }
}
