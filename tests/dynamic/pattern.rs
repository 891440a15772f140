use lexgen::Pattern;
use lexgen::dynamic::MistakeKind;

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

/// The cases of Glenn Fowler's testregex, Chris Kuklewicz's regex-posix-unittest and re2c.
#[test]
#[ignore = "needs the public cases, from the path in LEXGEN_POSIX_CASES"]
fn the_public_posix_cases() {
    let cases = std::fs::read_to_string(std::env::var_os("LEXGEN_POSIX_CASES").unwrap()).unwrap();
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
    }
    assert_eq!(cases.lines().count(), 493);
}
