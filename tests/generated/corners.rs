//! Specs that the dice seldom throw, each on every short input or on one made for it.

use lexgen::dynamic::{DynLexer, Engine, Rule};

use crate::compare::{ENGINES, check_tokens};
use crate::findings::strings;
use crate::spec::{Change, TestRule, TestSpec};

fn spec_of(patterns: &[&str]) -> TestSpec {
    TestSpec {
        rules: patterns.iter().copied().map(TestRule::new).collect(),
        ..TestSpec::default()
    }
}

#[test]
fn words_and_operators_that_nearly_match() {
    let folded = |others: &[&'static str]| {
        [&["(?i-u)if", "(?i-u)in", "(?i-u)is", "(?i-u)it"], others].concat()
    };
    let cases: [(Vec<&str>, &[&str]); 4] = [
        // A second letter changes the rule, in either case.
        (
            folded(&["(?i-u)re[a-z]*", "[a-zA-Z]+"]),
            &["r", "R", "e", "E", " "],
        ),
        // A byte differs from a letter only in the bit for case.
        (folded(&["`", "[a-zA-Z`]+", "@"]), &["`", "@", "a", " "]),
        // The second bytes of two operators differ only in that bit.
        (
            folded(&["[a-zA-Z]+", "[=~^<]", r"=\^", "=~", "<=", "==", "<<"]),
            &["=", "^", "~", "<"],
        ),
        // A variable's name ends inside a word.
        (
            vec!["[a-z][a-z0-9]*", "[0-9]+", "[$][a-z]+"],
            &["$", "a", "1", " "],
        ),
    ];
    for (patterns, letters) in cases {
        check_tokens(&spec_of(&patterns), &strings(letters, 4));
    }
}

#[test]
fn bytes_that_differ_from_a_keyword_in_one_bit_are_not_taken_for_it() {
    let patterns = [
        "_",
        "(?i-u)a",
        "(?i-u)if",
        "(?i-u)in",
        "[a-zA-Z_]+",
        r"\^=",
        "~",
        r"\^",
        "~=",
        "<",
        "<=",
        "=",
        "==",
        "(?s-u).",
    ];
    let rules = patterns.map(TestRule::new).into();
    let spec = TestSpec {
        rules,
        bytes: true,
        ..TestSpec::default()
    };
    let input = b"_ \x7F \xDF \xFF a \xE1 \xC1 A ^= ~= IF";
    let rules = |engine| {
        spec.builder(engine)
            .build_bytes()
            .unwrap()
            .lexer(input)
            .map(|token| token.unwrap().rule)
            .collect::<Vec<_>>()
    };
    assert_eq!(rules(Engine::Tables), rules(Engine::Derivatives));
}

#[test]
fn each_mode_has_its_own_keywords() {
    let words = [
        "if", "in", "is", "it", "do", "go", "no", "so", "to", "[a-z]+", " ", ";",
    ];
    let mut spec = TestSpec {
        has_modes: true,
        ..spec_of(&words)
    };
    for (index, rule) in spec.rules.iter_mut().enumerate() {
        rule.modes = if index < 9 {
            vec![index / 5]
        } else {
            vec![0, 1]
        };
    }
    spec.rules[11].change = Change::Switch(1);
    check_tokens(&spec, &[(words[..9].join(" ") + " up ;").repeat(2)]);
}

#[test]
fn a_far_context_that_matches_from_one_place_does_not_from_the_next() {
    let mut spec = spec_of(&["a", "[ab]"]);
    spec.rules[0].context = Some(("(aa)*b".into(), true));
    check_tokens(&spec, &["a".repeat(150) + "b"]);
}

#[test]
fn an_error_ends_before_what_cannot_match_and_names_the_first_rule_under_way() {
    let spec = spec_of(&["x", r"yz[^\s\S]", "abc", "abd", "ae"]);
    for engine in ENGINES {
        let lexer = spec.builder(engine).build().unwrap();
        let errors =
            ["ab?", "a?", "yz"].map(|input| lexer.tokenize(input).unwrap_err().to_string());
        let expected = [
            "expected more after `ab`, found '?' at 0..2",
            "expected more after `a`, found '?' at 0..1",
            "unexpected character 'y' at 0..1",
        ];
        assert_eq!(errors, expected, "{engine:?}");
        assert_eq!(lexer.tokenize("a?").unwrap_err().rule(), Some("R2"));
    }
}

