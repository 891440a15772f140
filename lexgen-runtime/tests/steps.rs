//! Counts the scanner's steps: ten times the input takes ten times as many, on inputs that make a
//! naive scanner rescan, and ordinary input takes few.

use std::io::{self, Read};

use lexgen::__private::counted;
use lexgen::dynamic::{Builder, DynLexer, Engine, Rule};
use lexgen::{Lex, Lexer};

#[track_caller]
fn assert_linear(what: &str, work: impl Fn(usize)) {
    let [small, large] = [1000, 10_000].map(|size| counted(|| work(size)).steps);
    assert!(
        small >= 1000 && large <= 12 * small,
        "{what}: {small} steps, then {large}"
    );
}

fn lexer_of(patterns: &[&str], engine: Engine) -> DynLexer {
    let rules = patterns.iter().map(|pattern| Rule::regex(pattern, pattern));
    rules
        .fold(DynLexer::builder().engine(engine), Builder::rule)
        .build()
        .unwrap()
}

struct ByteByByte<'a>(&'a [u8]);

impl Read for ByteByByte<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

#[test]
fn rescanning_inputs_on_every_engine_and_entry_point() {
    let regex = |pattern: &str| Rule::regex(pattern, pattern);
    let comment = || {
        vec![
            regex(r"/\*[^*]*\*+([^/*][^*]*\*+)*/"),
            regex("[/*x]"),
            regex(" ").skip(),
        ]
    };
    let cases = [
        (vec![regex("a"), regex("a*b")], "a", ""),
        (vec![regex("a"), regex("a*b")], "a", "?"),
        (vec![regex("a"), regex("(aaa)*b"), regex("(aa)*c")], "a", ""),
        (comment(), "/* x ", ""),
        (comment(), "/* x ", "?"),
        (vec![regex("a|aa"), regex("a*b")], "a", "?"),
        (vec![regex("a+"), regex("ab"), regex("bc")], "a", "b?"),
        (vec![regex("ab?|bc"), regex("[abc]*d")], "abc", ""),
        (vec![regex("a").followed_by("a*b"), regex("[ab]")], "a", ""),
        (vec![regex("a").followed_by("a*b"), regex("[ab]")], "a", "b"),
        (
            vec![regex("a+").not_followed_by("a*b"), regex("[ab]")],
            "a",
            "b",
        ),
        (vec![regex("a*?b"), regex("a")], "a", ""),
        (vec![regex("a+b?").except("a{2,}"), regex("c")], "a", ""),
        (
            vec![Rule::token("Nested", "/*").nested("*/"), regex("[/*x ]")],
            "/* x ",
            "",
        ),
    ];
    for (rules, piece, tail) in cases {
        for engine in [Engine::Tables, Engine::Derivatives, Engine::FewDerivatives] {
            let lexer = rules
                .iter()
                .cloned()
                .fold(DynLexer::builder().engine(engine), Builder::rule)
                .build()
                .unwrap();
            let what = format!("{lexer:?} on {piece:?}, {engine:?}");
            let input = |size: usize| piece.repeat(size / piece.len() + 1) + tail;
            assert_linear(&what, |size| _ = lexer.lexer(&input(size)).count());
            assert_linear(&what, |size| _ = lexer.tokenize(&input(size)));
            assert_linear(&what, |size| {
                _ = lexer.stream(ByteByByte(input(size).as_bytes())).count()
            });
        }
    }
}

fn coin_tosses(count: usize) -> String {
    (0..count as u32)
        .map(|n| {
            if n.wrapping_mul(0x9E37_79B9).count_ones() % 2 == 0 {
                'a'
            } else {
                'b'
            }
        })
        .collect()
}

#[test]
fn eviction_does_not_defeat_the_memo() {
    let lexer = lexer_of(&["[ab]*a[ab]{12}c", "[ab]"], Engine::FewDerivatives);
    assert_linear("a cache of a few states", |size| {
        assert_eq!(lexer.lexer(&coin_tosses(size)).count(), size)
    });
}

#[test]
fn the_cache_is_emptied_when_it_is_full_and_no_sooner() {
    let lexer = lexer_of(&["[ab]*a[ab]{30}"], Engine::Derivatives);
    let [few, many] = [10_000, 60_000]
        .map(|size| counted(|| _ = lexer.lexer(&coin_tosses(size)).next()).evictions);
    assert!(few == 0 && (1..4).contains(&many), "{few} and {many}");
}

