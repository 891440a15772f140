//! Writes sections, in the order in which they are read.

use alloc::vec::Vec;

use crate::tables::sections::ALIGNMENT;

#[derive(Default)]
pub(crate) struct Writer(pub(crate) Vec<u8>);

impl Writer {
    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        for part in [&(bytes.len() as u32).to_le_bytes(), bytes] {
            self.0.extend_from_slice(part);
            self.0.resize(self.0.len().next_multiple_of(ALIGNMENT), 0);
        }
    }

    /// A section of padding, after which the bytes of the next section start at a multiple of `alignment`.
    pub(super) fn align(&mut self, alignment: usize) {
        let unpadded = self.0.len() + 2 * ALIGNMENT;
        self.bytes(&alloc::vec![0; unpadded.next_multiple_of(alignment) - unpadded]);
    }

    /// A section of numbers that are each `N` bytes wide.
    pub(super) fn numbers<const N: usize>(&mut self, numbers: &[u32]) {
        // Cargo builds the macro unoptimised, where a plain loop is many times faster than an iterator.
        let mut section = alloc::vec![0; numbers.len() * N];
        let bytes = section.as_mut_slice();
        let mut at = 0;
        while at < bytes.len() {
            bytes[at] = (numbers[at / N] >> (at % N * 8)) as u8;
            at += 1;
        }
        self.bytes(&section);
    }
}
