//! What scans that ran far have found, so that none has to run there again (Reps 1998).
//!
//! Only *stations* are remembered: the first symbol boundary in each stretch of `STRIDE` bytes. A
//! scan that joins the path of an earlier one learns of it within a stride.

use alloc::vec::Vec;

use super::machine::Machine;
use crate::derivatives::State;
use crate::intern::Interner;

pub(super) const STRIDE: usize = 32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Memo {
    /// A position's two halves, whether a scan from there matches, and a state or a part of one.
    facts: Interner,
    /// Nothing is known from here on.
    pub(super) horizon: usize,
    /// How many facts were left when the stale ones were last dropped.
    kept: usize,
}

/// Whether a step from `from` to `to` arrives at a station.
#[inline]
pub(super) fn reaches_station(from: usize, to: usize) -> bool {
    from / STRIDE != to / STRIDE
}

fn begin_key(key: &mut Vec<u32>, at: usize, matches: bool) {
    key.clear();
    key.extend([at as u32, (at as u64 >> 32) as u32, matches.into()]);
}

impl Memo {
    /// Whether `state` is known never to accept, from `at` on.
    pub(super) fn fails(
        &self,
        machine: &impl Machine,
        state: State,
        at: usize,
        key: &mut Vec<u32>,
    ) -> bool {
        at < self.horizon
            && machine.all_parts(state, |part| {
                begin_key(key, at, false);
                key.extend_from_slice(part);
                self.facts.find(key).is_some()
            })
    }

    /// Whether `state` is known to accept somewhere, from `at` on.
    pub(super) fn matches(
        &self,
        machine: &impl Machine,
        state: State,
        at: usize,
        key: &mut Vec<u32>,
    ) -> bool {
        at < self.horizon
            && self
                .facts
                .find(whole_key(machine, state, at, key))
                .is_some()
    }

    pub(super) fn record(
        &mut self,
        machine: &impl Machine,
        state: State,
        at: usize,
        matches: bool,
        key: &mut Vec<u32>,
    ) {
        self.horizon = self.horizon.max(at + 1);
        if matches {
            self.facts.intern(whole_key(machine, state, at, key));
            return;
        }
        machine.all_parts(state, |part| {
            begin_key(key, at, false);
            key.extend_from_slice(part);
            self.facts.intern(key);
            true
        });
    }

    /// Drops the facts before `at`, seldom enough that each costs constant time.
    pub(super) fn forget_before(&mut self, at: usize) {
        if at >= self.horizon {
            *self = Self::default();
        } else if self.facts.len() > 2 * self.kept + 1024 {
            let mut facts = Interner::default();
            for fact in (0..self.facts.len() as u32).map(|id| self.facts.get(id)) {
                if u64::from(fact[0]) | u64::from(fact[1]) << 32 >= at as u64 {
                    facts.intern(fact);
                }
            }
            (self.kept, self.facts) = (facts.len(), facts);
        }
    }
}

/// A match cannot be credited to one part, so it is keyed on them all.
fn whole_key<'k>(
    machine: &impl Machine,
    state: State,
    at: usize,
    key: &'k mut Vec<u32>,
) -> &'k [u32] {
    begin_key(key, at, true);
    machine.all_parts(state, |part| {
        key.extend_from_slice(part);
        true
    });
    key
}
