//! A grammar as the paper's regexes.

use alloc::vec::Vec;

use super::{Expr, Grammar, UNBOUNDED};
use crate::posix::{Class, Regex};

impl Grammar {
    /// `((l1 : r1) + ... + (ln : rn))*` over the rules of the first mode.
    #[inline]
    pub(crate) fn record_regex(&self) -> Regex {
        let regexes = self.regexes();
        let records = self.roots[0].iter().map(|&rule| {
            let name = self.rule_names[rule].as_str();
            Regex::record(name, regexes[self.rules[rule].expr as usize].clone())
        });
        Regex::star(
            records
                .rev()
                .reduce(|rest, first| Regex::alt(first, rest))
                .unwrap_or_else(Regex::zero),
        )
    }

    /// The regex of each expression. The paper has no assertions, so they become `1`.
    #[inline]
    pub(crate) fn regexes(&self) -> Vec<Regex> {
        let mut regexes: Vec<Regex> = Vec::new();
        for id in 0..self.exprs.len() {
            let of = |id: u32| regexes[id as usize].clone();
            regexes.push(match self.exprs.get(id) {
                Expr::One | Expr::Look { .. } => Regex::one(),
                Expr::Set(_) if self.exprs.facts(id).void => Regex::zero(),
                Expr::Set(set) => Regex::class(class(self.exprs.sets.get(set))),
                Expr::Alt(a, b) => Regex::alt(of(a), of(b)),
                Expr::Seq(a, b) => Regex::seq(of(a), of(b)),
                Expr::Repeat { body, min, max, .. } => {
                    Regex::repeat(of(body), min, (max != UNBOUNDED).then_some(max))
                }
                Expr::Record { label, body } => {
                    Regex::record(self.labels[label as usize].as_str(), of(body))
                }
            });
        }
        regexes
    }
}

#[inline]
fn class(boundaries: &[u32]) -> Class {
    let ranges = boundaries.as_chunks().0.iter();
    Class::new(
        ranges.filter_map(|&[first, end]| Some(char::from_u32(first)?..=char::from_u32(end - 1)?)),
    )
}
