//! A lexer for the unrelated `lexgen` crate.

use regex_syntax::hir::ClassUnicode;

use crate::{rules, spell};

fn class(class: &ClassUnicode, _in_loop: bool) -> String {
    let ranges = class
        .iter()
        .map(|range| match (range.start(), range.end()) {
            (first, last) if first == last => format!("{first:?} "),
            (first, last) => format!("{first:?}-{last:?} "),
        });
    format!("[{}]", ranges.collect::<String>())
}

pub fn lexer(grammar: &str) -> String {
    let actions = rules(grammar).into_iter().enumerate().map(|(index, rule)| {
        let token = if rule.skip {
            String::new()
        } else {
            format!(" = {index}")
        };
        format!(
            "{}{token},\n",
            spell::regex(&rule.hir(), false, &class, " ")
        )
    });
    format!(
        "lexgen::lexer! {{ Lexer -> u16; {} }}

        #[inline(never)]
        pub fn run<S: harness::Sink>(input: &str) -> S {{
            let mut sink = S::default();
            for item in Lexer::new(input) {{
                match item {{
                    Ok((start, kind, end)) => sink.token(kind, start.byte_idx, end.byte_idx),
                    Err(error) => sink.token(harness::ERROR, error.location.byte_idx, error.location.byte_idx),
                }}
            }}
            sink
        }}",
        actions.collect::<String>()
    )
}
