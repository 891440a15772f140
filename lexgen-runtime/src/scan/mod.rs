//! Finding tokens: from input to rules, spans and groups.
//!
//! The `Scanner` holds the place and the modes, and has two ways to take a token. The `walk` follows
//! the tables until they stop, and keeps nothing but the span. It takes nearly every token. The
//! `careful` scanner works on either `engine`, and takes what the walk leaves: a match that lies far
//! back, a context of several characters, or input that has not all arrived.
//!
//! Take the rules `1`, `1..2` and `.`, and the input `1...`. The walk reads `1..` and stops, two
//! characters past a match. It leaves the scanner as it was, and the careful scanner takes `1`.
//!
//! For a caller that collects the tokens, the `lanes` find many at once.
//!
//! All ways give the same token. The walk never runs where the careful scanner has remembered a
//! failure, and that keeps the time linear. `captures` finds the groups of a token afterwards, and
//! `stream` buffers input for a scanner.

mod captures;
mod careful;
mod engine;
pub(crate) mod error;
mod lanes;
mod modes;
mod program;
mod reads;
mod scanner;
mod sides;
pub(crate) mod stream;
mod until;
mod vector;
mod walk;

pub use captures::Groups;
pub(crate) use captures::{ABSENT, Captures};
pub(crate) use lanes::Lanes;
pub(crate) use modes::Frame;
pub use program::Program;
pub(crate) use reads::Reads;
pub use scanner::Checkpoint;
pub(crate) use scanner::{Scanned, Scanner};

/// Whether to use the lanes, and vectors for names. In a debug build they are slower than plain steps, since
/// each vector instruction is a call. The project's own tests use them all the same.
const IS_OPTIMISED: bool = !cfg!(debug_assertions) || cfg!(feature = "count-steps");
