//! A breadth-first search over all inputs, for the ways in which a first token can be taken.
//!
//! With no assertions, a node of the search is just a state. An anchor needs the kind of symbol
//! before it too. A trailing context is guessed, and the guess becomes an *obligation* that the rest of
//! the input has to meet. So a match is first *proposed*, and counts only once the search has found
//! an end to the input that meets all obligations.

use alloc::vec::Vec;

use super::Example;
use super::groups::{Count, Tally, answer_anchors};
use crate::compile::automaton::Machines;
use crate::derivatives::{Class, DEAD, State, Status};
use crate::grammar::{Look, RootId, RuleId, Side};
use crate::intern::Interner;

/// What visiting a node counts as, against a budget.
const NODE_WORK: usize = 60;
const NONE: u32 = u32::MAX;
const NO_STATE: State = State(NONE);
const NO_RULE: RuleId = RuleId(NONE);

/// One way in which rules match.
#[derive(Clone, Debug)]
pub(crate) struct Witness {
    /// The rules that match the example's text, the preferred one first.
    pub(crate) matched: Vec<RuleId>,
    /// The rule that takes the token: the first of `matched`, unless a longer match `outruns` it.
    pub(crate) winner: RuleId,
    pub(crate) outruns: bool,
    /// How often the group that the search follows has matched.
    pub(crate) count: Count,
    pub(crate) example: Example,
}

pub(crate) struct Question<'a> {
    pub(crate) root: RootId,
    /// Inputs on which none of these rules is under way are left out.
    pub(crate) wanted: &'a mut [bool],
    /// A rule and a label of it, whose matches are to be counted.
    pub(crate) group: Option<(RuleId, u32)>,
    pub(crate) budget: usize,
}

#[derive(Clone, Debug)]
struct Node {
    state: State,
    before: Side,
    /// The accepting state in which the token ended, or `NO_STATE` while it goes on.
    candidate: State,
    /// The rule of the last match after the candidate, or `NO_RULE`.
    outrun_by: RuleId,
    tally: Tally,
    /// The state of each context under way times two, plus one if it must match.
    obligations: Vec<u32>,
}

/// A node, and how it was reached.
struct Visit {
    node: Node,
    parent: u32,
    symbol: u32,
}

struct Search<'a, F> {
    machines: &'a mut Machines,
    question: Question<'a>,
    report: F,
    /// Each class, its example and its side.
    letters: Vec<(Class, u32, Side)>,
    seen: Interner,
    visits: Vec<Visit>,
    /// Each candidate, count and `outrun_by` that has been reported.
    reported: Interner,
    /// The steps taken here, beside those of the machines.
    work: usize,
    /// What all steps together may reach.
    limit: usize,
}

impl Machines {
    /// Reports witnesses, the shortest first. `report` may strike out wanted rules. Tells whether
    /// the search came to its end within the budget.
    pub(crate) fn search(
        &mut self,
        question: Question<'_>,
        report: impl FnMut(Witness, &mut [bool]),
    ) -> bool {
        let grammar = self.grammar.clone();
        let setup = 20 * (self.alphabet.intervals().size_hint().0 + grammar.looks.len());
        if question.budget < setup || !grammar.text && grammar.needs_unicode() {
            return false;
        }
        let letters = self
            .alphabet
            .examples()
            .into_iter()
            .map(|(class, symbol)| (class, symbol, self.alphabet.side(&grammar, class, symbol)))
            .collect();
        let (seen, visits, reported) = Default::default();
        let limit = self.matcher.work() + self.capturer.work() + question.budget;
        Search {
            machines: self,
            question,
            report,
            letters,
            seen,
            visits,
            reported,
            work: 0,
            limit,
        }
        .run()
        .is_some()
    }
}