#[test]
fn unicode_classes_agree_with_the_regex_crate_at_each_of_their_edges() {
    use regex_syntax::hir::{Class, HirKind};
    let classes = [
        r"\p{Lu}",
        r"\p{Emoji}",
        r"\w",
        r"[\u{1040}-\u{2000}\u{3F000}-\u{40FFF}\u{10FFC0}]",
        r"(?s).",
    ];
    let mut codes: Vec<u32> = (0..=0x10_FFFF).step_by(509).collect();
    for class in classes {
        let HirKind::Class(Class::Unicode(class)) = regex_syntax::parse(class).unwrap().into_kind()
        else {
            panic!()
        };
        let edges = class
            .iter()
            .flat_map(|range| [u32::from(range.start()), u32::from(range.end()) + 1]);
        codes.extend(edges.flat_map(|edge| [edge.wrapping_sub(1), edge]));
    }
    let input: String = codes.into_iter().filter_map(char::from_u32).collect();
    let set = regex::RegexSet::new(classes).unwrap();
    let expected: Vec<_> = input
        .chars()
        .map(|c| set.matches(&c.to_string()).iter().next())
        .collect();
    for engine in [Engine::Tables, Engine::Derivatives] {
        let builder = spec_of(&classes).builder(engine);
        let text = builder.clone().build().unwrap();
        let bytes = builder.build_bytes().unwrap();
        assert!(
            text.lexer(&input)
                .map(|item| Some(item.ok()?.rule))
                .eq(expected.clone()),
            "{engine:?}"
        );
        assert!(
            bytes
                .lexer(input.as_bytes())
                .map(|item| Some(item.ok()?.rule))
                .eq(expected.clone()),
            "{engine:?}"
        );
    }
}

#[test]
fn word_boundaries_beside_invalid_utf8_agree_with_the_regex_crate() {
    let sides: [&[u8]; 8] = [
        b"",
        b"a",
        b" ",
        "é".as_bytes(),
        "€".as_bytes(),
        b"\xFF",
        b"\xC3",
        b"\xE2\x82",
    ];
    for look in [r"\b", r"\B", r"\b{start-half}", r"\b{end-half}"] {
        for pattern in [
            format!("{look}-"),
            format!("-{look}"),
            format!("{look}x"),
            format!("x{look}"),
        ] {
            let (regex, rule) = (
                regex::bytes::Regex::new(&pattern).unwrap(),
                Rule::regex("R", &pattern),
            );
            let lexer = DynLexer::builder()
                .engine(Engine::Tables)
                .rule(rule)
                .build_bytes()
                .unwrap();
            for (before, after) in sides
                .iter()
                .flat_map(|before| sides.map(|after| (*before, after)))
            {
                let input = [
                    before,
                    if pattern.contains('x') { b"x" } else { b"-" },
                    after,
                ]
                .concat();
                let found = lexer.lexer(&input).any(|item| item.is_ok());
                assert_eq!(
                    found,
                    regex.is_match(&input),
                    "{pattern} on {}",
                    input.escape_ascii()
                );
            }
        }
    }
}

/// Here the regex crate looks past the ill-formed byte, and sees the letter.
#[test]
fn a_stray_continuation_byte_is_no_part_of_the_letter_before_it() {
    let lexer = DynLexer::builder()
        .rule(Rule::regex("R", r"\bx"))
        .build_bytes()
        .unwrap();
    assert_eq!(
        lexer
            .lexer(b"a\x80x")
            .flatten()
            .map(|token| token.span.start)
            .collect::<Vec<_>>(),
        [2]
    );
}

#[test]
fn long_chains_of_states_are_left_at_every_place() {
    let patterns = [
        r"[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9é]{2}(Z|\+[0-9]+)",
        "[0-9]+",
        "<!--{12}>",
        "<",
        r"#{11}\b",
    ];
    for whole in [
        "2026-12-22T0éZ",
        "2026-12-22T01+2",
        "<!------------->",
        "###########a",
    ] {
        let cuts = whole.char_indices().map(|(at, _)| at).chain([whole.len()]);
        let inputs: Vec<String> = cuts
            .flat_map(|at| ["", "é", "1", whole].map(|rest| whole[..at].to_owned() + rest))
            .collect();
        check_tokens(&spec_of(&patterns), &inputs);
        check_tokens(&spec_of(&patterns[..4]), &inputs);
    }
}
