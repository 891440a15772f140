use std::io::{self, Read};

use lexgen::ErrorKind;
use lexgen::dynamic::{DynLexer, Engine, MistakeKind, Rule};

fn templates() -> DynLexer {
    DynLexer::builder()
        .mode("Code")
        .mode("Text")
        .subpattern("word", "[a-z]+")
        .rule(Rule::regex("Pair", "(?<key>(?&word))=(?<value>(?&word))"))
        .rule(Rule::regex("Name", "(?&word)").except("no"))
        .rule(Rule::token("If", "if").ignore_case().priority(1))
        .rule(Rule::token("Quote", "'").push("Text"))
        .rule(Rule::token("Quote", "'").mode("Text").pop())
        .rule(Rule::regex("Chars", "[^']+").mode("Text"))
        .rule(Rule::token("Comment", "(*").nested("*)").skip())
        .rule(Rule::regex("Space", " +").skip())
        .eof("End")
        .build()
        .unwrap()
}

#[test]
fn tokens_have_names_rules_literals_and_groups() {
    let lexer = templates();
    let input = "IF a=bc (* (* *) *) 'x y'";
    let tokens = lexer.tokenize(input).unwrap();
    let found: Vec<_> = tokens
        .iter()
        .map(|token| (token.name, token.rule, token.literal))
        .collect();
    let quote = Some("'");
    assert_eq!(
        found,
        [
            ("If", 2, Some("if")),
            ("Pair", 0, None),
            ("Quote", 3, quote),
            ("Chars", 5, None),
            ("Quote", 4, quote),
            ("End", 8, None)
        ]
    );
    assert_eq!(lexer.groups(input, &tokens[1]).get("value"), Some("bc"));
    for (source, token) in [
        (input, &tokens[0]),
        ("", &tokens[1]),
        ("1234567890", &tokens[1]),
    ] {
        assert_eq!(lexer.groups(source, token).iter().count(), 0);
    }
}

#[test]
fn errors_own_their_names() {
    let lexer = templates();
    let errors: Vec<_> = ["?", "(*", "'"]
        .map(|input| lexer.tokenize(input).unwrap_err())
        .into();
    drop(lexer);
    let found: Vec<_> = errors
        .iter()
        .map(|error| (error.kind(), error.rule(), error.mode()))
        .collect();
    assert_eq!(
        found,
        [
            (ErrorKind::Unexpected, None, None),
            (ErrorKind::Unfinished, Some("Comment"), None),
            (ErrorKind::UnclosedMode, None, Some("Text"))
        ]
    );
    assert_eq!(
        errors[1].to_string(),
        "unfinished `(*`: expected `*)`, found the end of the input at 0..2"
    );
}

#[test]
fn a_parser_can_peek_and_change_the_mode() {
    let lexer = templates();
    let mut tokens = lexer.lexer("a b'c");
    assert_eq!(
        (tokens.peek(), tokens.span()),
        (tokens.clone().next(), 0..0)
    );
    assert!(tokens.push_mode("Text") && !tokens.push_mode("Other"));
    tokens.next();
    assert_eq!(
        (
            tokens.slice(),
            tokens.remainder(),
            tokens.pop_mode(),
            tokens.pop_mode()
        ),
        ("a b", "'c", Some("Text"), None)
    );
    assert!(tokens.switch_mode("Text"));
    assert_eq!(
        (tokens.mode(), tokens.next().unwrap().unwrap_err().kind()),
        (Some("Text"), ErrorKind::NothingToPop)
    );
}

#[test]
fn unknown_tokens_specific_ties_and_bytes() {
    let builder = DynLexer::builder()
        .ties_specific()
        .unknown("Junk")
        .rule(Rule::regex("Run", r"(?-u:\xFF)+"))
        .rule(Rule::regex("Two", r"(?-u:\xFF){2}"));
    assert_eq!(
        builder.clone().build().unwrap_err().mistakes()[0].kind(),
        MistakeKind::InvalidUtf8
    );
    let lexer = builder.build_bytes().unwrap();
    let names: Vec<_> = lexer
        .tokenize(b"\xFF\xFFa\xFF")
        .unwrap()
        .iter()
        .map(|token| token.name)
        .collect();
    assert_eq!(names, ["Two", "Junk", "Run"]);
}

