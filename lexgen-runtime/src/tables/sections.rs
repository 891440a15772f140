//! Sections: each is its length, and then its bytes. Its bytes are padded to a multiple of `ALIGNMENT`.

/// The bytes of a section's length, and of the widest number in any.
pub(super) const ALIGNMENT: usize = 4;

/// An image at an address at which no vector of a run crosses a cache line. Any other address works too.
#[repr(align(16))]
pub struct Aligned<T>(pub T);

/// Reads sections in order. Past the last one they are empty.
pub(super) struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    pub(super) const fn new(image: &'a [u8]) -> Self {
        Self(image)
    }

    /// Inlined into the readers, its chain of offsets would be very slow to optimise.
    #[inline(never)]
    pub(super) const fn bytes(&mut self) -> &'a [u8] {
        let Some((&len, rest)) = self.0.split_first_chunk::<ALIGNMENT>() else {
            return &[];
        };
        let len = u32::from_le_bytes(len) as usize;
        self.0 = rest.split_at(len.next_multiple_of(ALIGNMENT)).1;
        // An empty section points nowhere, so that a constant needs no relocation for it.
        if len == 0 { &[] } else { rest.split_at(len).0 }
    }

    /// A section of `N` numbers that are each two bytes wide, or else zeros.
    pub(super) const fn numbers<const N: usize>(&mut self) -> [usize; N] {
        let stored = self.list();
        let mut numbers = [0; N];
        let mut index = 0;
        while index < N && index < stored.len() {
            numbers[index] = u16::from_le_bytes(stored[index]) as usize;
            index += 1;
        }
        numbers
    }

    /// A section of items that are each `N` bytes wide.
    pub(super) const fn list<const N: usize>(&mut self) -> &'a [[u8; N]] {
        self.bytes().as_chunks().0
    }
}
