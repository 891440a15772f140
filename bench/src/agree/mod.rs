//! Our tokens against those of other lexers.

mod examples;
mod json;
mod logos;
mod python;
mod rustc;
mod scripts;

pub fn run() {
    logos::run();
    rustc::run();
    python::run();
    scripts::run();
    examples::run();
    json::run();
}
