//! A whole automaton: every derivative that some input reaches.

use alloc::vec::Vec;

use crate::derivatives::{Alphabet, DEAD, Derive, Lazy, State, Status};

/// States and classes are numbered in 16 bits.
pub(super) const STATE_LIMIT: u32 = 65_000;
/// States times classes.
pub(super) const CELL_LIMIT: usize = 3_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Dfa {
    /// The length of a row.
    pub(crate) stride: usize,
    /// Each state's successor on each class. A state that asks has one for no and one for yes.
    pub(crate) rows: Vec<State>,
    pub(crate) statuses: Vec<Status>,
    pub(crate) starts: Vec<State>,
}

impl Dfa {
    /// Takes all derivatives of `starts`, within `budget` more steps. States keep their ids.
    pub(crate) fn explore<D: Derive>(
        lazy: &mut Lazy<D>,
        starts: Vec<State>,
        alphabet: &Alphabet,
        budget: usize,
    ) -> Option<Self> {
        let stride = alphabet.len().max(2) as usize;
        let limit = lazy.work() + budget;
        let mut dfa = Self {
            stride,
            rows: Vec::new(),
            statuses: Vec::new(),
            starts,
        };
        while dfa.len() < lazy.len() {
            if lazy.len().max(alphabet.len()) > STATE_LIMIT
                || lazy.len() as usize * stride > CELL_LIMIT
                || lazy.work() > limit
            {
                return None;
            }
            let state = State(dfa.len());
            let status = lazy.status(state);
            match status {
                Status::Asks(look) => dfa
                    .rows
                    .extend([false, true].map(|holds| lazy.answer(state, look, holds))),
                _ => dfa
                    .rows
                    .extend_from_slice(lazy.row(state, alphabet, limit)?),
            }
            dfa.statuses.push(status);
            dfa.rows.resize(dfa.statuses.len() * stride, DEAD);
        }
        Some(dfa)
    }

    pub(crate) fn len(&self) -> u32 {
        self.statuses.len() as u32
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = State> + Clone + use<> {
        State::all(self.statuses.len())
    }

    pub(crate) fn row(&self, state: State) -> &[State] {
        &self.rows[state.index() * self.stride..][..self.stride]
    }

    pub(super) fn asks(&self, state: State) -> bool {
        matches!(self.statuses[state], Status::Asks(_))
    }

    /// The successors of a state that asks, for no and for yes.
    pub(super) fn answers(&self, state: State) -> [State; 2] {
        [self.row(state)[0], self.row(state)[1]]
    }

    /// The automaton with the state `kept[i]` as its state `i`, and each successor `s` as `ids[s]`.
    pub(crate) fn renumbered(&self, kept: &[State], ids: &[State]) -> Self {
        let mut rows = Vec::with_capacity(kept.len() * self.stride);
        kept.iter()
            .for_each(|&state| rows.extend_from_slice(self.row(state)));
        let mut cells = rows.as_mut_slice();
        while let [cell, rest @ ..] = cells {
            *cell = ids[*cell];
            cells = rest;
        }
        let statuses = kept.iter().map(|&state| self.statuses[state]).collect();
        Self {
            stride: self.stride,
            rows,
            statuses,
            starts: self.starts.iter().map(|&start| ids[start]).collect(),
        }
    }
}
