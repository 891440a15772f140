//! The careful scanner: it notes every match, so it can back up, and it works on either engine.
//!
//! With the rules `a` and `a*b`, a scan over `aaa…` reads to the end before it settles for one `a`.
//! `munch` takes one token in that way, and leaves in the `memo` where it failed, so that the next
//! scan stops early. `split` searches for the POSIX split where maximal munch fails.
//!
//! A scan that ends far beyond its token is always recorded. So every byte is read a bounded number
//! of times in each state, and the time is linear.

mod machine;
mod memo;
mod munch;
mod search;
mod split;

pub(super) use machine::{Injections, Machine};
pub(super) use munch::{Memos, Munch, Progress};
pub(super) use search::{Incomplete, Search};
pub(crate) use split::Split;
