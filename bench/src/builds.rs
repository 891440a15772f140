//! What a lexer costs to build.

use generate::GRAMMARS;
use generate::derive::{Derive, token_enum};

use crate::measure::geometric_mean;
use crate::scratch::Crate;

pub fn run() {
    let crates = [Derive::Logos, Derive::Tables].map(Crate::new);
    println!("| build, seconds | logos | **lexgen** | share |\n|---|--:|--:|--:|");
    let row = |name: &str, [logos, ours]: [f64; 2]| {
        println!("| {name} | {logos:.2} | {ours:.2} | {:.2} |", ours / logos)
    };
    for profile in ["dev", "release"] {
        let cold = |scratch: &Crate| {
            scratch.write(&token_enum("json", scratch.derive));
            scratch.shell(&format!("cargo fetch && cargo clean --profile {profile}"));
            scratch.build(profile)
        };
        let [first, second] = [(); 2].map(|()| crates.each_ref().map(cold));
        row(
            &format!("cold, with dependencies, {profile}"),
            [0, 1].map(|which| first[which].min(second[which])),
        );
    }
    let mut sizes = Vec::new();
    for profile in ["dev", "release"] {
        let times = GRAMMARS.map(|grammar| {
            let times = crates
                .each_ref()
                .map(|scratch| scratch.rebuild(grammar, profile));
            row(&format!("{grammar}, {profile}"), times);
            sizes.extend(
                (profile == "release")
                    .then(|| (grammar, crates.each_ref().map(Crate::binary_size))),
            );
            times
        });
        row(
            &format!("**mean of rebuilds, {profile}**"),
            [0, 1].map(|which| geometric_mean(times.map(|times| times[which]))),
        );
    }

    println!(
        "\n| size, kB | logos's binary | **lexgen's binary** | lexgen's tables |\n|---|--:|--:|--:|"
    );
    for (grammar, [logos, ours]) in sizes {
        println!(
            "| {grammar} | {} | {} | {} |",
            logos / 1000,
            ours / 1000,
            table_size(grammar) / 1000
        );
    }
}

fn table_size(grammar: &str) -> usize {
    use lexgen_runtime::compile::{PatternText, Rule, Spec};
    let rule = |rule: generate::Rule| {
        let read = if rule.is_literal {
            PatternText::literal
        } else {
            PatternText::regex
        };
        Rule {
            skip: rule.skip,
            ..Rule::new(&rule.name, read(&rule.pattern))
        }
    };
    let spec = Spec {
        rules: generate::rules(grammar).into_iter().map(rule).collect(),
        ..Spec::default()
    };
    spec.compile().expect("the grammars are valid").image.len()
}
