//! What messages at run time call each rule, and the text that they can say was expected.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::spec::Rule;
use crate::grammar::{Expr, ExprId, Grammar};

/// What is known of the text of every match of an expression.
pub(super) struct Outline {
    prefix: String,
    suffix: String,
    /// The length in bytes of its only match, if it has just one.
    pub(super) fixed_len: Option<usize>,
}

impl Outline {
    pub(super) fn of(grammar: &Grammar, expr: ExprId) -> Self {
        let (mut symbols, mut pending) = (Vec::new(), Vec::from([expr]));
        while let Some(expr) = pending.pop() {
            match grammar.exprs.get(expr) {
                Expr::Seq(first, second) => pending.extend([second, first]),
                Expr::Record { body, .. } => pending.push(body),
                Expr::One | Expr::Look { .. } => {}
                Expr::Set(set) => symbols.push(match *grammar.exprs.sets.get(set) {
                    [first, end] if first + 1 == end => Some(first),
                    _ => None,
                }),
                Expr::Alt(..) | Expr::Repeat { .. } => symbols.push(None),
            }
        }
        let spell = |symbols: Option<&[Option<u32>]>| {
            let symbols: Vec<u32> = symbols
                .unwrap_or_default()
                .iter()
                .flatten()
                .copied()
                .collect();
            grammar.spell(&symbols)
        };
        let (prefix, suffix) = (
            spell(symbols.split(Option::is_none).next()),
            spell(symbols.rsplit(Option::is_none).next()),
        );
        let fixed_len = symbols.iter().all(Option::is_some).then_some(prefix.len());
        let [prefix, suffix] =
            [prefix, suffix].map(|bytes| String::from_utf8(bytes).unwrap_or_default());
        Self {
            prefix,
            suffix,
            fixed_len,
        }
    }
}

/// `text` in backticks, with its line ends and other controls spelt out.
pub fn quoted(text: &str) -> String {
    let show = |c: char| {
        if c.is_control() {
            c.escape_debug().collect()
        } else {
            String::from(c)
        }
    };
    format!("`{}`", text.chars().map(show).collect::<String>())
}

/// The parts of a `Wording`, for `rule` with the expression `pattern`, and `closer` if it is nested.
pub(super) fn wording(
    grammar: &Grammar,
    rule: &Rule,
    pattern: ExprId,
    closer: Option<ExprId>,
) -> [String; 3] {
    let outline = Outline::of(grammar, pattern);
    let text = rule
        .pattern
        .literal_text()
        .or(outline.fixed_len.map(|_| outline.prefix.as_str()))
        .unwrap_or_default();
    let title = match &rule.title {
        Some(title) => title.clone(),
        None if !text.is_empty() => quoted(text),
        None if !rule.pinned_last => rule.name.clone(),
        None if outline.prefix.is_empty() => "text".into(),
        None => format!("text that starts with {}", quoted(&outline.prefix)),
    };
    let known = |text: &str| {
        if text.is_empty() {
            String::new()
        } else {
            quoted(text)
        }
    };
    let closer = match (closer, &rule.until) {
        (Some(closer), _) => {
            let literal = rule
                .nested
                .as_ref()
                .and_then(|closer| closer.literal_text());
            Some(known(
                literal.unwrap_or(&Outline::of(grammar, closer).suffix),
            ))
            .filter(|text| !text.is_empty())
        }
        (_, Some(until)) => str::from_utf8(&until.text)
            .ok()
            .filter(|text| !text.contains(['{', '}']))
            .map(known),
        _ => Some(known(&outline.suffix)),
    };
    [
        title,
        text.into(),
        closer.unwrap_or("a closer that matches its opener".into()),
    ]
}
