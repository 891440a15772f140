//! An automaton as a table, with a column of *cells* for each class of symbols.
//!
//! A byte picks its column, and the state picks the cell, so only the last load of a step waits for
//! the step before. Equal columns are stored once. Characters beyond ASCII find their column through
//! one trie that all states share, so a Unicode class adds no states.
//!
//! With `n` states, a cell holds one of these:
//!
//! | cell | meaning |
//! |---|---|
//! | below `n` | The successor. |
//! | `n + s` | There is none. The symbol answers this state's assertions, which makes it the state `s`. |
//! | `n + c` | There is none, and there are no assertions. The symbol starts a token, in the copy `c`. |
//! | `WIDE` | The byte starts a longer character, whose class decides. |
//! | `STOP` | There is none, or the symbol leaves an assertion open. |
//!
//! State 0 is dead, and is in no cell. The states that loop come next, each with a table of the bytes on
//! which it stays. The first of them have a run of their own. The next all stay on the run of words, which
//! is stored in the dead state's place. The last states form *chains*, such as the digits of a date, in which a
//! state's only successor is mostly the next state.
//!
//! With the *copies*, the same cells are the automaton of the starred regex. A copy has the cells and the label
//! of a state that follows a root. The first copies are of the dead state, one for each root. The last start
//! blanks: skipped text that no later byte can make anything else. That automaton
//! reads bytes, so it has two columns of its own. On the first byte of a longer character it takes the step
//! that all such characters take, or goes to the dead state or its copy if they differ. On the later bytes it stays.

use alloc::vec;
use alloc::vec::Vec;

use super::label::Label;
use super::run::Run;
use super::sections::{Reader, Writer, short};
use super::trie::Trie;
use crate::derivatives::{DEAD, State, Status};
use crate::grammar::RootId;
use crate::intern::Interner;

pub(crate) const STOP: usize = 0xFFFE;
pub(crate) const WIDE: usize = 0xFFFF;

/// The states and their copies are compared as signed numbers.
pub(crate) const STARRED_LIMIT: usize = 0x7FFF;

/// In a draft, this plus a state is the cell that answers assertions, and `DEAD` is `STOP`.
pub(crate) const ANSWERED: State = 1 << 16;

/// After the columns of the 256 bytes come those of the end of the input and of the two answers.
const END: usize = 256;
const ANSWERS: usize = 257;
const INPUTS: usize = 259;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Dfa<'a> {
    /// Where the column of each byte starts in `cells`.
    columns: &'a [[u8; 4]; INPUTS],
    /// The same for each class of `classes`.
    class_columns: &'a [[u8; 4]],
    classes: Trie<'a>,
    cells: &'a [[u8; 2]],
    statuses: &'a [[u8; 4]],
    /// Each state's label, or, for captures, its injection.
    labels: &'a [[u8; 2]],
    roots: &'a [[u8; 2]],
    runs: &'a [[u8; Run::SIZE]],
    loops: &'a [[u8; 256]],
    /// The columns of the starred automaton, and the root of each copy. They are empty if there are no copies.
    starred_columns: &'a [[u8; 4]],
    copy_roots: &'a [[u8; 2]],
    /// The number of states. The other counts are where the states with a run of their own end, where those
    /// on words end, and where all that loop end.
    pub(crate) len: usize,
    pub(crate) run_count: usize,
    pub(crate) word_count: usize,
    pub(crate) loop_count: usize,
    pub(crate) first_chained: usize,
    pub(crate) first_blank_copy: usize,
}

/// A `Dfa`, to be written.
#[derive(Default)]
pub(crate) struct DfaDraft {
    /// The length of a row.
    pub(crate) stride: usize,
    /// Each state's cell for each class.
    pub(crate) rows: Vec<State>,
    /// The class of each byte that is a symbol, and the classes of longer characters, sorted.
    pub(crate) byte_classes: Vec<u32>,
    pub(crate) wide_classes: Vec<u32>,
    /// Each state's cell at the end of the input, and its successors for no and for yes. They are
    /// empty if no state asks.
    pub(crate) ends: Vec<State>,
    pub(crate) answers: [Vec<State>; 2],
    pub(crate) statuses: Vec<Status>,
    pub(crate) labels: Vec<u32>,
    pub(crate) roots: Vec<State>,
    pub(crate) runs: Vec<[u8; Run::SIZE]>,
    pub(crate) word_count: usize,
    pub(crate) first_chained: usize,
    pub(crate) loops: Vec<[bool; 256]>,
    /// With this, `rows` and `labels` go on for the copies.
    pub(crate) starred: Option<StarredDraft>,
}

