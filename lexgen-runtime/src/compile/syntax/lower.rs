//! The AST to expressions, shape for shape.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem;

use regex_syntax::ast::{self, AssertionKind, Ast, GroupKind, RepetitionKind, RepetitionRange};

use super::flags::Flags;
use super::leaf::{Leaves, high_byte};
use super::numbered::Numbering;
use super::parse::{Extension, Rewritten, parse};
use super::subpatterns::Subpatterns;
use super::{Case, Lowered, NEST_LIMIT, PatternText, Problem, SIZE_LIMIT, SyntaxError, TEXT_LIMIT};
use crate::grammar::ordered::Map;
use crate::grammar::{Expr, ExprId, Grammar, UNBOUNDED};

/// Where in a pattern a node stands.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    source: &'a Rewritten<'a>,
    pub(super) depth: u32,
    /// Nothing can be consumed before it, so `^` makes sense.
    pub(super) leading: bool,
}

pub(crate) struct Lowerer<'a> {
    pub(crate) grammar: Grammar,
    /// For `Pattern`: its groups go by number.
    pub(crate) numbered: Option<Numbering>,
    /// For `Pattern`: `^` may stand anywhere.
    pub(crate) anchors_anywhere: bool,
    pub(super) subpatterns: Subpatterns<'a>,
    pub(super) flags: Flags,
    label_ids: Map<String, u32>,
    leaves: Leaves,
    text_read: usize,
}

impl<'a> Lowerer<'a> {
    pub(crate) fn new(text: bool, subpatterns: &'a [(String, PatternText)]) -> Self {
        Self {
            grammar: Grammar {
                text,
                ..Grammar::default()
            },
            numbered: None,
            anchors_anywhere: false,
            subpatterns: Subpatterns::new(subpatterns),
            flags: Flags::default(),
            label_ids: Map::default(),
            leaves: Leaves::default(),
            text_read: 0,
        }
    }

    pub(crate) fn lower(
        &mut self,
        pattern: &PatternText,
        case: Case,
    ) -> Result<Lowered, SyntaxError> {
        self.flags = Flags {
            case,
            ..Flags::default()
        };
        let mut lowered = self.pattern(pattern, 0, true)?;
        if let Some(span) = lowered.nullable_loop.take().filter(|_| lowered.has_lazy) {
            return Err(Problem::NullableLoop.at(span));
        }
        lowered.rank = pattern
            .literal
            .as_ref()
            .map_or(lowered.rank, |literal| 2 * literal.len());
        Ok(lowered)
    }

    /// Whether the text so far has passed its limit. Every pattern from then on is refused.
    pub(crate) fn has_read_too_much(&self) -> bool {
        self.text_read > TEXT_LIMIT
    }

    pub(super) fn pattern(
        &mut self,
        pattern: &PatternText,
        depth: u32,
        leading: bool,
    ) -> Result<Lowered, SyntaxError> {
        self.text_read += pattern.regex.len();
        if self.has_read_too_much() {
            return Err(Problem::TooMuchText.at(0..pattern.regex.len()));
        }
        let (ast, source) = parse(&pattern.regex, self.flags.ignore_whitespace)?;
        let outer = self.flags;
        self.flags.unicode = pattern.unicode;
        let lowered = self.node(
            &ast,
            Place {
                source: &source,
                depth,
                leading,
            },
        );
        self.flags = outer;
        lowered
    }

    /// Recursion is bounded by `NEST_LIMIT`.
    fn node(&mut self, ast: &Ast, place: Place<'_>) -> Result<Lowered, SyntaxError> {
        let span = || place.source.written(ast.span());
        if place.depth > NEST_LIMIT {
            return Err(Problem::TooDeep.at(span()));
        }
        let inner = Place {
            depth: place.depth + 1,
            ..place
        };
        let lowered = match ast {
            Ast::Group(group) => self.group(group, inner),
            Ast::Repetition(repetition) => self.repetition(repetition, inner),
            Ast::Alternation(alternation) => self.alternation(alternation, inner),
            Ast::Concat(concat) => self.concat(concat, inner),
            _ => self.leaf(ast, place),
        }?;
        if self.grammar.exprs.facts(lowered.expr).size > SIZE_LIMIT {
            return Err(Problem::TooLarge.at(span()));
        }
        Ok(lowered)
    }

