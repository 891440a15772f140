//! The backend for any processor: eight bytes in an integer.

use super::WIDTH;
use super::packing::{OneByOne, Packing};
use crate::tables::{RANGES, Run};

const ONES: u64 = u64::MAX / 255;
const HIGH: u64 = ONES << 7;

/// How many bytes in a row are in `run`, in the vector at `at`, after its first `skipped`.
#[inline]
pub(super) fn inside(run: Run<'_>, bytes: &[u8], at: usize, skipped: usize) -> usize {
    let words = bytes[at..at + WIDTH].as_chunks().0;
    for (index, &word) in words.iter().enumerate().skip(skipped / 8) {
        let ignored = skipped.saturating_sub(index * 8);
        let outside = outside(run, u64::from_le_bytes(word)) & u64::MAX << (8 * ignored);
        if outside != 0 {
            return index * 8 + outside.trailing_zeros() as usize / 8 - skipped;
        }
    }
    WIDTH - skipped
}

/// The high bit of each byte of `word` that is in no range.
#[inline]
fn outside(run: Run<'_>, word: u64) -> u64 {
    (0..RANGES).fold(HIGH, |outside, index| {
        let (shift, floor) = run.range(index);
        // With the high bits flipped the order is unsigned: a byte is above the floor if adding the
        // floor's complement carries.
        let shifted = add(word, ONES * u64::from(shift)) ^ HIGH;
        let complement = ONES * u64::from(floor as u8 ^ 0x7F);
        let carries = shifted & complement | (shifted | complement) & !add(shifted, complement);
        outside & !carries
    })
}

/// The sum of each pair of bytes, wrapping.
#[inline]
fn add(a: u64, b: u64) -> u64 {
    ((a & !HIGH) + (b & !HIGH)) ^ (a ^ b) & HIGH
}

/// A bit for each of `states` that is `least` or more.
#[inline]
pub(super) fn at_least(states: &[u16; WIDTH], least: u16) -> u16 {
    const EACH: u64 = u64::MAX / 0xFFFF;
    /// It moves the lowest bit of each state to one of the top four places.
    const GATHER: u64 = 1 << 60 | 1 << 45 | 1 << 30 | 1 << 15;
    states
        .as_chunks::<4>()
        .0
        .iter()
        .rev()
        .fold(0, |mask, four| {
            let word = four
                .iter()
                .rev()
                .fold(0, |word, &state| word << 16 | u64::from(state));
            let carries =
                word.wrapping_add(EACH * u64::from(0x8000_u16.wrapping_sub(least))) >> 15 & EACH;
            mask << 4 | (carries.wrapping_mul(GATHER) >> 60) as u16
        })
}

#[inline(never)]
pub(super) fn with_packer<Work: Packing>(work: Work) -> Work::Output {
    work.run(OneByOne)
}
