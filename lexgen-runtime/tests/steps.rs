//! Counts the scanner's steps: ten times the input takes ten times as many, on inputs that make a
//! naive scanner rescan, and ordinary input takes few.

use std::io::{self, Read};

use lexgen::__private::counted;
use lexgen::dynamic::{Builder, DynLexer, Engine, Rule};
use lexgen::{Lex, Lexer};

#[track_caller]
fn assert_linear(what: &str, work: impl Fn(usize)) {
    let [small, large] = [1000, 10_000].map(|size| counted(|| work(size)).steps);
    assert!(small >= 1000 && large <= 12 * small, "{what}: {small} steps, then {large}");
}

fn lexer_of(patterns: &[&str], engine: Engine) -> DynLexer {
    let rules = patterns.iter().map(|pattern| Rule::regex(pattern, pattern));
    rules.fold(DynLexer::builder().engine(engine), Builder::rule).build().unwrap()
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
    let comment = || vec![regex(r"/\*[^*]*\*+([^/*][^*]*\*+)*/"), regex("[/*x]"), regex(" ").skip()];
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
        (vec![regex("a+").not_followed_by("a*b"), regex("[ab]")], "a", "b"),
        (vec![regex("a*?b"), regex("a")], "a", ""),
        (vec![regex("a+b?").except("a{2,}"), regex("c")], "a", ""),
        (vec![Rule::token("Nested", "/*").nested("*/"), regex("[/*x ]")], "/* x ", ""),
    ];
    for (rules, piece, tail) in cases {
        for engine in [Engine::Tables, Engine::Derivatives, Engine::FewDerivatives] {
            let lexer = rules
                .iter()
                .cloned()
                .fold(DynLexer::builder().engine(engine), Builder::rule)
                .build()
                .unwrap();
            let (what, input) = (format!("{lexer:?} on {piece:?}, {engine:?}"), |size: usize| {
                piece.repeat(size / piece.len() + 1) + tail
            });
            assert_linear(&what, |size| _ = lexer.lexer(&input(size)).count());
            assert_linear(&what, |size| _ = lexer.tokenize(&input(size)));
            assert_linear(&what, |size| _ = lexer.stream(ByteByByte(input(size).as_bytes())).count());
        }
    }
}

fn coin_tosses(count: usize) -> String {
    (0..count as u32)
        .map(|n| if n.wrapping_mul(0x9E37_79B9).count_ones() % 2 == 0 { 'a' } else { 'b' })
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
    let [few, many] =
        [10_000, 60_000].map(|size| counted(|| _ = lexer.lexer(&coin_tosses(size)).next()).evictions);
    assert!(few == 0 && (1..4).contains(&many), "{few} and {many}");
}

/// The whole derivatives of two scans would meet only if they started 17,017 characters apart.
#[test]
fn on_derivatives_scans_meet_in_each_alternative_on_its_own() {
    let lexer = lexer_of(&["a", "(a{7})*b|(a{11})*c|(a{13})*d|(a{17})*e"], Engine::Derivatives);
    assert_linear("cycles of four lengths", |size| assert_eq!(lexer.lexer(&"a".repeat(size)).count(), size));
}

/// A shortcut that is never taken gives no wrong token, so only this shows that each one works.
#[test]
fn each_kind_of_atom_is_taken_without_the_automaton() {
    let operators = ["<", "<=", "=", "==", "-", "->", "--", r"\(", ";"];
    let keywords = ["if", "else", "while", "continue"];
    let folded = keywords.map(|keyword| format!("(?i-u){keyword}"));
    let cases: [(Vec<&str>, bool, &str); 8] = [
        (
            [&keywords[..], &["[a-z_][a-z0-9_]*", "[0-9]+"]].concat(),
            true,
            "if iffy 12 x1y continue a_rather_long_name\n  7x ",
        ),
        (
            folded.iter().map(String::as_str).chain(["[a-zA-Z]+", r"\\n"]).collect(),
            true,
            "IF Else whilE Other ",
        ),
        ([&operators[..], &["[a-z]+"]].concat(), true, "a<=b->c(d == e;f<g - h "),
        (vec!["[a-zA-Z.]+", "[%$][a-z]+"], true, "Mov %ax $bx "),
        (vec!["[a-z][a-z0-9]*", "[0-9]+", "[$][a-z][a-z0-9]*"], true, "a1 $b2c 3 "),
        (vec!["-?(0|[1-9][0-9]*)", ","], true, "-12,0,345,"),
        (vec!["(--|[a-z])[a-z-]*", "-[0-9]"], true, "--a-b c-d "),
        (vec!["[a-z]+"], false, "kept   spaces \n "),
    ];
    for (patterns, skips, piece) in cases {
        let space = Rule::regex("Space", "[ \n]+");
        let rules = patterns.iter().map(|pattern| Rule::regex(pattern, pattern)).chain([if skips {
            space.skip()
        } else {
            space
        }]);
        let (builder, input) = (rules.fold(DynLexer::builder(), Builder::rule), piece.repeat(100));
        for engine in [Engine::Tables, Engine::Portable] {
            let lexer = builder.clone().engine(engine).build().unwrap();
            let counts = counted(|| drop(lexer.tokenize(&input).unwrap()));
            assert!(
                counts.steps < input.len() / 30 && counts.scans < input.len() / 70,
                "{counts:?} for {piece:?}"
            );
        }
    }
}

#[test]
fn tokens_that_need_the_automaton_are_taken_in_batches_too() {
    let lexer = lexer_of(&["\"[^\"]*\"", "é+", "[a-z]+", " "], Engine::Tables);
    let input = "\"a string, which is not all that short\" éé name ".repeat(1000);
    let counts = counted(|| assert_eq!(lexer.lexer(&input).count(), 6000));
    assert!(counts.scans < 6000 / 50, "{counts:?}");
}

#[test]
fn groups_are_located_in_leaps_over_literals_and_runs() {
    let lexer = lexer_of(&["(?<key>[a-z]+) is set to \"(?<value>[^\"]*)\" by default"], Engine::Tables);
    let input = "verbosity is set to \"as löud as it will gö\" by default";
    let token = &lexer.tokenize(input).unwrap()[0];
    let counts = counted(|| assert_eq!(lexer.located(input, token).len(), 2));
    assert!(counts.steps <= 6, "{counts:?}");
}

#[test]
fn a_thread_keeps_the_derivatives_of_its_last_four_lexers() {
    let lexers = [1, 2, 3, 4, 5].map(|n| lexer_of(&[&format!("(?<x>a+){n}?")], Engine::Derivatives));
    let derives = |index: usize| {
        let lexer: &DynLexer = &lexers[index];
        counted(|| _ = lexer.groups("aa", &lexer.tokenize("aa").unwrap()[0])).derivatives > 0
    };
    assert_eq!([0, 1, 2, 3, 0, 4, 0, 1].map(derives), [true, true, true, true, false, true, false, true]);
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