impl<F: FnMut(Witness, &mut [bool])> Search<'_, F> {
    fn run(&mut self) -> Option<()> {
        let state = self.machines.matcher.start(self.question.root);
        let tally = Tally::start(self.machines, self.question.group);
        let start = Node {
            state,
            before: Side::Edge,
            candidate: NO_STATE,
            outrun_by: NO_RULE,
            tally,
            obligations: Vec::new(),
        };
        // Start nodes are never entered in `seen`, since their matches are empty and do not count.
        self.visits.push(Visit {
            node: start.clone(),
            parent: NONE,
            symbol: NONE,
        });
        for &(_, symbol, before) in self
            .letters
            .iter()
            .filter(|_| self.machines.grammar.has_anchors())
        {
            if self.visits.iter().all(|visit| visit.node.before != before) {
                self.visits.push(Visit {
                    node: Node {
                        before,
                        ..start.clone()
                    },
                    parent: NONE,
                    symbol,
                });
            }
        }
        let mut index = 0;
        while let Some(Visit { node, .. }) = self.visits.get(index) {
            let node = node.clone();
            let matcher = &self.machines.matcher;
            let terms = matcher.content(if node.candidate == NO_STATE {
                node.state
            } else {
                node.candidate
            });
            let wanted = terms
                .iter()
                .position(|&term| self.question.wanted[matcher.deriver.rule_of(term)]);
            self.spend(NODE_WORK + 4 * wanted.unwrap_or(terms.len()))?;
            if wanted.is_some() {
                self.expand(index, &node)?;
            }
            index += 1;
        }
        Some(())
    }

    /// Counts `work`, and gives what the matcher's own count may reach, unless the budget is spent.
    fn spend(&mut self, work: usize) -> Option<usize> {
        self.work += work;
        self.limit
            .checked_sub(self.work + self.machines.capturer.work())
            .filter(|&left| left > self.machines.matcher.work())
    }

    fn expand(&mut self, index: usize, node: &Node) -> Option<()> {
        for ended in self.settle(index, node, Side::Edge)? {
            if ended.candidate != NO_STATE
                && ended
                    .obligations
                    .iter()
                    .all(|obligation| obligation % 2 == 0)
            {
                self.witness(index, &ended);
            }
        }
        let mut settled_for: Vec<(Side, Vec<Node>)> = Vec::new();
        let mut last = NO_STATE;
        for letter in 0..self.letters.len() {
            let (class, symbol, side) = self.letters[letter];
            let side = if self.machines.grammar.has_anchors() {
                side
            } else {
                Side::Other
            };
            let known = settled_for
                .iter()
                .position(|(known, _)| *known == side)
                .unwrap_or(settled_for.len());
            if known == settled_for.len() {
                let settled = self.settle(index, node, side)?;
                for node in &settled {
                    let limit = self.spend(6 * self.letters.len())?;
                    self.machines
                        .matcher
                        .row(node.state, &self.machines.alphabet, limit)?;
                }
                settled_for.push((side, settled));
            }
            for settled in &settled_for[known].1 {
                let state = self.machines.matcher.next(settled.state, class);
                // In the common case a state is the whole node, and many letters give the same.
                let is_plain =
                    self.machines.grammar.looks.is_empty() && self.question.group.is_none();
                if settled.candidate == NO_STATE && (state == DEAD || is_plain && state == last) {
                    continue;
                }
                last = state;
                self.step(
                    Node {
                        state,
                        before: side,
                        ..settled.clone()
                    },
                    class,
                    index,
                    symbol,
                )?;
            }
        }
        Some(())
    }

    /// Takes the obligations and the tally of `node` over `class`, and queues what comes of it.
    fn step(&mut self, mut node: Node, class: Class, parent: usize, symbol: u32) -> Option<()> {
        for obligation in &mut node.obligations {
            *obligation =
                self.machines.matcher.next(State(*obligation / 2), class).0 * 2 + *obligation % 2;
        }
        node.obligations
            .retain(|&obligation| obligation != DEAD.0 * 2);
        node.obligations.sort_unstable();
        node.obligations.dedup();
        if node.obligations.contains(&(DEAD.0 * 2 + 1)) {
            return Some(());
        }
        let group = self.question.group.filter(|_| node.candidate == NO_STATE);
        if group.is_some() {
            // One derivative can cost more than the budget, and the tally reads all of it.
            self.machines.capturer.next(node.tally.state, class);
            self.spend(0)?;
        }
        for tally in node.tally.step(self.machines, group, class) {
            self.work += NODE_WORK / 2;
            let Node {
                state,
                before,
                candidate,
                outrun_by,
                ..
            } = node;
            let fixed = [
                state.0,
                before as u32,
                candidate.0,
                outrun_by.0,
                tally.state.0,
                tally.term,
                tally.count as u32,
            ];
            if self
                .seen
                .intern(&[&fixed, node.obligations.as_slice()].concat())
                .1
            {
                self.visits.push(Visit {
                    node: Node {
                        tally,
                        ..node.clone()
                    },
                    parent: parent as u32,
                    symbol,
                });
            }
        }
        Some(())
    }

    /// Every way to answer the questions at `node` when `after` comes next, and to propose a match.
    fn settle(&mut self, index: usize, node: &Node, after: Side) -> Option<Vec<Node>> {
        let grammar = self.machines.grammar.clone();
        let sides = node.before.bit(after);
        let mut pending = Vec::from([node.clone()]);
        let mut settled = Vec::new();
        while let Some(mut node) = pending.pop() {
            self.spend(NODE_WORK / 2 + 4 * node.obligations.len())?;
            let matcher = &mut self.machines.matcher;
            let status = answer_anchors(matcher, &grammar, &mut node.state, sides);
            if let Status::Asks(look) = status {
                let Look::Ahead(context) = grammar.looks[look as usize] else {
                    continue;
                };
                for holds in [true, false] {
                    let mut guess = Node {
                        state: matcher.answer(node.state, look, holds),
                        ..node.clone()
                    };
                    guess
                        .obligations
                        .push(matcher.start(context).0 * 2 + u32::from(holds));
                    pending.push(guess);
                }
                continue;
            }
            let mut broken = false;
            node.obligations.retain_mut(|obligation| {
                let mut state = State(*obligation / 2);
                let matches = matches!(
                    answer_anchors(matcher, &grammar, &mut state, sides),
                    Status::Accepts { .. }
                );
                broken |= matches && *obligation % 2 == 0;
                *obligation = state.0 * 2 + *obligation % 2;
                !matches
            });
            if broken {
                continue;
            }
            let group = self.question.group.filter(|_| node.candidate == NO_STATE);
            let count = node.tally.settle(self.machines, group, sides);
            match (status, count) {
                (Status::Accepts { value, .. }, _) if node.candidate != NO_STATE => {
                    node.outrun_by = RuleId(value)
                }
                (Status::Accepts { .. }, Some(count)) if self.visits[index].parent != NONE => {
                    let tally = Tally {
                        count,
                        ..Tally::default()
                    };
                    settled.push(Node {
                        candidate: node.state,
                        tally,
                        ..node.clone()
                    });
                }
                _ => {}
            }
            settled.push(node);
        }
        settled.retain(|node| {
            self.reported
                .find(&[node.candidate.0, node.tally.count as u32, NONE])
                .is_none()
        });
        Some(settled)
    }

    fn witness(&mut self, mut index: usize, node: &Node) {
        if !self
            .reported
            .intern(&[node.candidate.0, node.tally.count as u32, node.outrun_by.0])
            .1
        {
            return;
        }
        let [mut before, mut text, mut after] = [const { Vec::new() }; 3];
        while let Some(Visit {
            node,
            parent,
            symbol,
        }) = self.visits.get(index)
        {
            match (*parent, node.candidate) {
                (NONE, _) => before.extend(Some(*symbol).filter(|&symbol| symbol != NONE)),
                (_, NO_STATE) => text.push(*symbol),
                _ => after.push(*symbol),
            }
            index = *parent as usize;
        }
        self.work += 2 * (text.len() + after.len());
        let [before, text, after] = [before, text, after].map(|mut symbols| {
            symbols.reverse();
            self.machines.grammar.spell(&symbols)
        });
        self.machines.matcher.load(node.candidate);
        let matched = self.machines.matcher.deriver.matched().to_vec();
        let outruns = node.outrun_by != NO_RULE;
        let winner = if outruns { node.outrun_by } else { matched[0] };
        let witness = Witness {
            matched,
            winner,
            outruns,
            count: node.tally.count,
            example: Example {
                before,
                text,
                after,
            },
        };
        (self.report)(witness, self.question.wanted);
    }
}

impl Machines {
    /// Whether the group `label` can match `count` times, never or many, in a token of `rule` from one of
    /// `roots`. If the budget ends first, it is taken that it can, and there is no example.
    pub(crate) fn may_match(
        &mut self,
        (rule, roots): (RuleId, &[RootId]),
        label: u32,
        count: Count,
        budget: usize,
    ) -> Option<Option<Example>> {
        let wanted = &mut alloc::vec![false; self.grammar.rules.len()];
        let mut example = None;
        let mut finished = true;
        for &root in roots {
            wanted[rule] = example.is_none();
            let question = Question {
                root,
                wanted,
                group: Some((rule, label)),
                budget: budget / roots.len(),
            };
            finished &= self.search(question, |witness, wanted| {
                if witness.count == count
                    && witness.winner == rule
                    && !witness.outruns
                    && wanted[rule]
                {
                    example = Some(witness.example);
                    wanted[rule] = false;
                }
            });
        }
        (example.is_some() || !finished).then_some(example)
    }
}
