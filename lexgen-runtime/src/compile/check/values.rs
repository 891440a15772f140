//! Decides how each field's text becomes its value, and checks `radix` and `separator`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::parts::{has_symbol, parts};
use crate::compile::lower::Token;
use crate::compile::mistake::{Mistake, MistakeKind, Part, Place};
use crate::compile::spec::{Field, Rule};
use crate::compile::titles::quoted;
use crate::grammar::{Expr, ExprId, Grammar};

/// What fills a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The whole match.
    Whole,
    /// The groups with this label.
    Group(u32),
    /// Nothing: only other rules of the variant have its group.
    Absent,
}

/// How a field's text becomes its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    /// By its type, or by the field's own option.
    Other,
    /// It tells whether its group is there.
    Presence,
    /// It is a number, by the rule's `radix` and `separator`.
    Integer,
    /// The same.
    Float,
    /// It is the character with that number.
    CodePoint,
}

/// The names of Rust's integer types.
pub const INTEGERS: [&str; 12] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
];
/// Types that are known to be no integers, beside references and those with parameters.
const OTHERS: [&str; 6] = ["f32", "f64", "char", "bool", "String", "Span"];

/// The name of `field`'s type, without its path.
fn type_name(field: &Field) -> &str {
    field.ty.rsplit("::").next().unwrap_or_default()
}

/// How each field of `rule` is converted. `is_eligible` tells which could be numbers.
pub(super) fn conversions(rule: &Rule, is_eligible: &dyn Fn(usize) -> bool) -> Vec<Conversion> {
    let by_name = |(index, field): (usize, &Field)| match type_name(field) {
        _ if field.has_option || !is_eligible(index) => Conversion::Other,
        name if INTEGERS.contains(&name) => Conversion::Integer,
        "f32" | "f64" => Conversion::Float,
        "char" if rule.radix.is_some() => Conversion::CodePoint,
        _ => Conversion::Other,
    };
    let mut conversions: Vec<Conversion> = rule.fields.iter().enumerate().map(by_name).collect();
    // A type of another name may be an alias or a `NonZero`. If only that can be meant, the compiler checks it.
    if (rule.radix.is_some() || rule.separator.is_some())
        && conversions
            .iter()
            .all(|&conversion| conversion == Conversion::Other)
    {
        for (index, field) in rule.fields.iter().enumerate() {
            let is_plain = !field.ty.contains(['&', '<']) || field.ty.contains("NonZero<");
            if is_plain
                && !field.has_option
                && is_eligible(index)
                && !OTHERS.contains(&type_name(field))
            {
                conversions[index] = Conversion::Integer;
            }
        }
    }
    conversions
}

/// The numbers of one rule.
pub(super) struct Numbers<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) rule: &'a Rule,
    pub(super) token: &'a Token,
    /// For each field.
    pub(super) fields: &'a [(Origin, Conversion)],
}

