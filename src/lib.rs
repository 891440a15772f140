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
//! Start at the trait [`Lex`](trait@Lex) and at [`Lexer`]. The manual is in the package's `docs`
//! folder, and [`posix`] has the algorithm that defines every answer.
//!
//! # Features
//!
//! - `std`, on by default: streams from a `Read`, and the choice of vector instructions at run
//!   time. Without it the crate needs only `core` and `alloc`.
//! - `dynamic`: lexers and patterns that are known only at run time, and questions about any lexer.

#![no_std]

pub use lexgen_macros::Lex;
#[doc(hidden)]
pub use lexgen_runtime::__private;
#[cfg(feature = "std")]
pub use lexgen_runtime::Stream;
pub use lexgen_runtime::{
    Checkpoint, Chunks, Columns, DecodeError, DecodeErrorKind, Error, ErrorKind, Filter, FilterResult,
    Groups, Lex, Lexer, LineIndex, Mode, Position, Skip, Source, Span, SpannedIter, StreamError, decode,
    edit, indent, posix, skip, source,
};
#[cfg(feature = "dynamic")]
pub use lexgen_runtime::{DynLexer, Pattern, dynamic};

/// The manual's samples are tests. Those of `embedding.md` need other crates, and run in `glue/`.
#[cfg(all(doctest, feature = "std", feature = "dynamic"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/attributes.md")]
#[doc = include_str!("../docs/semantics.md")]
#[doc = include_str!("../docs/captures.md")]
#[doc = include_str!("../docs/errors.md")]
#[doc = include_str!("../docs/recipes.md")]
#[doc = include_str!("../docs/logos.md")]
struct Manual;
