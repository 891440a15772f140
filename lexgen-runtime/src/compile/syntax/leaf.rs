//! Assertions, and literals and classes as sets of characters or as their UTF-8.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::flags::Flags;
use super::parse::Rewritten;
use super::{Case, Problem, SyntaxError, ascii_case, assertion};
use crate::grammar::ordered::Map;
use crate::grammar::{Expr, ExprId, Grammar};

/// What all of a spec's distinct classes may cost to translate, in about 30 ns of a debug build.
const WORK_LIMIT: usize = 150_000_000;

/// Translates each distinct leaf once.
#[derive(Default)]
pub(super) struct Leaves {
    known: Map<(Flags, String), ExprId>,
    work: usize,
}

impl Leaves {
    pub(super) fn lower(
        &mut self,
        ast: &Ast,
        source: &Rewritten<'_>,
        flags: Flags,
        grammar: &mut Grammar,
    ) -> Result<ExprId, SyntaxError> {
        if let Ast::Literal(literal) = ast
            && literal.c.is_ascii()
            && (flags.case == Case::Exact || !literal.c.is_ascii_alphabetic())
        {
            return Ok(grammar.exprs.set([(literal.c.into(), literal.c.into())]));
        }
        let key = (
            flags,
            source.text[ast.span().start.offset..ast.span().end.offset].to_string(),
        );
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let expr = match ast {
            Ast::Assertion(found) => grammar.look(assertion::look(&found.kind, flags), true),
            _ => self.translate(ast, source, flags, grammar)?,
        };
        self.known.insert(key, expr);
        Ok(expr)
    }

    fn translate(
        &mut self,
        ast: &Ast,
        source: &Rewritten<'_>,
        flags: Flags,
        grammar: &mut Grammar,
    ) -> Result<ExprId, SyntaxError> {
        self.work += translation_cost(ast, flags);
        if self.work > WORK_LIMIT {
            return Err(Problem::TooManyClasses.at(source.written(ast.span())));
        }
        let folded = (flags.case == Case::IgnoreAscii)
            .then(|| ascii_case::fold(ast, flags.unicode, &source.text));
        let hir = TranslatorBuilder::new()
            .utf8(false)
            .unicode(flags.unicode)
            .case_insensitive(flags.case == Case::Ignore)
            .dot_matches_new_line(flags.dot_matches_new_line)
            .crlf(flags.crlf)
            .build()
            .translate(&source.text, folded.as_ref().unwrap_or(ast))
            .map_err(|error| {
                Problem::Malformed(error.kind().to_string()).at(source.written(error.span()))
            })?;
        // Bytes pass through `ClassUnicode` as the characters U+0000 to U+00FF.
        let only = |c: char| ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        let (class, is_bytes) = match hir.into_kind() {
            HirKind::Class(Class::Unicode(class)) => (class, false),
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class
                    .iter()
                    .map(|range| ClassUnicodeRange::new(range.start().into(), range.end().into()));
                (ClassUnicode::new(ranges), true)
            }
            HirKind::Literal(literal) => {
                match str::from_utf8(&literal.0)
                    .ok()
                    .and_then(|text| text.chars().next())
                {
                    Some(c) => (only(c), false),
                    None => (only(literal.0[0].into()), true),
                }
            }
            _ => unreachable!("a leaf translates to a class or a literal"),
        };
        if is_bytes && grammar.text && !class.is_ascii() {
            return Err(Problem::InvalidUtf8.at(source.written(ast.span())));
        }
        Ok(if is_bytes || grammar.text {
            grammar.exprs.set(
                class
                    .iter()
                    .map(|range| (range.start().into(), range.end().into())),
            )
        } else {
            let sequences: Vec<_> = class
                .iter()
                .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
                .collect();
            self.work += sequences.len() * 300;
            utf8_trie(&sequences, 0, grammar)
        })
    }
}

/// The byte that a literal names, if it is one beyond ASCII.
pub(super) fn high_byte(ast: &Ast, flags: Flags) -> Option<u8> {
    match ast {
        Ast::Literal(literal) if !flags.unicode => literal.byte().filter(|byte| !byte.is_ascii()),
        _ => None,
    }
}

/// The sorted `sequences` from byte `depth` on, with common prefixes and suffixes shared.
fn utf8_trie(sequences: &[Utf8Sequence], depth: usize, grammar: &mut Grammar) -> ExprId {
    let mut heads_by_tail: Map<Option<ExprId>, Vec<(u32, u32)>> = Map::default();
    for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
        let head = group[0].as_slice()[depth];
        let tail = (depth + 1 < group[0].len()).then(|| utf8_trie(group, depth + 1, grammar));
        heads_by_tail
            .get_or(tail, Default::default)
            .push((head.start.into(), head.end.into()));
    }
    let mut branches = Vec::new();
    for (tail, heads) in heads_by_tail.into_sorted() {
        let head = grammar.exprs.set(heads);
        branches.push(tail.map_or(head, |tail| grammar.exprs.add(Expr::Seq(head, tail))));
    }
    grammar.exprs.choice(&branches)
}

/// A bound on the translator's time. Case folding visits every character of a class.
fn translation_cost(ast: &Ast, flags: Flags) -> usize {
    const TABLE: usize = 20_000;
    const ALL: usize = 0x11_0000;
    let folded = |width: usize| {
        if flags.unicode && flags.case == Case::Ignore {
            width * 2
        } else {
            0
        }
    };
    let whole = |item: &ClassSetItem| match item {
        ClassSetItem::Range(ast::ClassSetRange { start, end, .. }) => {
            100 + folded(end.c as usize - start.c as usize)
        }
        ClassSetItem::Perl(_) | ClassSetItem::Unicode(_) => TABLE + folded(ALL),
        ClassSetItem::Bracketed(_) | ClassSetItem::Ascii(_) => 100 + folded(ALL),
        _ => 100,
    };
    let mut pending = match ast {
        Ast::ClassBracketed(class) => Vec::from([&class.kind]),
        Ast::ClassPerl(_) | Ast::ClassUnicode(_) => return TABLE + folded(ALL),
        _ => return 300,
    };
    let mut cost = 0usize;
    let mut count = 0usize;
    while let Some(set) = pending.pop() {
        let items = match set {
            ClassSet::BinaryOp(operation) => {
                pending.extend([&*operation.lhs, &*operation.rhs]);
                continue;
            }
            ClassSet::Item(ClassSetItem::Union(union)) => union.items.as_slice(),
            ClassSet::Item(item) => core::slice::from_ref(item),
        };
        for item in items {
            if let ClassSetItem::Bracketed(inner) = item {
                pending.push(&inner.kind);
            }
            // The translator goes over all the ranges so far for each item that it adds.
            count += 1;
            cost = cost
                .saturating_add(whole(item) + count * 4)
                .min(WORK_LIMIT + 1);
        }
    }
    cost
}
