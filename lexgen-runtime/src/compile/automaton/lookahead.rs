//! Folds into the table each assertion that the next symbol decides.
//!
//! A state that asks has no successors of its own, only two answers. Here it gets a row: for each
//! class, what the right answer's state does on that class. If the class leaves the answer open, and the
//! two states differ, the cell stays dead, and the careful scanner asks.
//!
//! An anchor also depends on the symbol before. So a state that asks about one is copied for each kind
//! of symbol that leads into it.

use alloc::vec;
use alloc::vec::Vec;

use super::dfa::{CELL_LIMIT, Dfa, STATE_LIMIT};
use crate::derivatives::{Alphabet, DEAD, State, Status};
use crate::grammar::ordered::Map;
use crate::grammar::{Grammar, Look, Side};
use crate::intern::Interner;
use crate::tables::draft::{ANSWERED, answered};

/// What may be known about one side of a position. The first are the sides, in their own order,
/// where `Invalid` stands for any byte beyond ASCII, since one byte cannot tell what it is a part of.
const KNOWLEDGE: [&[Side]; 8] = [
    &[Side::Edge],
    &[Side::LineFeed],
    &[Side::CarriageReturn],
    &[Side::AsciiWord],
    &[Side::UnicodeWord],
    &[Side::Other],
    &[Side::UnicodeWord, Side::Other, Side::Invalid],
    &Side::ALL,
];
const ANY: usize = KNOWLEDGE.len() - 1;

/// An automaton in which every state has a row.
pub(super) struct Folded {
    pub(super) dfa: Dfa,
    /// As in `DfaDraft`.
    pub(super) ends: Vec<State>,
    pub(super) answers: [Vec<State>; 2],
    /// The state that each one is, or is a copy of.
    pub(super) origins: Vec<State>,
    /// For each start of a mode, its state after each side.
    pub(super) starts: Vec<[State; Side::ALL.len()]>,
}

struct Folder<'a> {
    dfa: &'a Dfa,
    /// With no grammar, no answer is known.
    grammar: Option<&'a Grammar>,
    /// The side of each class, and then that of the end of the input.
    sides: Vec<Side>,
    /// Rows with one more cell, for the end of the input.
    rows: Interner,
    /// For each state that asks and each `KNOWLEDGE` of the side before, its row.
    resolved: Vec<Option<[u32; KNOWLEDGE.len()]>>,
    /// For each look and knowledge, its answers by class, as an id in `decisions`.
    decided: Map<(u32, usize), u32>,
    decisions: Interner,
}

/// In `decisions`, beside 0 for no and 1 for yes.
const OPEN: u32 = 2;

/// With no `grammar`, a state that asks gets only the successors on which all answers agree.
pub(super) fn fold(dfa: &Dfa, alphabet: &Alphabet, grammar: Option<&Grammar>) -> Folded {
    let modes = &dfa.starts[..grammar.map_or(0, |grammar| grammar.start_count())];
    let mut folded = Folded {
        dfa: dfa.clone(),
        ends: Vec::new(),
        answers: Default::default(),
        origins: dfa.states().collect(),
        starts: modes
            .iter()
            .map(|&start| [start; Side::ALL.len()])
            .collect(),
    };
    if dfa.states().any(|state| dfa.asks(state)) {
        let (rows, decided, decisions) = Default::default();
        let sides = sides(dfa, alphabet, grammar);
        let resolved = vec![None; dfa.len() as usize];
        let mut folder = Folder {
            dfa,
            grammar,
            sides,
            rows,
            resolved,
            decided,
            decisions,
        };
        folder.resolve_all();
        folder.write(&mut folded);
    }
    folded
}

fn sides(dfa: &Dfa, alphabet: &Alphabet, grammar: Option<&Grammar>) -> Vec<Side> {
    let mut sides = vec![Side::Other; dfa.stride];
    if let Some(grammar) = grammar {
        let is_unknown = !grammar.text && grammar.needs_unicode();
        for (class, symbol) in alphabet.examples() {
            sides[class] = if is_unknown && symbol >= 128 {
                Side::Invalid
            } else {
                alphabet.side(grammar, class, symbol)
            };
        }
    }
    sides.push(Side::Edge);
    sides
}

