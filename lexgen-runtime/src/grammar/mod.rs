//! A lexer's rules as interned expressions. `compile` makes them, and `derivatives` derives them.
//!
//! In `ab|ab`, both alternatives are one node, which is a sequence of two sets of symbols. The symbols are
//! characters, or bytes for a lexer of bytes.
//!
//! Equal expressions have equal ids. They keep the shape in which they were written, because the shape decides
//! the POSIX value.

mod look;

pub(crate) use look::{Look, Side};

with_heap! {
    pub(crate) use expr::{Expr, ExprId, Exprs, UNBOUNDED};
    pub(crate) use rules::{Grammar, Rule};
}

#[cfg(all(feature = "scan", feature = "alloc"))]
mod record;

#[cfg(feature = "alloc")]
mod codec;
#[cfg(feature = "alloc")]
mod expr;
#[cfg(feature = "syntax")]
mod groups;
#[cfg(feature = "syntax")]
pub(crate) mod ordered;
#[cfg(feature = "alloc")]
mod rules;
#[cfg(feature = "syntax")]
pub(crate) use groups::Group;

/// An index into a grammar's rules.
pub(crate) type RuleId = u32;
/// An index into a grammar's roots.
pub(crate) type RootId = u32;
