//! Writes the bytes that `scan::Program` reads.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::dfa::Dfa;
use super::leaps::leaps;
use super::machines::{Machines, OverBudget};
use super::shortcuts::Shortcuts;
use super::table::Table;
use super::trie;
use crate::grammar::Grammar;
use crate::intern::Interner;
use crate::scan::{Action, Header, IDENTITY, RuleInfo, SKIP, Status, UNSURE, WIDE};
use crate::syntax::word_ranges;

pub(crate) struct Image(pub(crate) Vec<u8>);

impl Image {
    /// All that the run-time engine needs.
    pub(crate) fn new(header: Header, grammar: &Grammar, rules: &[RuleInfo], names: &[String]) -> Self {
        let mut image = Self(Vec::new());
        image.section(&header.to_bytes());
        image.section(&grammar.encode());
        image.section(&rules.iter().flat_map(|rule| rule.to_bytes()).collect::<Vec<_>>());
        image
            .section(&grammar.looks.iter().flat_map(|look| look.to_bits().to_le_bytes()).collect::<Vec<_>>());
        for names in [&grammar.labels, names] {
            let terminated = names.iter().map(|name| name.replace('\0', "\u{FFFD}") + "\0");
            image.section(terminated.collect::<String>().as_bytes());
        }
        let words =
            if grammar.looks.iter().any(|look| look.needs_unicode()) { word_ranges() } else { Vec::new() };
        let intervals = words.iter().flat_map(|&(first, last)| [(first, 1), (last + 1, 0)]);
        let intervals: Vec<_> = [(0, 0)].into_iter().chain(intervals).collect();
        image.numbers(2, &if words.is_empty() { Vec::new() } else { trie::build(&intervals) });
        image
    }

    /// Appends every derivative, as tables.
    pub(crate) fn add_tables(
        &mut self,
        matcher: Dfa,
        machines: &mut Machines,
        rules: &[RuleInfo],
    ) -> Result<(), OverBudget> {
        let (grammar, alphabet) = (machines.grammar.clone(), machines.alphabet.clone());
        let matcher = Table::new(matcher, &alphabet, grammar.text);
        let intervals: Vec<_> = alphabet.intervals().map(|(first, _, class)| (first, class)).collect();
        self.numbers(2, &if grammar.text { trie::build(&intervals) } else { Vec::new() });
        let verdicts: Vec<u16> = matcher.dfa.statuses.iter().map(|&status| verdict(status, rules)).collect();
        self.table(&matcher, verdicts.iter().map(|&verdict| verdict.into()).collect());
        let shortcuts = Shortcuts::new(&matcher, &verdicts, grammar.mode_names.len());
        self.section(&shortcuts.modes);
        self.numbers(2, &shortcuts.slots);
        self.section(&shortcuts.keywords);
        if rules.iter().any(|rule| rule.has_groups) {
            self.add_capturer(machines, rules)?;
        }
        Ok(())
    }

    fn add_capturer(&mut self, machines: &mut Machines, rules: &[RuleInfo]) -> Result<(), OverBudget> {
        let dfa = machines.capturer_dfa(rules.iter().map(|rule| rule.has_groups))?;
        let (table, capturer) =
            (Table::new(dfa, &machines.alphabet, machines.grammar.text), &machines.capturer);
        let labels: Vec<u32> = table
            .origins
            .iter()
            .map(|&state| capturer.content(state).first().copied().unwrap_or(IDENTITY))
            .collect();
        let (leaps, marks) = leaps(&table, &labels, &capturer.deriver);
        let leaps = leaps
            .into_iter()
            .flat_map(|leap| [leap.target, leap.distance, leap.marks[0], leap.marks[1]])
            .collect();
        self.table(&table, labels);

        let (injections, lists) = (&capturer.deriver.injections, &capturer.deriver.event_lists);
        let (mut events, mut starts) = (Vec::new(), BTreeMap::new());
        let (mut firsts, mut entries) = (Vec::new(), Vec::new());
        for injection in 0..injections.len() as u32 {
            firsts.push(entries.len() as u32 / 3);
            for &[origin, list] in injections.get(injection).as_chunks().0 {
                let start = *starts.entry(list).or_insert_with(|| {
                    events.extend(lists.iter(list));
                    (events.len() - lists.len(list)) as u32
                });
                entries.extend([origin, start, start + lists.len(list) as u32]);
            }
        }
        [firsts, entries, events, leaps, marks].iter().for_each(|numbers| self.numbers(4, numbers));
        Ok(())
    }

    fn table(&mut self, table: &Table, labels: Vec<u32>) {
        let dfa = &table.dfa;
        let mut cells: Vec<u32> =
            (0..2).flat_map(|holds| table.answers.iter().map(move |answers| answers[holds])).collect();
        // Classes that minimising has made alike share a column.
        let (mut distinct, mut column) = (Interner::default(), vec![0; dfa.len() as usize]);
        let mut column_of = |class: usize| {
            let (rows, slots, mut state) = (dfa.rows.as_slice(), column.as_mut_slice(), 0);
            while state < slots.len() {
                slots[state] = rows[state * dfa.stride + class];
                state += 1;
            }
            let (id, new) = distinct.intern(&column);
            if new {
                cells.extend_from_slice(&column);
            }
            (id + 2) * dfa.len()
        };
        let columns: Vec<u32> = (0..dfa.stride).map(&mut column_of).collect();
        let byte_column =
            |byte: usize| table.byte_classes.get(byte).map_or(WIDE, |&class| columns[class as usize]);
        self.numbers(4, &(0..256).map(byte_column).collect::<Vec<_>>());
        self.numbers(4, &columns);
        self.numbers(2, &cells);
        self.numbers(4, &dfa.statuses.iter().map(|status| status.to_bits()).collect::<Vec<_>>());
        self.numbers(2, &labels);
        self.numbers(2, &dfa.starts);
        self.section(
            (1..=table.looping).map(|state| table.loop_set(state)).collect::<Vec<_>>().as_flattened(),
        );
    }

    /// A section of little-endian numbers, each two or four bytes in `width`.
    fn numbers(&mut self, width: usize, numbers: &[u32]) {
        let mut section = vec![0; numbers.len() * width];
        let (bytes, mut index) = (section.as_mut_slice(), 0);
        while index < numbers.len() {
            let (at, number) = (index * width, numbers[index]);
            (bytes[at], bytes[at + 1]) = (number as u8, (number >> 8) as u8);
            if width == 4 {
                (bytes[at + 2], bytes[at + 3]) = ((number >> 16) as u8, (number >> 24) as u8);
            }
            index += 1;
        }
        self.section(&section);
    }

    fn section(&mut self, bytes: &[u8]) {
        self.0.extend((bytes.len() as u32).to_le_bytes());
        self.0.extend_from_slice(bytes);
    }
}

/// What the fast scanner does when the automaton dies in a state with this status.
fn verdict(status: Status, rules: &[RuleInfo]) -> u16 {
    let Status::Accepts { value, .. } = status else { return UNSURE };
    match rules.get(value as usize) {
        Some(RuleInfo { action: Action::Stay, nested: None, skip: true, .. }) => SKIP,
        Some(RuleInfo { action: Action::Stay, nested: None, .. }) => value as u16,
        _ => UNSURE,
    }
}
