//! `DynLexer` has the findings of the derive, word for word. `tests/ui` pins the derive's for these specs.

use lexgen::dynamic::{Builder, DynLexer, Rule};

/// The same specs as in `tests/ui/fail/same_findings.rs`.
fn specs() -> [Builder; 4] {
    let with = |builder: Builder, rules: Vec<Rule>| rules.into_iter().fold(builder, Builder::rule);
    let unreachable = vec![
        Rule::regex("Name", "[a-z]+"),
        Rule::token("Until", "until"),
        Rule::regex("Nothing", "[0-9]").except("[0-9]"),
        Rule::token("Outrun", "+").followed_by("="),
        Rule::token("Longer", "+="),
        Rule::regex("Blank", "[a-c]").skip(),
    ];
    let patterns = vec![
        Rule::regex("Empty", "a*"),
        Rule::regex("Unclosed", "(b"),
        Rule::regex("Ahead", "c(?=d)"),
        Rule::regex("Misspelt", "(?&digt)"),
        Rule::regex("Invalid", r"(?-u:\xFF)"),
    ];
    let names = vec![
        Rule::token("Open", "(").push("Txet"),
        Rule::token("Mark", "!").after("Opne"),
        Rule::token("Never", "?").after("Open").not_after("Open"),
        Rule::regex("Quote", "q(?<tag>[a-z])").until("{tg}"),
        Rule::regex("Repeated", "r(?<tag>[a-z])+'").until("{tag}"),
    ];
    let modes = || DynLexer::builder().mode("Code").mode("Text");
    [
        with(DynLexer::builder(), unreachable),
        with(DynLexer::builder().subpattern("digit", "[0-9]"), patterns),
        with(modes(), names),
        with(modes(), vec![Rule::token("Letter", "a").every_mode()]),
    ]
}

#[test]
fn the_findings_are_those_of_the_derive() {
    // Only an enum can come from logos.
    let is_shared = |line: &&str| !line.contains("logos_compat");
    let plain = |message: &str| {
        message
            .lines()
            .filter(is_shared)
            .map(str::trim)
            .collect::<Vec<_>>()
            .join("\n")
    };
    let printed = include_str!("../ui/fail/same_findings.stderr")
        .split("error: ")
        .skip(1);
    let mut derived: Vec<_> = printed
        .map(|error| plain(error.split("-->").next().unwrap().trim()))
        .collect();
    let mut dynamic = Vec::new();
    for spec in specs() {
        let error = spec.build().unwrap_err();
        dynamic.extend(
            error
                .mistakes()
                .iter()
                .map(|mistake| plain(&mistake.to_string())),
        );
    }
    derived.sort();
    dynamic.sort();
    assert_eq!(dynamic, derived);
    assert!(derived.len() >= 14);
}
