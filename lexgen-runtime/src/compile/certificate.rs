//! The file that `proofs/certify` checks: the image, and the rules that it must stand for.
//!
//! It is lines of words. A regex is in prefix order, as `proofs/notation.ml` reads it.
//!
//! | line | meaning |
//! |---|---|
//! | `image HEX` | The bytes that the derive emits. |
//! | `rule REGEX REGEX` | The next rule's pattern and exception, without their groups. |
//! | `left-out WORDS` | The next rule has what the model lacks. |
//! | `note WORDS` | A remark for the report. |
//! | `start NUMBERS` | The rules of the next start. The one that wins a tie comes first. |

use alloc::format;
use alloc::string::String;
use alloc::vec;
use core::fmt::{self, Write};

use super::check::parts::parts;
use super::driver::Compiled;
use super::spec::Rule;
use crate::grammar::{self, Expr, ExprId, Grammar, Look, UNBOUNDED};

impl Compiled {
    /// `rules` are those of the spec. A lexer without tables has no certificate.
    pub fn certificate(&self, rules: &[&Rule]) -> Option<String> {
        let mut out = String::new();
        self.has_tables.then_some(())?;
        self.write_certificate(rules, &mut out).ok()?;
        Some(out)
    }

    fn write_certificate(&self, rules: &[&Rule], out: &mut String) -> fmt::Result {
        out.push_str("image ");
        for byte in &self.image {
            write!(out, "{byte:02x}")?;
        }
        out.push('\n');

        let grammar = Grammar::decode(&self.grammar);
        let mut indices = vec![0; rules.len()];
        for (index, compiled) in self.rules.iter().enumerate() {
            indices[usize::from(compiled.id)] = index;
        }
        for (rule, index) in grammar.rules.iter().zip(indices) {
            write_rule(&grammar, rule, rules[index], out)?;
        }
        for start in &grammar.roots[..grammar.start_count()] {
            out.push_str("start");
            for rule in start {
                write!(out, " {}", rule.0)?;
            }
            out.push('\n');
        }
        Ok(())
    }
}

fn write_rule(
    grammar: &Grammar,
    rule: &grammar::Rule,
    written: &Rule,
    out: &mut String,
) -> fmt::Result {
    let text = written
        .pattern
        .literal_text()
        .unwrap_or(&written.pattern.regex);
    let title = format!("`{}` {text:?}", written.name);
    if let Some(feature) = beyond_the_model(grammar, rule) {
        return writeln!(out, "left-out {title} has {feature}");
    }
    if written.nested.is_some() || written.until.is_some() {
        writeln!(
            out,
            "note the closer of {title} is left out, and its opener is checked"
        )?;
    }
    out.push_str("rule");
    write_regex(grammar, rule.expr, out)?;
    match rule.except {
        Some(except) => write_regex(grammar, except, out)?,
        None => out.push_str(" 0"),
    }
    writeln!(out)
}

fn beyond_the_model(grammar: &Grammar, rule: &grammar::Rule) -> Option<&'static str> {
    let feature = |expr: Expr| match expr {
        Expr::Look { look, .. } => Some(match grammar.looks[look as usize] {
            Look::Sides(_) => "an anchor",
            Look::Ahead(_) => "a trailing context",
        }),
        _ => None,
    };
    let roots = [rule.expr].into_iter().chain(rule.except);
    let look = roots
        .flat_map(|root| parts(grammar, root))
        .find_map(feature);
    look.or(rule.ordered.then_some("a lazy repetition"))
}

fn write_regex(grammar: &Grammar, root: ExprId, out: &mut String) -> fmt::Result {
    let mut pending = vec![root];
    while let Some(id) = pending.pop() {
        match grammar.exprs.get(id) {
            Expr::One => out.push_str(" 1"),
            Expr::Set(set) => {
                let ranges = grammar.exprs.sets.get(set).as_chunks().0;
                write!(out, " C {}", ranges.len())?;
                for [first, end] in ranges {
                    write!(out, " {first} {}", end - 1)?;
                }
            }
            Expr::Alt(first, second) => {
                out.push_str(" A");
                pending.extend([second, first]);
            }
            Expr::Seq(first, second) => {
                out.push_str(" S");
                pending.extend([second, first]);
            }
            Expr::Repeat { body, min, max, .. } => {
                match max {
                    UNBOUNDED => write!(out, " R {min} -")?,
                    _ => write!(out, " R {min} {}", max - min)?,
                }
                pending.push(body);
            }
            Expr::Record { body, .. } => pending.push(body),
            Expr::Look { .. } => unreachable!("such a rule is left out"),
        }
    }
    Ok(())
}
