//! Which rules ever win, and against whom.

use alloc::vec;
use alloc::vec::Vec;

use super::Example;
use super::search::Question;
#[cfg(feature = "dynamic")]
use super::search::Witness;
use crate::compile::automaton::Machines;
use crate::derivatives::Status;
#[cfg(feature = "dynamic")]
use crate::grammar::ordered::sort_by_key;
use crate::grammar::ordered::{Map, Set};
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
    /// The rules of `mode` that provably never win, whatever the last token, as far as `budget` allows.
    pub(crate) fn unreachable(&mut self, mode: usize, budget: usize) -> Vec<Unreachable> {
        let mut losers = Map::default();
        let mut winners = Set::default();
        for root in self.grammar.starts_of(mode) {
            let found =
                self.unreachable_from(root, budget / (self.grammar.last_precedent as usize + 1));
            let lost: Set<RuleId> = found.iter().map(|loser| loser.rule).collect();
            winners.extend(
                self.grammar.roots[root]
                    .iter()
                    .copied()
                    .filter(|rule| !lost.contains(rule)),
            );
            found
                .into_iter()
                .for_each(|loser| _ = losers.get_or(loser.rule, || loser));
        }
        losers
            .into_sorted()
            .into_iter()
            .map(|(_, loser)| loser)
            .filter(|loser| !winners.contains(&loser.rule))
            .collect()
    }

    /// Whether some rule of `mode` matches `text`, or may.
    pub(crate) fn matches(&mut self, mode: RootId, text: &[u8]) -> bool {
        let symbols: Vec<u32> = match str::from_utf8(text) {
            Ok(text) if self.grammar.text => text.chars().map(u32::from).collect(),
            _ => text.iter().map(|&byte| byte.into()).collect(),
        };
        let mut state = self.matcher.start(mode);
        for symbol in symbols {
            if matches!(self.matcher.status(state), Status::Asks(_)) {
                return true;
            }
            state = self.matcher.next(state, self.alphabet.class_of(symbol));
        }
        !matches!(self.matcher.status(state), Status::Pending { .. })
    }

    fn unreachable_from(&mut self, mode: RootId, budget: usize) -> Vec<Unreachable> {
        let rules = self.grammar.roots[mode].clone();
        let (doubtful, finished) = self.losers(mode, &rules, budget / 2);
        if finished {
            return doubtful;
        }
        // One huge rule can use up the budget. The others need only the inputs that they match.
        let share = budget / 2 / doubtful.len().max(1);
        let alone = doubtful
            .into_iter()
            .map(|loser| self.losers(mode, &[loser.rule], share));
        alone
            .filter(|(_, finished)| *finished)
            .flat_map(|(losers, _)| losers)
            .collect()
    }

    /// Those of `rules` that were not seen to win, and whether the search was finished.
    fn losers(
        &mut self,
        mode: RootId,
        rules: &[RuleId],
        budget: usize,
    ) -> (Vec<Unreachable>, bool) {
        let mut wanted = vec![false; self.grammar.rules.len()];
        rules.iter().for_each(|&rule| wanted[rule] = true);
        let mut shadows = Map::<RuleId, Vec<(RuleId, Example, bool)>>::default();
        let finished = self.search(
            Question {
                root: mode,
                wanted: &mut wanted,
                group: None,
                budget,
            },
            |witness, wanted| {
                wanted[witness.winner] = false;
                for &loser in witness.matched.iter().filter(|&&rule| wanted[rule]) {
                    let shadows = shadows.get_or(loser, Default::default);
                    if shadows.iter().all(|(known, ..)| *known != witness.winner) {
                        shadows.push((witness.winner, witness.example.clone(), witness.outruns));
                    }
                }
            },
        );
        let losers = rules.iter().filter(|&&rule| wanted[rule]);
        (
            losers
                .map(|&rule| Unreachable {
                    rule,
                    shadows: shadows.get(&rule).cloned().unwrap_or_default(),
                })
                .collect(),
            finished,
        )
    }

    /// Every way in which rules of `mode` match a token, the shortest first.
    #[cfg(feature = "dynamic")]
    pub(crate) fn witnesses(&mut self, mode: usize, budget: usize) -> Option<Vec<Witness>> {
        let wanted = &mut vec![true; self.grammar.rules.len()];
        let mut found = Vec::new();
        for root in self.grammar.starts_of(mode) {
            let question = Question {
                root,
                wanted,
                group: None,
                budget,
            };
            self.search(question, |witness, _| {
                found.extend((!witness.outruns).then_some(witness))
            })
            .then_some(())?;
        }
        if self.grammar.last_precedent > 0 {
            sort_by_key(&mut found, |witness| witness.example.text().len());
        }
        Some(found)
    }
}
