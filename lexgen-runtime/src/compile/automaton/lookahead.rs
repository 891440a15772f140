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
    resolved: Vec<Option<Rows>>,
    /// For each look and knowledge, its answers by class.
    decided: Map<(u32, usize), DecisionId>,
    decisions: Interner,
}

/// An id in `Folder::rows`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct RowId(u32);

/// A row for each `KNOWLEDGE` of the side before.
type Rows = [RowId; KNOWLEDGE.len()];

/// An id in `Folder::decisions`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct DecisionId(u32);

/// The answers in a decision.
const NO: u32 = 0;
const YES: u32 = 1;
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
        let mut folder = Folder {
            dfa,
            grammar,
            sides: sides(dfa, alphabet, grammar),
            rows: Interner::default(),
            resolved: vec![None; dfa.len() as usize],
            decided: Map::default(),
            decisions: Interner::default(),
        };
        folder.resolve_all();
        folder.write_rows(&mut folded);
        folder.lead_to_copies(&mut folded);
        folder.write_answers(&mut folded);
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

    /// The rows of a state that asks `look`, one for each knowledge of the side before.
    fn resolve(&mut self, look: u32, answers: [State; 2]) -> Rows {
        let [no, yes] = answers.map(|state| self.rows_of(state));
        // Most knowledge changes nothing, so most rows are the same.
        let mut known = Map::default();
        core::array::from_fn(|before| {
            let decision = self.decision(look, before);
            let choices = [no[before], yes[before]];
            *known.get_or((decision, choices), || self.merge(decision, choices))
        })
    }

    /// The row that takes each cell from the one of two rows that `decision` chooses for its class.
    fn merge(&mut self, decision: DecisionId, [no, yes]: [RowId; 2]) -> RowId {
        let no = self.rows.get(no.0);
        let yes = self.rows.get(yes.0);
        debug_assert!(no.len() == self.sides.len() && yes.len() == no.len());
        let cell = |(class, &answer): (usize, &u32)| match answer {
            YES => yes[class],
            // The walk stops at a dead cell, and leaves the token to the careful scanner.
            OPEN if no[class] != yes[class] => DEAD.0,
            _ => no[class],
        };
        let answers = self.decisions.get(decision.0);
        let row: Vec<u32> = answers.iter().enumerate().map(cell).collect();
        RowId(self.rows.intern(&row).0)
    }

    /// The rows of a state that an answer gives. Unless it asks too, they are all its own row.
    fn rows_of(&mut self, state: State) -> Rows {
        if let Some(rows) = self.resolved[state] {
            return rows;
        }
        debug_assert!(!self.dfa.asks(state), "answers are resolved first");
        // Where this state has no successor, the walk must learn that it is the one that has stopped.
        let stop = if self.grammar.is_some() {
            answered(state)
        } else {
            DEAD
        };
        let cell = |&next: &State| if next == DEAD { stop.0 } else { next.0 };
        let mut row: Vec<u32> = self.dfa.row(state).iter().map(cell).collect();
        row.push(stop.0);
        [RowId(self.rows.intern(&row).0); KNOWLEDGE.len()]
    }

    /// The answer to `look` on each class, given the knowledge `before`.
    fn decision(&mut self, look: u32, before: usize) -> DecisionId {
        // Only anchors look back.
        let before = if self.has_anchors() { before } else { ANY };
        if let Some(&known) = self.decided.get(&(look, before)) {
            return known;
        }
        let answer = |class| match self.decide(look, KNOWLEDGE[before], class) {
            Some(false) => NO,
            Some(true) => YES,
            None => OPEN,
        };
        let answers: Vec<u32> = (0..self.sides.len()).map(answer).collect();
        let id = DecisionId(self.decisions.intern(&answers).0);
        self.decided.insert((look, before), id);
        id
    }

    fn has_anchors(&self) -> bool {
        self.grammar.is_some_and(Grammar::has_anchors)
    }

    /// Whether `look` holds between `before` and `class`, if those decide it. A context holds no context.
    fn decide(&self, look: u32, before: &[Side], class: usize) -> Option<bool> {
        let dfa = self.dfa;
        let after = KNOWLEDGE[self.sides[class] as usize];
        let mut state = match self.grammar?.looks[look as usize] {
            Look::Ahead(root) => dfa.starts[root],
            // The anchor is decided if it holds for all pairs of sides that are possible, or for none.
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
        // A context is decided if it matches within this symbol, or if nothing can follow that.
        let next = dfa.row(state).get(class).copied().unwrap_or(DEAD);
        match (dfa.statuses[state], dfa.statuses[next]) {
            (Status::Accepts { .. }, _) | (_, Status::Accepts { .. }) => Some(true),
            (_, Status::Pending { stuck: true, .. }) => Some(false),
            _ => None,
        }
    }

    /// Gives each state that asks the row that is right whatever came before it.
    fn write_rows(&self, folded: &mut Folded) {
        let stride = self.dfa.stride;
        folded.ends = vec![DEAD; self.resolved.len()];
        for (state, rows) in self.resolved.iter().enumerate() {
            let Some(rows) = rows else { continue };
            let row = self.rows.get(rows[ANY].0);
            let cells = &mut folded.dfa.rows[state * stride..][..stride];
            for (cell, &word) in cells.iter_mut().zip(row) {
                *cell = State(word);
            }
            folded.ends[state] = State(row[stride]);
        }
    }

    /// Leads each start and each step to the copy of its state that knows the side before.
    fn lead_to_copies(&self, folded: &mut Folded) {
        let mut copies = Map::default();
        for mode in 0..folded.starts.len() {
            let start = self.dfa.starts[mode];
            folded.starts[mode] = Side::ALL.map(|side| self.copy(start, side, &mut copies, folded));
        }
        if !self.has_anchors() {
            return;
        }
        // A copy adds a row, whose cells this loop then reaches too.
        let mut cell = 0;
        while let Some(&next) = folded.dfa.rows.get(cell) {
            if next != DEAD && next < ANSWERED {
                let side = self.sides[cell % self.dfa.stride];
                folded.dfa.rows[cell] = self.copy(next, side, &mut copies, folded);
            }
            cell += 1;
        }
    }

    /// Keeps the two answers of each state for the careful scanner. A copy has those of its origin.
    fn write_answers(&self, folded: &mut Folded) {
        for &origin in &folded.origins {
            let [no, yes] = if self.dfa.asks(origin) {
                self.dfa.answers(origin)
            } else {
                [DEAD; 2]
            };
            folded.answers[0].push(no);
            folded.answers[1].push(yes);
        }
    }

    /// `state` as it is after `before`. Where there is no room for a copy, the state itself will do.
    fn copy(
        &self,
        state: State,
        before: Side,
        copies: &mut Map<(State, RowId), State>,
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
                .get(rows[before as usize].0)
                .split_at(self.dfa.stride);
            folded.dfa.rows.extend(row.iter().copied().map(State));
            folded.dfa.statuses.push(self.dfa.statuses[state]);
            folded.ends.push(State(end[0]));
            folded.origins.push(state);
            State(folded.dfa.len() - 1)
        })
    }
}
