//! Prints the paper's figure 1 for a pattern and a string: each derivative and its simplification
//! on the way out, and each rectified and injected value on the way back.
//!
//! `cargo run --features dynamic --example figure -- [PATTERN STRING]`

#[allow(dead_code, reason = "this example reads no file")]
mod common;

use std::process::ExitCode;

use lexgen::Pattern;
use lexgen::posix::{derivative, inj, mkeps, simp};

fn main() -> ExitCode {
    common::run(|out| {
        let arguments: Vec<String> = std::env::args_os()
            .skip(1)
            .map(|word| word.to_string_lossy().into())
            .collect();
        let (pattern, string) = match arguments.as_slice() {
            [] => ("(a|ab)(?<rest>b?c)", "abc"),
            [pattern, string] => (pattern.as_str(), string.as_str()),
            _ => return Err(String::from("usage: figure [PATTERN STRING]").into()),
        };
        let parsed = Pattern::new(pattern).map_err(|mistake| mistake.to_string())?;
        let mut regex = parsed.regex();
        writeln!(out, "r1 = {regex}")?;

        let mut steps = Vec::new();
        for (n, c) in (1..).zip(string.chars()) {
            let derived = derivative(&regex, c);
            let (simplified, rectification) = simp(&derived);
            writeln!(
                out,
                "\n   r{n}\\{} = {derived}\nr{} = simp = {simplified}",
                c.escape_debug(),
                n + 1
            )?;
            steps.push((
                n,
                std::mem::replace(&mut regex, simplified),
                c,
                rectification,
            ));
        }

        let last = steps.len() + 1;
        let Some(mut value) = mkeps(&regex) else {
            writeln!(
                out,
                "\nr{last} is not nullable, so {string:?} does not match"
            )?;
            return Ok(false);
        };
        writeln!(out, "\nv{last} = mkeps r{last} = {value}")?;
        for (n, regex, c, rectification) in steps.into_iter().rev() {
            let rectified = rectification
                .apply(&value)
                .expect("the value belongs to the simplified derivative");
            value =
                inj(&regex, c, &rectified).expect("the rectified value belongs to the derivative");
            writeln!(
                out,
                "\n   rectified = {rectified}\nv{n} = inj r{n} {} = {value}",
                c.escape_debug()
            )?;
        }
        for (label, text) in value.labelled_strings() {
            writeln!(out, "{label}: {text:?}")?;
        }
        Ok(true)
    })
}
