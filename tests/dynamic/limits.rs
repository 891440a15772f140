//! Each documented limit, from both sides.

use lexgen::dynamic::{Builder, DynLexer, Engine, MistakeKind, Rule};

fn with(rules: impl IntoIterator<Item = Rule>) -> Builder {
    rules.into_iter().fold(DynLexer::builder(), Builder::rule)
}

fn one(pattern: &str) -> Builder {
    with([Rule::regex("R", pattern)])
}

/// Checks that `spec(limit)` is accepted, and `spec(limit + 1)` refused for its size.
fn check_limit(limit: usize, spec: impl Fn(usize) -> Builder) {
    spec(limit).allow_unreachable().build().unwrap();
    let error = spec(limit + 1).allow_unreachable().build().unwrap_err();
    assert_eq!(error.mistakes()[0].kind(), MistakeKind::TooLarge, "{error}");
}

#[test]
fn nesting() {
    let nested = |depth: usize| "(".repeat(depth) + "a" + &")".repeat(depth);
    check_limit(250, |depth| one(&nested(depth)));
    check_limit(250, |depth| one("(?&inner)").subpattern("inner", &nested(depth - 1)));
    assert!(one(&nested(5000)).build().is_err());
    let deepest = "(?<g>".repeat(124) + "a" + &")+".repeat(124);
    let lexer = one(&deepest).engine(Engine::Tables).build().unwrap();
    assert_eq!(lexer.groups("aa", &lexer.tokenize("aa").unwrap()[0]).all("g").count(), 125);
}

#[test]
fn sizes() {
    check_limit(249_999, |count| one(&format!("a{{{count}}}")));
    check_limit(4, |count| with(vec![Rule::regex("R", "a{249999}"); count]));
    let doubling = (0..40).fold(one("(?&p40)").subpattern("p0", "a"), |builder, n| {
        builder.subpattern(&format!("p{}", n + 1), &format!("(?&p{n})(?&p{n})"))
    });
    assert_eq!(doubling.build().unwrap_err().mistakes()[0].kind(), MistakeKind::TooLarge);
}

#[test]
fn counts_of_rules_modes_and_contexts() {
    check_limit(10_000, |count| with(vec![Rule::token("R", "a"); count]));
    check_limit(255, |count| (0..count).fold(one("a"), |builder, mode| builder.mode(&mode.to_string())));
    check_limit(1000, |count| with((0..count).map(|n| Rule::token("R", "a").followed_by(&n.to_string()))));
}

#[test]
fn what_people_write_fits_in_tables() {
    let mut rng = fastrand::Rng::with_seed(4);
    let keywords: Vec<String> = (0..2000)
        .map(|n| (0..rng.usize(1..9)).map(|_| rng.lowercase()).collect::<String>() + &n.to_string())
        .collect();
    let literal: String = (0..5000).map(|_| rng.char('!'..='/')).collect();
    let others = [
        Rule::token("Long", &literal),
        Rule::regex("Name", "[a-z0-9]+"),
        Rule::regex("Letters", r"\p{L}{1,64}"),
        Rule::token("Space", " ").skip(),
    ];
    let lexer = with(keywords.iter().map(|word| Rule::token(word, word)).chain(others))
        .engine(Engine::Tables)
        .build()
        .unwrap();
    let input = format!("{} x {literal} {}", keywords.join(" "), "λ".repeat(65));
    let names: Vec<_> = lexer.lexer(&input).map(|token| token.unwrap().name).collect();
    assert_eq!(
        (names[..2000] == keywords, &names[2000..]),
        (true, &["Name", "Long", "Letters", "Letters"][..])
    );
}
