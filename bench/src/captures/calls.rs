//! Short tokens with an optional group, such as `list.push(a, b`, out of real Rust and Python files.

use std::sync::LazyLock;

use lexgen::Lex;
use logos::Logos;
use regex::{CaptureLocations, Regex};

use super::{Take, compare};
use crate::corpus::file_named;
use crate::measure::race;

type Fields<'s> = (&'s str, &'s str, &'s str, Option<&'s str>);

macro_rules! with_pattern {
    ($pattern:tt) => {
        #[derive(Lex)]
        #[lexgen(skip r"\n")]
        enum Ours<'s> {
            #[regex($pattern)]
            Call(&'s str, &'s str, &'s str, Option<&'s str>),
        }

        #[derive(Lex)]
        #[lexgen(skip r"\n")]
        enum WithoutFields {
            #[regex($pattern)]
            Call,
        }

        #[derive(Logos)]
        #[logos(skip r"\n", extras = CaptureLocations)]
        enum WithRegex<'s> {
            #[regex($pattern, by_numbers)]
            Call(Fields<'s>),
        }

        const PATTERN: &str = $pattern;
    };
}

with_pattern!(r"(?<a>[a-z]+)\.(?<b>\w+)\((?<c>\w*)(?:, (?<d>\w+))?");

static ANCHORED: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(&format!("^{PATTERN}")).expect("it is valid"));

/// The regex crate's fastest form: groups by number, into locations that are reused.
fn by_numbers<'s>(lexer: &mut logos::Lexer<'s, WithRegex<'s>>) -> Option<Fields<'s>> {
    let token = lexer.slice();
    ANCHORED.captures_read(&mut lexer.extras, token)?;
    let text = |number| {
        lexer
            .extras
            .get(number)
            .map(|(start, end)| &token[start..end])
    };
    Some((text(1)?, text(2)?, text(3)?, text(4)))
}

/// One on each line.
fn real_calls() -> String {
    let pattern = Regex::new(PATTERN).expect("it is valid");
    let files = ["rust-syn-tokio", "python-django"].map(file_named);
    let calls = files.iter().flat_map(|file| pattern.find_iter(file.text()));
    calls.map(|call| format!("{}\n", call.as_str())).collect()
}

pub fn run() {
    type Way = for<'s> fn(&'s str, Take<'_, Fields<'s>>);
    let ways: [(&str, Way); 2] = [
        ("logos with the regex crate", |text, take| {
            for item in WithRegex::lexer_with_extras(text, ANCHORED.capture_locations()) {
                let WithRegex::Call(fields) = item.expect("it is a call");
                take(fields);
            }
        }),
        ("**lexgen**", |text, take| {
            for item in Ours::lexer(text) {
                let Ours::Call(a, b, c, d) = item.expect("it is a call");
                take((a, b, c, d));
            }
        }),
    ];
    let text = &real_calls();
    let count = text.lines().count();
    let ways = ways.map(|(name, way)| (name, move |take: Take<'_, _>| way(text, take)));
    compare("real calls into 4 fields", (text.len(), count), &ways);

    let with_fields = || {
        for item in Ours::lexer(text) {
            let Ours::Call(a, b, c, d) = item.expect("it is a call");
            std::hint::black_box((a, b, c, d));
        }
    };
    let without_fields = || {
        assert_eq!(
            WithoutFields::lexer(text).filter(Result::is_ok).count(),
            count
        )
    };
    let times = race(101, &[&with_fields, &without_fields]);
    println!(
        "\nThat is {:.2} of the speed of the same rule without fields: {:.1} ns and {:.1} ns for each of {count} calls.",
        times[1] / times[0],
        times[0] * 1e9 / count as f64,
        times[1] * 1e9 / count as f64,
    );
}
