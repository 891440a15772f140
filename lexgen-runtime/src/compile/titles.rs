//! What messages at run time call each rule, and the text that they can say was expected.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::iter;

use super::closing::Closing;
use super::spec::Rule;
use crate::grammar::{Expr, ExprId, Grammar};
use crate::text::Quoted;

/// What is known of the text of every match of an expression.
pub(super) struct Outline {
    prefix: String,
    /// The length in bytes of its only match, if it has just one.
    pub(super) fixed_len: Option<usize>,
}

impl Outline {
    pub(super) fn of(grammar: &Grammar, expr: ExprId) -> Self {
        let mut symbols = Vec::new();
        let mut pending = Vec::from([expr]);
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
        let known: Vec<u32> = symbols.iter().map_while(|&symbol| symbol).collect();
        let prefix = grammar.spell(&known);
        Self {
            fixed_len: (known.len() == symbols.len()).then_some(prefix.len()),
            prefix: String::from_utf8(prefix).unwrap_or_default(),
        }
    }
}

/// What every match of an expression can end with.
struct Ending {
    text: String,
    /// Whether that text alone is a match.
    is_whole: bool,
}

impl Ending {
    /// The most symbols that a message names.
    const LIMIT: usize = 64;

    /// With `fewest`, a repetition counts as its fewest iterations, which suits a text that is still to
    /// be written from its start. Otherwise nothing is known of what comes before those.
    fn of(grammar: &Grammar, expr: ExprId, fewest: bool) -> Self {
        let mut symbols = Vec::new();
        // `None` stands for unknown text.
        let mut pending = Vec::from([Some(expr)]);
        let is_whole = loop {
            let expr = match pending.pop() {
                None => break true,
                Some(Some(expr)) if symbols.len() < Self::LIMIT => expr,
                Some(_) => break false,
            };
            match grammar.exprs.get(expr) {
                Expr::Seq(first, second) => pending.extend([Some(first), Some(second)]),
                Expr::Record { body, .. } => pending.push(Some(body)),
                Expr::One | Expr::Look { .. } => {}
                Expr::Set(set) => match lone_symbol(grammar, set) {
                    Some(symbol) => symbols.push(symbol),
                    None => break false,
                },
                Expr::Repeat { body, min, max, .. } if grammar.exprs.facts(body).shortest > 0 => {
                    pending.extend((min < max && !fewest).then_some(None));
                    pending.extend(iter::repeat_n(
                        Some(body),
                        (min as usize).min(Self::LIMIT + 1),
                    ));
                }
                Expr::Alt(..) | Expr::Repeat { .. } => break false,
            }
        };
        symbols.reverse();
        let text = String::from_utf8(grammar.spell(&symbols)).unwrap_or_default();
        Self { text, is_whole }
    }
}

/// The only symbol of `set`, or the small letter if it has only the cases of one.
fn lone_symbol(grammar: &Grammar, set: u32) -> Option<u32> {
    let ranges = grammar.exprs.sets.get(set).as_chunks().0.iter();
    let members: Vec<u32> = ranges
        .flat_map(|&[first, end]| first..end)
        .take(5)
        .collect();
    if let [only] = members[..] {
        return Some(only);
    }
    let as_letter = |&symbol: &u32| char::from_u32(symbol).filter(|c| grammar.text || c.is_ascii());
    let letters: Vec<char> = members.iter().map(as_letter).collect::<Option<_>>()?;
    let fold = |c: &char| c.to_uppercase().flat_map(char::to_lowercase);
    let small = letters.iter().find(|c| c.is_lowercase())?;
    let are_cases = letters.len() < 5 && letters.iter().all(|c| fold(c).eq(fold(small)));
    are_cases.then_some(u32::from(*small))
}

/// `text` in backticks, with its line ends and other controls spelt out.
pub fn quoted(text: &str) -> String {
    format!("{}", Quoted(text))
}

/// The parts of a `Wording`, for `rule` with the expression `pattern`, and its `closing`.
pub(super) fn wording(
    grammar: &Grammar,
    rule: &Rule,
    pattern: ExprId,
    closing: Option<&Closing>,
) -> [String; 4] {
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
    let ending = match closing {
        None => Ending::of(grammar, pattern, false).text,
        Some(&Closing::Nested(closer)) => {
            let literal = rule
                .nested
                .as_ref()
                .and_then(|closer| closer.literal_text());
            let ending = Ending::of(grammar, closer, true);
            let shortest = Some(ending.text).filter(|_| ending.is_whole);
            literal.map(String::from).or(shortest).unwrap_or_default()
        }
        Some(until) => until.fixed_text().unwrap_or_default(),
    };
    // The tables cannot hold a NUL in a name.
    let storable = |text: String| {
        if text.contains('\0') {
            String::new()
        } else {
            text
        }
    };
    [
        title,
        storable(text.into()),
        storable(ending),
        rule.rejection.clone().unwrap_or_default(),
    ]
}
