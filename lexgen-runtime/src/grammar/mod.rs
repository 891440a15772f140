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

index_type! {
    /// An index into a grammar's rules.
    RuleId
}
index_type! {
    /// An index into a grammar's roots.
    RootId
}

impl RuleId {
    /// The limit on rules lets the tables and generated code keep it in 16 bits.
    #[inline(always)]
    pub(crate) const fn short(self) -> u16 {
        self.0 as u16
    }

    /// Its root in the automaton that finds groups, which has one for each rule.
    #[inline(always)]
    pub(crate) const fn own_root(self) -> RootId {
        RootId(self.0)
    }
}

impl From<u16> for RuleId {
    #[inline(always)]
    fn from(short: u16) -> Self {
        Self(short as u32)
    }
}
