//! The records of an expression, and how often its shape lets each of them match.

use alloc::vec::Vec;
use core::mem;

use super::{Expr, ExprId, Exprs};
use crate::grammar::ordered::{Map, Set};

/// The records with one label. Priorities and assertions may rule out what the shape allows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Group {
    pub(crate) label: u32,
    pub(crate) may_be_absent: bool,
    pub(crate) may_repeat: bool,
}

/// The labels that every match of a subexpression has, and those that some match has.
#[derive(Default)]
struct Labels {
    sure: Set<u32>,
    possible: Set<u32>,
}

struct Walk<'a> {
    exprs: &'a Exprs,
    groups: Vec<Group>,
    /// Each label's index in `groups`.
    indices: Map<u32, usize>,
}

impl Exprs {
    /// The groups of `root`, in order of first appearance.
    pub(crate) fn groups(&self, root: ExprId) -> Vec<Group> {
        let mut walk = Walk {
            exprs: self,
            groups: Vec::new(),
            indices: Map::default(),
        };
        for &label in walk.visit(root, 1).sure.iter() {
            walk.group(label).may_be_absent = false;
        }
        walk.groups
    }
}

impl Walk<'_> {
    /// The repetitions around `id` run it at most `times`. Recursion is as deep as the pattern nests.
    fn visit(&mut self, id: ExprId, times: u32) -> Labels {
        match self.exprs.get(id) {
            _ if !self.exprs.facts(id).has_record => Labels::default(),
            Expr::Seq(..) | Expr::Alt(..) => self.visit_list(id, times),
            Expr::Repeat { body, min, max, .. } => {
                let body = self.visit(body, times.saturating_mul(max));
                if min == 0 {
                    Labels {
                        sure: Set::default(),
                        ..body
                    }
                } else {
                    body
                }
            }
            Expr::Record { label, body } => {
                self.group(label).may_repeat |= times > 1;
                let own: Set<u32> = (times > 0).then_some(label).into_iter().collect();
                let inner = self.visit(body, times);
                self.both(
                    Labels {
                        sure: own.clone(),
                        possible: own,
                    },
                    inner,
                )
            }
            Expr::One | Expr::Set(_) | Expr::Look { .. } => Labels::default(),
        }
    }

    /// A sequence or an alternation, whose items hang to the right as far as it is long.
    fn visit_list(&mut self, list: ExprId, times: u32) -> Labels {
        let is_sequence = matches!(self.exprs.get(list), Expr::Seq(..));
        let mut items = Vec::new();
        let mut rest = list;
        while let (Expr::Seq(item, others), true) | (Expr::Alt(item, others), false) =
            (self.exprs.get(rest), is_sequence)
        {
            items.push(item);
            rest = others;
        }
        items.push(rest);
        let mut whole = self.visit(items[0], times);
        for &item in &items[1..] {
            let next = self.visit(item, times);
            whole = if is_sequence {
                self.both(whole, next)
            } else {
                either(whole, next)
            };
        }
        whole
    }

    fn both(&mut self, a: Labels, b: Labels) -> Labels {
        let possible = union(a.possible, b.possible, |label| {
            self.group(label).may_repeat = true
        });
        Labels {
            sure: union(a.sure, b.sure, drop),
            possible,
        }
    }

    fn group(&mut self, label: u32) -> &mut Group {
        let index = *self.indices.get_or(label, || {
            self.groups.push(Group {
                label,
                may_be_absent: true,
                may_repeat: false,
            });
            self.groups.len() - 1
        });
        &mut self.groups[index]
    }
}

fn either(a: Labels, b: Labels) -> Labels {
    let mut sure = Set::default();
    union(a.sure, b.sure, |label| _ = sure.insert(label));
    Labels {
        sure,
        possible: union(a.possible, b.possible, drop),
    }
}

/// Tells `in_both` of each common label. Only the smaller set is copied, so a list takes n log n insertions.
fn union(mut a: Set<u32>, mut b: Set<u32>, in_both: impl FnMut(u32)) -> Set<u32> {
    if a.len() < b.len() {
        mem::swap(&mut a, &mut b);
    }
    b.iter()
        .copied()
        .filter(|&label| !a.insert(label))
        .for_each(in_both);
    a
}
