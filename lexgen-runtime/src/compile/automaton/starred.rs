//! The automaton of the starred regex, on which the lanes run.
//!
//! Where a state has no successor, a token ends, and the symbol starts the next one. So the state gets the
//! successor that the next start has, or rather a *copy* of it, which tells that a token has begun.

use alloc::vec;
use alloc::vec::Vec;

use super::dfa::Dfa;
use super::machines::Machines;
use super::matcher::verdicts;
use crate::derivatives::{Class, DEAD, State, Status};
use crate::grammar::ordered::Map;
use crate::tables::Precedent;
use crate::tables::draft::{Action, DfaDraft, RuleInfo, StarredDraft};
use crate::tables::starred::{MISS, SKIPPED, STARRED_LIMIT};
use crate::tables::verdict::Verdict;

/// Starts that share states get states of their own only up to this many cells.
const SEPARATION_LIMIT: usize = 60_000;

/// `dfa` with no state shared between its first `count` starts, and the start of each state. Then a state
/// tells where the next token starts. It gives `None` if that would make the tables large.
fn separate(dfa: &Dfa, count: usize) -> Option<(Dfa, Vec<usize>)> {
    if count == 1 {
        return Some((dfa.clone(), vec![0; dfa.len() as usize]));
    }
    let mut kept = vec![DEAD];
    let mut owners = vec![0];
    let mut rows = vec![DEAD; dfa.stride];
    let mut ids = vec![DEAD; dfa.len() as usize];
    let mut starts = Vec::new();
    for (index, &start) in dfa.starts.iter().enumerate() {
        let first = kept.len();
        let mut id = |state: State, kept: &mut Vec<State>| {
            if state != DEAD && ids[state].index() < first {
                ids[state] = State::new(kept.len());
                kept.push(state);
            }
            ids[state]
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
    let statuses = kept.iter().map(|&state| dfa.statuses[state]).collect();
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

/// `dfa` with a step for a state that asks wherever all answers lead to one successor. Elsewhere that
/// state stops, and its verdict leaves the match to the walk. So a rule with `\A` costs only its own tokens.
fn without_answers(dfa: &Dfa) -> Dfa {
    let mut unasking = dfa.clone();
    let mut has_row: Vec<bool> = dfa.states().map(|state| !dfa.asks(state)).collect();
    let mut pending: Vec<State> = dfa.states().filter(|&state| dfa.asks(state)).collect();
    while let Some(&state) = pending.last() {
        // An answer may ask again, but never the same question, so this ends.
        let [no, yes] = dfa.answers(state);
        if let Some(first) = [no, yes].into_iter().find(|&answer| !has_row[answer]) {
            pending.push(first);
            continue;
        }
        let shared = |(&a, &b): (&State, &State)| if a == b { a } else { DEAD };
        let row: Vec<State> = unasking
            .row(no)
            .iter()
            .zip(unasking.row(yes))
            .map(shared)
            .collect();
        unasking.rows[state.index() * dfa.stride..][..dfa.stride].copy_from_slice(&row);
        has_row[state] = true;
        pending.pop();
    }
    unasking
}

impl Machines {
    /// The starred automaton of `dfa`, unless it would be too large. `matcher` is its
    /// table, and `rules` are the token rules.
    pub(crate) fn starred(
        &self,
        dfa: &Dfa,
        matcher: &DfaDraft,
        rules: &[RuleInfo],
    ) -> Option<StarredDraft> {
        let unasking = (!self.grammar.looks.is_empty()).then(|| without_answers(dfa));
        let dfa = unasking.as_ref().unwrap_or(dfa);
        let start_count = self.grammar.start_count();
        let (dfa, owners) = separate(dfa, start_count)?;
        let unstarred = Unstarred {
            verdicts: verdicts(&dfa, rules),
            dfa,
            owners,
            rules,
            wide_classes: &matcher.wide_classes,
            start_count,
            mode_count: self.grammar.mode_names.len(),
        };
        unstarred.star(matcher.byte_classes.clone())
    }
}

/// An automaton in which each state belongs to one start.
struct Unstarred<'a> {
    dfa: Dfa,
    owners: Vec<usize>,
    verdicts: Vec<Verdict>,
    rules: &'a [RuleInfo],
    wide_classes: &'a [Class],
    start_count: usize,
    mode_count: usize,
}

impl Unstarred<'_> {
    fn star(&self, byte_classes: Vec<Class>) -> Option<StarredDraft> {
        let stride = self.dfa.stride;
        let starts = &self.dfa.starts[..self.start_count];
        let mut copies = Copies {
            first: self.dfa.len() as usize,
            ids: Map::default(),
            list: Vec::new(),
        };
        for start in 0..self.start_count {
            copies.id(start, DEAD);
        }
        // For each start, the copy that each class leads to, and the one that a longer character does.
        let mut restarts = Vec::new();
        let mut lead_restarts = Vec::new();
        for (start, &state) in starts.iter().enumerate() {
            restarts.extend(
                self.dfa
                    .row(state)
                    .iter()
                    .map(|&next| copies.id(start, next)),
            );
            lead_restarts.push(copies.id(start, self.after_lead(state).unwrap_or(DEAD)));
        }
        if copies.first + copies.list.len() > STARRED_LIMIT {
            return None;
        }

        let mut draft = StarredDraft {
            stride,
            byte_classes,
            ..StarredDraft::default()
        };
        let originals = self.owners.iter().copied().zip(self.dfa.states());
        for (start, state) in originals.chain(copies.list.iter().copied()) {
            let next_start = self.start_after(state, start);
            let first = draft.rows.len();
            draft.rows.extend_from_slice(self.dfa.row(state));
            fill_dead_cells(&mut draft.rows[first..], &restarts[next_start * stride..]);
            let outcome = match self.verdicts[state] {
                verdict if verdict.is_token() => verdict.0,
                Verdict::SKIP => SKIPPED,
                _ => MISS,
            };
            draft.outcomes.push(outcome.into());
            draft.continuations.push(state);
            draft.leads.push(match self.after_lead(state) {
                Some(DEAD) => lead_restarts[next_start],
                Some(next) => next,
                None => DEAD,
            });
        }
        draft.copy_roots = copies.list.iter().map(|&(start, _)| start as u32).collect();
        Some(draft)
    }

    /// The successor of `state` on a character beyond ASCII, if that is the same for all of them.
    fn after_lead(&self, state: State) -> Option<State> {
        let row = self.dfa.row(state);
        let mut successors = self.wide_classes.iter().map(|&class| row[class]);
        let first = successors.next()?;
        successors.all(|next| next == first).then_some(first)
    }

    /// The start that follows a token from `start` which ends in `state`. After a `pop` it is a guess.
    fn start_after(&self, state: State, start: usize) -> usize {
        let Status::Accepts { value, .. } = self.dfa.statuses[state] else {
            return start;
        };
        let Some(rule) = self.rules.get(value as usize) else {
            return start;
        };
        let Action { switch, push, pop } = rule.action;
        let own_mode = if pop { 0 } else { start % self.mode_count };
        let mode = push.or(switch).map_or(own_mode, usize::from);
        let precedent = if rule.skip || rule.precedent == Precedent::TRIVIA {
            start / self.mode_count
        } else {
            rule.precedent.0.into()
        };
        mode + self.mode_count * precedent
    }
}

fn fill_dead_cells(mut cells: &mut [State], mut copies: &[State]) {
    while let ([cell, later_cells @ ..], [copy, later_copies @ ..]) = (cells, copies) {
        if *cell == DEAD {
            *cell = *copy;
        }
        cells = later_cells;
        copies = later_copies;
    }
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
            State::new(self.first + self.list.len() - 1)
        })
    }
}
