//! regex-syntax's parser, taught `(?&name)` and group names that repeat.
//!
//! Both are replaced by plain groups before parsing, and recognised afterwards by position. Only
//! the parser knows whether a piece of text is a group or lies in a class or a comment, so every
//! lookalike is replaced first, and those that turn out to be no group are put back.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, ErrorKind};

use super::{NEST_LIMIT, Problem, SyntaxError};
use crate::text::Span;

/// What a group of the AST stands for.
#[derive(Clone, Copy)]
pub(super) enum Extension<'p> {
    Named(&'p str),
    Subpattern(&'p str),
}

struct Replacement<'p> {
    extension: Extension<'p>,
    written: Span,
    parsed: Span,
}

/// The text that the parser saw, and how it relates to what was written.
pub(super) struct Rewritten<'p> {
    pub(super) text: String,
    replacements: Vec<Replacement<'p>>,
}

pub(super) fn parse(
    pattern: &str,
    ignore_whitespace: bool,
) -> Result<(Ast, Rewritten<'_>), SyntaxError> {
    let mut rewritten = Rewritten::new(pattern, lookalikes(pattern));
    let mut ast = rewritten.parse(ignore_whitespace)?;
    if rewritten.replacements.is_empty() {
        return Ok((ast, rewritten));
    }
    let (groups, classes) = groups_and_classes(&ast);
    let is_group =
        |replacement: &Replacement<'_>| groups.binary_search(&replacement.parsed.start).is_ok();
    if !rewritten.replacements.iter().all(is_group) {
        let (real, not_groups): (Vec<_>, Vec<_>) =
            rewritten.replacements.into_iter().partition(is_group);
        let mut references = not_groups
            .iter()
            .filter(|found| matches!(found.extension, Extension::Subpattern(_)));
        let in_class = |at: usize| {
            classes
                .get(classes.partition_point(|class| class.end <= at))
                .is_some_and(|class| class.contains(&at))
        };
        if let Some(found) = references.find(|found| in_class(found.parsed.start)) {
            return Err(Problem::SubpatternInClass.at(found.written.clone()));
        }
        rewritten = Rewritten::new(
            pattern,
            real.into_iter().map(|real| (real.extension, real.written)),
        );
        ast = rewritten.parse(ignore_whitespace)?;
    }
    Ok((ast, rewritten))
}

impl<'p> Rewritten<'p> {
    fn new(pattern: &str, extensions: impl IntoIterator<Item = (Extension<'p>, Span)>) -> Self {
        let mut text = String::new();
        let mut replacements = Vec::new();
        let mut copied = 0;
        for (extension, written) in extensions {
            text.push_str(&pattern[copied..written.start]);
            let start = text.len();
            text.push_str(if matches!(extension, Extension::Named(_)) {
                "(?:"
            } else {
                "(?:)"
            });
            copied = written.end;
            replacements.push(Replacement {
                extension,
                written,
                parsed: start..text.len(),
            });
        }
        text.push_str(&pattern[copied..]);
        Self { text, replacements }
    }

    fn parse(&self, ignore_whitespace: bool) -> Result<Ast, SyntaxError> {
        let mut parser = ParserBuilder::new()
            .nest_limit(NEST_LIMIT)
            .ignore_whitespace(ignore_whitespace)
            .build();
        parser.parse(&self.text).map_err(|error| {
            let cause = error.kind().to_string();
            let looks_behind =
                self.text[error.span().start.offset..error.span().end.offset].contains('<');
            let problem = match error.kind() {
                ErrorKind::NestLimitExceeded(_) => Problem::TooDeep,
                ErrorKind::UnsupportedLookAround if !looks_behind => Problem::LookAhead(cause),
                _ => Problem::Malformed(cause),
            };
            problem.at(self.written(error.span()))
        })
    }

    pub(super) fn extension(&self, group: &ast::Group) -> Option<Extension<'p>> {
        let index = self
            .replacements
            .binary_search_by_key(&group.span.start.offset, |found| found.parsed.start);
        index.ok().map(|index| self.replacements[index].extension)
    }

    /// Where a span of the AST lies in the pattern as it was written.
    pub(super) fn written(&self, span: &ast::Span) -> Span {
        let map = |offset: usize| {
            let before = self
                .replacements
                .partition_point(|found| found.parsed.start < offset);
            match self.replacements[..before].last() {
                None => offset,
                Some(last) if offset < last.parsed.end => last.written.start + 1,
                Some(last) => last.written.end + (offset - last.parsed.end),
            }
        };
        map(span.start.offset)..map(span.end.offset)
    }
}

/// Each unescaped `(?<name>`, `(?P<name>` and `(?&name)`, wherever it stands. A name with a bracket
/// is left to the parser, since replacing it in a class would change where the class ends.
fn lookalikes(pattern: &str) -> Vec<(Extension<'_>, Span)> {
    let mut found = Vec::new();
    let mut escaped = false;
    for (start, byte) in pattern.bytes().enumerate() {
        if byte == b'(' && !escaped {
            let named = |opener: &str, closer: char| {
                let rest = pattern[start..].strip_prefix(opener)?;
                let (name, rest) =
                    rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && !"_.".contains(c))?);
                let valid =
                    name.starts_with(|c: char| c == '_' || c.is_alphabetic() || closer == ')');
                (valid && rest.starts_with(closer))
                    .then(|| (name, start..start + opener.len() + name.len() + 1))
            };
            let group = named("(?<", '>').or_else(|| named("(?P<", '>'));
            found.extend(group.map(|(name, span)| (Extension::Named(name), span)));
            found.extend(named("(?&", ')').map(|(name, span)| (Extension::Subpattern(name), span)));
        }
        escaped = byte == b'\\' && !escaped;
    }
    found
}

/// The starts of the groups, and the spans of the bracketed classes, both from left to right.
fn groups_and_classes(ast: &Ast) -> (Vec<usize>, Vec<Span>) {
    let mut groups = Vec::new();
    let mut classes = Vec::new();
    let mut pending = Vec::from([ast]);
    while let Some(ast) = pending.pop() {
        match ast {
            Ast::Group(group) => {
                groups.push(group.span.start.offset);
                pending.push(&group.ast);
            }
            Ast::ClassBracketed(class) => {
                classes.push(class.span.start.offset..class.span.end.offset)
            }
            Ast::Repetition(repetition) => pending.push(&repetition.ast),
            Ast::Alternation(alternation) => pending.extend(alternation.asts.iter().rev()),
            Ast::Concat(concat) => pending.extend(concat.asts.iter().rev()),
            _ => {}
        }
    }
    (groups, classes)
}
