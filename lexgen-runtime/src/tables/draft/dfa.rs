//! Writes an automaton, column by column.

use alloc::vec;
use alloc::vec::Vec;

use super::{Writer, words};
use crate::derivatives::{Class, DEAD, State, Status};
use crate::intern::Interner;
use crate::tables::dfa::{END, INPUTS};
use crate::tables::run::{Run, VECTOR};

/// The cells of these names. Where a cell takes one byte, they are cut down to that.
const STOP: u32 = 0xFFFE;
const WIDE: u32 = 0xFFFF;

/// In a draft, this plus a state is the cell that answers assertions, and `DEAD` is `STOP`.
pub(crate) const ANSWERED: State = State(1 << 16);

/// The cell with no successor that makes a state which asks into `state`.
pub(crate) fn answered(state: State) -> State {
    debug_assert!(state < ANSWERED);
    State(ANSWERED.0 + state.0)
}

/// A `Dfa`, to be written.
#[derive(Default)]
pub(crate) struct DfaDraft {
    /// The length of a row.
    pub(crate) stride: usize,
    /// Each state's cell for each class.
    pub(crate) rows: Vec<State>,
    /// The class of each byte that is a symbol, and the classes of longer characters, sorted.
    pub(crate) byte_classes: Vec<Class>,
    pub(crate) wide_classes: Vec<Class>,
    /// Each state's cell at the end of the input, and its successors for no and for yes. They are
    /// empty if no state asks.
    pub(crate) ends: Vec<State>,
    pub(crate) answers: [Vec<State>; 2],
    pub(crate) statuses: Vec<Status>,
    /// For captures, these are injections.
    pub(crate) verdicts: Vec<u32>,
    pub(crate) roots: Vec<State>,
    pub(crate) runs: Vec<[u8; Run::SIZE]>,
    pub(crate) first_loop: usize,
    pub(crate) word_count: usize,
    pub(crate) first_chained: usize,
    pub(crate) loops: Vec<[bool; 256]>,
}

/// The cells of distinct columns, one after another.
#[derive(Default)]
pub(super) struct Columns {
    distinct: Interner,
    /// Where each of those starts.
    starts: Vec<u32>,
    pub(super) cells: Vec<u32>,
}

impl Columns {
    /// Where `column` starts in the cells.
    pub(super) fn store(&mut self, column: &[u32]) -> u32 {
        let (id, is_new) = self.distinct.intern(column);
        if is_new {
            // It shares the `STOP`s at its start with those that end the column before.
            let both_stop = |&(&earlier, &own): &(&u32, &u32)| earlier == STOP && own == STOP;
            let shared = self
                .cells
                .iter()
                .rev()
                .zip(column)
                .take_while(both_stop)
                .count();
            self.starts.push((self.cells.len() - shared) as u32);
            self.cells.extend_from_slice(&column[shared..]);
        }
        self.starts[id as usize]
    }
}

impl DfaDraft {
    pub(crate) fn has_one_byte_cells(&self) -> bool {
        let cells_per_state = if self.ends.is_empty() { 1 } else { 2 };
        self.statuses.len() * cells_per_state <= usize::from(STOP as u8)
    }

    pub(super) fn write(&self, out: &mut Writer) {
        let len = self.statuses.len();
        let mut columns = Columns::default();
        let mut column = vec![0; len];
        let mut class_columns = Vec::new();
        // The first byte of a longer character stops a state only if all such characters do.
        let mut wide = vec![STOP; len];
        for class in 0..self.stride {
            encode(&self.rows[class..], self.stride, &mut column);
            class_columns.push(columns.store(&column));
            if self.wide_classes.binary_search(&Class::new(class)).is_ok() {
                for state in (0..len).filter(|&state| column[state] != STOP) {
                    wide[state] = WIDE;
                }
            }
        }

        let of_class = |&class: &Class| class_columns[class];
        let mut input_columns: Vec<u32> = self.byte_classes.iter().map(of_class).collect();
        if input_columns.len() < END {
            input_columns.resize(END, columns.store(&wide));
        }
        for cells in [&self.ends, &self.answers[0], &self.answers[1]] {
            if !cells.is_empty() {
                encode(cells, 1, &mut column);
                input_columns.push(columns.store(&column));
            }
        }
        if input_columns.len() < INPUTS {
            input_columns.resize(INPUTS, columns.store(&vec![STOP; len]));
        }

        let statuses: Vec<u32> = self
            .statuses
            .iter()
            .map(|status| status.to_bits())
            .collect();
        let mut loops = vec![0; self.loops.len().div_ceil(8) * 256];
        for (index, stays) in self.loops.iter().enumerate() {
            for (bits, &stays) in loops[index / 8 * 256..].iter_mut().zip(stays) {
                *bits |= u8::from(stays) << (index % 8);
            }
        }
        out.numbers::<4>(&input_columns);
        out.numbers::<4>(&class_columns);
        let cells = columns.cells.as_slice();
        out.numbers::<1>(if self.has_one_byte_cells() {
            cells
        } else {
            &[]
        });
        out.numbers::<2>(if self.has_one_byte_cells() {
            &[]
        } else {
            cells
        });
        out.numbers::<4>(&statuses);
        out.numbers::<2>(&self.verdicts);
        out.numbers::<2>(&words(&self.roots));
        out.align(VECTOR);
        out.bytes(self.runs.as_flattened());
        out.bytes(&loops);
        out.numbers::<2>(
            &[
                self.first_loop,
                self.loops.len(),
                self.word_count,
                self.first_chained,
            ]
            .map(|count| count as u32),
        );
    }
}

/// Fills `column` from every `stride`th of `cells`. An answer that does not fit is left open.
fn encode(cells: &[State], stride: usize, column: &mut [u32]) {
    let len = column.len();
    let mut state = 0;
    while state < len {
        let cell = cells[state * stride].0;
        column[state] = if cell == DEAD.0 {
            STOP
        } else if cell < ANSWERED.0 {
            cell
        } else {
            STOP.min(cell - ANSWERED.0 + len as u32)
        };
        state += 1;
    }
}
