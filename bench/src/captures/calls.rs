//! Short tokens with an optional group, such as `list.push(a, b`.

use std::sync::LazyLock;

use lexgen::Lex;
use logos::Logos;

use super::{Take, compare};

const COUNT: usize = 200_000;

type Fields<'s> = (&'s str, &'s str, &'s str, Option<&'s str>);

macro_rules! with_pattern {
    ($pattern:tt) => {
        #[derive(Lex)]
        #[lexgen(skip r"[);\n]+")]
        enum Ours<'s> {
            #[regex($pattern)]
            Call(&'s str, &'s str, &'s str, Option<&'s str>),
        }

        #[derive(Logos)]
        #[logos(skip r"[);\n]+")]
        enum WithRegex<'s> {
            #[regex($pattern, by_names)]
            Call(Fields<'s>),
        }

        static REGEX: LazyLock<regex::Regex> =
            LazyLock::new(|| regex::Regex::new(concat!("^", $pattern)).expect("it is valid"));
    };
}

with_pattern!(r"(?<a>[a-z]+)\.(?<b>\w+)\((?<c>\w*)(, (?<d>\w+))?");

fn by_names<'s>(lexer: &mut logos::Lexer<'s, WithRegex<'s>>) -> Option<Fields<'s>> {
    let groups = REGEX.captures(lexer.slice())?;
    let text = |name| groups.name(name).map(|group| group.as_str());
    Some((text("a")?, text("b")?, text("c")?, text("d")))
}

fn synthetic_calls() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let call = |_| {
        let mut word = |least| {
            (0..rng.usize(least..9))
                .map(|_| rng.lowercase())
                .collect::<String>()
        };
        let (call, second) = (format!("{}.{}({}", word(1), word(1), word(0)), word(1));
        if rng.bool() {
            format!("{call}, {second});\n")
        } else {
            format!("{call});\n")
        }
    };
    (0..COUNT).map(call).collect()
}

pub fn run() {
    type Way = for<'s> fn(&'s str, Take<'_, Fields<'s>>);
    let ways: [(&str, Way); 2] = [
        ("logos with the regex crate", |text, take| {
            WithRegex::lexer(text)
                .flatten()
                .for_each(|WithRegex::Call(fields)| take(fields))
        }),
        ("**lexgen**", |text, take| {
            Ours::lexer(text)
                .flatten()
                .for_each(|Ours::Call(a, b, c, d)| take((a, b, c, d)))
        }),
    ];
    let text = &synthetic_calls();
    let ways = ways.map(|(name, way)| (name, move |take: Take<'_, _>| way(text, take)));
    compare("short calls into 4 fields", (text.len(), COUNT), &ways);
}
