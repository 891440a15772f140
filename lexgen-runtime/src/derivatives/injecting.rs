//! Derivatives that can be undone: `inj` and rectification, worked out once for each step.
//!
//! A value of a simplified derivative picks one of its terms, and `inj` after rectification turns
//! that into a choice of one term of the derivative before, plus a piece of the final value. Of
//! that piece only the records matter. So a step's *injection* lists, for each new term, the term
//! that it came from and the records opened and closed on the way. `mkeps` is an injection with
//! one entry.
//!
//! POSIX does not let `(r1 + r2) · r3` be multiplied out, since the head as a whole must be as long
//! as it can. So a derivative lists its terms from left to right, each with the number of trailing
//! factors that it has in common with the one before: the tree `(r1 + r2) · r3`, written flat.
//! Of equal terms the first is kept. An ordered rule does multiply out, and shares nothing.

use alloc::vec::Vec;
use core::mem;

use super::alphabet::Alphabet;
use super::events::{EventLists, ListId, NO_EVENTS};
use super::lazy::{Answers, Derive};
use super::status::Class;
use super::status::{IDENTITY, Outlook, Status};
use super::terms::{Event, Factor, Owner, Shape, Term, TermId, Terms};
use crate::grammar::{Expr, Grammar, Look, RootId, RuleId, UNBOUNDED};
use crate::intern::Interner;
use crate::shared::Shared;

/// How a point of the expression was reached without consuming anything.
#[derive(Clone, Copy, Debug)]
struct Path {
    /// The position of the term that it started from.
    origin: u32,
    events: ListId,
}

/// `set · rest`: one way for a derivative to go on.
#[derive(Clone, Copy, Debug)]
struct Move {
    set: u32,
    rest: TermId,
    shared: u32,
    path: Path,
}

/// A derivative's content is its injection, then each term with its count of shared factors.
#[derive(Debug)]
pub(crate) struct Injecting {
    terms: Terms,
    alphabet: Shared<Alphabet>,
    /// Each is a list of pairs: an origin, and an id in `event_lists`.
    pub(crate) injections: Interner,
    pub(crate) event_lists: EventLists,
    moves: Vec<Move>,
    /// The fewest factors in common since the last move.
    shared: u32,
    /// For each number of factors, `mkeps` of the alternatives in front of them.
    exits: Vec<Option<Path>>,
    /// The path under way has started an iteration, and consumed nothing in it.
    in_new_iteration: bool,
    injection: Vec<u32>,
    work: usize,
}

/// Whether the empty string can pass, and how; or the look that has to be answered first.
type Exit = Result<Option<Path>, u32>;

impl Injecting {
    pub(crate) fn new(grammar: Shared<Grammar>, alphabet: Shared<Alphabet>) -> Self {
        let (injections, event_lists, moves, exits, injection) = Default::default();
        let terms = Terms::new(grammar);
        let mut injecting = Self {
            terms,
            alphabet,
            injections,
            event_lists,
            moves,
            shared: 0,
            exits,
            in_new_iteration: false,
            injection,
            work: 0,
        };
        injecting.forget_injections();
        injecting
    }

    pub(crate) fn rule_of(&self, term: TermId) -> RuleId {
        self.terms.get(term).owner.rule()
    }

    /// The states that name the injections must be dropped too.
    pub(crate) fn forget_injections(&mut self) {
        self.injections.clear();
        self.injections.intern(&[]);
        self.event_lists = EventLists::default();
    }

    /// The clause for `(r1 · r2)\c`, along the factors of each term from the innermost outward:
    /// the alternatives of `r1\c` come first, and `r2\c` follows if `r1` is nullable.
    fn unfold_posix(&mut self, terms: &[[u32; 2]], answers: Answers<'_>) -> Exit {
        self.exits.clear();
        self.terms.start_visits();
        for (position, &[mut term, _]) in terms.iter().enumerate() {
            let len = self.terms.get(term).len as usize;
            self.exits.resize(self.exits.len().max(len + 1), None);
            self.exits[len].get_or_insert(Path {
                origin: position as u32,
                events: NO_EVENTS,
            });
            let kept = terms
                .get(position + 1)
                .map_or(0, |&[_, shared]| shared as usize);
            for len in (kept..len).rev() {
                let Term { first, rest, .. } = *self.terms.get(term);
                self.shared = self.shared.min(len as u32);
                if let Some(path) = self.exits[len + 1].take() {
                    let exit = self.enter(first, Some(rest), path, answers)?;
                    self.exits[len] = self.exits[len].or(exit);
                }
                term = rest;
            }
        }
        Ok(self.exits[0])
    }

