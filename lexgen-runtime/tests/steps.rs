//! Counts the scanner's steps: ten times the input takes ten times as many, on inputs that make a
//! naive scanner rescan, and ordinary input takes few.

use std::io::{self, Read};

use lexgen::__private::STEPS;
use lexgen::dynamic::{Builder, DynLexer, Engine, Rule};
use lexgen::{Lex, Lexer};

#[track_caller]
fn assert_linear(what: &str, work: impl Fn(usize)) {
    let [small, large] = [1000, 10_000].map(|size| {
        STEPS.set(0);
        work(size);
        STEPS.get()
    });
    assert!(small >= 1000 && large <= 12 * small, "{what}: {small} steps, then {large}");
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

#[test]
fn eviction_does_not_defeat_the_memo() {
    let rules = [Rule::regex("Long", "[ab]*a[ab]{12}c"), Rule::regex("Short", "[ab]")];
    let lexer = rules
        .into_iter()
        .fold(DynLexer::builder().engine(Engine::FewDerivatives), Builder::rule)
        .build()
        .unwrap();
    assert_linear("a cache of a few states", |size| {
        let input: String = (0..size).map(|n| if (n * n / 7) % 3 == 0 { 'a' } else { 'b' }).collect();
        assert_eq!(lexer.lexer(&input).count(), size);
    });
}

/// A shortcut that is never taken gives no wrong token, so only this shows that each one works.
#[test]
fn each_kind_of_atom_is_taken_without_the_automaton() {
    let operators = ["<", "<=", "=", "==", "-", "->", "--", r"\(", ";"];
    let keywords = ["if", "else", "while", "continue"];
    let folded = keywords.map(|keyword| format!("(?i-u){keyword}"));
    let cases: [(Vec<&str>, bool, &str); 7] = [
        (
            [&keywords[..], &["[a-z_][a-z0-9_]*", "[0-9]+"]].concat(),
            true,
            "if iffy 12 x1 continue a_rather_long_name\n  7x ",
        ),
        (folded.iter().map(String::as_str).chain(["[a-zA-Z]+"]).collect(), true, "IF Else whilE Other "),
        ([&operators[..], &["[a-z]+"]].concat(), true, "a<=b->c(d == e;f<g - h "),
        (vec!["[a-zA-Z.]+", "[%$][a-z]+"], true, "Mov %ax $bx "),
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
            STEPS.set(0);
            lexer.tokenize(&input).unwrap();
            assert!(STEPS.get() < input.len() as u64 / 30, "{} steps for {piece:?}", STEPS.get());
        }
    }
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