impl Numbers<'_> {
    pub(super) fn mistakes(&self) -> Vec<Mistake> {
        let found = [
            (Part::Radix, self.radix_mistake()),
            (Part::Separator, self.separator_mistake()),
        ];
        let report = |(part, message): (Part, Option<String>)| {
            Some(Mistake::new(
                MistakeKind::Field,
                Place::Rule(self.token.index, part),
                message?,
            ))
        };
        found.into_iter().filter_map(report).collect()
    }

    fn origins<'s>(&'s self, wanted: &'s [Conversion]) -> impl Iterator<Item = Origin> + 's {
        let is_wanted = |(_, conversion): &&(Origin, Conversion)| wanted.contains(conversion);
        self.fields
            .iter()
            .filter(is_wanted)
            .map(|&(origin, _)| origin)
    }

    fn without_field(&self, option: &str, types: &str) -> String {
        let help = if self.rule.has_callback {
            "remove the callback, which makes the value in its place".into()
        } else {
            format!("give the variant a field of {types}")
        };
        format!(
            "`{option}` applies to no field of `{}`\nhelp: {help}, or remove `{option}`",
            self.rule.name
        )
    }

    fn radix_mistake(&self) -> Option<String> {
        self.rule.radix?;
        let applies = self
            .origins(&[Conversion::Integer, Conversion::CodePoint])
            .next()
            .is_some();
        (!applies).then(|| self.without_field("radix", "an integer type or `char`"))
    }

    fn separator_mistake(&self) -> Option<String> {
        let separator = self.rule.separator.as_deref()?;
        let mut origins = self
            .origins(&[
                Conversion::Integer,
                Conversion::CodePoint,
                Conversion::Float,
            ])
            .peekable();
        if origins.peek().is_none() {
            return Some(self.without_field("separator", "an integer or float type"));
        }
        let symbols: Vec<u32> = if self.grammar.text {
            separator.chars().map(u32::from).collect()
        } else {
            separator.bytes().map(u32::from).collect()
        };
        let can_hold = |origin: Origin| {
            self.exprs_of(origin).is_none_or(|exprs| {
                symbols.iter().all(|&symbol| {
                    exprs
                        .iter()
                        .any(|&expr| has_symbol(self.grammar, expr, symbol))
                })
            })
        };
        (!origins.any(can_hold)).then(|| {
            format!(
                "the numbers of `{}` can never hold their separator {}\nhelp: allow it in the pattern, as in `[0-9_]`, or remove `separator`",
                self.rule.name,
                quoted(separator),
            )
        })
    }

    /// The warning for an integer that is read as a decimal, though it can hold hexadecimal digits.
    pub(super) fn warning(&self) -> Option<String> {
        // A class that also has punctuation, such as `[^,]`, stands for any text and not for digits.
        let is_hexadecimal = |expr: Expr| {
            let has = |symbol: u8| has_symbol(self.grammar, expr, symbol.into());
            ((b'a'..=b'f').all(has) || (b'A'..=b'F').all(has)) && !(has(b'!') || has(b'~'))
        };
        let is_doubtful = |origin: Origin| {
            self.exprs_of(origin)
                .is_some_and(|exprs| exprs.into_iter().any(is_hexadecimal))
        };
        (self.rule.radix.is_none() && self.origins(&[Conversion::Integer]).any(is_doubtful)).then(|| {
            format!(
                "a number of `{}` can hold `a` to `f`, but is read as a decimal: add `radix = 16` to the rule, or `radix = 10` if that is meant",
                self.rule.name
            )
        })
    }

    /// All expressions that the text of `origin` is matched by, or `None` if it can be any text.
    fn exprs_of(&self, origin: Origin) -> Option<Vec<Expr>> {
        let pattern = self.token.rule.expr;
        match origin {
            Origin::Absent => Some(Vec::new()),
            Origin::Whole => self
                .token
                .closing
                .is_none()
                .then(|| parts(self.grammar, pattern)),
            Origin::Group(label) if Some(label) == self.token.body => None,
            Origin::Group(label) => Some(
                bodies(self.grammar, pattern, label)
                    .flat_map(|body| parts(self.grammar, body))
                    .collect(),
            ),
        }
    }
}

/// What each group `label` of `pattern` holds.
pub(super) fn bodies(
    grammar: &Grammar,
    pattern: ExprId,
    label: u32,
) -> impl Iterator<Item = ExprId> {
    parts(grammar, pattern)
        .into_iter()
        .filter_map(move |expr| match expr {
            Expr::Record { label: own, body } if own == label => Some(body),
            _ => None,
        })
}

/// For each expression, whether it can match `true` or `false` if its assertions hold.
pub(super) fn truth_values(grammar: &Grammar) -> Vec<bool> {
    let [truths, falsehoods] = ["true", "false"].map(|word| matches_word(grammar, word.as_bytes()));
    truths
        .into_iter()
        .zip(falsehoods)
        .map(|(one, other)| one || other)
        .collect()
}

/// For each start in a word of up to seven letters, a bit for each end of a match from there.
type Ends = [u8; 8];

fn matches_word(grammar: &Grammar, word: &[u8]) -> Vec<bool> {
    let empty: Ends = core::array::from_fn(|start| 1 << start);
    let either = |one: Ends, other: Ends| -> Ends {
        core::array::from_fn(|start| one[start] | other[start])
    };
    let then = |first: Ends, second: Ends| {
        first.map(|ends| {
            (0..8)
                .filter(|end| ends >> end & 1 == 1)
                .fold(0, |all, end| all | second[end])
        })
    };
    // An expression's parts have lower numbers than it has.
    let mut known: Vec<Ends> = Vec::new();
    for id in 0..grammar.exprs.len() {
        let of = |id: ExprId| known[id as usize];
        let ends = match grammar.exprs.get(id) {
            Expr::One | Expr::Look { .. } => empty,
            expr @ Expr::Set(_) => core::array::from_fn(|start| match word.get(start) {
                Some(&letter) if has_symbol(grammar, expr, letter.into()) => 2 << start,
                _ => 0,
            }),
            Expr::Alt(one, other) => either(of(one), of(other)),
            Expr::Seq(first, second) => then(of(first), of(second)),
            Expr::Record { body, .. } => of(body),
            // Beyond eight, only iterations that match nothing can be added.
            Expr::Repeat { body, min, max, .. } => {
                let required = (0..min.min(8)).fold(empty, |ends, _| then(ends, of(body)));
                (0..(max - min).min(8)).fold(required, |ends, _| either(ends, then(ends, of(body))))
            }
        };
        known.push(ends);
    }
    known
        .into_iter()
        .map(|ends| ends[0] >> word.len() & 1 == 1)
        .collect()
}