    /// Adds the moves of `factor · rest` that start inside `factor`, and gives its `mkeps`. With no
    /// `rest` it adds none. Recursion is as deep as the pattern nests.
    fn enter(
        &mut self,
        mut factor: Factor,
        rest: Option<TermId>,
        mut path: Path,
        answers: Answers<'_>,
    ) -> Exit {
        let mut earlier = None;
        let exit = loop {
            self.work += 6;
            match self.terms.grammar.exprs.get(factor.expr) {
                Expr::One => break Some(path),
                Expr::Look { look, expect } => {
                    break self.passes(look, expect, answers)?.then_some(path);
                }
                Expr::Set(set) => {
                    if let Some(rest) = rest {
                        let shared = mem::replace(&mut self.shared, self.terms.get(rest).len);
                        self.moves.push(Move {
                            set,
                            rest,
                            shared,
                            path,
                        });
                    }
                    break None;
                }
                Expr::Alt(a, b) => {
                    earlier = earlier.or(self.enter(Factor::whole(a), rest, path, answers)?);
                    factor = Factor::whole(b);
                }
                Expr::Seq(..) if self.was_entered(factor, rest) => break None,
                Expr::Seq(a, b) => {
                    factor = Factor::whole(b);
                    let Some(past) = self.enter_before(a, factor, rest, path, answers)? else {
                        break None;
                    };
                    path = past;
                }
                Expr::Record { label, .. } if factor.done == 1 => {
                    break Some(self.with_event(path, label * 2 + 1));
                }
                Expr::Record { label, body } => {
                    factor.done = 1;
                    let opened = self.with_event(path, label * 2);
                    let Some(past) = self.enter_before(body, factor, rest, opened, answers)? else {
                        break None;
                    };
                    path = past;
                }
                Expr::Repeat { body, min, max, .. } => {
                    break self.enter_repeat(factor, body, (min, max), rest, path, answers)?;
                }
            }
        };
        Ok(earlier.or(exit))
    }

    /// Whether an earlier path has entered `factor · rest`, and so has all that this one would find.
    /// A path in a new iteration does not count, since it may not go on past the iteration's end.
    fn was_entered(&mut self, factor: Factor, rest: Option<TermId>) -> bool {
        let term = rest
            .filter(|_| !self.in_new_iteration)
            .map(|rest| self.terms.push(factor, rest));
        term.is_some_and(|term| !self.terms.first_visit(term))
    }

    fn enter_repeat(
        &mut self,
        mut factor: Factor,
        body: u32,
        (min, max): (u32, u32),
        mut rest: Option<TermId>,
        mut path: Path,
        answers: Answers<'_>,
    ) -> Exit {
        let facts = self.terms.grammar.exprs.facts(body);
        while factor.done < max {
            if self.was_entered(factor, rest) {
                return Ok(None);
            }
            let outer = mem::replace(&mut self.in_new_iteration, true);
            let exit = self.enter_before(body, factor.iterated(min, max), rest, path, answers);
            self.in_new_iteration = outer;
            let exit = exit?;
            if factor.done >= min || facts.nullable && !facts.has_record {
                break;
            }
            let Some(past) = exit else { return Ok(None) };
            path = past;
            factor.done += 1;
            // One more would repeat the moves of this one, and nested loops would double the work at each level.
            if factor.done == min && max == UNBOUNDED {
                break;
            }
            // Required empty iterations come last, unless an assertion ties them to this place.
            if facts.nullable {
                rest = None;
            }
        }
        Ok(Some(path))
    }

    /// Enters `head` as the head of `head · next · rest`.
    fn enter_before(
        &mut self,
        head: u32,
        next: Factor,
        rest: Option<TermId>,
        path: Path,
        answers: Answers<'_>,
    ) -> Exit {
        let inner = rest.map(|rest| self.terms.push(next, rest));
        let exit = self.enter(Factor::whole(head), inner, path, answers);
        if let Some(rest) = rest {
            self.shared = self.shared.min(self.terms.get(rest).len);
        }
        exit
    }

