//! A scanner's place: what a checkpoint holds.

use super::modes::Modes;

/// What has been said about the end of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Farewell {
    #[default]
    Nothing,
    OpenModes,
    All,
}

/// All that decides which token comes next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cursor {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) modes: Modes,
    pub(super) farewell: Farewell,
    /// Where `^` holds: 0, or after a byte-order mark.
    pub(super) origin: u8,
}

impl Cursor {
    /// Keeps the place, and drops what only means something to the program so far.
    pub(crate) fn forget_program(&mut self) {
        (self.modes, self.farewell) = Default::default();
    }
}
