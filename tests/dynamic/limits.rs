//! Each documented limit, from both sides.

use lexgen::dynamic::{Builder, DynLexer, Engine, MistakeKind, Rule};

fn with(rules: impl IntoIterator<Item = Rule>) -> Builder {
    rules.into_iter().fold(DynLexer::builder(), Builder::rule)
}

fn one(pattern: &str) -> Builder {
    with([Rule::regex("R", pattern)])
}

/// The characters from U+20000 on, of which none has a case.
fn characters(count: usize) -> String {
    ('\u{20000}'..).take(count).collect()
}

/// Checks that `spec(limit)` is accepted, and `spec(limit + 1)` refused for its size, with these `words`.
fn check_limit(limit: usize, words: &str, spec: impl Fn(usize) -> Builder) {
    spec(limit).allow_unreachable().build().unwrap();
    let error = spec(limit + 1).allow_unreachable().build().unwrap_err();
    let kinds: Vec<_> = error
        .mistakes()
        .iter()
        .map(|mistake| mistake.kind())
        .collect();
    assert!(
        kinds == [MistakeKind::TooLarge] && error.to_string().contains(words),
        "{error}"
    );
}

#[test]
fn nesting() {
    let nested = |depth: usize| "(".repeat(depth) + "a" + &")".repeat(depth);
    check_limit(250, "250 levels", |depth| one(&nested(depth)));
    check_limit(250, "250 levels", |depth| {
        one("(?&inner)").subpattern("inner", &nested(depth - 1))
    });
    assert!(one(&nested(5000)).build().is_err());
    let deepest = "(?<g>".repeat(124) + "a" + &")+".repeat(124);
    let lexer = one(&deepest).engine(Engine::Tables).build().unwrap();
    assert_eq!(
        lexer
            .groups("aa", &lexer.tokenize("aa").unwrap()[0])
            .all("g")
            .count(),
        125
    );
}

#[test]
fn sizes() {
    check_limit(249_999, "250000 characters", |count| {
        one(&format!("a{{{count}}}"))
    });
    check_limit(9_999, "1000000 characters", |count| {
        with(vec![Rule::regex("R", "a{98999}"); 10])
            .rule(Rule::regex("Last", &format!("a{{{count}}}")))
    });
    let doubling = (0..40).fold(one("(?&p40)").subpattern("p0", "a"), |builder, n| {
        builder.subpattern(&format!("p{}", n + 1), &format!("(?&p{n})(?&p{n})"))
    });
    assert_eq!(
        doubling.build().unwrap_err().mistakes()[0].kind(),
        MistakeKind::TooLarge
    );
}

#[test]
fn text() {
    let comment = |len: usize| format!("(?x)a#{}", "-".repeat(len - 6));
    check_limit(2_000_000, "2000000 bytes", |len| one(&comment(len)));
    // A subpattern counts once for each set of flags, and also if nothing uses it.
    let uses = "a(?&p)(?&p)(?i)(?&p)";
    check_limit(2_000_000 - 2 * 1000 - uses.len(), "2000000 bytes", |len| {
        one(uses)
            .subpattern("p", &comment(1000))
            .subpattern("unused", &comment(len))
    });
    let unused = (0..9).fold(one(&comment(1_999_999)), |builder, n| {
        builder.subpattern(&format!("p{n}"), "aa")
    });
    assert_eq!(unused.build().unwrap_err().mistakes().len(), 1);
}

#[test]
fn counts_of_rules_subpatterns_modes_and_contexts() {
    check_limit(10_000, "rules: the limit is 10000", |count| {
        with(vec![Rule::token("R", "a"); count])
    });
    check_limit(10_000, "subpatterns: the limit is 10000", |count| {
        (0..count).fold(one("a"), |builder, n| {
            builder.subpattern(&format!("p{n}"), "a")
        })
    });
    check_limit(255, "modes: the limit is 255", |count| {
        (0..count).fold(one("a"), |builder, mode| builder.mode(&mode.to_string()))
    });
    let contexts = "contexts and delimiters: the limit is 1000";
    check_limit(1000, contexts, |count| {
        with((0..count).map(|n| Rule::token("R", "a").followed_by(&n.to_string())))
    });
    check_limit(1000, contexts, |count| {
        with([(0..count).fold(Rule::token("R", "a"), |rule, n| {
            rule.not_followed_by(&n.to_string())
        })])
    });
}

#[test]
fn distinct_characters() {
    check_limit(35_742, "distinct characters", |count| {
        one(&characters(count))
    });
}

/// Beside a state for each character, there are the start and the dead state.
#[test]
fn states_and_cells() {
    let budget = "passes its budget";
    check_limit(65_000, budget, |states| {
        one(&format!("a{{{}}}", states - 2)).engine(Engine::Tables)
    });
    // These have 100 classes: 98 in the prefix, `a`, and all else.
    check_limit(3_000_000 / 100, budget, |states| {
        one(&format!("{}a{{{}}}", characters(98), states - 100)).engine(Engine::Tables)
    });
    let lexer = one("a{64998}").engine(Engine::Tables).build().unwrap();
    assert_eq!(lexer.tokenize(&"a".repeat(64_998)).unwrap().len(), 1);
    assert!(lexer.tokenize(&"a".repeat(64_997)).is_err());
}