#[test]
fn all_mistakes_come_typed_and_with_their_places() {
    let rules = [
        Rule::regex("Name", "[a-z]+"),
        Rule::token("Until", "until"),
        Rule::regex("Bad", "é(?&x)"),
        Rule::regex("Empty", "0|1*"),
    ];
    let error = rules
        .into_iter()
        .fold(DynLexer::builder(), |builder, rule| builder.rule(rule))
        .build()
        .unwrap_err();
    let found: Vec<_> = error
        .mistakes()
        .iter()
        .map(|mistake| (mistake.kind(), mistake.rule().unwrap(), mistake.span()))
        .collect();
    assert_eq!(
        found,
        [
            (MistakeKind::Unreachable, "Until", None),
            (MistakeKind::UnknownName, "Bad", Some(2..7)),
            (MistakeKind::Empty, "Empty", Some(2..4))
        ]
    );
    assert_eq!(error.mistakes()[0].example().unwrap().text(), b"until");
    assert!(
        error
            .to_string()
            .starts_with("in rule `Until`: `Until` can never match")
    );
}

#[test]
fn lexers_and_patterns_are_shared_between_threads() {
    let lexer = templates();
    let pattern = lexgen::Pattern::new("(a)b").unwrap();
    std::thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| {
                assert_eq!(
                    (lexer.lexer("a 'b'").count(), pattern.captures("ab")),
                    (5, Some(vec![Some(0..2), Some(0..1)]))
                )
            });
        }
    });
}

#[test]
fn a_huge_automaton_runs_on_derivatives_and_its_neighbours_are_still_checked() {
    let tail = DynLexer::builder().rule(Rule::regex("Tail", "[ab]*(?<tail>a[ab]{20})"));
    let shadowed = tail
        .clone()
        .rule(Rule::regex("Name", "[c-z]+"))
        .rule(Rule::token("Long", &"z".repeat(40)));
    assert_eq!(
        shadowed.build().unwrap_err().mistakes()[0].rule(),
        Some("Long")
    );

    let lexer = tail.build().unwrap();
    let mut rng = fastrand::Rng::with_seed(3);
    let input: String = (0..60_000)
        .map(|_| if rng.bool() { 'a' } else { 'b' })
        .collect();
    let start = input[..input.len() - 20].rfind('a').unwrap();
    let token = lexer.lexer(&input).next().unwrap().unwrap();
    assert_eq!(
        lexer.groups(&input, &token).spans("tail").next(),
        Some(start..start + 21)
    );
}

#[test]
fn a_stream_gives_a_token_as_soon_as_no_input_could_change_it() {
    struct Silent;
    impl Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::WouldBlock.into())
        }
    }
    for engine in [Engine::Tables, Engine::Derivatives] {
        let builder = DynLexer::builder()
            .engine(engine)
            .rule(Rule::token("End", ";"));
        let lexer = builder
            .rule(Rule::regex("Word", r"a+\b"))
            .rule(Rule::regex("Dash", r"-\B"))
            .build()
            .unwrap();
        let ready = |input: &'static str| {
            lexer
                .stream(input.as_bytes().chain(Silent))
                .map_while(Result::ok)
                .count()
        };
        assert_eq!(
            ["a", "a;", "a-", "--", "-é"].map(ready),
            [0, 2, 1, 1, 2],
            "{engine:?}"
        );
    }
}

#[test]
fn after_a_seek_the_start_is_behind_a_byte_order_mark_only_if_that_is_skipped() {
    let builder = DynLexer::builder()
        .rule(Rule::regex("First", "^(?s)."))
        .rule(Rule::regex("Later", "[a-z]"));
    let text = builder.clone().build().unwrap();
    let bytes = builder.build_bytes().unwrap();
    let name_at = |input: &'static str, at| {
        let mut in_text = text.lexer(input);
        let mut in_bytes = bytes.lexer(input.as_bytes());
        in_text.seek(at);
        in_bytes.seek(at);
        [in_text.next(), in_bytes.next()].map(|item| item.unwrap().unwrap().name)
    };
    assert_eq!(name_at("\u{FEFF}a", 0), ["First", "First"]);
    assert_eq!(name_at("\u{FEFF}a", 3), ["Later", "Later"]);
    assert_eq!(name_at("abcd", 3), ["Later", "Later"]);

    let skipping = DynLexer::builder()
        .rule(Rule::regex("First", "^[a-z]"))
        .build()
        .unwrap();
    let mut lexer = skipping.lexer("\u{FEFF}a");
    lexer.seek(3);
    assert_eq!(lexer.next().unwrap().unwrap().span, 3..4);
}
