//! Compiled captures against the plain lexer's value, and lazy rules against the regex crate.

use std::collections::BTreeMap;

use lexgen::Span;
use lexgen::dynamic::{Builder, DynLexer, Engine, Rule};
use lexgen::posix::{self, Value, ValueKind};

use crate::compare::ENGINES;
use crate::generate::{Palette, TINY};
use crate::rounds;

/// Adds the records of `value`, which starts at `at`, and gives its end.
fn records(value: &Value, at: usize, found: &mut Vec<(String, Span)>) -> usize {
    match value.kind() {
        ValueKind::Char(c) => at + c.len_utf8(),
        ValueKind::Left(inner) | ValueKind::Right(inner) => records(inner, at, found),
        ValueKind::Seq(first, second) => records(second, records(first, at, found), found),
        ValueKind::Stars(values) => values
            .iter()
            .fold(at, |at, value| records(value, at, found)),
        ValueKind::Record(label, inner) => {
            let index = found.len();
            found.push((label.to_string(), at..at));
            found[index].1.end = records(inner, at, found);
            found[index].1.end
        }
        _ => at,
    }
}

/// Compares the groups of the first tokens of `inputs` with the plain lexer's, and counts them.
fn check_captures(pattern: &str, inputs: &[String]) -> usize {
    let mut compared = 0;
    let regex = lexgen::Pattern::new(pattern).unwrap().regex();
    let builder = || DynLexer::builder().rule(Rule::regex("R", pattern));
    let lexers = [0, 2, 3].map(|engine| builder().engine(ENGINES[engine]).build().unwrap());
    // It refuses a pattern that has too many terms.
    let heapless = builder().engine(Engine::Heapless).build().ok();
    let noting = builder().engine(Engine::TinyLanes).build().unwrap();
    let on_bytes = builder().engine(ENGINES[1]).build_bytes().unwrap();
    for input in inputs {
        for token in lexers[0].lexer(input).flatten().take(2) {
            let text = &input[token.span.clone()];
            let value = if text.len() < 5 {
                posix::lexer(&regex, text)
            } else {
                posix::simplifying_lexer(&regex, text)
            };
            let mut expected = Vec::new();
            records(&value.unwrap(), token.span.start, &mut expected);
            compared += expected.len();
            let expected: Vec<_> = expected
                .iter()
                .map(|(name, span)| (name.as_str(), span.clone()))
                .collect();
            let is_single =
                |name: &str| expected.iter().filter(|(other, _)| *other == name).count() <= 1;
            let singles = |spans: Vec<(String, Span)>| -> BTreeMap<_, _> {
                spans
                    .into_iter()
                    .filter(|(name, _)| is_single(name))
                    .collect()
            };
            let expected_singles = singles(
                expected
                    .iter()
                    .map(|(name, span)| (name.to_string(), span.clone()))
                    .collect(),
            );
            assert_eq!(
                singles(on_bytes.located(input.as_bytes(), &token)),
                expected_singles,
                "{pattern} on {text:?}"
            );
            for lexer in lexers.iter().chain(&heapless) {
                assert_eq!(
                    singles(lexer.located(input, &token)),
                    expected_singles,
                    "{pattern} on {text:?}"
                );
            }
            if let Some(noted) = noting.noted(input, &token) {
                assert_eq!(singles(noted), expected_singles, "{pattern} on {text:?}");
            }
            for lexer in &lexers {
                assert_eq!(
                    lexer.groups(input, &token).iter().collect::<Vec<_>>(),
                    expected,
                    "{pattern} on {text:?}"
                );
            }
            assert_eq!(
                on_bytes
                    .groups(input.as_bytes(), &token)
                    .iter()
                    .collect::<Vec<_>>(),
                expected,
                "{pattern} on {text:?}"
            );
        }
    }
    compared
}

#[test]
fn groups_around_long_literals_and_runs_equal_those_of_the_plain_lexers_value() {
    let literal = "-".repeat(300);
    let many = (0..60)
        .map(|n| format!("(?<g{n}>-)(?<e{n}>)"))
        .collect::<String>();
    let cases = [
        (format!("(?<x>a){literal}(?<y>b)"), format!("a{literal}b")),
        (
            format!("(?<x>a){many}(?<y>b)"),
            format!("a{}b", &literal[..60]),
        ),
        ("(?<x>-):([a-z]+(?<y>!)|(?<z>!))".into(), "-:!".into()),
        (
            "(?<x>[a-z]+)(?<y>[0-9]+)(?<z>[a-z0-9]+);".into(),
            "ab12cd34;".into(),
        ),
        (
            r"(?<x>\w+)\.(?<y>\w+)\((?<z>\w*)(, (?<w>\w+))?".into(),
            "aé.éb(, é1".into(),
        ),
        (
            r"(?<x>[ab]+)é(?<y>[aé])-(?<z>[^;]+);".into(),
            format!("abéé-é{};", &literal[..40]),
        ),
    ];
    for (pattern, input) in cases {
        assert!(check_captures(&pattern, &[input]) >= 2, "{pattern}");
    }
}

