//! What scans that ran far have found, so that none has to run there again (Reps 1998).
//!
//! Only *stations* are remembered: the first symbol boundary in each stretch of `STRIDE` bytes. A
//! scan that joins the path of an earlier one learns of it within a stride.

use super::machine::Machine;
use crate::derivatives::State;

pub(super) const STRIDE: usize = 32;

/// Whether a step from `from` to `to` arrives at a station.
#[inline]
pub(crate) fn reaches_station(from: usize, to: usize) -> bool {
    from / STRIDE != to / STRIDE
}

pub(crate) trait Memo: Default {
    /// Whether it keeps what it is told.
    const REMEMBERS: bool;

    /// Nothing is known from here on.
    fn horizon(&self) -> usize;

    /// Whether `state` is known never to accept, from `at` on.
    fn fails(&mut self, machine: &impl Machine, state: State, at: usize) -> bool;

    /// Whether `state` is known to accept somewhere, from `at` on.
    fn matches(&mut self, machine: &impl Machine, state: State, at: usize) -> bool;

    fn record(&mut self, machine: &impl Machine, state: State, at: usize, matches: bool);

    /// Drops most of what is known before `at`.
    fn forget_before(&mut self, at: usize);
}

/// What the scans of one lexer have learnt.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memos<M> {
    pub(crate) tokens: M,
    pub(crate) contexts: M,
}

/// For a lexer whose scans never back up far.
#[derive(Default)]
pub(crate) struct NoMemo;

impl Memo for NoMemo {
    const REMEMBERS: bool = false;

    #[inline]
    fn horizon(&self) -> usize {
        0
    }

    fn fails(&mut self, _: &impl Machine, _: State, _: usize) -> bool {
        false
    }

    fn matches(&mut self, _: &impl Machine, _: State, _: usize) -> bool {
        false
    }

    fn record(&mut self, _: &impl Machine, _: State, _: usize, _: bool) {}

    #[inline]
    fn forget_before(&mut self, _: usize) {}
}
