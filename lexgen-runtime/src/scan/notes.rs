//! The edges of a token's groups, as the walk notes them on its way.
//!
//! The tables give each state a slot for the step into it, and one for a token that ends in it. Which slots
//! stand for which edge, the derive writes into the code that fills the fields.

use super::captures::ABSENT;
use crate::tables::captures::SLOTS;

/// Where the walk puts its notes. Positions count from the start of the bytes at hand.
pub(crate) trait Noting: Default {
    /// If not, the walk calls none of the methods.
    const IS_KEPT: bool = false;

    /// A new token starts at `start`.
    #[inline(always)]
    fn begin(&mut self, _start: usize) {}

    #[inline(always)]
    fn note(&mut self, _slot: u8, _at: usize) {}

    /// A match ends at `at`, and the walk has noted each of its steps.
    #[inline(always)]
    fn finish(&mut self, _slot: u8, _at: usize) {}

    /// The notes of the token that the walk has just found, which ends at `end`. There are none if it has
    /// backed up, or the token is one byte or very long.
    #[inline(always)]
    fn take(&mut self, _end: usize) -> Option<Noted<'_>> {
        None
    }
}

/// For a caller that reads no notes.
impl Noting for () {}

#[derive(Default)]
pub(crate) struct Notes {
    /// Each position's distance from `base`, or 0 if the slot is not written. Only a token that begins
    /// pays for clearing them.
    distances: Option<[u32; SLOTS]>,
    /// One less than the token's start.
    base: usize,
    /// Where the match ends, or 0.
    end: usize,
}

impl Noting for Notes {
    const IS_KEPT: bool = true;

    #[inline(always)]
    fn begin(&mut self, start: usize) {
        self.distances = Some([0; SLOTS]);
        self.base = start.wrapping_sub(1);
    }

    #[inline(always)]
    fn note(&mut self, slot: u8, at: usize) {
        if let Some(distances) = &mut self.distances {
            distances[slot as usize % SLOTS] = at.wrapping_sub(self.base) as u32;
        }
    }

    #[inline(always)]
    fn finish(&mut self, slot: u8, at: usize) {
        self.note(slot, at);
        self.end = at;
    }

    #[inline(always)]
    fn take(&mut self, end: usize) -> Option<Noted<'_>> {
        let is_whole = core::mem::take(&mut self.end) == end;
        let fits = u32::try_from(end.wrapping_sub(self.base)).is_ok();
        Some(Noted {
            distances: self.distances.as_ref().filter(|_| is_whole && fits)?,
            base: self.base,
        })
    }
}

/// The notes of a whole token.
#[derive(Clone, Copy)]
pub(crate) struct Noted<'a> {
    distances: &'a [u32; SLOTS],
    base: usize,
}

impl Noted<'_> {
    /// The group that opens in one of the slots of the first mask, and closes in one of the second's.
    #[inline(always)]
    pub(crate) fn group(self, [opening, closing]: [u32; 2]) -> Edges {
        let start = self.last_distance(opening);
        Edges {
            start: self.base.wrapping_add(start),
            end: self.base.wrapping_add(self.last_distance(closing)),
            is_present: start != 0,
        }
    }

    /// For a constant mask, this becomes a load for each of its slots.
    #[inline(always)]
    fn last_distance(self, mut mask: u32) -> usize {
        let mut distance = 0;
        while mask != 0 {
            distance = distance.max(self.distances[mask.trailing_zeros() as usize]);
            mask &= mask - 1;
        }
        distance as usize
    }
}

/// Where a group is. The two ends mean nothing unless it is present.
#[derive(Clone, Copy)]
pub struct Edges {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) is_present: bool,
}

impl From<[usize; 2]> for Edges {
    /// Takes what `locate` has written.
    #[inline(always)]
    fn from([start, end]: [usize; 2]) -> Self {
        Self {
            start,
            end,
            is_present: start != ABSENT,
        }
    }
}
