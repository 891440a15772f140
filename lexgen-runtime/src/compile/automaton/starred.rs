//! Extends the matcher to the automaton of the starred regex, on which the lanes run.
//!
//! Where a state has no successor, a token ends, and the symbol starts the next one. So the state gets the
//! successor that the next start has, or rather a *copy* of it, which tells that a token has begun.

use alloc::vec;
use alloc::vec::Vec;

use super::dfa::Dfa;
use super::table::Table;
use crate::derivatives::{DEAD, State, Status};
use crate::grammar::ordered::Map;
use crate::tables::dfa::{STARRED_LIMIT, StarredDraft};
use crate::tables::label;
use crate::tables::{Action, RuleInfo};

/// Starts that share states get states of their own only up to this many cells.
const SEPARATION_LIMIT: usize = 60_000;

/// `dfa` with no state shared between its first `count` starts, and the start of each state. Then a state
/// tells where the next token starts. It gives `None` if that would make the tables large.
pub(super) fn separate(dfa: &Dfa, count: usize) -> Option<(Dfa, Vec<usize>)> {
    if count == 1 {
        return Some((dfa.clone(), vec![0; dfa.len() as usize]));
    }
    let (mut kept, mut owners, mut rows) = (vec![DEAD], vec![0], vec![DEAD; dfa.stride]);
    let (mut ids, mut starts) = (vec![DEAD; dfa.len() as usize], Vec::new());
    for (index, &start) in dfa.starts.iter().enumerate() {
        let first = kept.len();
        let mut id = |state: State, kept: &mut Vec<State>| {
            if state != DEAD && (ids[state as usize] as usize) < first {
                ids[state as usize] = kept.len() as State;
                kept.push(state);
            }
            ids[state as usize]
        };
        starts.push(id(start, &mut kept));
        while let Some(&state) = kept.get(owners.len()) {
            if kept.len() * dfa.stride > SEPARATION_LIMIT {
                return None;
            }
            rows.extend(dfa.row(state).iter().map(|&next| id(next, &mut kept)));
            owners.push(if index < count { index } else { 0 });
        }
    }
    let statuses = kept
        .iter()
        .map(|&state| dfa.statuses[state as usize])
        .collect();
    Some((
        Dfa {
            stride: dfa.stride,
            rows,
            statuses,
            starts,
        },
        owners,
    ))
}

/// Adds the copies to `table`, unless they would be too many. `owners` are those from `separate`.
pub(super) fn add_copies(
    table: &mut Table,
    owners: &[usize],
    rules: &[RuleInfo],
    mode_count: usize,
) {
    let (len, stride, count) = (table.len() as usize, table.draft.stride, table.starts.len());
    let mut copies = Copies {
        first: len,
        ids: Map::default(),
        list: Vec::new(),
    };
    (0..count).for_each(|start| _ = copies.id(start, DEAD));
    let successors = || {
        let rows = table.starts.iter().map(|states| table.row(states[0]));
        rows.enumerate()
            .flat_map(|(start, row)| row.iter().map(move |&next| (start, next)))
    };
    successors()
        .filter(|&(_, next)| !is_blank(table, next))
        .for_each(|(start, next)| _ = copies.id(start, next));
    let first_blank_copy = (len + copies.list.len()) as u32;
    let (mut restarts, mut lead_restarts) = (Vec::new(), Vec::new());
    for (start, states) in table.starts.iter().enumerate() {
        restarts.extend(
            table
                .row(states[0])
                .iter()
                .map(|&next| copies.id(start, next)),
        );
        lead_restarts.push(copies.id(start, after_lead(table, states[0]).unwrap_or(DEAD)));
    }
    if len + copies.list.len() > STARRED_LIMIT {
        return;
    }

    let (mut rows, mut starred) = (
        Vec::new(),
        StarredDraft {
            first_blank_copy,
            ..Default::default()
        },
    );
    let originals = (0..)
        .zip(&table.origins)
        .map(|(state, &origin)| (owners[origin as usize], state));
    for (start, state) in originals.chain(copies.list.iter().copied()) {
        let next_start = match table.draft.statuses[state as usize] {
            Status::Accepts { value, .. } if (value as usize) < rules.len() => {
                start_after(rules[value as usize], start, mode_count)
            }
            _ => start,
        };
        let first = rows.len();
        rows.extend_from_slice(table.row(state));
        let (mut cells, mut restart) = (&mut rows[first..], &restarts[next_start * stride..]);
        while let ([cell, later_cells @ ..], [copy, later_copies @ ..]) = (cells, restart) {
            if *cell == DEAD {
                *cell = *copy;
            }
            (cells, restart) = (later_cells, later_copies);
        }
        starred.continuations.push(state);
        starred.leads.push(match after_lead(table, state) {
            Some(DEAD) => lead_restarts[next_start],
            Some(next) => next,
            // Nothing reads the label at the end of a blank, so what is unsure must be a token of its own.
            None if is_blank(table, state) => copies.ids[&(start, DEAD)],
            None => DEAD,
        });
    }
    for &(start, state) in &copies.list {
        let label = if state == DEAD {
            label::CAREFUL.into()
        } else {
            table.draft.labels[state as usize]
        };
        table.draft.labels.push(label);
        starred.starts.push(start as u32);
    }
    (table.draft.rows, table.draft.starred) = (rows, Some(starred));
}

/// The copies so far, each a start and a successor of it.
struct Copies {
    first: usize,
    ids: Map<(usize, State), State>,
    list: Vec<(usize, State)>,
}

impl Copies {
    fn id(&mut self, start: usize, state: State) -> State {
        *self.ids.get_or((start, state), || {
            self.list.push((start, state));
            (self.first + self.list.len() - 1) as State
        })
    }
}

fn is_blank(table: &Table, state: State) -> bool {
    table.draft.labels[state as usize] == label::SKIP.into()
        && table
            .row(state)
            .iter()
            .all(|&next| next == DEAD || next == state)
}

/// The successor of `state` on a character beyond ASCII, if that is the same for all of them.
fn after_lead(table: &Table, state: State) -> Option<State> {
    let row = table.row(state);
    let mut successors = table
        .draft
        .wide_classes
        .iter()
        .map(|&class| row[class as usize]);
    let first = successors.next()?;
    successors.all(|next| next == first).then_some(first)
}

/// The start that follows a match of `rule` from `start`. After a `pop` it is a guess.
fn start_after(rule: RuleInfo, start: usize, mode_count: usize) -> usize {
    let mode = match rule.action {
        Action { pop: true, .. } => 0,
        Action {
            push: Action::NONE,
            switch: Action::NONE,
            ..
        } => start % mode_count,
        Action {
            push: Action::NONE,
            switch: mode,
            ..
        }
        | Action { push: mode, .. } => mode.into(),
    };
    mode + mode_count
        * if rule.skip {
            start / mode_count
        } else {
            rule.class.into()
        }
}
