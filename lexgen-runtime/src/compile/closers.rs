//! Lowers what follows an opener: the delimiters of `nested`, and the text of `until`.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::lower::{Probes, Token};
use super::mistake::{Mistake, MistakeKind, Part, Place};
use super::spec::{Rule, Spec};
use super::syntax::Case;
use super::titles::Outline;
use super::wording::nearest;
use crate::grammar::ordered::{Map, Set};
use crate::grammar::{self, Expr, ExprId, Grammar, Group, RootId, RuleId, UNBOUNDED};
use crate::tables::closers::{CloserStart, Folding, NO_CHARACTER, Piece};
use crate::tables::draft::{CloserDraft, KindDraft};

/// The group between an opener and its closer.
pub(super) const BODY: &str = "body";

/// How a token goes on past its pattern.
#[derive(Clone, Debug)]
pub(super) enum Closing {
    Nested(ExprId),
    Until {
        whole_line: bool,
        folding: Folding,
        pieces: Vec<Piece>,
        /// What the closing line may have before and after the closer.
        affixes: Option<[ExprId; 2]>,
    },
}

impl Closing {
    /// The closer of `rule`, whose `pieces` have a symbol for each byte.
    pub(super) fn until(
        rule: &Rule,
        whole_line: bool,
        pieces: Vec<Piece>,
        affixes: Option<[ExprId; 2]>,
    ) -> Self {
        let has_letter = |piece: &Piece| match *piece {
            Piece::Symbol(byte) => byte >= 0x80 || (byte as u8).is_ascii_alphabetic(),
            Piece::Group(_) => true,
        };
        let folding = match rule.case {
            _ if !pieces.iter().any(has_letter) => Folding::None,
            Case::Exact => Folding::None,
            Case::Ignore if rule.pattern.unicode => Folding::Unicode,
            Case::Ignore | Case::IgnoreAscii => Folding::Ascii,
        };
        let pieces = if folding == Folding::Unicode {
            as_characters(&pieces)
        } else {
            pieces
        };
        Self::Until {
            whole_line,
            folding,
            pieces,
            affixes,
        }
    }

    /// The text of an `until` that repeats no group.
    pub(super) fn fixed_text(&self) -> Option<String> {
        let Self::Until {
            folding, pieces, ..
        } = self
        else {
            return None;
        };
        let symbols = pieces.iter().map(|piece| match *piece {
            Piece::Symbol(symbol) => Some(symbol),
            Piece::Group(_) => None,
        });
        if *folding == Folding::Unicode {
            symbols.map(|symbol| char::from_u32(symbol?)).collect()
        } else {
            String::from_utf8(
                symbols
                    .map(|byte| Some(byte? as u8))
                    .collect::<Option<_>>()?,
            )
            .ok()
        }
    }

    /// Whether the closer repeats the group `label`.
    pub(super) fn repeats(&self, label: u32) -> bool {
        matches!(self, Self::Until { pieces, .. } if pieces.contains(&Piece::Group(label)))
    }
}

/// `pieces`, with a symbol for each character in place of one for each byte.
fn as_characters(pieces: &[Piece]) -> Vec<Piece> {
    let byte = |piece: &Piece| match *piece {
        Piece::Symbol(byte) => Some(byte as u8),
        Piece::Group(_) => None,
    };
    let mut characters = Vec::new();
    for run in pieces.split_inclusive(|piece| byte(piece).is_none()) {
        let bytes: Vec<u8> = run.iter().filter_map(byte).collect();
        for chunk in bytes.utf8_chunks() {
            let invalid = chunk
                .invalid()
                .iter()
                .map(|&byte| NO_CHARACTER + u32::from(byte));
            characters.extend(
                chunk
                    .valid()
                    .chars()
                    .map(u32::from)
                    .chain(invalid)
                    .map(Piece::Symbol),
            );
        }
        characters.extend_from_slice(&run[bytes.len()..]);
    }
    characters
}

/// Reads the text of `until`, in which `{name}` stands for one of the opener's `groups`.
/// A doubled brace stands for one, and any other brace for itself.
pub(super) fn pieces(
    rule: &Rule,
    mut text: &[u8],
    groups: &[Group],
    grammar: &Grammar,
) -> Result<Vec<Piece>, String> {
    if text.is_empty() || grammar.text && str::from_utf8(text).is_err() {
        return Err(format!(
            "the closer of `{}` is {}",
            rule.name,
            if text.is_empty() {
                "empty"
            } else {
                "not UTF-8"
            }
        ));
    }
    let mut pieces = Vec::new();
    let name_of = |group: &Group| grammar.labels[group.label as usize].as_str();
    while let [first, rest @ ..] = text {
        let name_len = (*first == b'{').then(|| name_len(rest)).flatten();
        text = match (first, rest.first(), name_len) {
            (b'{', Some(b'{'), _) | (b'}', Some(b'}'), _) => {
                pieces.push(Piece::Symbol((*first).into()));
                &rest[1..]
            }
            (b'{', _, Some(len)) => {
                let name = String::from_utf8_lossy(&rest[..len]);
                let Some(group) = groups.iter().find(|group| name_of(group) == name) else {
                    let help = match nearest(&name, groups.iter().map(name_of)) {
                        Some(nearest) => format!("did you mean `{{{nearest}}}`?"),
                        None => format!(
                            "mark its part of the opener with `(?<{name}>...)`, or write `{{{{` and `}}}}` for braces"
                        ),
                    };
                    return Err(format!(
                        "the closer of `{}` repeats `{name}`, but the opener has no such group\nhelp: {help}",
                        rule.name
                    ));
                };
                pieces.push(Piece::Group(group.label));
                &rest[len + 1..]
            }
            _ => {
                pieces.push(Piece::Symbol((*first).into()));
                rest
            }
        };
    }
    Ok(pieces)
}

/// The length of the group's name that `text` starts with, if a `}` follows it.
fn name_len(text: &[u8]) -> Option<usize> {
    let len = text.iter().position(|byte| b"{}".contains(byte))?;
    let name = str::from_utf8(&text[..len]).ok()?;
    let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name
            .chars()
            .all(|c| c.is_alphanumeric() || "_.[]".contains(c));
    (is_name && text[len] == b'}').then_some(len)
}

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
