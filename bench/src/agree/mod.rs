//! Our tokens against those of other lexers.

mod logos;
mod python;
mod rustc;

pub fn run() {
    logos::run();
    rustc::run();
    python::run();
}
