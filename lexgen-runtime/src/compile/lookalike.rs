//! Warnings for an `until` text that compiles, but likely means something else than its author thinks.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::iter;

use super::spec::Rule;
use super::titles::quoted;
use crate::grammar::{Expr, ExprId, Grammar};

/// How many parts of an opener are looked at.
const SAMPLE_STEPS: usize = 200;

/// The warning for `rule`, whose pattern is `opener`.
pub(super) fn warning(grammar: &Grammar, rule: &Rule, opener: ExprId) -> Option<String> {
    let until = rule.until.as_ref()?;
    let option = if until.whole_line {
        "until_line"
    } else {
        "until"
    };
    let closer = String::from_utf8_lossy(&until.text);
    let opener = sample(grammar, opener);
    if let Some((brace, count)) = undoubled_braces(&opener, &closer) {
        return Some(format!(
            "in `{option}`, `{brace}{brace}` stands for one brace, so `{}` closes on fewer braces than open it: write `{}` for {count} of them",
            rule.name,
            String::from(brace).repeat(2 * count),
        ));
    }
    // Where the opener has a backslash, as in LaTeX, one in the closer is meant too.
    let is_pattern = has_operator(&closer) || has_escape(&closer) && !opener.contains('\\');
    is_pattern.then(|| {
        format!(
            "`{option}` takes exact text and no pattern, so `{}` closes only on {}: write the text itself, or use `nested` or a lazy repetition for a pattern",
            rule.name,
            quoted(&closer),
        )
    })
}

/// The start of a short match of `expr`, with a space for each symbol that could be another.
fn sample(grammar: &Grammar, expr: ExprId) -> String {
    let mut text = String::new();
    let mut pending = Vec::from([expr]);
    for _ in 0..SAMPLE_STEPS {
        let Some(expr) = pending.pop() else { break };
        match grammar.exprs.get(expr) {
            Expr::Seq(first, second) => pending.extend([second, first]),
            Expr::Alt(body, _) | Expr::Record { body, .. } => pending.push(body),
            Expr::Repeat { body, min, .. } => {
                pending.extend(iter::repeat_n(body, min.min(8) as usize))
            }
            Expr::Set(set) => text.push(match *grammar.exprs.sets.get(set) {
                [only @ ..0x80, end] if only + 1 == end => char::from(only as u8),
                _ => ' ',
            }),
            Expr::One | Expr::Look { .. } => {}
        }
    }
    text
}

/// The brace and the count, if `closer` is spelt with just as many braces in a row as open its token.
fn undoubled_braces(opener: &str, closer: &str) -> Option<(char, usize)> {
    let longest_run =
        |text: &str, brace: char| text.split(|c| c != brace).map(str::len).max().unwrap_or(0);
    [('{', '}'), ('}', '{')]
        .into_iter()
        .find_map(|(opening, closing)| {
            let count = longest_run(opener, opening);
            (count >= 2 && longest_run(closer, closing) == count).then_some((closing, count))
        })
}

/// Whether `text` has a backslash where a pattern would have one.
fn has_escape(text: &str) -> bool {
    text.as_bytes()
        .split(|&byte| byte == b'\\')
        .skip(1)
        .any(|after| match after {
            [first, ..] if b"*.+?()[]{}|^$/-#".contains(first) => true,
            [b'x' | b'u', digit, ..] => digit.is_ascii_digit() || *digit == b'{',
            [letter, rest @ ..] => {
                b"nrtsdwbSDW".contains(letter) && !rest.first().is_some_and(u8::is_ascii_lowercase)
            }
            [] => false,
        })
}

/// Whether `text` has a repetition, a class or anchors, as a pattern would write them.
fn has_operator(text: &str) -> bool {
    let operators = [".*", ".+", "]*", "]+", "]?", ")*", ")+", "(?", "[^"];
    let is_anchored = text.len() > 2 && text.starts_with('^') && text.ends_with('$');
    is_anchored || operators.iter().any(|operator| text.contains(operator))
}
