//! What the first byte of a token decides: a *start row* for each place where a token can start.
//!
//! A row has a label and a state for each byte. Most labels settle the matter: the byte is a whole
//! token, or is blank, or is an error. With `LONGER` the state is the one after the byte. With `UNREAD`
//! it is the one before it.
//!
//! A *start* is a mode and a class of last tokens. Each has one row. If some rule begins with an
//! assertion, each has a row for each `Side`
//! that can lie before the token, in the order of `Side::ALL`.

use alloc::vec::Vec;

use super::label::Label;
use super::sections::{Reader, Writer, short};

/// The labels, and then the states.
const ROW: usize = 512;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Starts<'a> {
    rows: &'a [[[u8; 2]; ROW]],
    /// How many rows each start has. It is 0 on derivatives.
    pub(crate) rows_per_start: usize,
}

/// `Starts`, to be written.
pub(crate) struct StartsDraft {
    pub(crate) rows: Vec<[(Label, u16); 256]>,
    pub(crate) starts: usize,
}

impl StartsDraft {
    pub(super) fn write(&self, out: &mut Writer) {
        let rows = self
            .rows
            .iter()
            .flat_map(|row| [row.map(|(label, _)| label), row.map(|(_, state)| state)]);
        out.numbers::<2>(&rows.flatten().map(u32::from).collect::<Vec<_>>());
        out.numbers::<2>(&[self.starts as u32]);
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a>(&'a [[u8; 2]; ROW]);

impl<'a> Starts<'a> {
    pub(super) const fn read(input: &mut Reader<'a>) -> Self {
        let rows = input.list::<2>().as_chunks().0;
        let starts = input.number();
        let rows_per_start = if let Some(count) = rows.len().checked_div(starts) {
            count
        } else {
            0
        };
        Self {
            rows,
            rows_per_start,
        }
    }

    #[inline(always)]
    pub(crate) fn row(&self, start: usize, side: usize) -> Row<'a> {
        Row(&self.rows[start * self.rows_per_start + side])
    }
}

impl Row<'_> {
    #[inline(always)]
    pub(crate) fn label(self, byte: u8) -> Label {
        short(&self.0[byte as usize])
    }

    #[inline(always)]
    pub(crate) fn state(self, byte: u8) -> usize {
        short(&self.0[256 + byte as usize]) as usize
    }
}