#[test]
fn thousands_of_groups_are_all_found() {
    let pattern: String = (0..5000).map(|n| format!("(?<g{n}>a)")).collect();
    let lexer = one(&pattern).engine(Engine::Tables).build().unwrap();
    let input = "a".repeat(5000);
    let groups = lexer.groups(&input, &lexer.tokenize(&input).unwrap()[0]);
    assert_eq!(
        (groups.spans("g0").next(), groups.spans("g4999").next()),
        (Some(0..1), Some(4999..5000))
    );
}

#[test]
fn a_flood_of_mistakes_has_suggestions_for_its_first_hundred() {
    let flood = with(vec![Rule::regex("R", "(?&digt)"); 150])
        .subpattern("digit", "[0-9]")
        .build()
        .unwrap_err();
    let suggests: Vec<_> = flood
        .mistakes()
        .iter()
        .map(|mistake| mistake.to_string().contains("`digit`?"))
        .collect();
    assert_eq!(suggests, [&[true; 100][..], &[false; 50]].concat());
}

#[test]
fn modes_are_not_searched_for_shadowed_rules_past_ten_thousand_mistakes() {
    let modes: Vec<_> = (0..255).map(|mode| mode.to_string()).collect();
    let everywhere = modes
        .iter()
        .fold(Rule::token("R", "a"), |rule, mode| rule.mode(mode));
    let entries = modes
        .iter()
        .map(|mode| Rule::token("Enter", &format!("{mode};")).push(mode));
    let builder = with(vec![everywhere; 101].into_iter().chain(entries));
    let error = modes
        .iter()
        .fold(builder, |builder, mode| builder.mode(mode))
        .build()
        .unwrap_err();
    assert_eq!(error.mistakes().len(), 10_100);
}

#[test]
fn what_people_write_fits_in_tables() {
    let mut rng = fastrand::Rng::with_seed(4);
    let keywords: Vec<String> = (0..2000)
        .map(|n| {
            (0..rng.usize(1..9))
                .map(|_| rng.lowercase())
                .collect::<String>()
                + &n.to_string()
        })
        .collect();
    let literal: String = (0..5000).map(|_| rng.char('!'..='/')).collect();
    let others = [
        Rule::token("Long", &literal),
        Rule::regex("Name", "[a-z0-9]+"),
        Rule::regex("Letters", r"\p{L}{1,64}"),
        Rule::token("Space", " ").skip(),
    ];
    let lexer = with(
        keywords
            .iter()
            .map(|word| Rule::token(word, word))
            .chain(others),
    )
    .engine(Engine::Tables)
    .build()
    .unwrap();
    let input = format!("{} x {literal} {}", keywords.join(" "), "λ".repeat(65));
    let names: Vec<_> = lexer
        .lexer(&input)
        .map(|token| token.unwrap().name)
        .collect();
    assert_eq!(
        (names[..2000] == keywords, &names[2000..]),
        (true, &["Name", "Long", "Letters", "Letters"][..])
    );
}

#[test]
fn the_rule_that_takes_too_many_steps_is_named() {
    for (within, beyond) in [
        ("(a?){500}b", "(a?){5000}b"),
        ("(?<x>a?){500}b", "(?<x>a?){3700}b"),
    ] {
        let spec = |pattern| {
            one("(?<x>c)+")
                .rule(Rule::regex("Guilty", pattern))
                .rule(Rule::token("Last", "d"))
        };
        spec(within).engine(Engine::Tables).build().unwrap();
        let error = spec(beyond).engine(Engine::Tables).build().unwrap_err();
        assert!(
            error.to_string().contains("mostly because of `Guilty`"),
            "{error}"
        );
    }
}

#[test]
fn an_exception_that_is_too_large_to_search_still_applies() {
    let tail = "[ab]*a[ab]{40}";
    let lexer = with([Rule::regex("Never", tail).except(tail)])
        .allow_unreachable()
        .build()
        .unwrap();
    assert!(lexer.tokenize(&"a".repeat(41)).is_err());
}

#[test]
fn groups_under_many_nested_loops_that_may_match_nothing_are_found() {
    let stars = lexgen::Pattern::new(&format!("(a?){}b", "*".repeat(60))).unwrap();
    assert_eq!(stars.captures("aab"), Some(vec![Some(0..3), Some(1..2)]));
    for body in ["a?", r"a|\b"] {
        for engine in [Engine::Tables, Engine::Derivatives] {
            let lexer = one(&format!("(?<x>{body}){}b", "+".repeat(60)))
                .engine(engine)
                .build()
                .unwrap();
            let groups = lexer.groups("aab", &lexer.tokenize("aab").unwrap()[0]);
            assert_eq!(
                groups.spans("x").collect::<Vec<_>>(),
                [0..1, 1..2],
                "{body}"
            );
        }
    }
}

/// Each of these groups is reached past all earlier ones.
#[test]
fn thousands_of_optional_groups_or_iterations_take_no_quadratic_space() {
    let spec = one(&("(?<x>a?)".repeat(60_000) + "b")).allow_unreachable();
    let lexer = spec.build().unwrap();
    let groups = lexer.groups("ab", &lexer.tokenize("ab").unwrap()[0]);
    assert_eq!(
        (groups.spans("x").next(), groups.spans("x").count()),
        (Some(0..1), 60_000)
    );

    let lexer = one(r"-(?<x>a|\b){60000}")
        .allow_unreachable()
        .build()
        .unwrap();
    let groups = lexer.groups("-a", &lexer.tokenize("-a").unwrap()[0]);
    assert_eq!(
        (groups.spans("x").next(), groups.spans("x").count()),
        (Some(1..2), 60_000)
    );
}
