//! Runs the other generators. A tool that is not installed is left out.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use generate::derive::{self, Derive};
use generate::{GRAMMARS, VARIANTS, flex, other, re2c};

/// Runs `tool` on `source`, and gives the path of its output.
fn run(tool: &str, options: &[&str], source: &str, output: PathBuf) -> Option<PathBuf> {
    let input = output.with_extension("in");
    fs::write(&input, source).expect("the output folder is writable");
    let status = Command::new(tool)
        .args(options)
        .arg("-o")
        .arg(&output)
        .arg(&input)
        .status()
        .ok()?;
    assert!(status.success(), "{tool} failed on {}", input.display());
    Some(output)
}

fn main() {
    println!("cargo::rerun-if-changed=../grammars");
    println!("cargo::rerun-if-env-changed=LEXGEN_PEERS");
    let out = &PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    let mut lexers = Vec::new();
    // Without the variable, as when the code is only being checked, nothing slow is generated.
    if let Some(wanted) = env::var_os("LEXGEN_PEERS") {
        lexers.extend(
            GRAMMARS
                .iter()
                .chain(&VARIANTS)
                .map(|&spec| ("logos", spec, derive::lexer(spec, Derive::Logos))),
        );
        for grammar in GRAMMARS.into_iter().filter(|_| wanted != "logos") {
            lexers.extend(external(grammar, out));
            lexers.push(("lexgen crate", grammar, other::lexer(grammar)));
        }
    }
    fs::write(out.join("lexers.rs"), generate::modules(&lexers))
        .expect("the output folder is writable");
}

fn external(grammar: &'static str, out: &Path) -> Vec<(&'static str, &'static str, String)> {
    let mut lexers = Vec::new();
    if let Some(path) = run(
        "re2rust",
        &["-b"],
        &re2c::source(grammar),
        out.join(format!("re2c_{grammar}.rs")),
    ) {
        // As a local, the table would be copied for each token.
        lexers.push((
            "re2c",
            grammar,
            fs::read_to_string(path)
                .expect("re2c wrote it")
                .replace("let yybm", "static yybm"),
        ));
    }
    if let Some(path) = run(
        "re2c",
        &["-b"],
        &re2c::c_source(grammar),
        out.join(format!("re2c_{grammar}.c")),
    ) {
        cc::Build::new()
            .file(path)
            .opt_level(2)
            .warnings(false)
            .compile(&format!("re2c_{grammar}"));
        lexers.push(("re2c in C", grammar, re2c::c_lexer(grammar)));
    }
    if let Some(path) = run(
        "flex",
        &["-Cf"],
        &flex::source(grammar),
        out.join(format!("flex_{grammar}.c")),
    ) {
        cc::Build::new()
            .file(path)
            .warnings(false)
            .compile(&format!("flex_{grammar}"));
        lexers.push(("flex", grammar, flex::lexer(grammar)));
    }
    lexers
}
