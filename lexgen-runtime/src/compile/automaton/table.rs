//! An automaton in the order in which the tables have it: the states that loop lie together, and chains last.

use alloc::vec;
use alloc::vec::Vec;

use super::dfa::Dfa;
use super::lookahead::{Folded, fold};
use crate::derivatives::{Alphabet, Class, DEAD, State, Status};
use crate::grammar::ordered::sort_by_key;
use crate::grammar::{Grammar, Side};
use crate::tables::Run;
use crate::tables::draft::{ANSWERED, DfaDraft, answered};

/// The runs of loops are large, so beyond this many a looping state takes single steps.
const LOOP_LIMIT: usize = 256;

/// A shorter chain would not make up for the branch at its end.
const SHORTEST_CHAIN: usize = 10;

pub(super) struct Table {
    /// It has no verdicts yet.
    pub(super) draft: DfaDraft,
    /// The state of the automaton that each one is, or is a copy of.
    pub(super) origins: Vec<State>,
    /// For each mode, its start after each side.
    pub(super) starts: Vec<[State; Side::ALL.len()]>,
}

/// How the walk passes over the bytes on which a state stays.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Loop {
    /// With vectors, for as long as it takes. A loop that takes both letters and spaces is over prose.
    Long,
    /// With one vector, on the run that all such states share, since a name's length is hard to predict.
    Word,
    /// Byte by byte, which is fastest for the few digits of a number.
    Short,
}

/// A state that loops, and the bytes on which it stays.
type Looping = (Loop, State, [bool; 256]);

/// The live states that loop, and the others. Only the automaton that finds tokens `answers` assertions.
fn find_loops(
    dfa: &Dfa,
    byte_classes: &[Class],
    wide_classes: &[Class],
    answers: bool,
) -> (Vec<Looping>, Vec<State>) {
    let mut looping = Vec::new();
    let mut others = Vec::new();
    for state in dfa.states().skip(1) {
        let row = dfa.row(state);
        let stays = |&class: &Class| row[class] == state;
        let may_loop = looping.len() < LOOP_LIMIT && (answers || !dfa.asks(state));
        if may_loop && row.contains(&state) && byte_classes.iter().any(stays) {
            let stays_on_wide = wide_classes.iter().all(stays);
            let bytes =
                core::array::from_fn(|byte| byte_classes.get(byte).map_or(stays_on_wide, stays));
            let kind = if is_long(&bytes) || !answers {
                Loop::Long
            } else {
                Loop::Short
            };
            looping.push((kind, state, bytes));
        } else {
            others.push(state);
        }
    }
    (looping, others)
}

/// Splits `states` into those inside keywords, and the others. The former go on only where a name does.
fn split_off_keywords(
    dfa: &Dfa,
    states: Vec<State>,
    looping: &[Looping],
    byte_classes: &[Class],
) -> (Vec<State>, Vec<State>) {
    let Some(&(_, name, _)) = looping.iter().find(|(kind, ..)| *kind == Loop::Word) else {
        return (Vec::new(), states);
    };
    let mut stops: Vec<Class> = byte_classes
        .iter()
        .copied()
        .filter(|&class| dfa.row(name)[class] == DEAD)
        .collect();
    stops.sort_unstable();
    stops.dedup();
    states.into_iter().partition(|&state| {
        let row = dfa.row(state);
        stops.iter().all(|&class| row[class] == DEAD)
    })
}

fn is_long(bytes: &[bool; 256]) -> bool {
    bytes[usize::from(b'e')] && bytes[usize::from(b' ')]
}

/// The ASCII bytes of the loop on letters that the most steps lead to, which is that of names.
fn word_bytes(dfa: &Dfa, looping: &[Looping]) -> Option<[bool; 256]> {
    let mut entries = vec![0; dfa.len() as usize];
    let counts = entries.as_mut_slice();
    let mut cells = dfa.rows.as_slice();
    while let [cell, rest @ ..] = cells {
        if *cell < ANSWERED {
            counts[*cell] += 1;
        }
        cells = rest;
    }
    let on_letters = looping.iter().filter(|(kind, _, bytes)| {
        *kind == Loop::Short && (b'a'..=b'z').all(|byte| bytes[usize::from(byte)])
    });
    on_letters
        .max_by_key(|&&(_, state, _)| entries[state])
        .map(|(.., bytes)| core::array::from_fn(|byte| byte < 128 && bytes[byte]))
}

/// Splits `states` into those in no long chain, and the chains. In a chain, each state must go on to the next.
fn chains(dfa: &Dfa, states: Vec<State>) -> (Vec<State>, Vec<State>) {
    let mut successors = vec![None; dfa.len() as usize];
    for &state in &states {
        if matches!(dfa.statuses[state], Status::Pending { .. }) {
            successors[state] = only_successor(dfa.row(state)).filter(|&next| next.0 < dfa.len());
        }
    }
    let mut is_chained = vec![false; dfa.len() as usize];
    let mut chained = Vec::new();
    for &first in &states {
        let before = chained.len();
        let mut state = first;
        while let Some(next) = successors[state].take() {
            chained.push(state);
            state = next;
        }
        chained.truncate(if chained.len() - before < SHORTEST_CHAIN {
            before
        } else {
            chained.len()
        });
    }
    chained.iter().for_each(|&state| is_chained[state] = true);
    (
        states
            .into_iter()
            .filter(|&state| !is_chained[state])
            .collect(),
        chained,
    )
}

