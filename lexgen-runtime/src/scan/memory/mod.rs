//! What a scanner keeps besides its place, and ordinary input does without.
//!
//! It is one pointer, and is allocated when it is first used. Without a heap it is empty.

#[cfg_attr(not(feature = "alloc"), path = "absent.rs")]
mod heap;
#[cfg(feature = "alloc")]
mod host;
mod reads;

pub(super) use heap::Memory;
#[cfg(feature = "alloc")]
pub(crate) use host::Host;
pub(crate) use reads::Reads;

use super::careful::Progress;
use super::closers::Closing;
use super::program::ProgramId;
use crate::grammar::RuleId;
use crate::text::Span;

/// A scan from the scanner's place that has run out of input.
#[derive(Debug)]
pub(super) enum Suspended {
    /// No rule has won yet.
    Matching(Progress),
    /// `rule` has won with an opener that ends at `opener_end`, and the scan is for its closer.
    Closing {
        rule: RuleId,
        opener_end: usize,
        closing: Closing,
    },
}

/// The match of a callback that may read its groups.
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
#[derive(Clone, Debug)]
pub(super) struct Matched {
    pub(super) program: ProgramId,
    pub(super) rule: RuleId,
    pub(super) span: Span,
}
