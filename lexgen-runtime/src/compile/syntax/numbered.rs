//! The groups of a `Pattern`, which go by number and report only a repetition's last iteration.

#[cfg(feature = "dynamic")]
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

#[cfg(feature = "dynamic")]
use crate::text::Span;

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

    /// Gathers the span of each group, after that of the `whole`.
    #[cfg(feature = "dynamic")]
    pub(crate) fn last_spans(&self, whole: Span) -> LastSpans<'_> {
        let mut spans = vec![None; self.groups + 1];
        spans[0] = Some(Some(whole));
        LastSpans {
            numbering: self,
            spans,
            seen: vec![false; self.records.len()],
        }
    }
}

/// Takes a value's records from the last to the first, and keeps only what the last ones decide.
#[cfg(feature = "dynamic")]
pub(crate) struct LastSpans<'a> {
    numbering: &'a Numbering,
    /// `None` until some record has set or cleared the group.
    spans: Vec<Option<Option<Span>>>,
    seen: Vec<bool>,
}

#[cfg(feature = "dynamic")]
impl LastSpans<'_> {
    pub(crate) fn note(&mut self, label: u32, span: Span) {
        if !core::mem::replace(&mut self.seen[label as usize], true) {
            let (groups, record) = &self.numbering.records[label as usize];
            for group in &mut self.spans[groups.clone()] {
                group.get_or_insert((*record == Record::Group).then_some(span.clone()));
            }
        }
    }

    pub(crate) fn finish(self) -> Vec<Option<Span>> {
        self.spans.into_iter().map(Option::flatten).collect()
    }
}
