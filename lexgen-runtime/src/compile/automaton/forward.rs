//! Works out the jumps that the forward pass takes over a token with groups.

use alloc::vec::Vec;

use super::table::{Table, only_successor};
use crate::derivatives::{DEAD, IDENTITY, Injecting, ListId, NO_EVENTS, State, Status};
use crate::tables::captures::{Edge, Jump};

/// A jump goes on only while it has fewer steps and fewer edges than this.
const LONGEST: usize = 48;

/// Each state's jump, and the edges that they refer to. `table` has injections for verdicts.
pub(super) fn jumps(table: &Table, injecting: &Injecting) -> (Vec<Jump>, Vec<Edge>) {
    let injections = table.draft.verdicts.iter();
    let events: Vec<Option<ListId>> = injections
        .map(|&injection| sure_events(injecting, injection))
        .collect();
    let forced: Vec<Option<State>> = table.states().map(|state| forced(table, state)).collect();
    let mut edges = Vec::new();
    let jump = |mut state: State| {
        let first = edges.len();
        let mut steps = 0;
        let mut edge = |list: ListId, steps: usize| {
            edges.extend(injecting.event_lists.iter(list).map(|event| Edge {
                event,
                steps: steps as u8,
            }));
            edges.len()
        };
        let Some(own) = events[state] else {
            return Jump::default();
        };
        let mut end = edge(own, 0);
        while steps < LONGEST
            && end - first < LONGEST
            && let Some(next) = forced[state]
            && let Some(own) = events[next]
        {
            let looping = looping_twin(table, next).filter(|&looping| {
                events[looping] == Some(NO_EVENTS) && stays_on_all_of(table, looping, state)
            });
            if let Some(looping) = looping {
                // The loop reads this step's symbol, which may have any length.
                end = edge(own, steps + 1);
                state = looping;
                break;
            } else if table
                .draft
                .wide_classes
                .iter()
                .any(|&class| table.row(state)[class] != DEAD)
            {
                break;
            }
            end = edge(own, steps + 1);
            state = next;
            steps += 1;
        }
        let target = looping_twin(table, state).unwrap_or(state);
        Jump {
            target,
            distance: steps as u32,
            edges: [first as u32, end as u32],
            exit: only_exit(table, target),
        }
    };
    (table.states().map(jump).collect(), edges)
}

/// The events of the step that `injection` undoes, if they are the same whichever term the value takes.
pub(super) fn sure_events(injecting: &Injecting, injection: u32) -> Option<ListId> {
    let terms = injecting.injections.get(injection).as_chunks().0;
    let mut lists = terms.iter().map(|&[_, list]| list);
    let list = if injection == IDENTITY {
        NO_EVENTS
    } else {
        lists.next()?
    };
    let is_short = injecting.event_lists.len(list) < LONGEST;
    (is_short && lists.all(|other| other == list)).then_some(list)
}

/// A looping state that differs from `state` at most in how it was reached.
fn looping_twin(table: &Table, state: State) -> Option<State> {
    let status = |state: State| table.draft.statuses[state];
    let looping = table
        .row(state)
        .iter()
        .filter(|next| table.looping().contains(next));
    looping
        .copied()
        .take(1)
        .find(|&next| status(next) == status(state) && table.row(next) == table.row(state))
}

/// Whether `looping` stays on every symbol that `state` can take.
fn stays_on_all_of(table: &Table, looping: State, state: State) -> bool {
    table
        .row(state)
        .iter()
        .zip(table.row(looping))
        .all(|(&next, &own)| next == DEAD || own == looping)
}

/// The one byte on which `state` goes to another state, and that state.
fn only_exit(table: &Table, state: State) -> Option<(u8, State)> {
    let row = table.row(state);
    let successors = (0..=255)
        .zip(&table.draft.byte_classes)
        .map(|(byte, &class)| (byte, row[class]));
    let mut exits = successors.filter(|&(_, next)| next != DEAD && next != state);
    exits
        .next()
        .filter(|&(_, next)| next.0 < table.len() && exits.next().is_none())
}

/// The state that a matching token must go on to from `state`.
fn forced(table: &Table, state: State) -> Option<State> {
    let is_pending = matches!(table.draft.statuses[state], Status::Pending { .. });
    only_successor(table.row(state)).filter(|_| is_pending)
}