impl Folder<'_> {
    /// Resolves each state that asks, after the states that its answers give.
    fn resolve_all(&mut self) {
        let dfa = self.dfa;
        let mut pending: Vec<State> = dfa.states().filter(|&state| dfa.asks(state)).collect();
        while let Some(state) = pending.pop() {
            let is_unresolved = |&state: &State| dfa.asks(state) && self.resolved[state].is_none();
            if let Some(first) = dfa.answers(state).into_iter().find(is_unresolved) {
                pending.extend([state, first]);
            } else if let Status::Asks(look) = dfa.statuses[state]
                && is_unresolved(&state)
            {
                self.resolved[state] = Some(self.resolve(look, dfa.answers(state)));
            }
        }
    }

    fn resolve(&mut self, look: u32, answers: [State; 2]) -> [u32; KNOWLEDGE.len()] {
        let [no, yes] = answers.map(|state| self.rows_of(state));
        let mut ids = [0; KNOWLEDGE.len()];
        let mut known = Map::default();
        for before in 0..KNOWLEDGE.len() {
            let decision = self.decision(look, before);
            ids[before] = *known.get_or((decision, no[before], yes[before]), || {
                let no = self.rows.get(no[before]);
                let yes = self.rows.get(yes[before]);
                let cell = |(class, &answer): (usize, &u32)| match answer {
                    1 => yes[class],
                    OPEN if no[class] != yes[class] => DEAD.0,
                    _ => no[class],
                };
                let row: Vec<u32> = self
                    .decisions
                    .get(decision)
                    .iter()
                    .enumerate()
                    .map(cell)
                    .collect();
                self.rows.intern(&row).0
            });
        }
        ids
    }

    /// The rows of a state that an answer gives.
    fn rows_of(&mut self, state: State) -> [u32; KNOWLEDGE.len()] {
        self.resolved[state].unwrap_or_else(|| {
            let stop = if self.grammar.is_some() {
                answered(state)
            } else {
                DEAD
            };
            let cells = self
                .dfa
                .row(state)
                .iter()
                .map(|&next| if next == DEAD { stop } else { next });
            [self.rows
                .intern(&cells.chain([stop]).map(|cell| cell.0).collect::<Vec<_>>())
                .0; KNOWLEDGE.len()]
        })
    }

    fn decision(&mut self, look: u32, before: usize) -> u32 {
        let before = if self.grammar.is_some_and(Grammar::has_anchors) {
            before
        } else {
            ANY
        };
        if let Some(&known) = self.decided.get(&(look, before)) {
            return known;
        }
        let answer = |class| {
            self.decide(look, KNOWLEDGE[before], class)
                .map_or(OPEN, u32::from)
        };
        let id = self
            .decisions
            .intern(&(0..self.sides.len()).map(answer).collect::<Vec<_>>())
            .0;
        self.decided.insert((look, before), id);
        id
    }

    /// Whether `look` holds between `before` and `class`, if those decide it. A context holds no context.
    fn decide(&self, look: u32, before: &[Side], class: usize) -> Option<bool> {
        let dfa = self.dfa;
        let after = KNOWLEDGE[self.sides[class] as usize];
        let mut state = match self.grammar?.looks[look as usize] {
            Look::Ahead(root) => dfa.starts[root],
            Look::Sides(table) => {
                let pairs: u64 = before
                    .iter()
                    .flat_map(|before| after.iter().map(|&after| before.bit(after)))
                    .sum();
                return [0, pairs]
                    .contains(&(table & pairs))
                    .then_some(table & pairs != 0);
            }
        };
        while let Status::Asks(anchor) = dfa.statuses[state] {
            state = dfa.answers(state)[usize::from(self.decide(anchor, before, class)?)];
        }
        let next = dfa.row(state).get(class).copied().unwrap_or(DEAD);
        match (dfa.statuses[state], dfa.statuses[next]) {
            (Status::Accepts { .. }, _) | (_, Status::Accepts { .. }) => Some(true),
            (_, Status::Pending { stuck: true, .. }) => Some(false),
            _ => None,
        }
    }

    /// Gives each state that asks its row, and leads each step to the copy for its symbol's side.
    fn write(&self, folded: &mut Folded) {
        let stride = self.dfa.stride;
        folded.ends = vec![DEAD; self.resolved.len()];
        for (state, rows) in self.resolved.iter().enumerate() {
            if let Some(rows) = rows {
                let row = self.rows.get(rows[ANY]);
                for (cell, &word) in folded.dfa.rows[state * stride..][..stride]
                    .iter_mut()
                    .zip(row)
                {
                    *cell = State(word);
                }
                folded.ends[state] = State(row[stride]);
            }
        }
        let mut copies = Map::default();
        for mode in 0..folded.starts.len() {
            folded.starts[mode] =
                Side::ALL.map(|side| self.copy(self.dfa.starts[mode], side, &mut copies, folded));
        }
        let mut cell = 0;
        while self.grammar.is_some_and(Grammar::has_anchors) && cell < folded.dfa.rows.len() {
            let next = folded.dfa.rows[cell];
            if next != DEAD && next < ANSWERED {
                folded.dfa.rows[cell] =
                    self.copy(next, self.sides[cell % stride], &mut copies, folded);
            }
            cell += 1;
        }
        let answer = |state: State, holds: usize| {
            if self.dfa.asks(state) {
                self.dfa.answers(state)[holds]
            } else {
                DEAD
            }
        };
        folded.answers = [0, 1].map(|holds| {
            folded
                .origins
                .iter()
                .map(|&state| answer(state, holds))
                .collect()
        });
    }

    /// `state` as it is after `before`. Where there is no room for a copy, the state itself will do.
    fn copy(
        &self,
        state: State,
        before: Side,
        copies: &mut Map<(State, u32), State>,
        folded: &mut Folded,
    ) -> State {
        let Some(rows) = self.resolved[state].filter(|rows| rows[before as usize] != rows[ANY])
        else {
            return state;
        };
        *copies.get_or((state, rows[before as usize]), || {
            if folded.dfa.len() >= STATE_LIMIT || folded.dfa.rows.len() >= CELL_LIMIT {
                return state;
            }
            let (row, end) = self
                .rows
                .get(rows[before as usize])
                .split_at(self.dfa.stride);
            folded.dfa.rows.extend(row.iter().copied().map(State));
            folded.dfa.statuses.push(self.dfa.statuses[state]);
            folded.ends.push(State(end[0]));
            folded.origins.push(state);
            State(folded.dfa.len() - 1)
        })
    }
}
