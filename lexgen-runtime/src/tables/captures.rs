//! The automaton that finds groups. Its roots are the rules, and it has injections for verdicts.

use super::dfa::{Columns, Dfa};
use super::sections::Reader;
use super::trie::Trie;
use crate::derivatives::State;

/// How many terms a derivative of a rule with groups may have in `lexgen-core`.
pub(crate) const HEAPLESS_TERMS: usize = 64;

/// How many positions the walk can note in one token. Slot 0 is for the steps with nothing to note.
pub(crate) const SLOTS: usize = u32::BITS as usize;

/// Where the walk notes its position, for a state of the matcher.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Slots {
    /// When it steps there from another state.
    pub(crate) entry: u8,
    /// When the token ends there.
    pub(crate) end: u8,
    /// Whether a rule with notes is under way. If not, the rest of the token needs none.
    pub(crate) is_live: bool,
}

/// For the forward pass: what happens from the step into a state up to the next choice.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Jump {
    /// The dead state, if only `inj` can tell what happens.
    pub(crate) target: State,
    /// The bytes that it passes after that step.
    pub(crate) distance: u32,
    /// Its range of edges.
    pub(crate) edges: [u32; 2],
    /// The only byte that leaves the target, if there is one, and the state after it. It saves a lookup.
    pub(crate) exit: Option<(u8, State)>,
}

/// An event within a jump, and the number of the jump's steps before it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) event: u32,
    pub(crate) steps: u8,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct CaptureTables<'a> {
    pub(crate) dfa: Dfa<'a>,
    /// Where each injection starts in `entries`.
    injections: &'a [[u8; 4]],
    entries: &'a [[u8; 12]],
    events: &'a [[u8; 4]],
    /// One for each state.
    jumps: &'a [[u8; 24]],
    edges: &'a [[u8; 4]],
    /// One for each state of the matcher, if the walk notes groups.
    slots: &'a [[u8; 4]],
}

#[inline(always)]
fn word(words: &[u8], index: usize) -> u32 {
    u32::from_le_bytes(words.as_chunks().0[index])
}

impl<'a> CaptureTables<'a> {
    #[inline]
    pub(super) const fn read(
        input: &mut Reader<'a>,
        classes: Trie<'a>,
        any_columns: &'a Columns,
    ) -> Self {
        Self {
            dfa: Dfa::read(input, classes, any_columns),
            injections: input.list(),
            entries: input.list(),
            events: input.list(),
            jumps: input.list(),
            edges: input.list(),
            slots: input.list(),
        }
    }

    #[inline(always)]
    pub(crate) fn slots(&self, state: usize) -> Slots {
        let [entry, end, is_live, _] = if state < self.slots.len() {
            self.slots[state]
        } else {
            [0; 4]
        };
        Slots {
            entry,
            end,
            is_live: is_live != 0,
        }
    }

    /// Tells `event` what happened on the way to `term`, last first, and gives its origin.
    #[inline]
    pub(crate) fn inject(&self, injection: u32, term: u32, event: impl FnMut(u32)) -> u32 {
        let entry = &self.entries
            [u32::from_le_bytes(self.injections[injection as usize]) as usize + term as usize];
        let events = &self.events[word(entry, 1) as usize..word(entry, 2) as usize];
        events
            .iter()
            .copied()
            .map(u32::from_le_bytes)
            .for_each(event);
        word(entry, 0)
    }

    /// How many terms the derivative has that `injection` undoes.
    #[inline]
    pub(crate) fn term_count(&self, injection: u32) -> usize {
        let first_entry = |start: &[u8; 4]| u32::from_le_bytes(*start) as usize;
        let next = self.injections.get(injection as usize + 1);
        next.map_or(self.entries.len(), first_entry)
            - first_entry(&self.injections[injection as usize])
    }

    #[inline(always)]
    pub(crate) fn jump(&self, state: State) -> Jump {
        let jump = &self.jumps[state];
        let exit = u8::try_from(word(jump, 4))
            .ok()
            .map(|byte| (byte, State(word(jump, 5))));
        Jump {
            target: State(word(jump, 0)),
            distance: word(jump, 1),
            edges: [word(jump, 2), word(jump, 3)],
            exit,
        }
    }

    #[inline(always)]
    pub(crate) fn edges(&self, jump: Jump) -> impl Iterator<Item = Edge> {
        let edges = self.edges[jump.edges[0] as usize..jump.edges[1] as usize].iter();
        edges.map(|&edge| Edge {
            event: u32::from_le_bytes(edge) >> 8,
            steps: edge[0],
        })
    }
}
