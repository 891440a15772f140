//! A map from the characters beyond ASCII to numbers, which is read a byte at a time.
//!
//! It is a list of blocks. Each has an entry for the low six bits of a byte: the next block, or, for
//! the last byte of a character, the number.

use alloc::vec;

use super::sections::{Reader, Writer};
use crate::grammar::ordered::Map;
use crate::intern::Interner;
use crate::text::utf8::utf8_len;

const BLOCK: usize = 64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Trie<'a>(&'a [[u8; 2]]);

impl<'a> Trie<'a> {
    /// `intervals` are each a first character and its number, sorted. They start at 0, or are none.
    pub(super) fn write(intervals: &[(u32, u32)], out: &mut Writer) {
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

    pub(super) const fn read(input: &mut Reader<'a>) -> Self {
        Self(input.list())
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// The number and the length of the character at the front of `bytes`, if all of it is there.
    #[inline]
    pub(crate) fn get(self, bytes: &[u8]) -> Option<(usize, usize)> {
        let character = bytes.get(..utf8_len(*bytes.first()?))?;
        let entry = |block: usize, &byte: &u8| {
            usize::from(u16::from_le_bytes(
                self.0[block * BLOCK + usize::from(byte) % BLOCK],
            ))
        };
        Some((character.iter().fold(0, entry), character.len()))
    }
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
        let (intervals, number) = (self.intervals, self.intervals[index].1);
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
