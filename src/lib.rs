//! A lexer generator.
#![no_std]

pub use lexgen_macros::Lex;
pub use lexgen_runtime::*;
