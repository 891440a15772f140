//! Where the positions of some groups go.

use crate::text::Span;

/// The position of a group that has not matched.
pub(crate) const ABSENT: usize = usize::MAX;

/// The start and the end of each label from `first_label` on, as far as there is room.
///
/// An *event* is twice a label for the start of its group, and one more for the end.
pub(in crate::scan) struct Wanted<'a> {
    pub(in crate::scan) first_label: u32,
    pub(in crate::scan) positions: &'a mut [usize],
}

impl Wanted<'_> {
    #[inline(always)]
    pub(super) fn set(&mut self, event: u32, at: usize) {
        if let Some(position) = self
            .positions
            .get_mut(event.wrapping_sub(2 * self.first_label) as usize)
        {
            *position = at;
        }
    }

    /// Writes the span of `label`, unless a later match of it is there already.
    #[inline]
    pub(in crate::scan) fn note(&mut self, label: u32, span: Span) {
        let pairs = self.positions.as_chunks_mut().0;
        if let Some(pair @ [ABSENT, _]) =
            pairs.get_mut(label.wrapping_sub(self.first_label) as usize)
        {
            *pair = [span.start, span.end];
        }
    }
}
