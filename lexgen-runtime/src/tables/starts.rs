//! What the first byte of a token decides: a *start row* for each mode.
//!
//! A row has a verdict and a state for each byte. Most verdicts settle the matter: the byte is a whole
//! token, or is blank, or is an error. With `LONGER` the state is the one after the byte.
//!
//! A byte whose entry would depend on the last token, or on the symbol before it, is `UNREAD`. Only
//! for such a byte does the walk work out the start state. So `after` and anchors cost the other tokens
//! nothing.

use super::ids::ModeId;
use super::numbers::short;
use super::sections::Reader;
use super::verdict::Verdict;
use crate::grammar::{RootId, Side};

/// The verdicts, and then the states.
const ROW: usize = 512;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Starts<'a> {
    rows: &'a [[[u8; 2]; ROW]],
    /// For each root at which a token can start, its state after each side. It is empty unless some
    /// rule begins with an assertion.
    after_sides: &'a [[u8; 2 * Side::ALL.len()]],
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a>(&'a [[u8; 2]; ROW]);

impl<'a> Starts<'a> {
    #[inline]
    pub(super) const fn read(input: &mut Reader<'a>) -> Self {
        Self {
            rows: input.list::<2>().as_chunks().0,
            after_sides: input.list(),
        }
    }

    #[inline(always)]
    pub(crate) fn row(&self, mode: ModeId) -> Row<'a> {
        Row(&self.rows[mode.0 as usize])
    }

    /// Whether a start state depends on the symbol before the token.
    #[inline(always)]
    pub(crate) fn looks_behind(&self) -> bool {
        !self.after_sides.is_empty()
    }

    /// The start state of `root` after `side`, if the starts look behind.
    #[inline(always)]
    pub(crate) fn state_after(&self, root: RootId, side: Side) -> usize {
        let states = self.after_sides[root].as_chunks().0;
        short(&states[side as usize]) as usize
    }
}

impl Row<'_> {
    #[inline(always)]
    pub(crate) fn verdict(self, byte: u8) -> Verdict {
        Verdict(short(&self.0[byte as usize]))
    }

    #[inline(always)]
    pub(crate) fn state(self, byte: u8) -> usize {
        short(&self.0[256 + byte as usize]) as usize
    }
}
