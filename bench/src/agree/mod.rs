//! Our tokens against those of other lexers.

mod examples;
mod go;
mod json;
mod listing;
mod logos;
mod markdown;
mod python;
mod rustc;
mod scripts;
mod shell;
mod toml;

pub fn run() {
    logos::run();
    rustc::run();
    python::run();
    scripts::run();
    examples::run();
    json::run();
    go::run();
    toml::run();
    shell::run();
    markdown::run();
}
