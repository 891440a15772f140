//! Each pair of rule options works, or is refused as the manual says.

use lexgen::dynamic::{DynLexer, Engine, Rule};

type Option = (&'static str, fn(Rule) -> Rule);

const OPTIONS: [Option; 13] = [
    ("priority", |rule| rule.priority(1)),
    ("ignore", Rule::ignore_case),
    ("followed_by", |rule| rule.followed_by("\n")),
    ("not_followed_by", |rule| rule.not_followed_by("x")),
    ("except", |rule| rule.except("<bb")),
    ("nested", |rule| rule.nested("z")),
    ("until", |rule| rule.until("z")),
    ("until_line", |rule| rule.until_line("z")),
    ("after", |rule| rule.after("First")),
    ("not_after", |rule| rule.not_after("Other")),
    ("mode", Rule::every_mode),
    ("switch", |rule| rule.switch("B")),
    ("name", |rule| rule.name("thing")),
];

#[test]
fn each_pair_works_or_is_refused() {
    let mut refused = Vec::new();
    for (index, (first, add_first)) in OPTIONS.into_iter().enumerate() {
        for (second, add_second) in &OPTIONS[index + 1..] {
            // In the builder, the later of these two replaces the earlier.
            if first == "until" && *second == "until_line" {
                continue;
            }
            let has_closer = [first, second]
                .iter()
                .any(|name| name.starts_with("until") || *name == "nested");
            let spans = [Engine::Tables, Engine::Derivatives].map(|engine| {
                let builder = DynLexer::builder()
                    .engine(engine)
                    .mode("A")
                    .mode("B")
                    .allow_unreachable_mode("B");
                let builder = builder
                    .rule(Rule::token("First", "0"))
                    .rule(Rule::token("Other", "1"));
                let lexer = builder
                    .rule(add_second(add_first(Rule::regex("Both", "<(?<x>[ab]+)"))))
                    .build()
                    .ok()?;
                let token = lexer.lexer("0<ab\nz").nth(1).unwrap().unwrap();
                assert_eq!(
                    lexer.groups("0<ab\nz", &token).get("x"),
                    Some("ab"),
                    "{first} with {second}"
                );
                Some(token.span)
            });
            if spans == [None, None] {
                refused.push(format!("{first}+{second}"));
            } else {
                let expected = Some(1..if has_closer { 6 } else { 4 });
                assert_eq!(spans, [expected.clone(), expected], "{first} with {second}");
            }
        }
    }
    assert_eq!(refused, ["nested+until", "nested+until_line"]);
}

#[test]
fn tokens_for_the_end_and_for_unmatched_text_have_the_numbers_after_the_rules() {
    let lexer = DynLexer::builder()
        .rule(Rule::token("A", "a"))
        .eof("Renamed")
        .eof_when("Last", &["End"], &[])
        .eof("End")
        .unknown("Unknown")
        .build()
        .unwrap();
    let tokens = lexer.tokenize("a?").unwrap();
    let found: Vec<_> = tokens
        .iter()
        .map(|token| (token.name, token.rule))
        .collect();
    assert_eq!(found, [("A", 0), ("Unknown", 2), ("End", 1), ("Last", 3)]);
}

#[test]
fn sets_and_tokens_for_the_end_have_limits() {
    let names: Vec<String> = (0..1500).map(|index| format!("R{index}")).collect();
    let members: Vec<&str> = names.iter().map(String::as_str).collect();
    let empty = DynLexer::builder();
    let with_sets = members
        .iter()
        .fold(empty.clone().set("All", &members), |builder, name| {
            builder.rule(Rule::token(name, name).not_after("All"))
        });
    let with_eofs = members
        .iter()
        .fold(empty, |builder, name| builder.eof_when(name, &[], &[]));
    for (builder, limit) in [
        (with_sets, "the limit is 1000000"),
        (with_eofs, "the limit is 250"),
    ] {
        let message = builder.build().unwrap_err().to_string();
        assert!(message.ends_with(limit), "{message}");
    }
}
