//! Writes the automaton that finds groups.

use alloc::vec::Vec;

use super::{DfaDraft, Writer};
use crate::tables::captures::{Jump, Mark, Slots};

/// One term of an injection: the term that it came from, and its range of events.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub(crate) origin: u32,
    pub(crate) events: [u32; 2],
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
    pub(crate) slots: Vec<Slots>,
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
        let slots = self
            .slots
            .iter()
            .flat_map(|slots| [slots.entry, slots.end, slots.is_live.into(), 0]);
        out.bytes(&slots.collect::<Vec<_>>());
    }
}
