//! Adds to the grammar what the searches for closers need, and says what the tables hold about each.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use super::{Probes, Token};
use crate::compile::closing::Closing;
use crate::compile::mistake::{Mistake, MistakeKind, Part, Place};
use crate::compile::spec::Spec;
use crate::compile::titles::Outline;
use crate::grammar::ordered::{Map, Set};
use crate::grammar::{self, Expr, ExprId, Grammar, RootId, RuleId, UNBOUNDED};
use crate::tables::closers::CloserStart;
use crate::tables::draft::{CloserDraft, KindDraft};

fn anything(grammar: &mut Grammar, lazy: bool) -> ExprId {
    let body = grammar.exprs.set([(0, grammar.symbol_count() - 1)]);
    grammar.exprs.add(Expr::Repeat {
        body,
        min: 0,
        max: UNBOUNDED,
        lazy,
    })
}

/// For each mode and closer, the root that finds the next delimiter: that closer, or the opener of any
/// rule that has it. Where both end together, it is the closer.
pub(super) fn delimiters(
    grammar: &mut Grammar,
    tokens: &[Token],
    probes: &mut Probes,
) -> Map<(u8, ExprId), RootId> {
    let mut rules = Map::<_, Vec<_>>::default();
    for token in tokens.iter().filter(|token| !token.failed) {
        let Some(Closing::Nested(closer)) = token.closing else {
            continue;
        };
        let before = anything(grammar, false);
        let mut anywhere = |expr: ExprId| grammar.exprs.add(Expr::Seq(before, expr));
        let closing = (anywhere(closer), None);
        let opening = (anywhere(token.rule.expr), token.rule.except.map(anywhere));
        for mode in token.modes() {
            rules.get_or((mode, closer), || vec![closing]).push(opening);
        }
    }
    rules
        .into_sorted()
        .into_iter()
        .map(|(key, rules)| (key, probes.root(&rules)))
        .collect()
}

/// The distinct prefixes and suffixes of closing lines.
pub(super) fn affixes(tokens: &[Token]) -> Set<ExprId> {
    let of_token = |token: &Token| match token.closing {
        Some(Closing::Until { affixes, .. }) => affixes,
        _ => None,
    };
    tokens.iter().filter_map(of_token).flatten().collect()
}

/// The roots that the searches for closers start from.
pub(super) struct Roots {
    delimiters: Map<(u8, ExprId), RootId>,
    affixes: Map<ExprId, RootId>,
}

impl Roots {
    /// Gives each affix a root. It shares none with a context, whose scan stops at the first match.
    pub(super) fn new(
        grammar: &mut Grammar,
        delimiters: Map<(u8, ExprId), RootId>,
        affixes: &Set<ExprId>,
    ) -> Self {
        let add_root = |&expr: &ExprId| {
            grammar.roots.push(vec![RuleId::new(grammar.rules.len())]);
            grammar.rules.push(grammar::Rule {
                expr,
                except: None,
                ordered: false,
            });
            (expr, RootId::new(grammar.roots.len() - 1))
        };
        Self {
            delimiters,
            affixes: affixes.iter().map(add_root).collect(),
        }
    }

    /// The root for the delimiters of `token` in `mode`. Where it does not apply, that of a mode where it does.
    fn delimiters_of(&self, token: &Token, closer: ExprId, mode: u8) -> Option<RootId> {
        let mode = token.distance(mode).map_or(token.modes().next()?, |_| mode);
        self.delimiters.get(&(mode, closer)).copied()
    }

    /// Whether a nested token at the end of the input is closed, only a second search can tell. A token
    /// does not keep its mode, so that search must be the same in all of them.
    pub(super) fn check_or_end(&self, spec: &Spec, token: &Token) -> Option<Mistake> {
        let Some(Closing::Nested(closer)) = token.closing else {
            return None;
        };
        if !token.or_end || !token.reads_groups {
            return None;
        }
        let root = |mode: u8| self.delimiters_of(token, closer, mode);
        let first = token.modes().next()?;
        let other = token.modes().find(|&mode| root(mode) != root(first))?;
        let [first, other] = [first, other].map(|mode| &spec.modes[usize::from(mode)]);
        let message = format!(
            "with `or_end`, the same openers must nest in each mode of `{}`, but `{first}` and `{other}` differ in that\n\
             help: write the rule once for each of the two modes",
            spec.rules[token.index].name
        );
        let place = Place::Rule(token.index, Part::OrEnd);
        Some(Mistake::new(MistakeKind::Conflict, place, message))
    }
}

/// What the tables say about the closer of the rule `id`. It adds to the grammar what its groups need.
pub(super) fn draft(
    grammar: &mut Grammar,
    (id, token): (RuleId, &Token),
    roots: &Roots,
) -> Option<CloserDraft> {
    let closing = token.closing.as_ref()?;
    let body = token.body?;
    let kind = match *closing {
        Closing::Until {
            whole_line,
            folding,
            ref pieces,
            affixes,
        } => KindDraft::Until {
            whole_line,
            folding,
            pieces: pieces.clone(),
            affixes: affixes.map(|affixes| affixes.map(|affix| roots.affixes[&affix])),
        },
        Closing::Nested(closer) => {
            let modes = 0..grammar.mode_names.len() as u8;
            let delimiters = modes
                .map(|mode| roots.delimiters_of(token, closer, mode))
                .map(|root| root.map_or(Default::default(), |root| (root, grammar.roots[root][0])))
                .collect();
            let start = match Outline::of(grammar, closer).fixed_len {
                None if token.reads_groups => {
                    let before = anything(grammar, true);
                    let before = grammar.exprs.add(Expr::Record {
                        label: body,
                        body: before,
                    });
                    let expr = grammar.exprs.add(Expr::Seq(before, closer));
                    grammar.rules.push(grammar::Rule {
                        expr,
                        except: None,
                        ordered: true,
                    });
                    CloserStart::Rule(RuleId::new(grammar.rules.len() - 1))
                }
                len => CloserStart::Length(len.unwrap_or(0) as u32),
            };
            KindDraft::Nested { start, delimiters }
        }
    };
    grammar.roots.extend(token.reads_groups.then(|| vec![id]));
    Some(CloserDraft {
        opener: RootId::new(grammar.roots.len() - 1),
        body,
        or_end: token.or_end,
        kind,
    })
}
