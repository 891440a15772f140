//! From the states of a block to its matches. No branch here depends on the input.

use alloc::vec::Vec;

use crate::scan::vector::{self, Packer, Packing};
use crate::tables::starred::{SKIPPED, Starred};

/// The numbers that one mask covers.
pub(super) const GROUP: usize = u64::BITS as usize;

/// The matches of a block that are not skipped. Offsets count from the block's start. Each list is
/// longer than the block, and only the first `Listing::run` entries mean anything.
#[derive(Default)]
pub(super) struct Matches {
    /// A rule, or `MISS`.
    pub(super) outcomes: Vec<u16>,
    pub(super) starts: Vec<u16>,
    pub(super) ends: Vec<u16>,
    /// Where each match starts, be it skipped or not, and the state or the outcome of the one before.
    boundaries: Vec<u16>,
    endings: Vec<u16>,
}

/// Fills `matches`, and gives their number. The last match may go on after the block, so it is left out.
pub(super) struct Listing<'a> {
    pub(super) starred: Starred<'a>,
    pub(super) is_portable: bool,
    /// The state before each byte, and after the last.
    pub(super) states: &'a [u16],
    pub(super) matches: &'a mut Matches,
}

impl Packing for Listing<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(mut self, packer: impl Packer) -> usize {
        // Whole vectors are written, and whole groups are read.
        let room = self.states.len() + GROUP;
        let Matches {
            outcomes,
            starts,
            ends,
            boundaries,
            endings,
        } = self.matches;
        for list in [outcomes, starts, ends, boundaries, endings] {
            list.resize(room, 0);
        }

        let boundary_count = self.list_boundaries(packer);
        self.look_up_outcomes(boundary_count);
        // The block starts with a match, so each later boundary ends one.
        self.drop_skipped(packer, boundary_count.saturating_sub(1))
    }
}

impl Listing<'_> {
    /// Lists the bytes that lead to a copy, each with the state before it. Gives their number.
    #[inline(always)]
    fn list_boundaries(&mut self, packer: impl Packer) -> usize {
        let boundaries = &mut self.matches.boundaries[..];
        let endings = &mut self.matches.endings[..boundaries.len()];
        let groups_before = self.states.as_chunks::<GROUP>().0;
        let groups_after = self.states[1..].as_chunks().0;
        let mut offsets = [0, 1, 2, 3, 4, 5, 6, 7];
        let mut count = 0;
        for (before, after) in groups_before.iter().zip(groups_after) {
            let copies = vector::at_least(after, self.starred.first_copy as u16, self.is_portable);
            let boundaries = room_at(boundaries, count);
            let endings = room_at(endings, count);
            let mut added = 0;
            for (&states, mask) in before.as_chunks().0.iter().zip(copies.to_le_bytes()) {
                let packed_offsets = packer.pack(offsets, mask);
                let packed_states = packer.pack(states, mask);
                put(boundaries, added, packed_offsets);
                put(endings, added, packed_states);
                added += mask.count_ones() as usize;
                offsets = offsets.map(|offset| offset + 8);
            }
            count += added;
        }
        count
    }

    /// Replaces the first `count` endings by their outcomes, eight at a time.
    #[inline(always)]
    fn look_up_outcomes(&mut self, count: usize) {
        let starred = self.starred;
        // The last eight are filled up with the dead state.
        self.matches.endings[count..][..8].fill(0);
        for endings in &mut self.matches.endings.as_chunks_mut::<8>().0[..count.div_ceil(8)] {
            for ending in endings {
                *ending = starred.outcome(usize::from(*ending));
            }
        }
    }

    /// Lists those of the first `match_count` matches that are not skipped. Gives their number.
    #[inline(always)]
    fn drop_skipped(&mut self, packer: impl Packer, match_count: usize) -> usize {
        let matches = &mut *self.matches;
        let mut count = 0;
        for first in (0..match_count).step_by(GROUP) {
            let outcomes = group_at(&matches.endings, first + 1);
            let starts = group_at(&matches.boundaries, first);
            let ends = group_at(&matches.boundaries, first + 1);
            let present = u64::MAX >> GROUP.saturating_sub(match_count - first);
            let kept = present & !vector::at_least(outcomes, SKIPPED, self.is_portable);
            let mut lists = [
                (outcomes, room_at(&mut matches.outcomes, count)),
                (starts, room_at(&mut matches.starts, count)),
                (ends, room_at(&mut matches.ends, count)),
            ];
            let mut added = 0;
            for (eighth, mask) in kept.to_le_bytes().into_iter().enumerate() {
                for (all, room) in &mut lists {
                    put(room, added, packer.pack(all.as_chunks().0[eighth], mask));
                }
                added += mask.count_ones() as usize;
            }
            count += added;
        }
        count
    }
}

#[inline(always)]
fn group_at(list: &[u16], index: usize) -> &[u16; GROUP] {
    list[index..]
        .first_chunk()
        .expect("the list has a group to spare")
}

#[inline(always)]
fn room_at(list: &mut [u16], index: usize) -> &mut [u16; GROUP] {
    list[index..]
        .first_chunk_mut()
        .expect("the list has a group to spare")
}

/// Writes all eight numbers. The next ones overwrite those that the mask has not picked.
#[inline(always)]
fn put(room: &mut [u16; GROUP], index: usize, numbers: [u16; 8]) {
    room[index..][..8].copy_from_slice(&numbers);
}
