//! A crate with one lexer, built with cargo's default settings.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use generate::derive::{Derive, token_enum};

use crate::corpus::data_folder;
use crate::measure::seconds;

pub struct Crate {
    folder: PathBuf,
    pub derive: Derive,
}

impl Crate {
    pub fn new(derive: Derive) -> Self {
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

    pub fn write(&self, token_enum: &str) {
        let lex = if self.derive == Derive::Logos {
            "logos::Logos"
        } else {
            "lexgen::Lex"
        };
        let main = format!(
            "fn main() {{ for text in std::env::args() {{ println!(\"{{}}\", <Token as {lex}>::lexer(text.as_ref()).map(std::hint::black_box).count()); }} }}"
        );
        fs::write(
            self.folder.join("src/main.rs"),
            format!("#![allow(dead_code)]\n{token_enum}\n{main}\n"),
        )
        .expect("it is writable");
    }

    /// The time that `command` takes in the crate's folder, and what comes of it.
    pub fn shell(&self, command: &str) -> (f64, Output) {
        let mut shell = Command::new("sh");
        let mut output = None;
        shell
            .args(["-c", command])
            .current_dir(&self.folder)
            .env_remove("CARGO_TARGET_DIR");
        (
            seconds(|| output = shell.output().ok()),
            output.expect("there is a shell"),
        )
    }

    pub fn build(&self, profile: &str) -> f64 {
        let (time, output) = self.shell(&format!("cargo build --profile {profile}"));
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        time
    }

    /// The best of three builds, each after an edit to the lexer.
    pub fn rebuild(&self, grammar: &str, profile: &str) -> f64 {
        let times = (0..3).map(|round| {
            self.write(&token_enum(grammar, self.derive).replace(
                "\n}\n",
                &format!("\n#[token(\"\\u{{1}}{round}\")] Edit = 999,\n}}\n"),
            ));
            self.build(profile)
        });
        times.fold(f64::MAX, f64::min)
    }

    pub fn binary_size(&self) -> u64 {
        fs::metadata(self.folder.join("target/release/scratch")).map_or(0, |binary| binary.len())
    }
}
