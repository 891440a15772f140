//! The automaton of the starred regex, on which the lanes run.
//!
//! It has the matcher's states, and then *copies*. Where a state has no successor, the token ends and
//! the byte starts the next. The step then leads to a copy of a state that follows a root, so a copy
//! tells that a token has begun. The first copies are of the dead state, one for each root.
//!
//! It reads bytes. On the first byte of a longer character it takes the step that all such characters
//! take, or goes to the dead state or its copy if they differ. On the later bytes it stays.

use super::numbers::{long, short};
use super::sections::Reader;
use crate::grammar::RootId;

/// The states and their copies are compared as signed numbers.
#[cfg(feature = "syntax")]
pub(crate) const STARRED_LIMIT: usize = 0x7FFF;

/// The *outcome* of a match that ends in some state is a rule that does not act, or one of these two.
/// With the first, only the walk can tell what the text is, or do what its rule says.
pub(crate) const MISS: u16 = super::verdict::ACTS;
pub(crate) const SKIPPED: u16 = MISS + 1;

/// The tables of the lanes.
#[derive(Clone, Copy, Debug)]
pub struct Starred<'a> {
    /// Where the column of each byte starts in `cells`.
    columns: &'a [[u8; 4]; 256],
    cells: &'a [[u8; 2]],
    outcomes: &'a [[u8; 2]],
    copy_roots: &'a [[u8; 2]],
    pub(crate) first_copy: usize,
}

impl<'a> Starred<'a> {
    /// The automaton in `image`, which is empty for a lexer that has none.
    #[inline]
    pub const fn read(image: &'a [u8]) -> Option<Self> {
        let input = &mut Reader::new(image);
        let Some(columns) = input.list().first_chunk() else {
            return None;
        };
        let cells = input.list();
        let outcomes = input.list();
        let copy_roots = input.list();
        let [first_copy] = input.numbers();
        Some(Self {
            columns,
            cells,
            outcomes,
            copy_roots,
            first_copy,
        })
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: usize, byte: u8) -> usize {
        let column = long(&self.columns[byte as usize]) as usize;
        short(&self.cells[column + state]) as usize
    }

    #[inline(always)]
    pub(crate) fn outcome(&self, state: usize) -> u16 {
        short(&self.outcomes[state])
    }

    /// The copy from which every byte starts a token of `root`.
    #[inline]
    pub(crate) fn copy_before(&self, root: RootId) -> usize {
        self.first_copy + root.index()
    }

    #[inline(always)]
    pub(crate) fn root_of_copy(&self, state: usize) -> Option<RootId> {
        Some(RootId(
            short(&self.copy_roots[state.checked_sub(self.first_copy)?]).into(),
        ))
    }
}
