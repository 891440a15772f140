//! Writes the ways of use for one derive: `both.rs`, ported by renaming, and that derive's own file.

use std::path::Path;
use std::{env, fs};

fn main() {
    let side = env::var("CARGO_PKG_NAME")
        .expect("cargo sets it")
        .replace("uses-", "");
    let mut source = String::new();
    for file in ["../both.rs", "own.rs"] {
        println!("cargo::rerun-if-changed={file}");
        source += &fs::read_to_string(file).expect("the file is there");
    }
    if side == "lexgen" {
        source = source
            .replace("#[derive(Logos", "#[derive(Lex")
            .replace("logos(", "lexgen(logos_compat, ");
        source = source
            .replace("logos::", "lexgen::")
            .replace("Logos", "Lex")
            .replace("#[lexgen(logos_compat, )]", "#[lexgen(logos_compat)]");
    } else {
        source = source.replace("#[logos()]", "");
    }
    // The enums are of a real size: each gets C's keywords and operators where it asks for them.
    let literals = generate::rules("c")
        .into_iter()
        .filter(|rule| rule.is_literal);
    let literals: String = literals
        .map(|rule| format!("#[token({:?})] {},\n", rule.pattern, rule.name))
        .collect();
    let out = env::var_os("OUT_DIR").expect("cargo sets it");
    fs::write(
        Path::new(&out).join("uses.rs"),
        source.replace("// C's literals\n", &literals),
    )
    .expect("it is writable");
}
