//! The scanner: from input to rules and spans.
//!
//! It has two paths. The fast one (`fast`) lexes ahead on the tables, never backs up, and gives up
//! on anything unusual. The careful one (`munch`) takes one token at a time on either engine, and
//! handles backing up, errors, assertions, nesting and input that has not all arrived.

mod batch;
mod captures;
mod cursor;
mod engine;
mod fast;
mod input;
mod leap;
mod machine;
mod memo;
mod modes;
mod munch;
mod program;
mod scanner;
mod scene;
mod shortcut;
mod small_stack;
mod split;
mod tables;
mod vector;

pub(crate) use captures::{Captures, IDENTITY};
pub(crate) use cursor::Cursor;
pub(crate) use engine::{Job, Workspace};
pub(crate) use input::Input;
pub(crate) use machine::{DEAD, Injections, Machine, State, Status};
pub use program::Program;
pub(crate) use scanner::{ABSENT, Fault, Scanned, Scanner};
#[cfg(feature = "syntax")]
pub(crate) use {
    leap::{EVENT_BITS, Leap},
    program::{Action, Header, RuleInfo},
    shortcut::{BLOCK, CLAIMS, KEY_BYTES, Keyword, Layout, SETS, keyword_key, keyword_slot},
    tables::{SKIP, UNSURE, WIDE},
};