#[derive(Default)]
pub(crate) struct StarredDraft {
    /// The successor of each state and copy on the first byte of a longer character, and on a later one.
    pub(crate) leads: Vec<State>,
    pub(crate) continuations: Vec<State>,
    /// The root of each copy.
    pub(crate) starts: Vec<u32>,
    pub(crate) first_blank_copy: u32,
}

/// The automaton of the starred regex.
#[derive(Clone, Copy)]
pub(crate) struct Starred<'a> {
    columns: &'a [[u8; 4]; 256],
    cells: &'a [[u8; 2]],
}

impl Starred<'_> {
    #[inline(always)]
    pub(crate) fn step(self, state: usize, byte: u8) -> usize {
        u16::from_le_bytes(
            self.cells[u32::from_le_bytes(self.columns[byte as usize]) as usize + state],
        ) as usize
    }
}

impl DfaDraft {
    pub(super) fn write(&self, out: &mut Writer) {
        let (state_count, len) = (self.statuses.len(), self.labels.len());
        let stops = |cell: u32| {
            cell == STOP as u32 || self.starred.is_some() && cell as usize >= state_count
        };
        let (mut distinct, mut cells, mut column) = (Interner::default(), Vec::new(), vec![0; len]);
        let mut store = |column: &[u32]| {
            let (id, new) = distinct.intern(column);
            if new {
                cells.extend_from_slice(column);
            }
            id * len as u32
        };
        let (mut class_columns, mut wide) = (Vec::new(), vec![STOP as u32; len]);
        for class in 0..self.stride {
            self.encode(&self.rows[class..], self.stride, &mut column);
            class_columns.push(store(&column));
            if self.wide_classes.binary_search(&(class as u32)).is_ok() {
                (0..len)
                    .filter(|&state| !stops(column[state]))
                    .for_each(|state| wide[state] = WIDE as u32);
            }
        }
        let mut columns: Vec<u32> = self
            .byte_classes
            .iter()
            .map(|&class| class_columns[class as usize])
            .collect();
        let mut starred_columns = Vec::new();
        if let Some(starred) = &self.starred {
            starred_columns.clone_from(&columns);
            if columns.len() < END {
                starred_columns.resize(0xC0, store(&starred.continuations));
                starred_columns.resize(END, store(&starred.leads));
            }
        }
        columns.resize(END, store(&wide));
        for cells in [&self.ends, &self.answers[0], &self.answers[1]]
            .into_iter()
            .filter(|cells| !cells.is_empty())
        {
            self.encode(cells, 1, &mut column);
            columns.push(store(&column));
        }
        columns.resize(INPUTS, store(&vec![STOP as u32; len]));
        out.numbers::<4>(&columns);
        out.numbers::<4>(&class_columns);
        out.numbers::<2>(&cells);
        out.numbers::<4>(
            &self
                .statuses
                .iter()
                .map(|status| status.to_bits())
                .collect::<Vec<_>>(),
        );
        out.numbers::<2>(&self.labels);
        out.numbers::<2>(&self.roots);
        out.bytes(self.runs.as_flattened());
        out.bytes(
            &self
                .loops
                .as_flattened()
                .iter()
                .map(|&loops| loops.into())
                .collect::<Vec<u8>>(),
        );
        out.numbers::<4>(&starred_columns);
        out.numbers::<2>(self.starred.as_ref().map_or(&[], |starred| &starred.starts));
        let first_blank_copy = self
            .starred
            .as_ref()
            .map_or(0, |starred| starred.first_blank_copy);
        for number in [
            self.word_count as u32,
            self.first_chained as u32,
            first_blank_copy,
        ] {
            out.numbers::<2>(&[number]);
        }
    }

    /// Fills `column` from every `stride`th of `cells`. An answer that does not fit is left open.
    fn encode(&self, cells: &[State], stride: usize, column: &mut [u32]) {
        let (len, mut state) = (column.len(), 0);
        while state < len {
            column[state] = match cells[state * stride] {
                DEAD => STOP as u32,
                next @ ..ANSWERED => next,
                answered if (answered - ANSWERED) as usize + len < STOP => {
                    answered - ANSWERED + len as u32
                }
                _ => STOP as u32,
            };
            state += 1;
        }
    }
}

