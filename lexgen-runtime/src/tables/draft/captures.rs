//! Writes the automaton that finds groups.

use alloc::vec::Vec;

use super::{DfaDraft, Writer};
use crate::tables::captures::{Edge, Jump, Slots};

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
    pub(crate) edges: Vec<Edge>,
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
                .map_or((u32::MAX, 0), |(byte, next)| (byte.into(), next.0));
            [
                jump.target.0,
                jump.distance,
                jump.edges[0],
                jump.edges[1],
                byte,
                next,
            ]
        });
        let edges = self
            .edges
            .iter()
            .map(|edge| edge.event << 8 | u32::from(edge.steps));
        for numbers in [
            &self.injections,
            &entries.collect(),
            &self.events,
            &jumps.collect(),
            &edges.collect(),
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