/// The whole derivatives of two scans would meet only if they started 17,017 characters apart.
#[test]
fn on_derivatives_scans_meet_in_each_alternative_on_its_own() {
    let lexer = lexer_of(
        &["a", "(a{7})*b|(a{11})*c|(a{13})*d|(a{17})*e"],
        Engine::Derivatives,
    );
    assert_linear("cycles of four lengths", |size| {
        assert_eq!(lexer.lexer(&"a".repeat(size)).count(), size)
    });
}

/// A walk that always gave up would give no wrong token, so only this shows that it takes each feature.
#[test]
fn the_walk_takes_each_feature_without_the_careful_scanner() {
    let regex = |pattern: &str| Rule::regex(pattern, pattern);
    let name = || regex("[a-zé]+");
    let marks = || regex(r"[():\n]");
    let cases = [
        (
            vec![
                regex("if|else"),
                name(),
                regex("[0-9]+"),
                regex("<=?"),
                regex("\"[^\"]*\""),
            ],
            "if iffy<=12 \"é, and so on\" é ",
        ),
        (vec![regex("[a-z]+(:[a-z]+)?"), marks()], "a:b c: d"),
        (
            vec![name().followed_by(r"\("), name(), marks()],
            "f(x) é(é) ",
        ),
        (
            vec![
                name().not_followed_by("[a-zé(]"),
                regex(r"[a-zé]+\("),
                marks(),
            ],
            "f(x) é ",
        ),
        (
            vec![
                regex(r"(?m:^)[a-z]+"),
                regex(r"[a-z]+(?m:$)"),
                regex(r"\b[a-zé]+\b"),
                marks(),
            ],
            "a b é c\n",
        ),
        (vec![name().except("goto"), name()], "goto gone "),
        (
            vec![regex(r"/\*(?s:.)*?\*/").skip(), name()],
            "a /* b * c */ ",
        ),
        (
            vec![Rule::token("Nested", "/*").nested("*/"), name()],
            "a /* b /* é */ * */ ",
        ),
        (
            vec![Rule::token("Skipped", "/*").nested("*/").skip(), name()],
            "a /* b /* é */ * */ ",
        ),
        (
            vec![
                regex("<").push("B"),
                regex(">").mode("B").pop(),
                name().mode("B").switch("B"),
                name(),
            ],
            "a <b> ",
        ),
        (vec![regex(r"\*/")], "a * é € */ "),
    ];
    for (rules, piece) in cases {
        let builder = DynLexer::builder()
            .mode("A")
            .mode("B")
            .allow_unreachable()
            .rule(regex(" +").skip());
        let builder = rules.into_iter().fold(builder, Builder::rule);
        let input = piece.repeat(100);
        for engine in [Engine::default(), Engine::Tables, Engine::Portable] {
            let lexer = builder.clone().engine(engine).build().unwrap();
            let in_memory = counted(|| assert!(lexer.lexer(&input).count() >= 100));
            let streamed = counted(|| assert!(lexer.stream(input.as_bytes()).count() >= 100));
            assert!(
                in_memory.careful_tokens == 0 && streamed.careful_tokens <= 4,
                "{in_memory:?}, {streamed:?} for {piece:?}"
            );
        }
    }
}

#[test]
fn runs_of_blanks_are_read_once() {
    for (pattern, blank) in [" ", r"\s", r"\s+"]
        .into_iter()
        .flat_map(|pattern| [" ", "\n", "\u{A0}"].map(|blank| (pattern, blank)))
    {
        let lexer = DynLexer::builder()
            .rule(Rule::regex("Word", "[a-z]+"))
            .rule(Rule::regex("Blank", pattern).skip())
            .build()
            .unwrap();
        // Longer than a stream's reads.
        let input = format!("a{}a", blank.repeat(200_000));
        let steps = [
            counted(|| _ = lexer.lexer(&input).count()),
            counted(|| _ = lexer.stream(input.as_bytes()).count()),
        ];
        assert!(
            steps.iter().all(|counts| counts.steps < 5 * input.len()),
            "{steps:?} for {pattern} on {blank:?}"
        );
    }
}