#[test]
fn compiled_captures_equal_those_of_the_plain_lexers_value() {
    const LEAVES: &[&str] = &[
        "a", "a", "b", "b", "é", "[ab]", "[aé]", "ab", "", "[a-z]", "[^b]",
    ];
    let mut compared = 0;
    rounds(1500, |dice| {
        let pattern = dice.token_pattern(
            Palette {
                groups: true,
                leaves: LEAVES,
                ..TINY
            },
            5,
        );
        let inputs = [(); 6].map(|()| dice.string(&["a", "a", "b", "é", "ab"], 9));
        compared += check_captures(&pattern, &inputs);
    });
    assert!(compared > 5000, "only {compared} groups were compared");
}

#[test]
fn lazy_rules_and_their_captures_agree_with_the_regex_crate() {
    const LAZY: Palette = Palette {
        leaves: &["a", "a", "b", "é", "[ab]", ".", "ab", "", "\\b", "$"],
        repeats: &[
            "*?", "+?", "??", "{1,2}?", "{0,2}?", "{2,}?", "*", "+", "?", "{1,2}",
        ],
        groups: true,
    };
    let mut compared = 0;
    rounds(1200, |dice| {
        let drawn = dice.token_pattern(LAZY, 4) + dice.pick(&["b??", "a*?", "é??"]);
        // The regex crate wants each name once.
        let pieces = drawn.split("(?<").enumerate();
        let pattern: String = pieces
            .map(|(index, piece)| {
                if index == 0 {
                    piece.into()
                } else {
                    format!("(?<g{index}{piece}")
                }
            })
            .collect();
        let others = (0..dice.below(3))
            .map(|_| Rule::token("Other", "z"))
            .fold(DynLexer::builder(), Builder::rule);
        let builder = || {
            others
                .clone()
                .allow_unreachable()
                .rule(Rule::regex("R", &pattern))
        };
        if let Err(error) = builder().build() {
            return assert!(
                error.to_string().contains("unbounded repetition"),
                "{error}"
            );
        }
        let regex = regex::Regex::new(&format!("^(?:{pattern})")).unwrap();
        let lexers = [0, 3].map(|engine| builder().engine(ENGINES[engine]).build().unwrap());
        for _ in 0..8 {
            let input = dice.string(&["a", "a", "b", "é", "ab", " "], 8);
            let expected = regex.captures(&input);
            for lexer in &lexers {
                let token = lexer.lexer(&input).next().and_then(Result::ok);
                let whole = expected
                    .as_ref()
                    .map(|captures| captures.get_match().range());
                assert_eq!(
                    token.as_ref().map(|token| token.span.clone()),
                    whole,
                    "{pattern} on {input:?}"
                );
                let Some((token, expected)) = token.zip(expected.as_ref()) else {
                    continue;
                };
                let groups = lexer.groups(&input, &token);
                let is_single = |name: &str| groups.spans(name).count() <= 1;
                let located: BTreeMap<_, _> = lexer
                    .located(&input, &token)
                    .into_iter()
                    .filter(|(name, _)| is_single(name))
                    .collect();
                assert_eq!(
                    located,
                    groups
                        .iter()
                        .filter(|(name, _)| is_single(name))
                        .map(|(name, span)| (name.into(), span))
                        .collect()
                );
                for name in regex.capture_names().flatten() {
                    compared += 1;
                    assert_eq!(
                        groups.spans(name).last(),
                        expected.name(name).map(|group| group.range()),
                        "{name} of {pattern} on {input:?}"
                    );
                }
            }
        }
    });
    assert!(compared > 2000, "only {compared} groups were compared");
}

/// Rules that share prefixes and slots, beside anchors and contexts, whose states ask.
#[test]
fn the_walks_notes_equal_the_injected_groups() {
    const PIECES: Palette = Palette {
        leaves: &[
            "a",
            "b",
            "c",
            " ",
            "0",
            "[ab]",
            "[a-z]+",
            "[a-z0]*",
            "0+",
            "[^c]*",
            "",
            "abcabcabcabc",
        ],
        groups: true,
        ..TINY
    };
    let mut compared = 0;
    rounds(1200, |dice| {
        let mut spec = if dice.one_in(2) {
            dice.rich_spec()
        } else {
            Default::default()
        };
        for _ in 0..1 + dice.below(3) {
            let pattern = dice.token_pattern(PIECES, 2) + &dice.pattern(PIECES, 2);
            spec.rules.push(crate::spec::TestRule::new(pattern));
        }
        let lexer = spec.builder(Engine::TinyLanes).build().unwrap();
        let long = "a".repeat(20);
        let input = dice.string(
            &["a", "a", "b", "c", " ", "0", "é", &long, "abcabcabcabc"],
            30,
        );
        for token in lexer.lexer(&input).filter_map(Result::ok) {
            let Some(mut noted) = lexer.noted(&input, &token) else {
                continue;
            };
            let groups = lexer.groups(&input, &token);
            let is_single = |name: &str| groups.spans(name).count() <= 1;
            noted.retain(|(name, _)| is_single(name));
            let singles = groups.iter().filter(|(name, _)| is_single(name));
            let expected: BTreeMap<String, _> =
                singles.map(|(name, span)| (name.into(), span)).collect();
            compared += expected.len();
            assert_eq!(
                BTreeMap::from_iter(noted),
                expected,
                "{token:?} of {spec:?} on {input:?}"
            );
        }
    });
    assert!(compared > 500, "only {compared} groups were noted");
}
