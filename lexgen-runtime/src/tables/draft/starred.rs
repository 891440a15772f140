//! Writes the automaton of the starred regex.

use alloc::vec;
use alloc::vec::Vec;

use super::dfa::Columns;
use super::{Writer, words};
use crate::derivatives::{Class, State};

/// The bytes from here on start a longer character. Those from 128 up to here continue one.
const FIRST_LEAD: usize = 0xC0;

/// A `Starred`, to be written.
#[derive(Default)]
pub(crate) struct StarredDraft {
    /// The length of a row.
    pub(crate) stride: usize,
    /// The successor of each state and copy on each class.
    pub(crate) rows: Vec<State>,
    /// The class of each byte that is a symbol.
    pub(crate) byte_classes: Vec<Class>,
    /// The successor of each state and copy on the first byte of a longer character, and on a later one.
    pub(crate) leads: Vec<State>,
    pub(crate) continuations: Vec<State>,
    pub(crate) outcomes: Vec<u32>,
    pub(crate) copy_roots: Vec<u32>,
}

impl StarredDraft {
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let len = self.outcomes.len();
        let mut columns = Columns::default();
        let mut column = vec![0; len];
        let mut class_columns = vec![None; self.stride];
        let mut byte_columns = Vec::new();
        for &class in &self.byte_classes {
            byte_columns.push(*class_columns[class].get_or_insert_with(|| {
                self.copy_column(class.index(), &mut column);
                columns.store(&column)
            }));
        }
        if byte_columns.len() < FIRST_LEAD {
            byte_columns.resize(FIRST_LEAD, columns.store(&words(&self.continuations)));
            byte_columns.resize(256, columns.store(&words(&self.leads)));
        }

        let mut out = Writer::default();
        out.numbers::<4>(&byte_columns);
        out.numbers::<2>(&columns.cells);
        out.numbers::<2>(&self.outcomes);
        out.numbers::<2>(&self.copy_roots);
        out.numbers::<2>(&[(len - self.copy_roots.len()) as u32]);
        out.0
    }

    fn copy_column(&self, class: usize, column: &mut [u32]) {
        let cells = &self.rows[class..];
        let mut state = 0;
        while state < column.len() {
            column[state] = cells[state * self.stride].0;
            state += 1;
        }
    }
}