#[test]
fn groups_are_located_in_jumps_over_literals_and_runs() {
    let lexer = lexer_of(
        &["(?<key>[a-z]+) is set to \"(?<value>[^\"]*)\" by default"],
        Engine::Tables,
    );
    let input = "verbosity is set to \"as löud as it will gö\" by default";
    let token = &lexer.tokenize(input).unwrap()[0];
    let counts = counted(|| assert_eq!(lexer.located(input, token).len(), 2));
    assert!(counts.steps <= 6, "{counts:?}");
}

#[test]
fn a_thread_keeps_the_derivatives_of_its_last_four_lexers() {
    let lexers =
        [1, 2, 3, 4, 5].map(|n| lexer_of(&[&format!("(?<x>a+){n}?")], Engine::Derivatives));
    let derives = |index: usize| {
        let lexer: &DynLexer = &lexers[index];
        counted(|| _ = lexer.groups("aa", &lexer.tokenize("aa").unwrap()[0])).derivatives > 0
    };
    assert_eq!(
        [0, 1, 2, 3, 0, 4, 0, 1].map(derives),
        [true, true, true, true, false, true, false, true]
    );
}

#[derive(Lex, Clone)]
enum Token {
    #[regex("[ab]*c")]
    Long,
    #[token("a")]
    A,
    #[token("b", |lexer| lexer.bump(1))]
    Bump,
}

#[derive(Lex, Clone)]
enum Other {
    #[regex("a*d")]
    Long,
    #[token("a")]
    A,
}

#[test]
fn moving_the_cursor_and_morphing_keep_the_memo() {
    let each_token = |piece: &'static str, step: fn(Lexer<'_, Token>) -> Lexer<'_, Token>| {
        move |size: usize| {
            let input = piece.repeat(size);
            let mut lexer = Token::lexer(&input);
            while lexer.next().is_some() {
                lexer = step(lexer);
            }
        }
    };
    assert_linear("bump", each_token("ba", |lexer| lexer));
    assert_linear("clone", each_token("a", |lexer| lexer.clone()));
    assert_linear(
        "morph",
        each_token("a", |lexer| {
            let mut other = lexer.morph::<Other>();
            other.next();
            other.morph()
        }),
    );
    assert_linear(
        "restore",
        each_token("a", |mut lexer| {
            let checkpoint = lexer.checkpoint();
            lexer.nth(2);
            lexer.restore(&checkpoint);
            lexer
        }),
    );
}

#[test]
fn a_long_label_with_many_near_misses_is_searched_once() {
    for engine in [Engine::Tables, Engine::Derivatives] {
        for close in [Rule::until, Rule::until_line] {
            let rule = close(Rule::regex("Quoted", "<(?<label>[ab]+)\n"), "{label}");
            let lexer = DynLexer::builder()
                .engine(engine)
                .rule(rule)
                .build()
                .unwrap();
            assert_linear("near misses", |size| {
                let label = "a".repeat(size / 10) + "b";
                let miss = "a".repeat(size / 10 + 3) + "\n";
                let input = format!("<{label}\n{}{label}", miss.repeat(10));
                assert_eq!(
                    lexer
                        .stream(ByteByByte(input.as_bytes()))
                        .filter(|item| matches!(item, Ok(Ok(_))))
                        .count(),
                    1
                );
            });
        }
    }
}

#[test]
fn a_line_in_which_the_closer_stands_everywhere_is_read_a_few_times() {
    let rule = || Rule::regex("Block", r"<(?<label>a*)\n").until_line("{label}");
    for (prefix, suffix) in [
        (".*", "a*b"),
        ("a*b", "a*"),
        ("(aa)*", "(aaa)*b"),
        ("a*", ""),
    ] {
        for engine in [Engine::Tables, Engine::Derivatives, Engine::FewDerivatives] {
            let rule = rule().closer_prefix(prefix).closer_suffix(suffix);
            let lexer = DynLexer::builder()
                .engine(engine)
                .rule(rule)
                .build()
                .unwrap();
            for share in [0, 1, 500] {
                let what = format!("{prefix} and {suffix} on {engine:?}, {share}");
                let input = |size: usize| {
                    format!(
                        "<{}\n{}!",
                        "a".repeat(size * share / 1000),
                        "a".repeat(size)
                    )
                };
                assert_linear(&what, |size| assert!(lexer.tokenize(&input(size)).is_err()));
                assert_linear(&what, |size| {
                    _ = lexer.stream(ByteByByte(input(size).as_bytes())).count()
                });
            }
        }
    }
}
