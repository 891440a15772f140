//! Lexers and patterns that are known only at run time, and questions about any lexer.
//!
//! They give the same answers as the derive. A [`DynLexer`] builds tables if that is quick, and else
//! runs as `engine = derivatives` does. A [`Pattern`] always runs in that way.
//!
//! ```
//! use lexgen::dynamic::{DynLexer, Rule};
//!
//! let lexer = DynLexer::builder().rule(Rule::regex("Word", "[a-z]+")).rule(Rule::token("Space", " ").skip()).build();
//! let spans: Vec<_> = lexer.unwrap().lexer("a bc").map(Result::unwrap).map(|token| token.span).collect();
//! assert_eq!(spans, [0..1, 2..4]);
//! ```

mod builder;
mod engine;
mod inspect;
mod lexer;
mod pattern;
#[cfg(feature = "std")]
mod stream;
mod token;
mod tokens;

pub use crate::compile::analysis::Example;
pub use crate::compile::{Mistake, MistakeKind};
pub use builder::{Builder, Rule, SpecError};
#[doc(hidden)]
pub use engine::Engine;
pub use inspect::{Inspector, Lexeme, Overlap, TooLarge};
pub use lexer::DynLexer;
pub use pattern::Pattern;
#[cfg(feature = "std")]
pub use stream::DynStream;
pub use token::{DynError, DynToken};
pub use tokens::DynTokens;
