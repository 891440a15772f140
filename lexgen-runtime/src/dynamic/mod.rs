//! Lexers and patterns that are known only at run time, and questions about any lexer.
//!
//! They run on the engine of `engine = derivatives`, and give the same answers as the derive.

mod builder;
mod inspect;
mod lexer;
mod pattern;
#[cfg(feature = "std")]
mod stream;
mod token;
mod tokens;

pub use crate::automaton::analysis::Example;
pub use crate::spec::{Mistake, MistakeKind};
#[doc(hidden)]
pub use builder::Engine;
pub use builder::{Builder, Rule, SpecError};
pub use inspect::{Inspector, Lexeme, Overlap, TooLarge};
pub use lexer::DynLexer;
pub use pattern::Pattern;
#[cfg(feature = "std")]
pub use stream::DynStream;
pub use token::{DynError, DynToken};
pub use tokens::DynTokens;
