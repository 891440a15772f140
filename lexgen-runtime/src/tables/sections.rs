//! Sections: each is its length, and then its bytes. Both are padded to a multiple of `ALIGNMENT`.

use alloc::vec::Vec;

/// In an image that starts at such a boundary, no vector of a run crosses a cache line.
const ALIGNMENT: usize = 16;

/// An image at an address that suits its vectors. Any other address works too.
#[repr(align(16))]
pub struct Aligned<T>(pub T);

/// A number that is two bytes wide. In a debug build, `from_le_bytes` would be a call for each step of the walk.
#[inline(always)]
pub(super) fn short(bytes: &[u8; 2]) -> u16 {
    if cfg!(debug_assertions) {
        bytes[0] as u16 | (bytes[1] as u16) << 8
    } else {
        u16::from_le_bytes(*bytes)
    }
}

#[derive(Default)]
pub(crate) struct Writer(pub(crate) Vec<u8>);

impl Writer {
    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        for part in [&(bytes.len() as u32).to_le_bytes(), bytes] {
            self.0.extend_from_slice(part);
            self.0.resize(self.0.len().next_multiple_of(ALIGNMENT), 0);
        }
    }

    /// A section of numbers that are each `N` bytes wide.
    pub(super) fn numbers<const N: usize>(&mut self, numbers: &[u32]) {
        // Cargo builds the macro unoptimised, where a plain loop is many times faster than an iterator.
        let mut section = alloc::vec![0; numbers.len() * N];
        let (bytes, mut at) = (section.as_mut_slice(), 0);
        while at < bytes.len() {
            bytes[at] = (numbers[at / N] >> (at % N * 8)) as u8;
            at += 1;
        }
        self.bytes(&section);
    }
}

/// Reads sections in order. Past the last one they are empty.
pub(super) struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    pub(super) const fn new(image: &'a [u8]) -> Self {
        Self(image)
    }

    /// Inlined into the readers, its chain of offsets is very slow to optimise, and each cold build would pay.
    #[inline(never)]
    pub(super) const fn bytes(&mut self) -> &'a [u8] {
        let Some((&[a, b, c, d, ..], rest)) = self.0.split_first_chunk::<ALIGNMENT>() else {
            return &[];
        };
        let len = u32::from_le_bytes([a, b, c, d]) as usize;
        self.0 = rest.split_at(len.next_multiple_of(ALIGNMENT)).1;
        rest.split_at(len).0
    }

    /// A section of one number that is two bytes wide, or else 0.
    pub(super) const fn number(&mut self) -> usize {
        if let [number] = self.list() {
            u16::from_le_bytes(*number) as usize
        } else {
            0
        }
    }

    /// A section of items that are each `N` bytes wide.
    pub(super) const fn list<const N: usize>(&mut self) -> &'a [[u8; N]] {
        self.bytes().as_chunks().0
    }
}