    fn leaf(&mut self, ast: &Ast, place: Place<'_>) -> Result<Lowered, SyntaxError> {
        let span = || place.source.written(ast.span());
        let expr = match ast {
            Ast::Empty(_) => self.grammar.exprs.add(Expr::One),
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                self.grammar.exprs.add(Expr::One)
            }
            Ast::Assertion(found) => {
                let is_start = matches!(
                    found.kind,
                    AssertionKind::StartLine | AssertionKind::StartText
                );
                if is_start && !place.leading && !self.anchors_anywhere {
                    return Err(Problem::MisplacedStart.at(span()));
                }
                self.leaves
                    .lower(ast, place.source, self.flags, &mut self.grammar)?
            }
            _ => {
                let expr = self
                    .leaves
                    .lower(ast, place.source, self.flags, &mut self.grammar)?;
                return Ok(Lowered {
                    expr,
                    rank: 2,
                    ..Lowered::default()
                });
            }
        };
        Ok(Lowered {
            expr,
            empty_part: Some(span()),
            ..Lowered::default()
        })
    }

    fn group(&mut self, group: &ast::Group, place: Place<'_>) -> Result<Lowered, SyntaxError> {
        let name = match (place.source.extension(group), &group.kind) {
            (Some(Extension::Subpattern(name)), _) => {
                return self.splice(name, place.source.written(&group.span), place);
            }
            (Some(Extension::Named(name)), _) => Some(name),
            (None, GroupKind::CaptureName { name, .. }) => Some(name.name.as_str()),
            (None, _) => None,
        };
        let label = match &mut self.numbered {
            Some(numbering) if name.is_some() || group.is_capturing() => Some(numbering.group()),
            _ => name.map(|name| self.label(name)),
        };
        let outer = self.flags;
        if let Some(changes) = group.flags() {
            self.flags.apply(changes);
        }
        let mut lowered = self.node(&group.ast, place)?;
        self.flags = outer;
        lowered.height += 1;
        if let Some(label) = label {
            lowered.expr = self.grammar.exprs.add(Expr::Record {
                label,
                body: lowered.expr,
            });
        }
        Ok(lowered)
    }

    pub(crate) fn label(&mut self, name: &str) -> u32 {
        *self.label_ids.get_or(name.into(), || {
            self.grammar.labels.push(name.into());
            self.grammar.labels.len() as u32 - 1
        })
    }

    fn repetition(
        &mut self,
        repetition: &ast::Repetition,
        place: Place<'_>,
    ) -> Result<Lowered, SyntaxError> {
        let span = place.source.written(&repetition.span);
        let (mut min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, 1),
            RepetitionKind::ZeroOrMore => (0, UNBOUNDED),
            RepetitionKind::OneOrMore => (1, UNBOUNDED),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, UNBOUNDED),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => {
                (count, count.min(UNBOUNDED - 1))
            }
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => {
                (min, max.min(UNBOUNDED - 1))
            }
        };
        let lazy = repetition.greedy == self.flags.swap_greed;
        let outside = self.numbered.as_ref().map_or(0, Numbering::groups);
        let mut lowered = self.node(
            &repetition.ast,
            Place {
                leading: place.leading && max <= 1,
                ..place
            },
        )?;
        lowered.height += 1;
        lowered.has_lazy |= lazy;
        lowered.rank = lowered.rank.saturating_mul(min as usize);
        if max == UNBOUNDED && lowered.empty_part.is_some() {
            lowered.nullable_loop.get_or_insert(span.clone());
        }
        if min == 0 {
            lowered.empty_part = Some(span);
        }
        let exprs = &mut self.grammar.exprs;
        let mut body = lowered.expr;
        if repetition.op.kind == RepetitionKind::ZeroOrOne {
            let one = exprs.add(Expr::One);
            lowered.expr = exprs.add(if lazy {
                Expr::Alt(one, body)
            } else {
                Expr::Alt(body, one)
            });
            return Ok(lowered);
        }
        // POSIX reports the last iteration alone, and prefers one empty iteration to none.
        if let Some(numbering) = self
            .numbered
            .as_mut()
            .filter(|numbering| numbering.groups() > outside)
        {
            if min == 0 && max > 0 && !lazy && exprs.facts(body).nullable {
                min = 1;
            }
            body = exprs.add(Expr::Record {
                label: numbering.iteration(outside),
                body,
            });
        }
        lowered.expr = exprs.add(Expr::Repeat {
            body,
            min,
            max,
            lazy,
        });
        Ok(lowered)
    }

    fn alternation(
        &mut self,
        alternation: &ast::Alternation,
        place: Place<'_>,
    ) -> Result<Lowered, SyntaxError> {
        let mut whole = Lowered {
            rank: usize::MAX,
            ..Lowered::default()
        };
        let mut branches = Vec::new();
        for ast in &alternation.asts {
            let branch = self.node(ast, place)?;
            whole.rank = whole.rank.min(branch.rank);
            whole.empty_part = whole.empty_part.or(branch.empty_part.clone());
            branches.push(whole.absorb(branch));
        }
        whole.expr = self.grammar.exprs.choice(&branches);
        Ok(whole)
    }

    fn concat(
        &mut self,
        concat: &ast::Concat,
        mut place: Place<'_>,
    ) -> Result<Lowered, SyntaxError> {
        let mut whole = Lowered {
            empty_part: Some(place.source.written(&concat.span)),
            ..Lowered::default()
        };
        let mut items = Vec::new();
        let mut rest = concat.asts.as_slice();
        while let [ast, ..] = rest {
            let (item, used) = match self.spelled_character(rest) {
                Some(character) => character,
                None => (self.node(ast, place)?, 1),
            };
            rest = &rest[used..];
            whole.rank = whole.rank.saturating_add(item.rank);
            whole.empty_part = whole.empty_part.filter(|_| item.empty_part.is_some());
            place.leading &= matches!(
                self.grammar.exprs.get(item.expr),
                Expr::One | Expr::Look { .. }
            );
            if !matches!(ast, Ast::Flags(_)) {
                items.push(whole.absorb(item));
            }
        }
        whole.expr = self.grammar.exprs.sequence(&items);
        Ok(whole)
    }

    /// In text, the character that the first few items spell as UTF-8, and how many they are.
    fn spelled_character(&mut self, asts: &[Ast]) -> Option<(Lowered, usize)> {
        high_byte(&asts[0], self.flags).filter(|_| self.grammar.text)?;
        let bytes: Vec<u8> = asts
            .iter()
            .take(4)
            .map_while(|ast| high_byte(ast, self.flags))
            .collect();
        let c = bytes.utf8_chunks().next()?.valid().chars().next()?;
        let expr = self.grammar.exprs.set([(c.into(), c.into())]);
        Some((
            Lowered {
                expr,
                rank: 2,
                ..Lowered::default()
            },
            c.len_utf8(),
        ))
    }
}

impl Lowered {
    pub(crate) fn of(expr: ExprId) -> Self {
        Self {
            expr,
            ..Self::default()
        }
    }

    /// Takes over what holds of a whole if it holds of any part, and gives the part's expression.
    fn absorb(&mut self, part: Self) -> ExprId {
        self.has_lazy |= part.has_lazy;
        self.height = self.height.max(part.height + 1);
        self.nullable_loop = mem::take(&mut self.nullable_loop).or(part.nullable_loop);
        part.expr
    }
}