impl<'a> Dfa<'a> {
    pub(super) const fn read(input: &mut Reader<'a>, classes: Trie<'a>) -> Self {
        let columns = match input.list().first_chunk() {
            Some(columns) => columns,
            None => &[[0; 4]; INPUTS],
        };
        let (class_columns, cells, statuses) = (input.list(), input.list(), input.list());
        let (labels, roots, runs) = (input.list(), input.list(), input.list());
        let (loops, starred_columns, copy_roots) = (input.list(), input.list(), input.list());
        let (word_count, first_chained, first_blank_copy) =
            (input.number(), input.number(), input.number());
        let (len, run_count, loop_count) = (statuses.len(), runs.len(), loops.len());
        Self {
            columns,
            class_columns,
            classes,
            cells,
            statuses,
            labels,
            roots,
            runs,
            loops,
            starred_columns,
            copy_roots,
            len,
            run_count,
            word_count,
            loop_count,
            first_chained,
            first_blank_copy,
        }
    }

    pub(crate) const fn is_starred(&self) -> bool {
        !self.copy_roots.is_empty()
    }

    /// The automaton must be starred, here and in the next two.
    #[inline(always)]
    pub(crate) fn starred(&self) -> Starred<'a> {
        Starred {
            columns: self.starred_columns.first_chunk().expect("it is starred"),
            cells: self.cells,
        }
    }

    /// The copy from which every byte starts a token of `root`.
    pub(crate) fn copy_before(&self, root: usize) -> usize {
        self.len + root
    }

    #[inline(always)]
    pub(crate) fn root_of_copy(&self, state: usize) -> Option<usize> {
        Some(u16::from_le_bytes(self.copy_roots[state.checked_sub(self.len)?]).into())
    }

    /// Whether `cell` says that there is no successor, and nothing more to the walk.
    #[inline(always)]
    pub(crate) fn stops(&self, cell: usize, has_looks: bool) -> bool {
        if has_looks {
            cell == STOP
        } else {
            cell.wrapping_sub(self.len) < WIDE - self.len
        }
    }

    /// The cell of `state` for `byte`.
    #[inline(always)]
    pub(crate) fn cell(&self, state: usize, byte: u8) -> usize {
        let column = u32::from_le_bytes(self.columns[byte as usize]) as usize;
        short(&self.cells[column + state]) as usize
    }

    /// The cell of `state` for the character beyond ASCII at the front of `bytes`, and its length.
    #[inline]
    pub(crate) fn wide_cell(&self, state: usize, bytes: &[u8]) -> (usize, usize) {
        let Some((class, len)) = self.classes.get(bytes) else {
            return (STOP, 1);
        };
        (self.cell_in(self.class_columns[class], state), len)
    }

    /// The cell of `state` at the end of the input. Some state of the automaton must ask.
    #[inline]
    pub(crate) fn end_cell(&self, state: usize) -> usize {
        self.cell_in(self.columns[END], state)
    }

    /// The successor of a state that asks.
    pub(crate) fn answer(&self, state: State, holds: bool) -> State {
        self.successor(self.cell_in(self.columns[ANSWERS + usize::from(holds)], state as usize))
    }

    /// The successor on the symbol at the front of `bytes`, and that symbol's length.
    #[inline(always)]
    pub(crate) fn step(&self, state: State, bytes: &[u8]) -> (State, usize) {
        let (cell, len) = match self.cell(state as usize, bytes[0]) {
            WIDE => self.wide_cell(state as usize, bytes),
            cell => (cell, 1),
        };
        (self.successor(cell), len)
    }

    #[inline(always)]
    fn cell_in(&self, column: [u8; 4], state: usize) -> usize {
        u16::from_le_bytes(self.cells[u32::from_le_bytes(column) as usize + state]).into()
    }

    #[inline(always)]
    fn successor(&self, cell: usize) -> State {
        if cell < self.len { cell as State } else { DEAD }
    }

    #[inline]
    pub(crate) fn root(&self, root: RootId) -> State {
        u16::from_le_bytes(self.roots[root as usize]).into()
    }

    #[inline]
    pub(crate) fn status(&self, state: State) -> Status {
        Status::from_bits(u32::from_le_bytes(self.statuses[state as usize]))
    }

    #[inline(always)]
    pub(crate) fn label(&self, state: usize) -> Label {
        short(&self.labels[state])
    }

    /// For a state below `loop_count`: not 0 for each byte on which it stays.
    #[inline(always)]
    pub(crate) fn loops(&self, state: usize) -> &'a [u8; 256] {
        &self.loops[state]
    }

    /// The run of a state below `run_count`. That of the dead state is the run of words.
    #[inline(always)]
    pub(crate) fn run(&self, state: usize) -> Run<'a> {
        Run(&self.runs[state])
    }
}
