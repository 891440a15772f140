//! Derivatives that only tell which rule matches.
//!
//! With no value to recover, a derivative is just its set of terms, grouped by rule:
//!
//! - A plain rule's terms are sorted, so that equal sets are one state.
//! - An ordered rule's terms stay in order of preference, and those after a match are dropped
//!   (Frisch and Cardelli 2004).
//! - `(r - s)\c = r\c - s\c`, so a rule with `except` keeps the terms of both.

use alloc::vec::Vec;
use core::mem;

use super::alphabet::Alphabet;
use super::lazy::{Answers, Derive};
use super::status::Class;
use super::status::{Outlook, Refusal, Status};
use super::terms::{Owner, Shape, TermId, Terms};
use crate::grammar::{Grammar, Look, RootId, RuleId};
use crate::intern::Interner;
use crate::shared::Shared;

/// How many derivatives of a difference are searched for a match before it is taken to have one.
const EMPTINESS_LIMIT: usize = 256;
const EMPTINESS_CACHE_BYTES: usize = 1 << 19;

/// `set · rest`: one way for a derivative to go on.
#[derive(Clone, Copy, Debug)]
struct Move {
    set: u32,
    rest: TermId,
    owner: Owner,
}

/// A derivative, unfolded until each term starts with a set or has ended.
#[derive(Debug, Default)]
struct Front {
    moves: Vec<Move>,
    /// The rules that match here, the winner first.
    matched: Vec<RuleId>,
    /// The first rule whose pattern matches here, though the rule does not.
    refused: Option<(RuleId, Refusal)>,
}

#[derive(Debug)]
pub(crate) struct Matching {
    terms: Terms,
    alphabet: Shared<Alphabet>,
    front: Front,
    pending: Vec<TermId>,
    differences: Interner,
    /// Whether each of `differences` can match.
    inhabited: Vec<bool>,
    work: usize,
}

impl Matching {
    pub(crate) fn new(grammar: Shared<Grammar>, alphabet: Shared<Alphabet>) -> Self {
        let (front, pending, differences, inhabited) = Default::default();
        Self {
            terms: Terms::new(grammar),
            alphabet,
            front,
            pending,
            differences,
            inhabited,
            work: 0,
        }
    }

    pub(crate) fn rule_of(&self, term: TermId) -> RuleId {
        self.terms.get(term).owner.rule()
    }

    /// Splits a derivative into parts, such that it fails on an input if each part does.
    #[cfg(feature = "scan")]
    pub(crate) fn parts<'a>(&'a self, content: &'a [TermId]) -> impl Iterator<Item = &'a [TermId]> {
        let groups = content.chunk_by(|&a, &b| self.rule_of(a) == self.rule_of(b));
        groups.flat_map(|group| {
            group.chunks(if self.is_difference(group) {
                group.len()
            } else {
                1
            })
        })
    }

    /// The rules that match in the loaded state, the winner first.
    #[cfg(feature = "syntax")]
    pub(crate) fn matched(&self) -> &[RuleId] {
        &self.front.matched
    }

    fn is_difference(&self, group: &[TermId]) -> bool {
        group
            .last()
            .is_some_and(|&last| self.terms.get(last).owner.is_exception())
    }

    /// Fails with the look that has to be answered first.
    fn unfold(
        &mut self,
        mut content: &[TermId],
        answers: Answers<'_>,
        front: &mut Front,
    ) -> Result<(), u32> {
        front.moves.clear();
        front.matched.clear();
        front.refused = None;
        self.terms.start_visits();
        while let [first, ..] = *content {
            let rule = self.rule_of(first);
            let own = self.take_owned(&mut content, Owner::pattern(rule));
            let exceptions = self.take_owned(&mut content, Owner::exception(rule));
            let before = front.moves.len();
            let excepted = self.unfold_terms(exceptions, answers, false, front)?;
            let exception_moves = front.moves.len() - before;
            let stop_at_match = !excepted && self.terms.grammar.rules[rule].ordered;
            match self.unfold_terms(own, answers, stop_at_match, front)? {
                true if excepted => _ = front.refused.get_or_insert((rule, Refusal::Except)),
                true => front.matched.push(rule),
                false => {}
            }
            if front.moves.len() == before + exception_moves {
                front.moves.truncate(before);
            } else if exception_moves > 0 {
                front.moves[before..].rotate_left(exception_moves);
            }
        }
        Ok(())
    }

