//! The automaton that finds groups. Its roots are the rules, and its labels are injections.

use alloc::vec::Vec;

use super::dfa::{Dfa, DfaDraft};
use super::sections::{Reader, Writer};
use super::trie::Trie;
use crate::derivatives::State;

/// For the forward pass: what happens from the step into a state up to the next choice.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Jump {
    /// The dead state, if only `inj` can tell what happens.
    pub(crate) target: State,
    /// The bytes that it passes after that step.
    pub(crate) distance: u32,
    /// Its range of marks.
    pub(crate) marks: [u32; 2],
    /// The only byte that leaves the target, if there is one, and the state after it. It saves a lookup.
    pub(crate) exit: Option<(u8, State)>,
}

/// An event within a jump, and the number of the jump's steps before it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    pub(crate) event: u32,
    pub(crate) steps: u8,
}

/// One term of an injection: the term that it came from, and its range of events.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub(crate) origin: u32,
    pub(crate) events: [u32; 2],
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
    marks: &'a [[u8; 4]],
}

/// `CaptureTables`, to be written.
#[derive(Default)]
pub(crate) struct CaptureTablesDraft {
    pub(crate) dfa: DfaDraft,
    pub(crate) injections: Vec<u32>,
    pub(crate) entries: Vec<Entry>,
    pub(crate) events: Vec<u32>,
    pub(crate) jumps: Vec<Jump>,
    pub(crate) marks: Vec<Mark>,
}

impl CaptureTablesDraft {
    pub(super) fn write(&self, out: &mut Writer) {
        self.dfa.write(out);
        let entries = self
            .entries
            .iter()
            .flat_map(|entry| [entry.origin, entry.events[0], entry.events[1]]);
        let jumps = self.jumps.iter().flat_map(|jump| {
            let (byte, next) = jump
                .exit
                .map_or((u32::MAX, 0), |(byte, next)| (byte.into(), next));
            [
                jump.target,
                jump.distance,
                jump.marks[0],
                jump.marks[1],
                byte,
                next,
            ]
        });
        let marks = self
            .marks
            .iter()
            .map(|mark| mark.event << 8 | u32::from(mark.steps));
        for numbers in [
            &self.injections,
            &entries.collect(),
            &self.events,
            &jumps.collect(),
            &marks.collect(),
        ] {
            out.numbers::<4>(numbers);
        }
    }
}

#[inline(always)]
fn word(words: &[u8], index: usize) -> u32 {
    u32::from_le_bytes(words.as_chunks().0[index])
}

impl<'a> CaptureTables<'a> {
    pub(super) const fn read(input: &mut Reader<'a>, classes: Trie<'a>) -> Self {
        Self {
            dfa: Dfa::read(input, classes),
            injections: input.list(),
            entries: input.list(),
            events: input.list(),
            jumps: input.list(),
            marks: input.list(),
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

    #[inline(always)]
    pub(crate) fn jump(&self, state: State) -> Jump {
        let jump = &self.jumps[state as usize];
        let exit = u8::try_from(word(jump, 4))
            .ok()
            .map(|byte| (byte, word(jump, 5)));
        Jump {
            target: word(jump, 0),
            distance: word(jump, 1),
            marks: [word(jump, 2), word(jump, 3)],
            exit,
        }
    }

    #[inline(always)]
    pub(crate) fn marks(&self, jump: Jump) -> impl Iterator<Item = Mark> {
        let marks = self.marks[jump.marks[0] as usize..jump.marks[1] as usize].iter();
        marks.map(|&mark| Mark {
            event: u32::from_le_bytes(mark) >> 8,
            steps: mark[0],
        })
    }
}
