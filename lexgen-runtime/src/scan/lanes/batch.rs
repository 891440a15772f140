//! What the lanes hand out.

use crate::grammar::RuleId;
use crate::text::Span;

/// Matches that follow each other, with only skipped text between. No rule of theirs acts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Batch<'a> {
    /// The offset from which `starts` and `ends` count.
    base: usize,
    rules: &'a [u16],
    starts: &'a [u16],
    ends: &'a [u16],
}

impl<'a> Batch<'a> {
    #[inline]
    pub(super) fn new(base: usize, rules: &'a [u16], starts: &'a [u16], ends: &'a [u16]) -> Self {
        debug_assert!(starts.len() == rules.len() && ends.len() == rules.len());
        Self {
            base,
            rules,
            starts,
            ends,
        }
    }

    #[inline(always)]
    fn spans(self) -> impl Iterator<Item = Span> + use<'a> {
        let widen = move |offset: u16| self.base + usize::from(offset);
        self.starts
            .iter()
            .zip(self.ends)
            .map(move |(&start, &end)| widen(start)..widen(end))
    }

    /// The same for a text of less than 4 GiB. A vector holds twice as many of these.
    #[inline(always)]
    pub(crate) fn short_spans(self) -> impl Iterator<Item = [u32; 2]> + use<'a> {
        let base = self.base as u32;
        let offsets = self.starts.iter().zip(self.ends);
        offsets.map(move |(&start, &end)| [base + u32::from(start), base + u32::from(end)])
    }

    /// Each match's rule and span. `Vec::extend` knows their number, and so tests for room only once.
    #[inline(always)]
    pub(crate) fn matches(self) -> impl Iterator<Item = (RuleId, Span)> + use<'a> {
        let rules = self.rules.iter().map(|&rule| RuleId::from(rule));
        rules.zip(self.spans())
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.rules.len()
    }
}