    fn take_owned<'a>(&self, content: &mut &'a [TermId], owner: Owner) -> &'a [TermId] {
        let mut len = 0;
        while len < content.len() && self.terms.get(content[len]).owner == owner {
            len += 1;
        }
        let owned;
        (owned, *content) = content.split_at(len);
        owned
    }

    /// Adds the moves of `terms` in order of preference, and tells whether one of them has ended.
    fn unfold_terms(
        &mut self,
        terms: &[TermId],
        answers: Answers<'_>,
        stop_at_match: bool,
        front: &mut Front,
    ) -> Result<bool, u32> {
        let mut ended = false;
        self.pending.clear();
        self.pending.extend(terms.iter().rev());
        while let Some(term) = self.pending.pop() {
            self.work += 4;
            if !self.terms.first_visit(term) {
                continue;
            }
            match self.terms.shape(term) {
                Shape::End if stop_at_match => return Ok(true),
                Shape::End => ended = true,
                Shape::Void => {}
                Shape::Same(rest) | Shape::Event { rest, .. } => self.pending.push(rest),
                Shape::Either(first, second) => self.pending.extend([second, first]),
                Shape::Consume { set, rest } => front.moves.push(Move {
                    set,
                    rest,
                    owner: self.terms.get(term).owner,
                }),
                Shape::Assert { look, expect, rest } => {
                    self.work += 12;
                    if answers.get(look)? == expect {
                        self.pending.push(rest);
                    } else {
                        let owner = self.terms.get(term).owner;
                        let is_context =
                            matches!(self.terms.grammar.looks[look as usize], Look::Ahead(_));
                        if !owner.is_exception() && (is_context || self.terms.get(rest).len == 0) {
                            front
                                .refused
                                .get_or_insert((owner.rule(), Refusal::Context));
                        }
                    }
                }
            }
        }
        Ok(ended)
    }

    /// Appends the derivative of `moves`. With `trim`, differences that are empty are left out.
    fn step(&mut self, mut moves: &[Move], class: Class, trim: bool, out: &mut Vec<TermId>) {
        self.work += moves.len() + 4;
        while let [first, ..] = moves {
            let rule = first.owner.rule();
            let start = out.len();
            self.step_owned(&mut moves, Owner::pattern(rule), class, out);
            let middle = out.len();
            if matches!(moves, [next, ..] if next.owner == Owner::exception(rule)) {
                self.step_owned(&mut moves, Owner::exception(rule), class, out);
                if middle == start
                    || trim && out.len() > middle && !self.is_inhabited(&out[start..])
                {
                    out.truncate(start);
                }
            }
        }
    }

    fn step_owned(
        &mut self,
        moves: &mut &[Move],
        owner: Owner,
        class: Class,
        out: &mut Vec<TermId>,
    ) {
        let start = out.len();
        let alphabet = &*self.alphabet;
        self.terms.start_visits();
        while let [first, rest @ ..] = *moves
            && first.owner == owner
        {
            if alphabet.contains(first.set, class) && self.terms.first_visit(first.rest) {
                out.push(first.rest);
            }
            *moves = rest;
        }
        if out.len() > start + 1
            && (owner.is_exception() || !self.terms.grammar.rules[owner.rule()].ordered)
        {
            self.work += 4 * (out.len() - start);
            out[start..].sort_unstable();
        }
    }

    /// Whether a difference may match some string. An error ends where no rule can go on, and
    /// only a search shows that the exception covers all that is left of its rule.
    fn is_inhabited(&mut self, difference: &[TermId]) -> bool {
        if let Some(known) = self.differences.find(difference) {
            return self.inhabited[known as usize];
        }
        let mut seen = Interner::default();
        let mut front = Front::default();
        let mut content = Vec::new();
        seen.intern(difference);
        let mut searched = 0;
        let inhabited = loop {
            if searched == seen.len() {
                break false;
            }
            let unfolded = self.unfold(seen.get(searched as u32), Answers::default(), &mut front);
            if unfolded.is_err() || !front.matched.is_empty() || seen.len() > EMPTINESS_LIMIT {
                break true;
            }
            let escapes = Class::all(self.alphabet.len() as usize).any(|class| {
                content.clear();
                self.step(&front.moves, class, false, &mut content);
                seen.intern(&content);
                !content.is_empty() && !self.is_difference(&content)
            });
            if escapes {
                break true;
            }
            searched += 1;
        };
        if self.differences.bytes() > EMPTINESS_CACHE_BYTES {
            self.differences.clear();
            self.inhabited.clear();
        }
        self.differences.intern(difference);
        self.inhabited.push(inhabited);
        inhabited
    }

    /// The outlook of `rule`, which owns the first of `moves`.
    fn outlook(&self, rule: RuleId, moves: &[Move]) -> Outlook {
        let own = moves
            .iter()
            .take_while(|next| next.owner == Owner::pattern(rule));
        let missing = own
            .map(|next| self.terms.get(next.rest).shortest.saturating_add(1))
            .min();
        let has_rivals = moves.last().is_some_and(|last| last.owner.rule() != rule);
        Outlook::open(has_rivals, missing.unwrap_or(0))
    }
}

impl Derive for Matching {
    fn class_count(&self) -> u32 {
        self.alphabet.len()
    }

    fn initial(&mut self, root: RootId, out: &mut Vec<u32>) {
        let grammar = self.terms.grammar.clone();
        for &id in &grammar.roots[root] {
            let rule = grammar.rules[id];
            out.push(self.terms.whole(rule.expr, Owner::pattern(id)));
            out.extend(
                rule.except
                    .map(|except| self.terms.whole(except, Owner::exception(id))),
            );
        }
    }

    fn load(&mut self, content: &[u32], answers: Answers<'_>) -> Status {
        let mut front = mem::take(&mut self.front);
        let status = match self.unfold(content, answers, &mut front) {
            Err(look) => Status::Asks(look),
            Ok(()) => {
                let stuck = front.moves.is_empty();
                match (front.matched.first(), front.refused) {
                    (Some(&value), _) => Status::Accepts {
                        value: value.0,
                        stuck,
                    },
                    (None, Some((rule, refusal))) => Status::Pending {
                        rule,
                        stuck,
                        outlook: Outlook::refused(refusal),
                    },
                    (None, None) => {
                        let rule = front
                            .moves
                            .first()
                            .map_or(self.rule_of(content[0]), |first| first.owner.rule());
                        Status::Pending {
                            rule,
                            stuck,
                            outlook: self.outlook(rule, &front.moves),
                        }
                    }
                }
            }
        };
        self.front = front;
        status
    }

    fn derive(&mut self, class: Class, out: &mut Vec<u32>) {
        let moves = mem::take(&mut self.front.moves);
        self.step(&moves, class, true, out);
        self.front.moves = moves;
    }

    #[cfg(feature = "syntax")]
    fn sets(&self) -> Vec<u32> {
        self.front.moves.iter().map(|next| next.set).collect()
    }

    #[cfg(feature = "syntax")]
    fn work(&self) -> usize {
        self.work
    }
}
