//! In place of `heap`, where there is none. No scan is resumed, no callback reads groups, and nothing
//! is a host, since all of those are for what `lexgen-core` lacks.

use super::{Matched, Reads, Suspended};

#[derive(Clone)]
pub(in crate::scan) struct Memory;

impl Memory {
    pub(in crate::scan) const EMPTY: Self = Self;

    pub(in crate::scan) fn bears_on(&self, _at: usize) -> bool {
        false
    }

    pub(in crate::scan) fn suspend(&mut self, _scan: Suspended) {}

    pub(in crate::scan) fn suspended(&self) -> Option<&Suspended> {
        None
    }

    pub(in crate::scan) fn take_suspended(&mut self) -> Option<Suspended> {
        None
    }

    pub(in crate::scan) fn move_to(&mut self, _at: usize) -> bool {
        false
    }

    pub(in crate::scan) fn replace_matched(
        &mut self,
        _matched: Option<Matched>,
    ) -> Option<Matched> {
        None
    }

    pub(in crate::scan) fn buffer_offset(&self) -> Option<usize> {
        None
    }

    pub(in crate::scan) fn note(&self, _reads: Reads) {}

    pub(in crate::scan) fn note_reach(&self, _reach: usize) {}
}
