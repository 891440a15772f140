//! The careful scanner: it notes every match, so it can back up, and it works on either engine.
//!
//! With the rules `a` and `a*b`, a scan over `aaa…` reads to the end before it settles for one `a`.
//! `munch` takes one token in that way, and leaves in the `memo` where it failed, so that the next
//! scan stops early. `split` searches for the POSIX split where maximal munch fails.
//!
//! A scan that ends far beyond its token is always recorded. So every byte is read a bounded number
//! of times in each state, and the time is linear.

#[cfg(feature = "alloc")]
mod facts;
mod machine;
mod memo;
mod munch;
mod search;
#[cfg(feature = "alloc")]
mod split;

pub(super) use machine::{Injections, Machine};
pub(super) use memo::{Memo, Memos, NoMemo};
pub(super) use munch::{Munch, Progress};
pub(super) use search::{Incomplete, Search};

with_heap! {
    pub(super) use facts::Facts;
    pub(super) use memo::reaches_station;
    pub(crate) use split::Split;
}
