//! The groups of a token that has been found.
//!
//! `inject` follows the paper: it derives forward over the token, and then injects backward, which
//! gives every record of the POSIX value. For `(?<x>a|ab)(?<y>b?)` on `ab`, only the way back shows
//! that `x` is `ab`. Where the way back cannot matter, `forward` notes the positions in one pass.
//! Where there is no heap for the way back, `by_terms` carries each choice forward.
//!
//! All take time linear in the token, and give the same groups.

mod by_terms;
mod forward;
#[cfg(feature = "alloc")]
mod groups;
#[cfg(feature = "alloc")]
mod inject;
mod wanted;

pub(super) use by_terms::locate_by_terms;
pub(crate) use wanted::ABSENT;
pub(super) use wanted::Wanted;

with_heap! {
    pub use groups::Groups;
    pub(crate) use inject::Captures;
    pub(super) use inject::{Sink, locate_by_injecting};
}

use super::careful::Search;
use super::memory::Memory;
use crate::counts::count;
use crate::grammar::RuleId;
use crate::text::Span;

/// Finds the `wanted` groups of `span`, which `rule` matches.
#[inline(always)]
pub(super) fn locate(
    search: &Search<'_>,
    memory: &mut Memory,
    rule: RuleId,
    span: Span,
    wanted: &mut Wanted<'_>,
) {
    if !forward::locate(search.program, search.input, rule, span.clone(), wanted)
        && let Some(locate) = search.program.jobs.locate
    {
        count(|counts| counts.second_passes += 1);
        locate(search, memory, rule, span, wanted);
    }
}
