//! Builds the automata that an image holds.
//!
//! `dfa` takes every derivative, and `minimise` merges the equal ones. `lookahead` folds into the cells
//! each assertion that one symbol decides, so `a` with the context `\(` gets one outcome in the column
//! of `(` and another in the rest. `table` finds the runs, `matcher` adds what the walk needs,
//! `rescan` finds how far scans back up, `starred` writes what the lanes need, and `capturer`, `forward` and
//! `notes` what the groups need.
//!
//! No pass changes which token the automaton finds. Cargo builds the macro unoptimised, so the loops
//! over all cells are written plainly.

mod capturer;
mod dfa;
mod forward;
mod lookahead;
mod machines;
mod matcher;
mod minimise;
mod notes;
mod rescan;
mod starred;
mod table;

pub(crate) use dfa::Dfa;
pub(crate) use machines::{BUILD_BUDGET, Machines, OverBudget};
pub(crate) use rescan::Overrun;
