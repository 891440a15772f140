//! The groups of a `Pattern`, which go by number and report only a repetition's last iteration.

use alloc::vec::Vec;
use core::ops::Range;

/// What each label of the pattern's records stands for.
#[derive(Clone, Debug, Default)]
pub(crate) struct Numbering {
    /// The number of a group, or the numbers of the groups that an iteration clears.
    records: Vec<(Range<usize>, Record)>,
    groups: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Record {
    Group,
    Iteration,
}

impl Numbering {
    /// How many groups have been opened.
    pub(super) fn groups(&self) -> usize {
        self.groups
    }

    /// The label for the next group.
    pub(super) fn group(&mut self) -> u32 {
        self.groups += 1;
        self.add(self.groups - 1, Record::Group)
    }

    /// The label for an iteration around all groups but the first `outside`.
    pub(super) fn iteration(&mut self, outside: usize) -> u32 {
        self.add(outside, Record::Iteration)
    }

    fn add(&mut self, outside: usize, record: Record) -> u32 {
        self.records.push((outside + 1..self.groups + 1, record));
        self.records.len() as u32 - 1
    }

    /// The span of each group after the `whole`, from a value's records in order.
    pub(crate) fn spans(
        &self,
        whole: crate::text::Span,
        records: impl Iterator<Item = (u32, crate::text::Span)>,
    ) -> Vec<Option<crate::text::Span>> {
        let mut spans = alloc::vec![None; self.groups + 1];
        spans[0] = Some(whole);
        for (label, span) in records {
            let (groups, record) = &self.records[label as usize];
            spans[groups.clone()].fill((*record == Record::Group).then_some(span));
        }
        spans
    }
}
