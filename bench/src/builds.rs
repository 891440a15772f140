//! What a lexer costs to build, in scratch crates with cargo's default settings.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use generate::CORPUS;
use generate::derive::{Derive, token_enum};

use crate::corpus::data_folder;
use crate::measure::{geometric_mean, seconds};

struct Crate {
    folder: PathBuf,
    derive: Derive,
}

impl Crate {
    fn new(derive: Derive) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let (name, dependency) = match derive {
            Derive::Logos => ("logos", "logos = \"=0.16.2\"".into()),
            _ => ("lexgen", format!("lexgen-posix = {{ path = {root:?} }}")),
        };
        let folder = data_folder().join(format!("build-{name}"));
        fs::create_dir_all(folder.join("src")).expect("the data folder is writable");
        // Cargo builds a dependency from a registry without incremental state, and so it is here.
        let profile = "[profile.dev.package.\"*\"]\nincremental = false";
        let manifest = format!(
            "[workspace]\n[package]\nname = \"scratch\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n{profile}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).expect("the data folder is writable");
        Self { folder, derive }
    }

    fn write(&self, token_enum: &str) {
        let lex = if self.derive == Derive::Logos { "logos::Logos" } else { "lexgen::Lex" };
        let main = format!(
            "fn main() {{ for text in std::env::args() {{ println!(\"{{}}\", <Token as {lex}>::lexer(text.as_ref()).map(std::hint::black_box).count()); }} }}"
        );
        fs::write(self.folder.join("src/main.rs"), format!("#![allow(dead_code)]\n{token_enum}\n{main}\n"))
            .expect("it is writable");
    }

    /// The time that cargo takes, and whether it succeeds.
    fn cargo(&self, arguments: &[&str]) -> (f64, bool) {
        let (mut command, mut success) = (Command::new("cargo"), false);
        command
            .args(arguments)
            .current_dir(&self.folder)
            .env_remove("CARGO_TARGET_DIR")
            .stderr(Stdio::null());
        (seconds(|| success = command.status().is_ok_and(|status| status.success())), success)
    }

    fn build(&self, profile: &str) -> f64 {
        let (time, success) = self.cargo(&["build", "--profile", profile]);
        assert!(success, "{} does not build", self.folder.display());
        time
    }

    /// The best of three builds, each after an edit to the lexer.
    fn rebuild(&self, grammar: &str, profile: &str) -> f64 {
        let times = (0..3).map(|round| {
            self.write(
                &token_enum(grammar, self.derive)
                    .replace("\n}\n", &format!("\n#[token(\"\\u{{1}}{round}\")] Edit = 999,\n}}\n")),
            );
            self.build(profile)
        });
        times.fold(f64::MAX, f64::min)
    }

    fn binary_size(&self) -> u64 {
        fs::metadata(self.folder.join("target/release/scratch")).map_or(0, |binary| binary.len())
    }
}

pub fn run() {
    let crates = [Derive::Logos, Derive::Tables].map(Crate::new);
    println!("| build, seconds | logos | **lexgen** | share |\n|---|--:|--:|--:|");
    let row = |name: &str, [logos, ours]: [f64; 2]| {
        println!("| {name} | {logos:.2} | {ours:.2} | {:.2} |", ours / logos)
    };
    for profile in ["dev", "release"] {
        let cold = |scratch: &Crate| {
            scratch.write(&token_enum("json", scratch.derive));
            scratch.cargo(&["fetch"]);
            scratch.cargo(&["clean", "--profile", profile]);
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
        let times = CORPUS.map(|grammar| {
            let times = crates.each_ref().map(|scratch| scratch.rebuild(grammar, profile));
            row(&format!("{grammar}, {profile}"), times);
            sizes
                .extend((profile == "release").then(|| (grammar, crates.each_ref().map(Crate::binary_size))));
            times
        });
        row(
            &format!("**mean of rebuilds, {profile}**"),
            [0, 1].map(|which| geometric_mean(times.map(|times| times[which]))),
        );
    }

    println!("\n| size, kB | logos's binary | **lexgen's binary** | lexgen's tables |\n|---|--:|--:|--:|");
    for (grammar, [logos, ours]) in sizes {
        println!("| {grammar} | {} | {} | {} |", logos / 1000, ours / 1000, table_size(grammar) / 1000);
    }
}

fn table_size(grammar: &str) -> usize {
    use lexgen_runtime::spec::{PatternText, Rule, Spec};
    let rule = |rule: generate::Rule| {
        let read = if rule.is_literal { PatternText::literal } else { PatternText::regex };
        Rule { skip: rule.skip, ..Rule::new(&rule.name, read(&rule.pattern)) }
    };
    let spec = Spec { rules: generate::rules(grammar).into_iter().map(rule).collect(), ..Spec::default() };
    spec.compile().expect("the grammars are valid").image.len()
}

/// Times the specs at and beyond the limits, with the macro unoptimised.
pub fn limits() {
    let (scratch, mut rng) = (Crate::new(Derive::Tables), fastrand::Rng::with_seed(1));
    let regex = |pattern: &str| format!("#[regex({pattern:?})] Rule,");
    let mut word = |len: usize| (0..len).map(|_| rng.lowercase()).collect::<String>();
    let keywords: String = (0..2000).map(|n| format!("#[token(\"{}\")] K{n},", word(5 + n % 7))).collect();
    let (bytes, derivatives) = ("#[lexgen(utf8 = false)]", "#[lexgen(engine = derivatives)]");
    let specs = [
        ("2,000 keywords and a name", "", keywords + &regex("[a-z]+")),
        (r"`\p{L}{1,64}`", "", regex(r"\p{L}{1,64}")),
        ("the same on bytes", bytes, regex(r"\p{L}{1,64}")),
        ("a literal of 5,000 characters", "", regex(&word(5000))),
        ("`[ab]*a[ab]{14}`", "", regex("[ab]*a[ab]{14}")),
        ("`[ab]*a[ab]{24}`", "", regex("[ab]*a[ab]{24}")),
        ("the same on derivatives", derivatives, regex("[ab]*a[ab]{24}")),
        ("`(a?){20000}b`", "", regex("(a?){20000}b")),
        ("`(?<x>a?){5000}b` into a field", "", "#[regex(\"(?<x>a?){5000}b\")] Rule(String),".into()),
        (r"`\w{1,400}\b` on bytes", bytes, regex(r"\w{1,400}\b")),
        ("`((a{1000}){1000}){1000}`", "", regex("((a{1000}){1000}){1000}")),
        ("5,000 nested groups", "", regex(&("(".repeat(5000) + "a" + &")".repeat(5000)))),
    ];
    scratch.write(&token_enum("json", Derive::Tables));
    scratch.build("dev");
    println!("| spec | verdict | seconds for `cargo build` |\n|---|---|--:|");
    for (name, options, variants) in specs {
        scratch.write(&format!("#[derive(lexgen::Lex)] {options} enum Token {{ {variants} }}"));
        let (time, accepted) = scratch.cargo(&["build"]);
        println!("| {name} | {} | {time:.1} |", if accepted { "accepted" } else { "refused" });
    }
}
