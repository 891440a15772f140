//! The vector operations in plain arithmetic.

use super::{Task, Vector};
use crate::scan::shortcut::{BLOCK, SETS, Shortcut};

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Vector for Portable {
    #[inline(never)]
    fn run<T: Task>(self, task: T) -> T::Output {
        task.run(self)
    }

    #[inline]
    fn classify(self, block: &[u8; BLOCK], shortcut: Shortcut<'_>) -> [u64; SETS] {
        let membership = shortcut.membership();
        let mut masks = [0; SETS];
        for (index, bytes) in block.as_chunks::<8>().0.iter().enumerate() {
            let flags = u64::from_le_bytes(bytes.map(|byte| membership[usize::from(byte)]));
            for (set, mask) in masks.iter_mut().enumerate().filter(|(set, _)| shortcut.uses_set(*set)) {
                // The product gathers the low bit of each byte in its top byte.
                let bits = (flags >> set & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56;
                *mask |= bits << (8 * index);
            }
        }
        masks
    }

    #[inline]
    fn run_end(self, set: &[u8; 32], bytes: &[u8], mut at: usize) -> usize {
        while let Some(&byte) = bytes.get(at) {
            let has = if byte.is_ascii() { set[usize::from(byte & 15)] } else { 0 };
            if set[16 + usize::from(byte >> 4)] & !has != 0 {
                break;
            }
            at += 1;
        }
        at
    }
}
