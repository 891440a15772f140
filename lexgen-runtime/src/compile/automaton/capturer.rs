//! The tables that find groups.

use super::dfa::Dfa;
use super::forward::jumps;
use super::machines::Machines;
use super::table::Table;
use crate::derivatives::IDENTITY;
use crate::grammar::ordered::Map;
use crate::tables::draft::{CaptureTablesDraft, Entry};

impl Machines {
    pub(crate) fn capturer_tables(&self, dfa: &Dfa) -> CaptureTablesDraft {
        let mut table = Table::new(dfa, &self.alphabet, &self.grammar, false);
        let capturer = &self.capturer;
        let injection = |&state| capturer.content(state).first().copied().unwrap_or(IDENTITY);
        table.draft.verdicts = table.origins.iter().map(injection).collect();
        let (jumps, edges) = jumps(&table, &capturer.deriver);
        let mut draft = CaptureTablesDraft {
            dfa: table.draft,
            jumps,
            edges,
            ..Default::default()
        };

        let injections = &capturer.deriver.injections;
        let lists = &capturer.deriver.event_lists;
        let mut starts = Map::default();
        for injection in 0..injections.len() as u32 {
            draft.injections.push(draft.entries.len() as u32);
            for &[origin, list] in injections.get(injection).as_chunks().0 {
                let start = *starts.get_or(list, || {
                    draft.events.extend(lists.iter(list));
                    (draft.events.len() - lists.len(list)) as u32
                });
                draft.entries.push(Entry {
                    origin,
                    events: [start, start + lists.len(list) as u32],
                });
            }
        }
        draft
    }
}
