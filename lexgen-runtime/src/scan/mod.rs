//! The scanner: from input to rules and spans.
//!
//! It has two paths. The fast one (`fast`) lexes ahead on the tables, never backs up, and gives up
//! on anything unusual. The careful one (`munch`) takes one token at a time on either engine, and
//! handles backing up, errors, assertions, nesting and input that has not all arrived.

mod batch;
mod captures;
mod engine;
mod fast;
mod leap;
mod machine;
mod memo;
mod modes;
mod munch;
mod program;
mod scanner;
mod shortcut;
mod small_stack;
mod split;
mod tables;
mod vector;

pub(crate) use captures::{Captures, IDENTITY};
pub(crate) use engine::{Job, Workspace};
pub(crate) use machine::{DEAD, Injections, Input, Machine, State, Status};
#[cfg(feature = "count-steps")]
pub use munch::STEPS;
pub use program::Program;
pub(crate) use scanner::{ABSENT, Cursor, Fault, Scanned, Scanner};
#[cfg(feature = "syntax")]
pub(crate) use {
    leap::{EVENT_BITS, Leap},
    program::{Action, Header, RuleInfo},
    shortcut::{BLOCK, CLAIMS, KEY_BYTES, Keyword, Layout, SETS, keyword_key, keyword_slot},
    tables::{SKIP, UNSURE, WIDE},
};
