//! Writes a map from the characters beyond ASCII to numbers.

use alloc::vec;

use super::Writer;
use crate::grammar::ordered::Map;
use crate::intern::Interner;
use crate::tables::trie::BLOCK;

/// `intervals` are each a first character and its number, sorted. They start at 0, or are none.
pub(super) fn write_trie(intervals: &[(u32, u32)], out: &mut Writer) {
    if intervals.is_empty() {
        return out.bytes(&[]);
    }
    let mut builder = Builder {
        intervals,
        blocks: Interner::default(),
        uniform: Map::default(),
    };
    let mut entries = vec![0; BLOCK];
    for lead in 0xC2..=0xF4_u8 {
        let depth = lead.leading_ones() - 1;
        entries[usize::from(lead) % BLOCK] =
            builder.entry(u32::from(lead & 0x3F >> depth) << (6 * depth), depth);
    }
    (0..builder.blocks.len() as u32)
        .for_each(|block| entries.extend_from_slice(builder.blocks.get(block)));
    out.numbers::<2>(&entries);
}

struct Builder<'a> {
    intervals: &'a [(u32, u32)],
    /// All blocks but the first. Equal ones are stored once.
    blocks: Interner,
    /// The entry for a range of some depth that has one number throughout.
    uniform: Map<(u32, u32), u32>,
}

impl Builder<'_> {
    /// The entry for the symbols from `first` that differ only in their last `depth` bytes.
    fn entry(&mut self, first: u32, depth: u32) -> u32 {
        let mut index = self.intervals.partition_point(|&(start, _)| start <= first) - 1;
        let intervals = self.intervals;
        let number = self.intervals[index].1;
        let is_uniform = intervals
            .get(index + 1)
            .is_none_or(|&(next, _)| next >= first + (1 << (6 * depth)));
        if is_uniform && let Some(&known) = self.uniform.get(&(depth, number)) {
            return known;
        }
        let mut block = [0; BLOCK];
        for low in 0..BLOCK as u32 {
            if depth > 1 {
                block[low as usize] = self.entry(first + (low << (6 * (depth - 1))), depth - 1);
                continue;
            }
            if index + 1 < intervals.len() && intervals[index + 1].0 == first + low {
                index += 1;
            }
            block[low as usize] = intervals[index].1;
        }
        let entry = self.blocks.intern(&block).0 + 1;
        if is_uniform {
            self.uniform.insert((depth, number), entry);
        }
        entry
    }
}
