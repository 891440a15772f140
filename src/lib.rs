//! A lexer generator.
#![no_std]
pub use lexgen_runtime::posix;
