//! Writes our own lexers.

use std::path::Path;

use generate::derive::{self, Derive};
use generate::{GRAMMARS, VARIANTS};

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    let specs = GRAMMARS.into_iter().chain(VARIANTS);
    let mut lexers: Vec<_> = specs
        .map(|spec| ("tables", spec, derive::lexer(spec, Derive::Tables)))
        .collect();
    lexers.extend(GRAMMARS.map(|spec| {
        (
            "derivatives",
            spec,
            derive::lexer(spec, Derive::Derivatives),
        )
    }));
    let out = std::env::var_os("OUT_DIR").expect("cargo sets it");
    std::fs::write(
        Path::new(&out).join("lexers.rs"),
        generate::modules(&lexers),
    )
    .expect("the output folder is writable");
}
