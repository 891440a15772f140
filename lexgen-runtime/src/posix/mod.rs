//! The algorithm of Ausaf, Dyckhoff and Urban, *POSIX Lexing with Derivatives of Regular
//! Expressions* (ITP 2016), clause by clause.
//!
//! This is the slow, readable definition of what every derived lexer answers. The paper proves
//! the algorithm; this code is tested against its statements. No operation here recurses on the
//! call stack, so long inputs, literals and lists of alternatives are safe.
//!
//! ```
//! # use lexgen_runtime as lexgen;
//! use lexgen::posix::{Regex, lexer};
//!
//! let (a, b) = (Regex::char('a'), Regex::char('b'));
//! let r = Regex::seq(Regex::alt(a, Regex::literal("ab")), Regex::alt(b, Regex::one()));
//! assert_eq!(r.to_string(), "(a + ab)(b + 1)");
//! assert_eq!(lexer(&r, "ab").unwrap().to_string(), "Seq (Right (Seq a b)) (Right ())");
//! ```

mod class;
mod derivative;
mod inject;
mod lexer;
mod print;
mod recursion;
mod regex;
mod relation;
mod simplify;
mod value;

pub use class::Class;
pub use derivative::{derivative, matches, nullable};
pub use inject::{inj, mkeps};
pub use lexer::{lexer, simplifying_lexer};
pub use regex::{Regex, RegexKind};
pub use relation::{inhabits, is_posix};
pub use simplify::{Rectification, simp};
pub use value::{Value, ValueKind, Values};
