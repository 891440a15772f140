//! The records that a path opens and closes. Lists share their tails, so that the paths of one
//! derivative take space in the size of the pattern, and not in its square.

use core::iter;

use super::terms::Event;
use crate::intern::Interner;

pub(crate) type ListId = u32;

pub(crate) const NO_EVENTS: ListId = 0;

/// Equal lists have equal ids. A cell is a list's last event, the list before it, and its length.
#[derive(Debug, Default)]
pub(crate) struct EventLists(Interner);

impl EventLists {
    /// `earlier`, and then `event`.
    pub(super) fn push(&mut self, earlier: ListId, event: Event) -> ListId {
        self.0
            .intern(&[event, earlier, self.len(earlier) as u32 + 1])
            .0
            + 1
    }

    pub(crate) fn len(&self, list: ListId) -> usize {
        self.cell(list).map_or(0, |cell| cell[2] as usize)
    }

    /// The events of `list`, from the last to the first.
    pub(crate) fn iter(&self, list: ListId) -> impl Iterator<Item = Event> {
        iter::successors(self.cell(list), |cell| self.cell(cell[1])).map(|cell| cell[0])
    }

    #[cfg(feature = "scan")]
    pub(crate) fn bytes(&self) -> usize {
        self.0.bytes()
    }

    fn cell(&self, list: ListId) -> Option<&[u32]> {
        list.checked_sub(1).map(|id| self.0.get(id))
    }
}
