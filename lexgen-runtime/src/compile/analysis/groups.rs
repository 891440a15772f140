//! How often a group matches in a token: never, once or many times.

use alloc::vec::Vec;

use crate::compile::automaton::Machines;
use crate::derivatives::{Class, DEAD, Derive, IDENTITY, Lazy, State, Status};
use crate::grammar::{Grammar, Look, RuleId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Count {
    #[default]
    Never,
    Once,
    Many,
}

impl Count {
    fn plus(self, more: usize) -> Self {
        [Self::Never, Self::Once, Self::Many][(self as usize).saturating_add(more).min(2)]
    }
}

/// A term of the capturer's state, and the group's matches in the value that ends in that term.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub(super) state: State,
    pub(super) term: u32,
    pub(super) count: Count,
}

/// With no `group`, a tally never changes.
impl Tally {
    pub(super) fn start(machines: &mut Machines, group: Option<(RuleId, u32)>) -> Self {
        Self {
            state: group.map_or(DEAD, |(rule, _)| machines.capturer.start(rule.own_root())),
            ..Self::default()
        }
    }

    /// Answers the anchors here, and gives the final count if the value can end in this term.
    pub(super) fn settle(
        &mut self,
        machines: &mut Machines,
        group: Option<(RuleId, u32)>,
        sides: u64,
    ) -> Option<Count> {
        let Some((_, label)) = group else {
            return Some(self.count);
        };
        match answer_anchors(
            &mut machines.capturer,
            &machines.grammar,
            &mut self.state,
            sides,
        ) {
            Status::Accepts { value, .. } => self
                .heirs(machines, label, value, 1)
                .first()
                .map(|heir| heir.count),
            _ => None,
        }
    }

    pub(super) fn step(
        mut self,
        machines: &mut Machines,
        group: Option<(RuleId, u32)>,
        class: Class,
    ) -> Vec<Self> {
        let Some((_, label)) = group else {
            return Vec::from([self]);
        };
        self.state = machines.capturer.next(self.state, class);
        match machines.capturer.content(self.state) {
            [injection, terms @ ..] => self.heirs(machines, label, *injection, terms.len() / 2),
            [] => Vec::new(),
        }
    }

    /// Those of the `len` terms after `injection` that come from this one.
    fn heirs(self, machines: &Machines, label: u32, injection: u32, len: usize) -> Vec<Self> {
        if injection == IDENTITY {
            return Vec::from_iter(((self.term as usize) < len).then_some(self));
        }
        let injecting = &machines.capturer.deriver;
        let entries = (0..).zip(injecting.injections.get(injection).as_chunks().0);
        let openings = |list| {
            injecting
                .event_lists
                .iter(list)
                .filter(|&event| event == label * 2)
                .count()
        };
        let heirs = entries.filter(|(_, [origin, _])| *origin == self.term);
        heirs
            .map(|(term, &[_, list])| Self {
                term,
                count: self.count.plus(openings(list)),
                ..self
            })
            .collect()
    }
}

/// Answers the questions of `state` that the bit for the two `sides` decides.
pub(super) fn answer_anchors(
    lazy: &mut Lazy<impl Derive>,
    grammar: &Grammar,
    state: &mut State,
    sides: u64,
) -> Status {
    loop {
        let status = lazy.status(*state);
        let Status::Asks(look) = status else {
            return status;
        };
        let Look::Sides(table) = grammar.looks[look as usize] else {
            return status;
        };
        *state = lazy.answer(*state, look, table & sides != 0);
    }
}
