//! *Packing*: moving the numbers that a mask picks to the front of a vector, with no branch.

/// For each mask, where the bytes of a packed vector come from.
pub(super) static SHUFFLES: [[u8; 16]; 256] = {
    let mut shuffles = [[0; 16]; 256];
    let mut mask = 1_usize;
    while mask < 256 {
        // It picks what the mask without its highest bit does, and then that bit's number.
        let highest = mask.ilog2() as u8;
        let last = mask.count_ones() as usize - 1;
        shuffles[mask] = shuffles[mask - (1 << highest)];
        shuffles[mask][2 * last] = 2 * highest;
        shuffles[mask][2 * last + 1] = 2 * highest + 1;
        mask += 1;
    }
    shuffles
};

/// A way to pack. A value of such a type shows that the processor has its instructions.
pub(crate) trait Packer: Copy {
    /// The `numbers` whose bits are set in `mask`, in order, and then anything.
    fn pack(self, numbers: [u16; 8], mask: u8) -> [u16; 8];
}

/// Work that is compiled once for each packer.
pub(crate) trait Packing {
    type Output;

    /// It must be `#[inline(always)]`, or it is not compiled for the packer's instructions.
    fn run(self, packer: impl Packer) -> Self::Output;
}

/// The packer for any processor.
#[derive(Clone, Copy)]
pub(super) struct OneByOne;

impl Packer for OneByOne {
    #[inline(always)]
    fn pack(self, numbers: [u16; 8], mask: u8) -> [u16; 8] {
        let shuffle = &SHUFFLES[usize::from(mask)];
        core::array::from_fn(|index| numbers[usize::from(shuffle[2 * index] / 2) % 8])
    }
}
