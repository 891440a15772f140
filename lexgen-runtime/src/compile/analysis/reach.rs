//! Which rules ever win, and against whom.

use alloc::vec;
use alloc::vec::Vec;

use super::Example;
use super::search::Question;
use super::search::Witness;
use crate::compile::automaton::Machines;
use crate::grammar::{RootId, RuleId};

/// A rule that wins on no input.
#[derive(Clone, Debug)]
pub(crate) struct Unreachable {
    pub(crate) rule: RuleId,
    /// Each rule that takes some of its matches, with a shortest one, and whether it wins by
    /// length. With none, the rule matches nothing.
    pub(crate) shadows: Vec<(RuleId, Example, bool)>,
}

impl Machines {
    /// The rules of `mode` that provably never win, as far as `budget` allows.
    pub(crate) fn unreachable(&mut self, mode: RootId, budget: usize) -> Vec<Unreachable> {
        let rules = self.grammar.roots[mode as usize].clone();
        let (doubtful, finished) = self.losers(mode, &rules, budget / 2);
        if finished {
            return doubtful;
        }
        // One huge rule can use up the budget. The others need only the inputs that they match.
        let share = budget / 2 / doubtful.len().max(1);
        let alone = doubtful.into_iter().map(|loser| self.losers(mode, &[loser.rule], share));
        alone.filter(|(_, finished)| *finished).flat_map(|(losers, _)| losers).collect()
    }

    /// Those of `rules` that were not seen to win, and whether the search was finished.
    fn losers(&mut self, mode: RootId, rules: &[RuleId], budget: usize) -> (Vec<Unreachable>, bool) {
        let mut wanted = vec![false; self.grammar.rules.len()];
        rules.iter().for_each(|&rule| wanted[rule as usize] = true);
        let mut shadows = alloc::collections::BTreeMap::<RuleId, Vec<(RuleId, Example, bool)>>::new();
        let finished = self.search(
            Question { root: mode, wanted: &mut wanted, group: None, budget },
            |witness, wanted| {
                wanted[witness.winner as usize] = false;
                for &loser in witness.matched.iter().filter(|&&rule| wanted[rule as usize]) {
                    let shadows = shadows.entry(loser).or_default();
                    if shadows.iter().all(|(known, ..)| *known != witness.winner) {
                        shadows.push((witness.winner, witness.example.clone(), witness.outruns));
                    }
                }
            },
        );
        let losers = rules.iter().filter(|&&rule| wanted[rule as usize]);
        (
            losers
                .map(|&rule| Unreachable { rule, shadows: shadows.remove(&rule).unwrap_or_default() })
                .collect(),
            finished,
        )
    }

    /// Every way in which rules of `mode` match a token, the shortest first.
    pub(crate) fn witnesses(&mut self, mode: RootId, budget: usize) -> Option<Vec<Witness>> {
        let (wanted, mut found) = (&mut vec![true; self.grammar.rules.len()], Vec::new());
        let question = Question { root: mode, wanted, group: None, budget };
        self.search(question, |witness, _| found.extend((!witness.outruns).then_some(witness)))
            .then_some(found)
    }
}