/// The successor in `row`, if all that are not dead are the same.
pub(super) fn only_successor(row: &[State]) -> Option<State> {
    let mut live = row.iter().copied().filter(|&next| next != DEAD);
    live.next().filter(|&next| live.all(|other| other == next))
}

impl Table {
    /// Only the automaton that finds tokens `answers` its assertions in the table. The other has a run for
    /// every loop, so that it has no branch on a field's length.
    pub(super) fn new(dfa: &Dfa, alphabet: &Alphabet, grammar: &Grammar, answers: bool) -> Self {
        let byte_classes: Vec<Class> = (0..if grammar.text { 128 } else { 256 })
            .map(|byte| alphabet.class_of(byte))
            .collect();
        let beyond_ascii = alphabet
            .intervals()
            .filter(|&(_, end, _)| grammar.text && end > 128);
        let mut wide_classes: Vec<Class> = beyond_ascii.map(|(.., class)| class).collect();
        wide_classes.sort_unstable();
        wide_classes.dedup();

        let Folded {
            dfa,
            ends,
            answers: answer_cells,
            origins,
            starts,
        } = fold(dfa, alphabet, answers.then_some(grammar));
        let (mut looping, others) = find_loops(&dfa, &byte_classes, &wide_classes, answers);
        let words = word_bytes(&dfa, &looping);
        for (kind, _, bytes) in looping.iter_mut().filter(|(kind, ..)| *kind == Loop::Short) {
            if words.is_some_and(|words| (0..256).all(|byte| bytes[byte] || !words[byte])) {
                *kind = Loop::Word;
            }
        }
        sort_by_key(&mut looping, |&(kind, ..)| kind);
        let long = looping
            .iter()
            .filter(|(kind, ..)| *kind == Loop::Long)
            .map(|(.., bytes)| bytes);
        let runs = [&words.unwrap_or([false; 256])]
            .into_iter()
            .chain(long)
            .map(Run::encode)
            .collect();
        let word_count = looping.partition_point(|&(kind, ..)| kind <= Loop::Word);

        let (unchained, chained) = if answers {
            chains(&dfa, others)
        } else {
            (others, Vec::new())
        };
        let (in_keywords, unchained) = split_off_keywords(&dfa, unchained, &looping, &byte_classes);
        let (early, late) = in_keywords.split_at(in_keywords.len() / 2);
        let mut order = [&[DEAD], early].concat();
        let first_loop = order.len();
        order.extend(looping.iter().map(|&(_, state, _)| state));
        order.extend(unchained);
        order.extend(late);
        let first_chained = order.len();
        order.extend(chained);
        let loops = looping.into_iter().map(|(.., bytes)| bytes).collect();

        let mut ids = vec![DEAD; order.len()];
        State::all(order.len())
            .zip(&order)
            .for_each(|(id, &state)| ids[state] = id);
        if !ends.is_empty() {
            ids.resize(ANSWERED.index(), DEAD);
            (0..order.len()).for_each(|state| ids.push(answered(ids[state])));
        }
        let renumbered = |cells: &[State]| {
            order
                .iter()
                .filter_map(|&state| Some(ids[*cells.get(state.index())?]))
                .collect()
        };
        let Dfa {
            stride,
            rows,
            statuses,
            starts: roots,
        } = dfa.renumbered(&order, &ids);
        let ends = renumbered(&ends);
        let answers = answer_cells.map(|cells| renumbered(&cells));
        Self {
            draft: DfaDraft {
                stride,
                rows,
                byte_classes,
                wide_classes,
                ends,
                answers,
                statuses,
                verdicts: Vec::new(),
                roots,
                runs,
                first_loop,
                word_count,
                first_chained,
                loops,
            },
            origins: order.iter().map(|&state| origins[state]).collect(),
            starts: starts
                .iter()
                .map(|starts| starts.map(|start| ids[start]))
                .collect(),
        }
    }

    pub(super) fn looping(&self) -> core::ops::Range<State> {
        let first = State::new(self.draft.first_loop);
        first..State::new(first.index() + self.draft.loops.len())
    }

    pub(super) fn len(&self) -> u32 {
        self.origins.len() as u32
    }

    pub(super) fn states(&self) -> impl Iterator<Item = State> + use<> {
        State::all(self.origins.len())
    }

    pub(super) fn row(&self, state: State) -> &[State] {
        &self.draft.rows[state.index() * self.draft.stride..][..self.draft.stride]
    }
}
