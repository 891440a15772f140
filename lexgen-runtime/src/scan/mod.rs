//! Finding tokens: from input to rules, spans and groups.
//!
//! A `scanner` holds a `place`, which is all that decides the next item, and has two ways to find a
//! match there. The `walk` follows the tables until they stop, and keeps nothing but the span. It takes
//! nearly every token. The `careful` scanner works on either `engine`, and takes what the walk leaves:
//! a match that lies far back, a context of several characters, or input that has not all arrived.
//!
//! Take the rules `1`, `1..2` and `.`, and the input `1...`. The walk reads `1..` and stops, two
//! characters past a match. It leaves the place as it was, and the careful scanner takes `1`.
//!
//! The scanner then does what the rule says: it looks for the `closers`, and changes the mode. The loop
//! in `items` has its caller make an item of that. For a caller that collects the tokens, the `lanes`
//! find many at once.
//!
//! All ways give the same token. The walk never runs where the scanner's `memory` has a failure, and
//! that keeps the time linear. `captures` finds the groups of a token afterwards, and `stream` buffers
//! input for a scanner.

mod captures;
mod careful;
mod closers;
mod engine;
pub(crate) mod error;
mod find;
mod follow;
mod items;
#[cfg(feature = "alloc")]
mod lanes;
mod memory;
mod notes;
mod place;
mod program;
#[cfg(feature = "alloc")]
mod rare;
mod scanner;
mod sides;
mod small_stack;
#[cfg(feature = "alloc")]
pub(crate) mod stream;
// Without a heap there are no lanes, and each backend's part for them is unused.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, unused_imports))]
mod vector;
mod walk;

pub(crate) use captures::ABSENT;
pub(crate) use items::{Items, Scan};
pub(crate) use memory::Reads;
pub use notes::Edges;
pub(crate) use notes::{Noted, Notes, Noting};
pub use place::{Checkpoint, ModeStack};
pub(crate) use place::{Place, RareModeStack, StackStorage};
#[cfg(feature = "dynamic")]
pub(crate) use program::AnyFeatures;
pub use program::Program;
pub(crate) use program::{Features, ProgramId};
pub(crate) use scanner::{Scanned, Scanner};
pub(crate) use small_stack::SmallStack;

with_heap! {
    pub(crate) use captures::Captures;
    pub use captures::Groups;
    pub(crate) use lanes::{Batch, Block, Lanes};
    pub(crate) use memory::Host;
    pub(crate) use place::Frame;
}
