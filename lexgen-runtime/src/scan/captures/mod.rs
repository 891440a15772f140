//! The groups of a token that has been found.
//!
//! `inject` follows the paper: it derives forward over the token, and then injects backward, which
//! gives every record of the POSIX value. For `(?<x>a|ab)(?<y>b?)` on `ab`, only the way back shows
//! that `x` is `ab`. Where the way back cannot matter, `forward` notes the positions in one pass.
//!
//! Both take time linear in the token, and give the same groups.

mod forward;
mod groups;
mod inject;
mod small_stack;

pub(super) use forward::locate;
pub use groups::Groups;
pub(crate) use inject::Captures;

/// The position of a group that has not matched.
pub(crate) const ABSENT: usize = usize::MAX;
