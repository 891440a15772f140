//! Writes what the first byte of a token decides.

use alloc::vec::Vec;

use super::Writer;
use crate::derivatives::State;
use crate::grammar::Side;
use crate::tables::label::Label;

/// `Starts`, to be written.
pub(crate) struct StartsDraft {
    /// For each mode, the label and the state of each byte.
    pub(crate) rows: Vec<[(Label, u16); 256]>,
    pub(crate) after_sides: Vec<[State; Side::ALL.len()]>,
}

impl StartsDraft {
    pub(super) fn write(&self, out: &mut Writer) {
        let halves =
            |row: &[(Label, u16); 256]| [row.map(|(label, _)| label), row.map(|(_, state)| state)];
        let entries = self.rows.iter().flat_map(halves).flatten();
        out.numbers::<2>(&entries.map(u32::from).collect::<Vec<_>>());
        out.numbers::<2>(self.after_sides.as_flattened());
    }
}
