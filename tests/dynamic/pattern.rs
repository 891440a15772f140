use lexgen::Pattern;
use lexgen::dynamic::{DynLexer, Engine, MistakeKind, Rule};

fn groups(pattern: &str, text: &'static str) -> Option<Vec<Option<&'static str>>> {
    let spans = Pattern::new(pattern).unwrap().captures(text)?;
    Some(
        spans
            .into_iter()
            .skip(1)
            .map(|span| span.map(|span| &text[span]))
            .collect(),
    )
}

#[test]
fn groups_are_reported_as_posix_does() {
    assert_eq!(
        groups("(a|ab)(c|bcd)(?<d>d*)", "abcd"),
        Some(vec![Some("ab"), Some("c"), Some("d")])
    );
    assert_eq!(groups("((é)|b)+", "éb"), Some(vec![Some("b"), None]));
    assert_eq!(groups("(x*)*(y)*", ""), Some(vec![Some(""), None]));
    assert_eq!(groups("(a*?)(a*)", "aa"), Some(vec![Some(""), Some("aa")]));
    assert_eq!(groups("x*^(a)$", "a"), Some(vec![Some("a")]));
    assert_eq!((groups("a", "ab"), groups("ab", "a")), (None, None));
}

#[test]
fn what_only_looks_like_a_group_is_read_as_the_regex_crate_reads_it() {
    assert_eq!(groups("[(?<a]x>", "?x>"), Some(vec![]));
    assert_eq!(groups("[(?<a[>]]+(?<b[0]>c)", ">ac"), Some(vec![Some("c")]));
    assert_eq!(groups("(?x)[(?<a>]+ # (?<b>(?&c)", "<a>"), Some(vec![]));
}

#[test]
fn a_bad_pattern_is_an_error_with_its_position() {
    let found =
        ["é(?<n>a)(b", "x(a{1000}){1000}"].map(|pattern| pattern.parse::<Pattern>().unwrap_err());
    assert_eq!(
        found.map(|mistake| (mistake.kind(), mistake.span())),
        [
            (MistakeKind::Syntax, Some(9..10)),
            (MistakeKind::TooLarge, Some(1..16))
        ]
    );
}

/// Holds the walk's notes against a public case, and tells whether there were any.
fn check_notes(case: &serde_json::Value) -> bool {
    // A group gets its number as its name. A `!` on each side keeps the token from being empty or short.
    let mut pattern = String::from("!(?:");
    let mut group_count = 0;
    let mut previous = ' ';
    let written = case["pattern"].as_str().unwrap();
    for (at, c) in written.char_indices() {
        pattern.push(c);
        if c == '(' && previous != '\\' && !written[at + 1..].starts_with('?') {
            pattern += &format!("?<g{group_count}>");
            group_count += 1;
        }
        previous = c;
    }
    let rule = Rule::regex("R", &(pattern + ")!"));
    let builder = DynLexer::builder()
        .engine(Engine::TinyLanes)
        .allow_unreachable();
    let lexer = builder.rule(rule).build().unwrap();
    let input = format!("!{}!", case["input"].as_str().unwrap());
    let token = lexer.lexer(&input).next().unwrap().ok();
    let token = token.filter(|token| token.span.end == input.len());
    let Some((noted, token)) = token.and_then(|token| Some((lexer.noted(&input, &token)?, token)))
    else {
        return false;
    };
    let groups = lexer.groups(&input, &token);
    for (index, expected) in case["groups"].as_array().unwrap().iter().enumerate() {
        let name = format!("g{index}");
        let found = noted.iter().find(|(own, _)| *own == name);
        let found = found.map(|(_, span)| [span.start - 1, span.end - 1]);
        // A field never takes a group that repeats, or one from an iteration before the last.
        if groups.spans(&name).count() == usize::from(!expected.is_null()) {
            assert_eq!(&serde_json::json!(found), expected, "{name} in {case}");
        }
    }
    true
}

/// The cases of Glenn Fowler's testregex, Chris Kuklewicz's regex-posix-unittest and re2c.
#[test]
#[ignore = "needs the public cases, from the path in LEXGEN_POSIX_CASES"]
fn the_public_posix_cases() {
    let cases = std::fs::read_to_string(std::env::var_os("LEXGEN_POSIX_CASES").unwrap()).unwrap();
    let mut noted_count = 0;
    for line in cases.lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let pattern = Pattern::new(case["pattern"].as_str().unwrap()).unwrap();
        let spans = pattern.captures(case["input"].as_str().unwrap());
        let found: Option<Vec<_>> = spans.map(|spans| {
            spans
                .into_iter()
                .skip(1)
                .map(|span| span.map(|span| [span.start, span.end]))
                .collect()
        });
        assert_eq!(serde_json::json!(found), case["groups"], "{line}");
        noted_count += usize::from(check_notes(&case));
    }
    assert!(noted_count > 50, "only {noted_count} cases were noted");
    assert_eq!(cases.lines().count(), 493);
}
