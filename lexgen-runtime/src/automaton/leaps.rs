//! Works out the leaps that `scan::leap` takes over a token with groups.

use alloc::vec::Vec;

use super::events::{ListId, NO_EVENTS};
use super::injecting::Injecting;
use super::table::Table;
use crate::scan::{DEAD, EVENT_BITS, IDENTITY, Leap, State, Status};

/// A leap goes on only while it has fewer steps and fewer marks than this.
const LONGEST: usize = 48;

/// Each state's leap, and the marks that they refer to. `injections` has each state's.
pub(super) fn leaps(table: &Table, injections: &[u32], injecting: &Injecting) -> (Vec<Leap>, Vec<u32>) {
    // The events of the step into each state, if they are the same whichever term the value takes.
    let sure_events = |&injection: &u32| {
        let mut lists = injecting.injections.get(injection).as_chunks().0.iter().map(|&[_, list]| list);
        let list = if injection == IDENTITY { NO_EVENTS } else { lists.next()? };
        let is_short = injecting.event_lists.len(list) < LONGEST;
        (is_short && lists.all(|other| other == list)).then_some(list)
    };
    let events: Vec<Option<ListId>> = injections.iter().map(sure_events).collect();
    let forced: Vec<Option<State>> = (0..table.dfa.len()).map(|state| forced(table, state)).collect();
    let mut marks = Vec::new();
    let leap = |mut state: State| {
        let (first, mut steps) = (marks.len(), 0);
        loop {
            let Some(own) = events[state as usize] else { return Leap::default() };
            marks.extend(injecting.event_lists.iter(own).map(|event| event | (steps as u32) << EVENT_BITS));
            let has_room = steps < LONGEST && marks.len() - first < LONGEST;
            match forced[state as usize].filter(|&next| has_room && events[next as usize].is_some()) {
                Some(next) => (state, steps) = (next, steps + 1),
                None => {
                    return Leap {
                        target: looping_twin(table, state),
                        distance: steps as u32,
                        marks: [first as u32, marks.len() as u32],
                    };
                }
            }
        }
    };
    ((0..table.dfa.len()).map(leap).collect(), marks)
}

/// A looping state that differs from `state` only in how it was reached, or else `state`.
fn looping_twin(table: &Table, state: State) -> State {
    let (dfa, status) = (&table.dfa, |state: State| table.dfa.statuses[state as usize]);
    let mut looping =
        dfa.row(state).iter().copied().filter(|next| (1..=table.looping).contains(next)).take(1);
    looping.find(|&next| status(next) == status(state) && dfa.row(next) == dfa.row(state)).unwrap_or(state)
}

/// The state that a matching token must go on to from `state`, by exactly one byte.
fn forced(table: &Table, state: State) -> Option<State> {
    let mut live = table.dfa.row(state).iter().copied().filter(|&next| next != DEAD);
    let next =
        live.next().filter(|_| matches!(table.dfa.statuses[state as usize], Status::Pending { .. }))?;
    (live.all(|other| other == next) && table.takes_only_bytes(state)).then_some(next)
}
