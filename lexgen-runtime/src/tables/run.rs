//! Runs: bytes on which a state loops, as a few ranges that a vector can test at once.
//!
//! A range may wrap around, so all bytes but `"` are one range, from `#` to `!`. It is stored as a
//! *shift*, which moves its last byte to 127, and a *floor*. A byte is in the range if the byte plus
//! the shift, read as signed, is above the floor. Each is repeated to fill a vector.

/// The ranges of a run. Names need four: digits, both kinds of letters, and `_`.
pub(crate) const RANGES: usize = 4;

pub(super) const VECTOR: usize = 16;

#[derive(Clone, Copy)]
pub(crate) struct Run<'a>(pub(super) &'a [u8; Run::SIZE]);

impl<'a> Run<'a> {
    pub(crate) const SIZE: usize = RANGES * 2 * VECTOR;

    #[cfg(test)]
    pub(crate) fn new(stored: &'a [u8; Run::SIZE]) -> Self {
        Self(stored)
    }

    /// The shift and the floor of each range, in turn.
    #[allow(dead_code, reason = "a target without vectors reads each `range`")]
    #[inline(always)]
    pub(crate) fn vectors(self) -> &'a [u8; Run::SIZE] {
        self.0
    }

    /// The shift and the floor of the range `index`.
    #[inline(always)]
    pub(crate) fn range(self, index: usize) -> (u8, i8) {
        (
            self.0[index * 2 * VECTOR],
            self.0[(index * 2 + 1) * VECTOR] as i8,
        )
    }
}
