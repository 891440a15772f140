//! Works out the jumps that the forward pass takes over a token with groups.

use alloc::vec::Vec;

use super::table::Table;
use crate::derivatives::{DEAD, IDENTITY, Injecting, ListId, NO_EVENTS, State, Status};
use crate::tables::captures::{Jump, Mark};

/// A jump goes on only while it has fewer steps and fewer marks than this.
const LONGEST: usize = 48;

/// Each state's jump, and the marks that they refer to. The labels of `table` are injections.
pub(super) fn jumps(table: &Table, injecting: &Injecting) -> (Vec<Jump>, Vec<Mark>) {
    // The events of the step into each state, if they are the same whichever term the value takes.
    let sure_events = |&injection: &u32| {
        let mut lists = injecting.injections.get(injection).as_chunks().0.iter().map(|&[_, list]| list);
        let list = if injection == IDENTITY { NO_EVENTS } else { lists.next()? };
        let is_short = injecting.event_lists.len(list) < LONGEST;
        (is_short && lists.all(|other| other == list)).then_some(list)
    };
    let events: Vec<Option<ListId>> = table.draft.labels.iter().map(sure_events).collect();
    let forced: Vec<Option<State>> = (0..table.len()).map(|state| forced(table, state)).collect();
    let mut marks = Vec::new();
    let jump = |mut state: State| {
        let (first, mut steps) = (marks.len(), 0);
        loop {
            let Some(own) = events[state as usize] else { return Jump::default() };
            marks.extend(injecting.event_lists.iter(own).map(|event| Mark { event, steps: steps as u8 }));
            let has_room = steps < LONGEST && marks.len() - first < LONGEST;
            match forced[state as usize].filter(|&next| has_room && events[next as usize].is_some()) {
                Some(next) => (state, steps) = (next, steps + 1),
                None => {
                    return Jump {
                        target: looping_twin(table, state),
                        distance: steps as u32,
                        marks: [first as u32, marks.len() as u32],
                    };
                }
            }
        }
    };
    ((0..table.len()).map(jump).collect(), marks)
}

/// A looping state that differs from `state` only in how it was reached, or else `state`.
fn looping_twin(table: &Table, state: State) -> State {
    let status = |state: State| table.draft.statuses[state as usize];
    let mut looping = table
        .row(state)
        .iter()
        .copied()
        .filter(|next| (1..table.draft.runs.len() as State).contains(next))
        .take(1);
    looping
        .find(|&next| status(next) == status(state) && table.row(next) == table.row(state))
        .unwrap_or(state)
}

/// The state that a matching token must go on to from `state`, by exactly one byte.
fn forced(table: &Table, state: State) -> Option<State> {
    let mut live = table.row(state).iter().copied().filter(|&next| next != DEAD);
    let next =
        live.next().filter(|_| matches!(table.draft.statuses[state as usize], Status::Pending { .. }))?;
    let takes_only_bytes =
        table.draft.wide_classes.iter().all(|&class| table.row(state)[class as usize] == DEAD);
    (live.all(|other| other == next) && takes_only_bytes).then_some(next)
}
