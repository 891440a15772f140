//! The alternatives of a derivative.
//!
//! Once simplified, a derivative is a sum of products `r1 · r2 · ... · rn`, in which each factor is
//! a subexpression of the rule, or what is left of one of its repetitions. A *term* is such a
//! product, interned as a first factor and the term after it. A grammar has finitely many, so
//! their ids last when states are evicted.

use alloc::vec::Vec;

use crate::grammar::{Expr, ExprId, Grammar, RuleId, UNBOUNDED};
use crate::intern::Interner;
use crate::shared::Shared;

pub(crate) type TermId = u32;

/// A record opening or closing, as its label times two, plus one for closing.
pub(crate) type Event = u32;

/// Whose a term is: a rule's pattern, or its exception. A rule's two owners are neighbours in the order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Owner(u32);

impl Owner {
    pub(crate) fn pattern(rule: RuleId) -> Self {
        Self(rule.0 * 2)
    }

    pub(crate) fn exception(rule: RuleId) -> Self {
        Self(rule.0 * 2 + 1)
    }

    pub(crate) fn rule(self) -> RuleId {
        RuleId(self.0 / 2)
    }

    pub(crate) fn is_exception(self) -> bool {
        self.0 % 2 == 1
    }
}

/// A subexpression, partly used up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Factor {
    pub(crate) expr: ExprId,
    /// The iterations that a repetition has had, or 1 for a record that only has to close.
    pub(crate) done: u32,
}

impl Factor {
    pub(crate) fn whole(expr: ExprId) -> Self {
        Self { expr, done: 0 }
    }

    /// What is left of this repetition after one more iteration.
    pub(crate) fn iterated(self, min: u32, max: u32) -> Self {
        Self {
            done: if max == UNBOUNDED {
                min.min(self.done + 1)
            } else {
                self.done + 1
            },
            ..self
        }
    }
}

/// A term, unfolded by one constructor.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    /// `1`: the rule has matched.
    End,
    /// `0`
    Void,
    Same(TermId),
    /// The first is preferred, where order counts.
    Either(TermId, TermId),
    Consume {
        set: u32,
        rest: TermId,
    },
    Assert {
        look: u32,
        expect: bool,
        rest: TermId,
    },
    Event {
        event: Event,
        rest: TermId,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub(crate) first: Factor,
    pub(crate) rest: TermId,
    /// The number of factors. With none, the term is `1` and `first` and `rest` mean nothing.
    pub(crate) len: u32,
    pub(crate) owner: Owner,
    /// The symbols of its shortest match, as `Facts` counts them.
    pub(crate) shortest: u8,
    shape: Option<Shape>,
    visit: u64,
}

#[derive(Debug)]
pub(crate) struct Terms {
    pub(crate) grammar: Shared<Grammar>,
    ids: Interner,
    terms: Vec<Term>,
    visit: u64,
}

impl Terms {
    pub(crate) fn new(grammar: Shared<Grammar>) -> Self {
        Self {
            grammar,
            ids: Interner::default(),
            terms: Vec::new(),
            visit: 0,
        }
    }

    #[inline]
    pub(crate) fn get(&self, term: TermId) -> &Term {
        &self.terms[term as usize]
    }

    /// The term for all of `expr`.
    pub(crate) fn whole(&mut self, expr: ExprId, owner: Owner) -> TermId {
        let end = self.intern(&[owner.0], Factor::whole(0), 0, 0, owner);
        self.push(Factor::whole(expr), end)
    }

    /// `first · rest`
    pub(crate) fn push(&mut self, first: Factor, rest: TermId) -> TermId {
        let Term { len, owner, .. } = *self.get(rest);
        self.intern(&[first.expr, first.done, rest], first, rest, len + 1, owner)
    }

    fn intern(
        &mut self,
        key: &[u32],
        first: Factor,
        rest: TermId,
        len: u32,
        owner: Owner,
    ) -> TermId {
        let (id, new) = self.ids.intern(key);
        if new {
            let shortest = match len {
                0 => 0,
                _ => self.shortest(first).saturating_add(self.get(rest).shortest),
            };
            self.terms.push(Term {
                first,
                rest,
                len,
                owner,
                shortest,
                shape: None,
                visit: 0,
            });
        }
        id
    }

    fn shortest(&self, factor: Factor) -> u8 {
        let exprs = &self.grammar.exprs;
        match exprs.get(factor.expr) {
            Expr::Record { .. } if factor.done == 1 => 0,
            Expr::Repeat { body, min, .. } => exprs
                .facts(body)
                .shortest_repeated(min.saturating_sub(factor.done)),
            _ => exprs.facts(factor.expr).shortest,
        }
    }

    /// Forgets which terms were visited.
    pub(crate) fn start_visits(&mut self) {
        self.visit += 1;
    }

    /// Whether this is the first visit to `term`. Of equal alternatives only the first counts.
    #[inline]
    pub(crate) fn first_visit(&mut self, term: TermId) -> bool {
        let visit = &mut self.terms[term as usize].visit;
        let first = *visit != self.visit;
        *visit = self.visit;
        first
    }

    #[inline]
    pub(crate) fn shape(&mut self, term: TermId) -> Shape {
        if let Some(shape) = self.get(term).shape {
            return shape;
        }
        let shape = self.unfold(term);
        self.terms[term as usize].shape = Some(shape);
        shape
    }

    fn unfold(&mut self, term: TermId) -> Shape {
        let Term {
            first, rest, len, ..
        } = *self.get(term);
        if len == 0 {
            return Shape::End;
        }
        let whole = Factor::whole;
        match self.grammar.exprs.get(first.expr) {
            _ if self.grammar.exprs.facts(first.expr).void => Shape::Void,
            Expr::One => Shape::Same(rest),
            Expr::Set(set) => Shape::Consume { set, rest },
            Expr::Look { look, expect } => Shape::Assert { look, expect, rest },
            Expr::Alt(a, b) => Shape::Either(self.push(whole(a), rest), self.push(whole(b), rest)),
            Expr::Seq(a, b) => {
                let rest = self.push(whole(b), rest);
                Shape::Same(self.push(whole(a), rest))
            }
            Expr::Record { label, .. } if first.done == 1 => Shape::Event {
                event: label * 2 + 1,
                rest,
            },
            Expr::Record { label, body } => {
                let close = self.push(Factor { done: 1, ..first }, rest);
                Shape::Event {
                    event: label * 2,
                    rest: self.push(whole(body), close),
                }
            }
            Expr::Repeat { max, .. } if first.done == max => Shape::Same(rest),
            Expr::Repeat {
                body,
                min,
                max,
                lazy,
            } => {
                let again = self.push(first.iterated(min, max), rest);
                let iterate = self.push(whole(body), again);
                match lazy {
                    _ if first.done < min => Shape::Same(iterate),
                    true => Shape::Either(rest, iterate),
                    false => Shape::Either(iterate, rest),
                }
            }
        }
    }
}
