//! The POSIX split of an input on which maximal munch fails.
//!
//! Each token is the longest that lets the rest be lexed, so this is a depth-first search that
//! tries long tokens first. When it starts a token at some position, every scan so far has failed
//! at all later positions. So a scan stops where it meets an earlier one, and the time is linear.

use alloc::vec;
use alloc::vec::Vec;

use super::facts::Facts;
use super::machine::Machine;
use super::memo::{Memo, reaches_station};
use super::search::Search;
use crate::counts::count;
use crate::derivatives::{DEAD, Status};
use crate::grammar::{RootId, RuleId};
use crate::text::Span;

/// A set of positions.
#[derive(Debug)]
struct Positions(Vec<u64>);

impl Positions {
    #[inline]
    fn new(last: usize) -> Self {
        Self(vec![0; last / 64 + 1])
    }

    #[inline]
    fn insert(&mut self, at: usize) {
        self.0[at / 64] |= 1 << (at % 64);
    }

    #[inline]
    fn remove(&mut self, at: usize) {
        self.0[at / 64] &= !(1 << (at % 64));
    }

    #[inline]
    fn contains(&self, at: usize) -> bool {
        self.0[at / 64] >> (at % 64) & 1 != 0
    }
}

/// Each token's rule and span, as the scanner would give them: with `eof`, and without skipped ones.
pub(crate) type Split = Vec<(RuleId, Span)>;

impl Search<'_> {
    /// Splits all of the input from `origin` on. The rules have no assertions and one mode.
    pub(crate) fn split(&self, machine: &mut impl Machine) -> Option<Split> {
        let end = self.input.end();
        // The ends that are left to try all lie at or before `at`, and so do the chosen ones.
        let mut untried = Positions::new(end);
        let mut tried = Positions::new(end);
        let mut chosen = Positions::new(end);
        let mut seen = Facts::default();
        let mut at = self.origin;
        while at < end {
            chosen.insert(at);
            let mut state = machine.start(RootId(0));
            while at < end {
                count(|counts| counts.steps += 1);
                let (next, len) = machine.step(state, self.input.from(at));
                let at_station = reaches_station(at, at + len);
                if next == DEAD || at_station && seen.fails(machine, next, at + len) {
                    break;
                }
                state = next;
                at += len;
                if at_station {
                    seen.record(machine, state, at, false);
                }
                if matches!(machine.status(state), Status::Accepts { .. }) && !tried.contains(at) {
                    untried.insert(at);
                }
            }
            while !untried.contains(at) {
                chosen.remove(at);
                at = at.checked_sub(1)?;
            }
            untried.remove(at);
            tried.insert(at);
        }

        let mut tokens = Vec::new();
        let mut state = machine.start(RootId(0));
        chosen.insert(end);
        let mut start = self.origin;
        at = start;
        while at < end {
            let len;
            (state, len) = machine.step(state, self.input.from(at));
            at += len;
            if chosen.contains(at)
                && let Status::Accepts { value, .. } = machine.status(state)
            {
                tokens.extend(
                    (!self.program.tables.rules.get(RuleId(value)).skips())
                        .then_some((RuleId(value), start..at)),
                );
                state = machine.start(RootId(0));
                start = at;
            }
        }
        // No `eof` token has a condition here.
        let tables = &self.program.tables;
        for index in 0..tables.rules.eof_count() {
            tokens.push((tables.header.eof_rule(index), end..end));
        }
        Some(tokens)
    }
}
