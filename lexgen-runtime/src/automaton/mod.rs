//! Automata whose states are a grammar's simplified derivatives.
//!
//! `terms`, `matching` and `injecting` take the derivatives, and `lazy` makes them states. The
//! run-time engine (`runtime`) stops there. For tables, `dfa` takes every derivative, `minimise`
//! merges the equal ones, `shortcuts` proves what the fast scanner may skip, and `image` writes it
//! all down. `analysis` answers questions about the rules.

mod alphabet;
mod events;
mod injecting;
mod lazy;
mod matching;
mod runtime;
mod terms;

#[cfg(feature = "syntax")]
pub(crate) mod analysis;
#[cfg(feature = "syntax")]
mod dfa;
#[cfg(feature = "syntax")]
mod image;
#[cfg(feature = "syntax")]
mod leaps;
#[cfg(feature = "syntax")]
mod machines;
#[cfg(feature = "syntax")]
mod minimise;
#[cfg(feature = "syntax")]
mod shortcuts;
#[cfg(feature = "syntax")]
mod table;
#[cfg(feature = "syntax")]
mod trie;

#[cfg(feature = "syntax")]
pub(crate) use {
    alphabet::Alphabet,
    image::Image,
    machines::{Machines, OverBudget},
};
