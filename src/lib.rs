//! Derive a fast, linear-time lexer with POSIX captures from an enum.
//!
//! The package is `lexgen-posix`, and the library is `lexgen`.
//!
//! ```
//! use lexgen::Lex;
//!
//! #[derive(Lex, Debug, PartialEq)]
//! #[lexgen(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("use")]
//!     Use,
//!     #[regex(r"v(?<major>[0-9]+)\.(?<minor>[0-9]+)")]
//!     Version { major: u32, minor: u32 },
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("use user v1.20").collect();
//! assert_eq!(tokens?, [Token::Use, Token::Name("user"), Token::Version { major: 1, minor: 20 }]);
//! # Ok::<(), lexgen::Error>(())
//! ```
//!
//! Start with the [tutorial](manual::tutorial). The [derive](macro@Lex) lists every attribute, [`Lexer`] is what
//! a parser holds, and [`manual`] has the other pages. [`posix`] is the algorithm that defines every answer.
//!
//! # Features
//!
//! - `std`, on by default: streams from a `Read`. Without it the crate needs only `core` and `alloc`.
//! - `dynamic`: lexers and patterns that are known only at run time, and questions about any lexer.
//! - `rayon`: lexing one text on several threads.

#![no_std]

#[cfg(any(doc, doctest))]
pub mod manual;

pub use lexgen_macros::Lex;
#[doc(hidden)]
pub use lexgen_runtime::__private;
#[cfg(feature = "std")]
pub use lexgen_runtime::Stream;
pub use lexgen_runtime::{
    BufferIter, Checkpoint, Chunks, Columns, DecodeError, DecodeErrorKind, Diagnostic, Error,
    ErrorKind, Filter, FilterResult, Groups, Lex, Lexer, LineIndex, Mode, Position, Skip, Source,
    Span, SpannedIter, StreamError, Streamable, TokenBuffer, decode, edit, indent, posix, skip,
    source,
};
#[cfg(feature = "dynamic")]
pub use lexgen_runtime::{DynLexer, Pattern, dynamic};

/// The samples of the README and of the derive's page are tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/attributes.md")]
struct Readme;
