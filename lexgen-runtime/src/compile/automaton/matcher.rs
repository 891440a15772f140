//! The tables that find tokens: each state's verdict, and what the first byte of a token decides.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::dfa::Dfa;
use super::machines::Machines;
use super::table::Table;
use crate::derivatives::{DEAD, State, Status};
use crate::grammar::ordered::Set;
use crate::grammar::{RuleId, Side};
use crate::tables::draft::{ANSWERED, DfaDraft, RuleInfo, StartsDraft};
use crate::tables::verdict::Verdict;

impl Dfa {
    /// Ends each scan for a context or a delimiter at its first match. Their rules are `probes`.
    pub(crate) fn stop_probes(&mut self, probes: Range<RuleId>) {
        for (status, row) in self.statuses.iter().zip(self.rows.chunks_mut(self.stride)) {
            if matches!(*status, Status::Accepts { value, .. } if probes.contains(&RuleId(value))) {
                row.fill(DEAD);
            }
        }
    }
}

impl Machines {
    /// `rules` are the token rules. It also gives the state of `dfa` that each state of the table stands for.
    pub(crate) fn matcher_tables(
        &self,
        dfa: &Dfa,
        rules: &[RuleInfo],
    ) -> (DfaDraft, StartsDraft, Vec<State>) {
        let verdicts = verdicts(dfa, rules);
        let mut table = Table::new(dfa, &self.alphabet, &self.grammar, true);
        table.draft.verdicts = table
            .origins
            .iter()
            .map(|&state| verdicts[state].0.into())
            .collect();
        let starts = start_rows(&table, self.grammar.mode_names.len());
        (table.draft, starts, table.origins)
    }
}

pub(super) fn verdicts(dfa: &Dfa, rules: &[RuleInfo]) -> Vec<Verdict> {
    let mut follows_match = vec![false; dfa.len() as usize];
    let accepts = |&state: &State| matches!(dfa.statuses[state], Status::Accepts { .. });
    let mut pending: Vec<State> = dfa.states().filter(accepts).collect();
    pending
        .iter()
        .for_each(|&state| follows_match[state] = true);
    let seen = follows_match.as_mut_slice();
    while let Some(state) = pending.pop() {
        let mut row = dfa.row(state);
        while let [next, rest @ ..] = row {
            if !seen[*next] {
                seen[*next] = true;
                pending.push(*next);
            }
            row = rest;
        }
    }
    let verdict = |(state, &status): (usize, &Status)| match status {
        Status::Accepts { value, .. } => match rules.get(value as usize) {
            Some(rule) if rule.skip && rule.only_matches() => Verdict::SKIP,
            rule => Verdict::of_rule(RuleId(value), rule.is_some_and(|rule| rule.acts())),
        },
        Status::Pending { .. } if state != DEAD.index() => {
            if follows_match[state] {
                Verdict::BACK_UP
            } else {
                Verdict::UNFINISHED
            }
        }
        _ => Verdict::CAREFUL,
    };
    dfa.statuses.iter().enumerate().map(verdict).collect()
}

fn start_rows(table: &Table, mode_count: usize) -> StartsDraft {
    let row = |mode: usize| {
        // Whatever the last token and the symbol before were, a token of this mode starts in one of these.
        let mut starts: Vec<State> = table
            .starts
            .iter()
            .skip(mode)
            .step_by(mode_count)
            .flatten()
            .copied()
            .collect();
        starts.sort_unstable();
        starts.dedup();
        core::array::from_fn(|byte| shared_entry(table, &starts, byte))
    };
    // The rows must come from states that the image names, or a checker could not confirm them.
    let mut with_roots = table.starts.iter().zip(&table.draft.roots);
    let looks_behind = with_roots.any(|(starts, &root)| *starts != [root; Side::ALL.len()]);
    StartsDraft {
        rows: (0..mode_count).map(row).collect(),
        after_sides: if looks_behind {
            table.starts.clone()
        } else {
            Vec::new()
        },
    }
}

/// The entry for `byte` that all of `starts` have, or else `UNREAD`.
fn shared_entry(table: &Table, starts: &[State], byte: usize) -> (Verdict, u16) {
    let first = entry(table, starts[0], byte, false);
    if starts[1..]
        .iter()
        .any(|&start| entry(table, start, byte, false) != first)
    {
        return (Verdict::UNREAD, 0);
    }
    entry(
        table,
        starts[0],
        byte,
        is_blank(table, starts, starts[0], byte),
    )
}

fn entry(table: &Table, start: State, byte: usize, is_blank: bool) -> (Verdict, u16) {
    let Some(&class) = table.draft.byte_classes.get(byte) else {
        return (Verdict::UNREAD, 0);
    };
    let next = table.row(start)[class];
    if next == DEAD && matches!(table.draft.statuses[start], Status::Asks(_)) {
        return (Verdict::UNREAD, 0);
    } else if next == DEAD || next >= ANSWERED {
        return (Verdict::UNEXPECTED, 0);
    }
    let is_final = matches!(
        table.draft.statuses[next],
        Status::Accepts { stuck: true, .. }
    );
    match verdict_of(table, next) {
        _ if is_blank => (Verdict::BLANK, if is_final { 0 } else { next.0 as u16 }),
        rule if rule.is_rule() && is_final => (rule, 0),
        _ => (Verdict::LONGER, next.0 as u16),
    }
}

/// Whether `byte` starts a skipped match that may be cut after it. Then each symbol stops the match, or
/// leads to where a new token would get to, and all that can match from there is skipped too.
fn is_blank(table: &Table, starts: &[State], start: State, byte: usize) -> bool {
    let Some(&class) = table.draft.byte_classes.get(byte) else {
        return false;
    };
    let state = table.row(start)[class];
    let restarts = |(class, &next): (usize, &State)| {
        next == DEAD || starts.iter().all(|&start| table.row(start)[class] == next)
    };
    state < ANSWERED
        && verdict_of(table, state) == Verdict::SKIP
        && table.row(state).iter().enumerate().all(restarts)
        && only_skips_from(table, state)
}

fn verdict_of(table: &Table, state: State) -> Verdict {
    Verdict(table.draft.verdicts[state] as u16)
}

fn only_skips_from(table: &Table, first: State) -> bool {
    let mut seen = Set::default();
    let mut pending = vec![first];
    while let Some(state) = pending.pop() {
        if !matches!(verdict_of(table, state), Verdict::SKIP | Verdict::BACK_UP) {
            return false;
        }
        let row = table.row(state).iter();
        pending.extend(row.filter(|&&next| next != DEAD && seen.insert(next)));
    }
    true
}
