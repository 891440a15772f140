//! The derive, one file a feature. Each file is compiled twice: once for each engine. The macros of
//! `lexing` run their input through a stream too.

#![forbid(unsafe_code)]
#![allow(clippy::duplicate_mod)]

#[macro_use]
mod lexing;

#[path = "."]
mod tables {
    macro_rules! lexer {
        ($($item:tt)*) => { #[derive(::lexgen::Lex, Clone, Debug, PartialEq)] $($item)* };
    }
    #[path = "suite.rs"]
    mod suite;
}

#[path = "."]
mod derivatives {
    macro_rules! lexer {
        ($($item:tt)*) => { #[derive(::lexgen::Lex, Clone, Debug, PartialEq)] #[lexgen(engine = derivatives)] $($item)* };
    }
    #[path = "suite.rs"]
    mod suite;
}

/// Runs `test` on a stack that any recursion over a long input would overflow.
fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(test)
        .unwrap()
        .join()
        .unwrap();
}