    /// Frisch and Cardelli's order: depth first, and the first path to a term wins.
    fn unfold_ordered(&mut self, terms: &[[u32; 2]], answers: Answers<'_>) -> Exit {
        let starts = terms.iter().enumerate().map(|(origin, &[term, _])| {
            (
                term,
                Path {
                    origin: origin as u32,
                    events: NO_EVENTS,
                },
            )
        });
        let mut pending: Vec<(TermId, Path)> = starts.rev().collect();
        let mut exit = None;
        self.terms.start_visits();
        while let Some((term, path)) = pending.pop() {
            self.work += 4;
            if !self.terms.first_visit(term) {
                continue;
            }
            match self.terms.shape(term) {
                Shape::End => exit = Some(path),
                Shape::Void => {}
                Shape::Same(rest) => pending.push((rest, path)),
                Shape::Event { event, rest } => pending.push((rest, self.with_event(path, event))),
                Shape::Either(first, second) => pending.extend([(second, path), (first, path)]),
                Shape::Consume { set, rest } => self.moves.push(Move {
                    set,
                    rest,
                    shared: 0,
                    path,
                }),
                Shape::Assert { look, expect, rest } => {
                    if self.passes(look, expect, answers)? {
                        pending.push((rest, path));
                    }
                }
            }
        }
        Ok(exit)
    }

    /// A trailing context has no say in the value, and the scanner has already checked it.
    fn passes(&self, look: u32, expect: bool, answers: Answers<'_>) -> Result<bool, u32> {
        Ok(
            matches!(self.terms.grammar.looks[look as usize], Look::Ahead(_))
                || answers.get(look)? == expect,
        )
    }

    fn with_event(&mut self, path: Path, event: Event) -> Path {
        self.work += 12;
        Path {
            events: self.event_lists.push(path.events, event),
            ..path
        }
    }

    /// Adds the entry for `path` to the injection under way. Tables will spell its events out.
    fn note(&mut self, path: Path) {
        self.work += 4 + self.event_lists.len(path.events);
        self.injection.extend([path.origin, path.events]);
    }

    fn finish_injection(&mut self) -> u32 {
        let mut entries = self.injection.as_chunks().0.iter().enumerate();
        let changes_nothing = entries
            .all(|(position, &[origin, list])| origin as usize == position && list == NO_EVENTS);
        let id = if changes_nothing {
            IDENTITY
        } else {
            self.injections.intern(&self.injection).0
        };
        self.injection.clear();
        id
    }
}

impl Derive for Injecting {
    fn class_count(&self) -> u32 {
        self.alphabet.len()
    }

    /// The root is a rule.
    fn initial(&mut self, root: RootId, out: &mut Vec<u32>) {
        let expr = self.terms.grammar.rules[root].expr;
        out.extend([
            IDENTITY,
            self.terms.whole(expr, Owner::pattern(RuleId(root.0))),
            0,
        ]);
    }

    fn load(&mut self, content: &[u32], answers: Answers<'_>) -> Status {
        self.moves.clear();
        self.shared = 0;
        let terms = content[1..].as_chunks().0;
        let rule = self.rule_of(terms[0][0]);
        let exit = if self.terms.grammar.rules[rule].ordered {
            self.unfold_ordered(terms, answers)
        } else {
            self.unfold_posix(terms, answers)
        };
        let stuck = self.moves.is_empty();
        match exit {
            Err(look) => Status::Asks(look),
            Ok(None) => Status::Pending {
                rule,
                stuck,
                outlook: Outlook::UNKNOWN,
            },
            Ok(Some(path)) => {
                self.note(path);
                Status::Accepts {
                    value: self.finish_injection(),
                    stuck,
                }
            }
        }
    }

    fn derive(&mut self, class: Class, out: &mut Vec<u32>) {
        let start = out.len();
        out.push(IDENTITY);
        self.work += self.moves.len() + 4;
        self.terms.start_visits();
        let mut shared = 0;
        for index in 0..self.moves.len() {
            let next = self.moves[index];
            shared = shared.min(next.shared);
            if self.alphabet.contains(next.set, class) && self.terms.first_visit(next.rest) {
                out.extend([next.rest, mem::replace(&mut shared, u32::MAX)]);
                self.note(next.path);
            }
        }
        if self.injection.is_empty() {
            out.truncate(start);
        } else {
            out[start] = self.finish_injection();
        }
    }

    #[cfg(feature = "syntax")]
    fn sets(&self) -> Vec<u32> {
        self.moves.iter().map(|next| next.set).collect()
    }

    #[cfg(feature = "syntax")]
    fn work(&self) -> usize {
        self.work
    }
}
