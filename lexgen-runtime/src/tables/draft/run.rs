//! Chooses the ranges of a run.

use alloc::vec::Vec;

use crate::grammar::ordered::sort_by_key;
use crate::tables::run::{RANGES, Run, VECTOR};

impl Run<'_> {
    /// The stored form of `members`. If they make too many ranges, those least likely to come up
    /// in a text are left out. A range is kept whole, so a run never ends inside a character.
    pub(crate) fn encode(members: &[bool; 256]) -> [u8; Run::SIZE] {
        let has = |byte: u8| members[usize::from(byte)];
        let len_from = |first: u8| {
            (0..=255)
                .take_while(|&step| has(first.wrapping_add(step)))
                .count() as u8
        };
        let firsts = (0..=255).filter(|&byte| has(byte) && !has(byte.wrapping_sub(1)));
        let mut ranges: Vec<(u8, u8)> = firsts.map(|first| (first, len_from(first))).collect();
        if ranges.is_empty() && has(0) {
            ranges.extend([(0, 128), (128, 128)]);
        }
        let weight = |&(first, len): &(u8, u8)| {
            (0..len)
                .map(|step| likelihood(first.wrapping_add(step)))
                .sum::<u32>()
        };
        sort_by_key(&mut ranges, |range| core::cmp::Reverse(weight(range)));
        ranges.resize(RANGES, (0, 0));
        let mut stored = [0; Run::SIZE];
        for (&(first, len), vectors) in ranges.iter().zip(stored.chunks_mut(2 * VECTOR)) {
            vectors[..VECTOR].fill(128_u8.wrapping_sub(first).wrapping_sub(len));
            vectors[VECTOR..].fill(127_u8.wrapping_sub(len));
        }
        stored
    }
}

/// A rough measure of how often `byte` stands in a text.
fn likelihood(byte: u8) -> u32 {
    match byte {
        b' ' => 40,
        b'_' | b'\n' | b'\t' => 12,
        b'a'..=b'z' | b'0'..=b'9' | b'-' | b'.' => 8,
        b'!'..=b'~' | b'\r' => 3,
        _ => 1,
    }
}
