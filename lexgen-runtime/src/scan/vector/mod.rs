//! Passes over the bytes on which a state stays, sixteen at a time where that pays.
//!
//! Each backend has `inside`, which counts the leading bytes of a vector that are in a run's ranges.
//! For the lanes it has `at_least`, which finds the copies among their states, and `with_packer`.
//! `native` uses the instructions of its target. Only x86-64's packer is chosen at run time. `word`
//! needs only integers.

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "sse2.rs")]
#[cfg_attr(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    path = "neon.rs"
)]
#[cfg_attr(
    all(target_arch = "wasm32", target_feature = "simd128"),
    path = "simd128.rs"
)]
#[allow(unsafe_code)]
mod native;
mod packing;
mod word;

pub(super) use packing::{Packer, Packing};

use crate::tables::Run;
use crate::tables::dfa::Dfa;

/// The bytes of a vector.
const WIDTH: usize = 16;

/// Whether a whole vector starts at `at`. The backends' safety rests on this, so it cannot overflow.
#[inline(always)]
fn has_vector(bytes: &[u8], at: usize) -> bool {
    at < bytes.len().saturating_sub(WIDTH - 1)
}

/// Passes over all or most of the bytes from `at` on which `state` stays.
#[inline(always)]
pub(super) fn pass_loop(
    dfa: &Dfa<'_>,
    state: usize,
    bytes: &[u8],
    mut at: usize,
    portable: bool,
) -> usize {
    let index = state - dfa.first_loop;
    if index < dfa.run_count {
        if let Some(end) = run_end(dfa.run(index), bytes, at, portable) {
            return end;
        }
    } else if index < dfa.word_count && has_vector(bytes, at) {
        return at + inside(dfa.word_run(), bytes, at, 0, portable);
    }
    let (loops, bit) = dfa.loop_bytes(index);
    while at < bytes.len() && loops[bytes[at] as usize] & bit != 0 {
        at += 1;
    }
    at
}

/// The same, for code that is not worth a copy of its own.
#[inline(always)]
pub(super) fn pass_loop_by_call(
    dfa: &Dfa<'_>,
    state: usize,
    bytes: &[u8],
    at: usize,
    portable: bool,
) -> usize {
    #[inline(never)]
    fn call<const PORTABLE: bool>(dfa: &Dfa<'_>, state: usize, bytes: &[u8], at: usize) -> usize {
        pass_loop(dfa, state, bytes, at, PORTABLE)
    }
    if cfg!(feature = "dynamic") && portable {
        call::<true>(dfa, state, bytes, at)
    } else {
        call::<false>(dfa, state, bytes, at)
    }
}

/// The end of the bytes from `at` on that are in `run`, unless the bytes are fewer than a vector in all.
#[inline(always)]
fn run_end(run: Run<'_>, bytes: &[u8], mut at: usize, portable: bool) -> Option<usize> {
    while has_vector(bytes, at) {
        let len = inside(run, bytes, at, 0, portable);
        if len < WIDTH {
            return Some(at + len);
        }
        at += WIDTH;
    }
    // A test of the length alone would have the compiler make one copy of the walk for each outcome.
    let last = bytes.len().wrapping_sub(WIDTH);
    if last <= at {
        Some(at + inside(run, bytes, last, at - last, portable))
    } else {
        None
    }
}

/// How many bytes in a row are in `run`, in the vector at `at`, after its first `skipped`.
#[inline(always)]
fn inside(run: Run<'_>, bytes: &[u8], at: usize, skipped: usize, portable: bool) -> usize {
    if cfg!(any(test, feature = "dynamic")) && portable {
        word::inside(run, bytes, at, skipped)
    } else {
        native::inside(run, bytes, at, skipped)
    }
}

/// A bit for each of `states` that is `least` or more. All are below `STARRED_LIMIT`.
#[inline(always)]
pub(super) fn at_least(states: &[u16; 64], least: u16, portable: bool) -> u64 {
    states.as_chunks().0.iter().rev().fold(0, |mask, states| {
        mask << WIDTH
            | u64::from(if cfg!(any(test, feature = "dynamic")) && portable {
                word::at_least(states, least)
            } else {
                native::at_least(states, least)
            })
    })
}

/// Does `work` with the best packer that the processor has.
#[inline(always)]
pub(super) fn with_packer<Work: Packing>(work: Work, portable: bool) -> Work::Output {
    if cfg!(any(test, feature = "dynamic")) && portable {
        word::with_packer(work)
    } else {
        native::with_packer(work)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tables::RANGES;

    #[test]
    fn both_backends_mark_the_states_from_the_least_on() {
        for (mask, least) in (0..9000_u64)
            .map(|seed| seed.wrapping_mul(0x9E37_79B9_7F4A_7C15))
            .zip([1, 2, 255, 256, 0x7FFE].into_iter().cycle())
        {
            for [below, above] in [[least - 1, least], [0, 0x7FFE]] {
                let states =
                    core::array::from_fn(|bit| if mask >> bit & 1 == 1 { above } else { below });
                assert_eq!(
                    [false, true].map(|portable| at_least(&states, least, portable)),
                    [mask; 2]
                );
            }
        }
    }

    #[test]
    fn both_backends_pack_what_every_mask_picks() {
        const NUMBERS: [u16; 8] = [0x0102, 0xFF00, 0x00FF, 7, 0x8000, 0x7FFF, 0x1234, 0xFEDC];
        struct Pack(u8);
        impl Packing for Pack {
            type Output = [u16; 8];
            fn run(self, packer: impl Packer) -> [u16; 8] {
                packer.pack(NUMBERS, self.0)
            }
        }
        for mask in 0..=255 {
            let picked = (0..8).filter(|bit| mask >> bit & 1 == 1);
            for (index, bit) in picked.enumerate() {
                let packed = [false, true].map(|portable| with_packer(Pack(mask), portable)[index]);
                assert_eq!(packed, [NUMBERS[bit]; 2]);
            }
        }
    }

    /// Every range, in every slot of a run, on every byte at every place of a vector and of a tail.
    #[test]
    fn both_backends_find_the_first_byte_outside_the_ranges() {
        for (first, len) in (0..256)
            .step_by(5)
            .flat_map(|first| [1, 2, 26, 127, 128, 129, 200, 255, 256].map(|len| (first, len)))
        {
            let mut members = [false; 256];
            (first..first + len).for_each(|byte| members[byte % 256] = true);
            (1..RANGES)
                .take((256 - len) / 16)
                .for_each(|gap| members[(first + len + 4 * gap) % 256] = true);
            let stored = Run::encode(&members);
            for byte in 0..=255 {
                let mut bytes = [first as u8; 40];
                let place = (usize::from(byte) * 7 + first) % 40;
                bytes[place] = byte;
                for at in [0, place / 2, place, place + 1] {
                    let expected = if members[usize::from(byte)] || at > place {
                        40
                    } else {
                        place
                    };
                    let found = [false, true]
                        .map(|portable| run_end(Run::new(&stored), &bytes, at, portable));
                    assert_eq!(
                        found,
                        [Some(expected); 2],
                        "{len} from {first}, with {byte} at {place}, from {at}"
                    );
                }
            }
        }
    }
}
