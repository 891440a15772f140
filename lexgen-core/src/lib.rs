//! The lexer generator `lexgen-posix`, for targets without an allocator.
//!
//! Depend on it as `lexgen = { package = "lexgen-core", ... }`. The attributes and the answers are those of
//! `lexgen-posix`, whose manual has a page on what is left out here.
//!
//! ```
//! # extern crate lexgen_core as lexgen;
//! use lexgen::Lex;
//!
//! #[derive(Lex, Debug, PartialEq)]
//! #[lexgen(skip " +")]
//! enum Command {
//!     #[regex("P(?<pin>[0-9]+)=(?<level>[01])")]
//!     Set { pin: u8, level: u8 },
//! }
//!
//! # fn main() {
//! assert_eq!(Command::lexer(" P13=1").next(), Some(Ok(Command::Set { pin: 13, level: 1 })));
//! # }
//! ```

#![no_std]

pub use lexgen_macros::HeaplessLex as Lex;
#[doc(hidden)]
pub use lexgen_runtime::__private;
pub use lexgen_runtime::{
    Checkpoint, Error, ErrorKind, Filter, FilterResult, Lex, Lexer, Mode, Skip, Source, Span,
    SpannedIter, skip, source,
};

/// A lexer's state between two tokens, to go on from later.
pub mod edit {
    pub use lexgen_runtime::edit::State;
}
