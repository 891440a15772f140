//! Writes what the first byte of a token decides.

use alloc::vec::Vec;

use super::{Writer, words};
use crate::derivatives::State;
use crate::grammar::Side;
use crate::tables::verdict::Verdict;

/// `Starts`, to be written.
pub(crate) struct StartsDraft {
    /// For each mode, the verdict and the state of each byte.
    pub(crate) rows: Vec<[(Verdict, u16); 256]>,
    pub(crate) after_sides: Vec<[State; Side::ALL.len()]>,
}

impl StartsDraft {
    pub(super) fn write(&self, out: &mut Writer) {
        let halves = |row: &[(Verdict, u16); 256]| {
            [
                row.map(|(verdict, _)| verdict.0),
                row.map(|(_, state)| state),
            ]
        };
        let entries = self.rows.iter().flat_map(halves).flatten();
        out.numbers::<2>(&entries.map(u32::from).collect::<Vec<_>>());
        out.numbers::<2>(&words(self.after_sides.as_flattened()));
    }
}
