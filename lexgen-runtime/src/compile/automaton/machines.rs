//! A grammar's two machines, as the checks and the tables share them at build time.

use alloc::vec;
use alloc::vec::Vec;

use super::dfa::Dfa;
use crate::derivatives::{Alphabet, DEAD, Injecting, Lazy, Matching, Status};
use crate::grammar::{Grammar, RootId, RuleId};
use crate::intern::Interner;
use crate::shared::Shared;

/// The steps that building one automaton may take: a few seconds, unoptimised.
pub(crate) const BUILD_BUDGET: usize = 200_000_000;

/// An automaton is too large, mostly because of this rule.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OverBudget(pub(crate) RuleId);

pub(crate) struct Machines {
    pub(crate) grammar: Shared<Grammar>,
    pub(crate) alphabet: Shared<Alphabet>,
    pub(crate) matcher: Lazy<Matching>,
    pub(crate) capturer: Lazy<Injecting>,
}

impl Machines {
    pub(crate) fn new(grammar: Grammar) -> Self {
        let alphabet = Shared::new(Alphabet::new(&grammar));
        let grammar = Shared::new(grammar);
        let matcher = Lazy::new(Matching::new(grammar.clone(), alphabet.clone()), usize::MAX);
        let capturer = Lazy::new(
            Injecting::new(grammar.clone(), alphabet.clone()),
            usize::MAX,
        );
        Self {
            grammar,
            alphabet,
            matcher,
            capturer,
        }
    }

    /// The minimal automaton that finds tokens.
    pub(crate) fn matcher_dfa(&mut self, budget: usize) -> Result<Dfa, OverBudget> {
        let starts = RootId::all(self.grammar.roots.len())
            .map(|root| self.matcher.start(root))
            .collect();
        match Dfa::explore(&mut self.matcher, starts, &self.alphabet, budget) {
            Some(dfa) => Ok(dfa.minimised(Status::to_bits)),
            None => Err(self.most_varied_rule()),
        }
    }

    /// The automaton that finds groups, with a start for each rule.
    pub(crate) fn capturer_dfa(
        &mut self,
        has_groups: impl Iterator<Item = bool>,
        budget: usize,
    ) -> Result<Dfa, OverBudget> {
        let start = |(rule, has_groups)| {
            if has_groups {
                self.capturer.start(rule)
            } else {
                DEAD
            }
        };
        let starts = (0..).map(RootId).zip(has_groups).map(start).collect();
        let dfa = Dfa::explore(&mut self.capturer, starts, &self.alphabet, budget);
        let capturer = &self.capturer;
        dfa.filter(|_| capturer.deriver.injections.len() <= u16::MAX.into())
            .ok_or_else(|| {
                let mut weights = vec![0; self.grammar.rules.len()];
                for content in capturer.live_states().map(|state| capturer.content(state)) {
                    weights[capturer.deriver.rule_of(content[1])] += content.len();
                }
                heaviest(&weights)
            })
    }

    /// The rule whose own derivatives, as far as they have been taken, are the largest in sum.
    fn most_varied_rule(&self) -> OverBudget {
        const SAMPLE: usize = 2_000_000;
        let mut seen = Interner::default();
        let mut weights = vec![0; self.grammar.rules.len()];
        let mut read = 0;
        let rule_of = |term: u32| self.matcher.deriver.rule_of(term);
        for content in self
            .matcher
            .live_states()
            .rev()
            .map(|state| self.matcher.content(state))
        {
            for own in content
                .chunk_by(|&a, &b| rule_of(a) == rule_of(b))
                .filter(|own| seen.intern(own).1)
            {
                weights[rule_of(own[0])] += own.len();
            }
            read += content.len();
            if read > SAMPLE {
                break;
            }
        }
        heaviest(&weights)
    }
}

fn heaviest(weights: &[usize]) -> OverBudget {
    let rules: Vec<_> = (0..).zip(weights).collect();
    OverBudget(
        rules
            .iter()
            .rev()
            .max_by_key(|(_, weight)| weight)
            .map_or(RuleId(0), |&(rule, _)| RuleId(rule)),
    )
}
