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
//! | `WIDE` | The byte starts a longer character, whose class decides. |
//! | `STOP` | There is none, or the symbol leaves an assertion open. |
//!
//! A cell takes one byte if that is enough, and else two. `WIDE` and `STOP` are its two greatest values.
//!
//! State 0 is dead, and is in no cell. The states that loop lie together, each with a table of the bytes on
//! which it stays. The first of them have a run of their own. The next all stay on the run of words. The
//! last states form *chains*, such as the digits of a date, in which a state's only successor is mostly the
//! next state.
//!
//! The states inside keywords are most of a large automaton, and stop on all punctuation. Half of them
//! come first and half late, so those columns start and end with `STOP`s, and overlap there.

use super::numbers::{long, short};
use super::run::Run;
use super::sections::Reader;
use super::trie::Trie;
use super::verdict::Verdict;
use crate::derivatives::{DEAD, State, Status};
use crate::grammar::RootId;

/// After the columns of the 256 bytes come those of the end of the input and of the two answers.
pub(super) const END: usize = 256;
const ANSWERS: usize = 257;
pub(super) const INPUTS: usize = 259;

/// Where the column of each input starts in the cells.
pub(super) type Columns = [[u8; 4]; INPUTS];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Dfa<'a> {
    pub(super) columns: &'a Columns,
    /// The same for each class of `classes`.
    class_columns: &'a [[u8; 4]],
    classes: Trie<'a>,
    /// One of the two is empty.
    one_byte_cells: &'a [u8],
    two_byte_cells: &'a [[u8; 2]],
    pub(crate) has_one_byte_cells: bool,
    /// The cells `STOP` and `WIDE`.
    pub(crate) stop: usize,
    pub(crate) wide: usize,
    statuses: &'a [[u8; 4]],
    /// Each state's verdict, or, for captures, its injection.
    verdicts: &'a [[u8; 2]],
    roots: &'a [[u8; 2]],
    /// The run of words, and then those of the first states that loop.
    runs: &'a [[u8; Run::SIZE]],
    /// For each eight states that loop, a bit for each on the bytes on which it stays.
    loops: &'a [[u8; 256]],
    /// The number of states.
    pub(crate) len: usize,
    /// The first state that loops, and how many do.
    pub(crate) first_loop: usize,
    pub(crate) loop_count: usize,
    /// Of those, how many have a run of their own, and how many have that or the run of words.
    pub(crate) run_count: usize,
    pub(crate) word_count: usize,
    pub(crate) first_chained: usize,
}

impl<'a> Dfa<'a> {
    /// If the image lacks the automaton, it has no states, and `any_columns` stand in for its own.
    #[inline]
    pub(super) const fn read(
        input: &mut Reader<'a>,
        classes: Trie<'a>,
        any_columns: &'a Columns,
    ) -> Self {
        let columns = match input.list().first_chunk() {
            Some(columns) => columns,
            None => any_columns,
        };
        let class_columns = input.list();
        let one_byte_cells = input.bytes();
        let two_byte_cells = input.list();
        let statuses = input.list();
        let verdicts = input.list();
        let roots = input.list();
        let _padding = input.bytes();
        let runs = input.list();
        let loops = input.list();
        let [first_loop, loop_count, word_count, first_chained] = input.numbers();
        let has_one_byte_cells = two_byte_cells.is_empty();
        let wide = if has_one_byte_cells {
            u8::MAX as usize
        } else {
            u16::MAX as usize
        };
        Self {
            columns,
            class_columns,
            classes,
            one_byte_cells,
            two_byte_cells,
            has_one_byte_cells,
            stop: wide - 1,
            wide,
            statuses,
            verdicts,
            roots,
            runs,
            loops,
            len: statuses.len(),
            first_loop,
            loop_count,
            run_count: runs.len().saturating_sub(1),
            word_count,
            first_chained,
        }
    }

    /// Where the column of `byte` starts.
    #[inline(always)]
    pub(crate) fn column(&self, byte: u8) -> usize {
        long(&self.columns[byte as usize]) as usize
    }

    #[inline(always)]
    pub(crate) fn one_byte_cell(&self, index: usize) -> usize {
        self.one_byte_cells[index] as usize
    }

    #[inline(always)]
    pub(crate) fn two_byte_cell(&self, index: usize) -> usize {
        short(&self.two_byte_cells[index]) as usize
    }

    #[inline(always)]
    fn cell_in(&self, column: [u8; 4], state: usize) -> usize {
        let index = u32::from_le_bytes(column) as usize + state;
        if self.has_one_byte_cells {
            self.one_byte_cell(index)
        } else {
            self.two_byte_cell(index)
        }
    }

    /// The cell of `state` for the character beyond ASCII at the front of `bytes`, and its length.
    #[inline]
    pub(crate) fn wide_cell(&self, state: usize, bytes: &[u8]) -> (usize, usize) {
        let Some((class, len)) = self.classes.get(bytes) else {
            return (self.stop, 1);
        };
        (self.cell_in(self.class_columns[class], state), len)
    }

    /// The cell of `state` at the end of the input.
    #[inline]
    pub(crate) fn end_cell(&self, state: usize) -> usize {
        self.cell_in(self.columns[END], state)
    }

    /// The successor of a state that asks.
    #[inline]
    pub(crate) fn answer(&self, state: State, holds: bool) -> State {
        self.successor(self.cell_in(self.columns[ANSWERS + usize::from(holds)], state.index()))
    }

    /// The successor on the symbol at the front of `bytes`, and that symbol's length.
    #[inline(always)]
    pub(crate) fn step(&self, state: State, bytes: &[u8]) -> (State, usize) {
        let cell = self.cell_in(self.columns[bytes[0] as usize], state.index());
        let (cell, len) = if cell == self.wide {
            self.wide_cell(state.index(), bytes)
        } else {
            (cell, 1)
        };
        (self.successor(cell), len)
    }

    #[inline(always)]
    fn successor(&self, cell: usize) -> State {
        if cell < self.len {
            State::new(cell)
        } else {
            DEAD
        }
    }

    #[inline]
    pub(crate) fn root(&self, root: RootId) -> State {
        State(short(&self.roots[root]) as u32)
    }

    #[inline]
    pub(crate) fn status(&self, state: State) -> Status {
        Status::from_bits(u32::from_le_bytes(self.statuses[state]))
    }

    #[inline(always)]
    pub(crate) fn verdict(&self, state: usize) -> Verdict {
        Verdict(short(&self.verdicts[state]))
    }

    /// For captures: the injection that undoes the step into `state`.
    #[inline]
    pub(crate) fn injection(&self, state: State) -> u32 {
        short(&self.verdicts[state]).into()
    }

    #[inline(always)]
    pub(crate) fn is_looping(&self, state: usize) -> bool {
        state >= self.first_loop && state < self.first_loop + self.loop_count
    }

    /// For the looping state at `index`: a table, and the bit that it has for each byte on which that stays.
    #[inline(always)]
    pub(crate) fn loop_bytes(&self, index: usize) -> (&'a [u8; 256], u8) {
        (&self.loops[index / 8], 1 << (index % 8))
    }

    /// The run of the looping state at `index`, which is below `run_count`.
    #[inline(always)]
    pub(crate) fn run(&self, index: usize) -> Run<'a> {
        self.stored_run(index + 1)
    }

    #[inline(always)]
    pub(crate) fn word_run(&self) -> Run<'a> {
        self.stored_run(0)
    }

    #[inline(always)]
    fn stored_run(&self, index: usize) -> Run<'a> {
        Run(&self.runs[index])
    }
}
