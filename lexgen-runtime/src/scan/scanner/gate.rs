//! Why the walk may not take the next token. The reasons share a number, so that one test lets it start.

#[derive(Clone, Copy, Debug)]
pub(super) struct Gate(u32);

#[derive(Clone, Copy)]
pub(super) enum Reason {
    /// The memory has a scan to resume or a memo ahead, or the place has an error to report.
    Careful = 1,
    /// The scanner's owner holds the next item already.
    Peeked = 2,
    /// A host is running a callback, and must hear of each scan.
    Hosted = 4,
}

impl Gate {
    pub(super) const OPEN: Self = Self(0);

    #[inline(always)]
    pub(super) fn is_open(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub(super) fn has(self, reason: Reason) -> bool {
        self.0 & reason as u32 != 0
    }

    #[inline(always)]
    pub(super) fn set(&mut self, reason: Reason, holds: bool) {
        self.0 = self.0 & !(reason as u32) | if holds { reason as u32 } else { 0 };
    }
}
