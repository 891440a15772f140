//! Sets of characters.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// A set of characters. It generalises the paper's single character `c`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Class {
    /// Sorted, and neither overlapping nor adjacent, so that equal sets compare equal.
    ranges: Vec<RangeInclusive<char>>,
}

impl Class {
    /// The union of `ranges`, which may come in any order and overlap.
    pub fn new(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        let mut given: Vec<_> = ranges
            .into_iter()
            .filter(|range| !range.is_empty())
            .collect();
        given.sort_unstable_by_key(|range| *range.start());
        let mut ranges: Vec<RangeInclusive<char>> = Vec::new();
        for range in given {
            match ranges.last_mut() {
                Some(last) if (*last.end()..*range.start()).nth(1).is_none() => {
                    *last = *last.start()..=*last.end().max(range.end());
                }
                _ => ranges.push(range),
            }
        }
        Self { ranges }
    }

    /// Whether `c` is in the set.
    #[inline]
    pub fn contains(&self, c: char) -> bool {
        let index = self.ranges.partition_point(|range| *range.end() < c);
        self.ranges
            .get(index)
            .is_some_and(|range| range.contains(&c))
    }

    /// The set as sorted, disjoint ranges.
    #[inline]
    pub fn ranges(&self) -> &[RangeInclusive<char>] {
        &self.ranges
    }
}
