//! How often a group matches in a token: never, once or many times.

use alloc::vec::Vec;

use super::Example;
use super::survey::{Question, answer_anchors};
use crate::automaton::Machines;
use crate::grammar::{Expr, ExprId, Grammar, RuleId};
use crate::intern::Interner;
use crate::scan::{DEAD, IDENTITY, State, Status};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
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
        Self { state: group.map_or(DEAD, |(rule, _)| machines.capturer.start(rule)), ..Self::default() }
    }

    /// Answers the anchors here, and gives the final count if the value can end in this term.
    pub(super) fn settle(
        &mut self,
        machines: &mut Machines,
        group: Option<(RuleId, u32)>,
        sides: u64,
    ) -> Option<Count> {
        let Some((_, label)) = group else { return Some(self.count) };
        match answer_anchors(&mut machines.capturer, &machines.grammar, &mut self.state, sides) {
            Status::Accepts { value, .. } => {
                self.heirs(machines, label, value, 1).first().map(|heir| heir.count)
            }
            _ => None,
        }
    }

    pub(super) fn step(
        mut self,
        machines: &mut Machines,
        group: Option<(RuleId, u32)>,
        class: u32,
    ) -> Vec<Self> {
        let Some((_, label)) = group else { return Vec::from([self]) };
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
        let openings =
            |list| injecting.event_lists.get(list).iter().filter(|&&event| event == label * 2).count();
        let heirs = entries.filter(|(_, [origin, _])| *origin == self.term);
        heirs
            .map(|(term, &[_, list])| Self { term, count: self.count.plus(openings(list)), ..self })
            .collect()
    }
}

impl Machines {
    /// Whether the group `label` can match `count` times, never or many, in a token of `rule`.
    /// If the budget ends first, the pattern's shape decides, and there is no example.
    pub(crate) fn may_match(
        &mut self,
        rule: RuleId,
        label: u32,
        count: Count,
        budget: usize,
    ) -> Option<Option<Example>> {
        let (fewest, most) = bounds(&self.grammar, self.grammar.rules[rule as usize].expr, label);
        if count < fewest || count > most {
            return None;
        }
        let grammar = self.grammar.clone();
        let modes: Vec<_> =
            (0..grammar.mode_names.len()).filter(|&mode| grammar.roots[mode].contains(&rule)).collect();
        let (mut example, mut finished) = (None, true);
        for &mode in &modes {
            let wanted = &mut alloc::vec![false; grammar.rules.len()];
            wanted[rule as usize] = example.is_none();
            let question = Question {
                root: mode as u32,
                wanted,
                group: Some((rule, label)),
                budget: budget / modes.len(),
            };
            finished &= self.survey(question, |witness, wanted| {
                if witness.count == count
                    && witness.winner == rule
                    && !witness.outruns
                    && wanted[rule as usize]
                {
                    (example, wanted[rule as usize]) = (Some(witness.example), false);
                }
            });
        }
        (example.is_some() || !finished).then_some(example)
    }
}

/// The fewest and the most matches of `label` that the shape of `root` allows.
fn bounds(grammar: &Grammar, root: ExprId, label: u32) -> (Count, Count) {
    let (mut ids, mut known) = (Interner::default(), Vec::new());
    let mut pending = Vec::from([root]);
    loop {
        let id = pending[pending.len() - 1];
        let mut of = |child: ExprId| {
            let found = ids.find(&[child]).map(|index| known[index as usize]);
            let found =
                found.or((!grammar.exprs.facts(child).has_record).then_some((Count::Never, Count::Never)));
            pending.extend(found.is_none().then_some(child));
            found
        };
        let times = |count: Count, times: u32| Count::Never.plus(count as usize * times.min(2) as usize);
        let found = match grammar.exprs.get(id) {
            Expr::Alt(a, b) => of(a).zip(of(b)).map(|(a, b)| (a.0.min(b.0), a.1.max(b.1))),
            Expr::Seq(a, b) => {
                of(a).zip(of(b)).map(|(a, b)| (a.0.plus(b.0 as usize), a.1.plus(b.1 as usize)))
            }
            Expr::Repeat { body, min, max, .. } => {
                of(body).map(|body| (times(body.0, min), times(body.1, max)))
            }
            Expr::Record { label: own, body } => {
                of(body).map(|body| (body.0.plus((own == label).into()), body.1.plus((own == label).into())))
            }
            _ => Some((Count::Never, Count::Never)),
        };
        let Some(found) = found else { continue };
        if id == root {
            return found;
        }
        pending.pop();
        if ids.intern(&[id]).1 {
            known.push(found);
        }
    }
}
