//! The tables that find tokens: each state's label, and what the first byte of a token decides.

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
use crate::tables::label::{self, Label};

impl Dfa {
    /// Ends each scan for a context or a delimiter at its first match. Their rules are `probes`.
    pub(crate) fn stop_probes(&mut self, probes: Range<RuleId>) {
        for (status, row) in self.statuses.iter().zip(self.rows.chunks_mut(self.stride)) {
            if matches!(*status, Status::Accepts { value, .. } if probes.contains(&value)) {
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
        let labels = labels(dfa, rules);
        let mut table = Table::new(dfa, &self.alphabet, &self.grammar, true);
        table.draft.labels = table
            .origins
            .iter()
            .map(|&state| labels[state as usize].into())
            .collect();
        let starts = start_rows(&table, self.grammar.mode_names.len());
        (table.draft, starts, table.origins)
    }
}

pub(super) fn labels(dfa: &Dfa, rules: &[RuleInfo]) -> Vec<Label> {
    let mut follows_match = vec![false; dfa.len() as usize];
    let accepts = |&state: &State| matches!(dfa.statuses[state as usize], Status::Accepts { .. });
    let mut pending: Vec<State> = (0..dfa.len()).filter(accepts).collect();
    pending
        .iter()
        .for_each(|&state| follows_match[state as usize] = true);
    let seen = follows_match.as_mut_slice();
    while let Some(state) = pending.pop() {
        let mut row = dfa.row(state);
        while let [next, rest @ ..] = row {
            if !seen[*next as usize] {
                seen[*next as usize] = true;
                pending.push(*next);
            }
            row = rest;
        }
    }
    let label = |(state, &status): (usize, &Status)| match status {
        Status::Accepts { value, .. } => match rules.get(value as usize) {
            Some(rule) if rule.skip && rule.only_matches() => label::SKIP,
            Some(rule) if rule.acts() => label::ACTS + value as Label,
            _ => value as Label,
        },
        Status::Pending { .. } if state != DEAD as usize => {
            if follows_match[state] {
                label::BACK_UP
            } else {
                label::UNFINISHED
            }
        }
        _ => label::CAREFUL,
    };
    dfa.statuses.iter().enumerate().map(label).collect()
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
fn shared_entry(table: &Table, starts: &[State], byte: usize) -> (Label, u16) {
    let first = entry(table, starts[0], byte, false);
    if starts[1..]
        .iter()
        .any(|&start| entry(table, start, byte, false) != first)
    {
        return (label::UNREAD, 0);
    }
    entry(
        table,
        starts[0],
        byte,
        is_blank(table, starts, starts[0], byte),
    )
}

fn entry(table: &Table, start: State, byte: usize, is_blank: bool) -> (Label, u16) {
    let Some(&class) = table.draft.byte_classes.get(byte) else {
        return (label::UNREAD, 0);
    };
    let (next, labels) = (table.row(start)[class as usize], &table.draft.labels);
    if next == DEAD && matches!(table.draft.statuses[start as usize], Status::Asks(_)) {
        return (label::UNREAD, 0);
    } else if next == DEAD || next >= ANSWERED {
        return (label::UNEXPECTED, 0);
    }
    let is_final = matches!(
        table.draft.statuses[next as usize],
        Status::Accepts { stuck: true, .. }
    );
    match labels[next as usize] as Label {
        _ if is_blank => (label::BLANK, if is_final { 0 } else { next as u16 }),
        rule @ ..label::RULES if is_final => (rule, 0),
        _ => (label::LONGER, next as u16),
    }
}

/// Whether `byte` starts a skipped match that may be cut after it. Then each symbol stops the match, or
/// leads to where a new token would get to, and all that can match from there is skipped too.
fn is_blank(table: &Table, starts: &[State], start: State, byte: usize) -> bool {
    let Some(&class) = table.draft.byte_classes.get(byte) else {
        return false;
    };
    let state = table.row(start)[class as usize];
    let restarts = |(class, &next): (usize, &State)| {
        next == DEAD || starts.iter().all(|&start| table.row(start)[class] == next)
    };
    table.draft.labels.get(state as usize) == Some(&label::SKIP.into())
        && table.row(state).iter().enumerate().all(restarts)
        && only_skips_from(table, state)
}

fn only_skips_from(table: &Table, first: State) -> bool {
    let mut seen = Set::default();
    let mut pending = vec![first];
    while let Some(state) = pending.pop() {
        if !matches!(
            table.draft.labels[state as usize] as Label,
            label::SKIP | label::BACK_UP
        ) {
            return false;
        }
        let row = table.row(state).iter();
        pending.extend(row.filter(|&&next| next != DEAD && seen.insert(next)));
    }
    true
}
