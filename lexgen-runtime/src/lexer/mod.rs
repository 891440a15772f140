//! What a derive's user holds: `Lex`, `Lexer`, callbacks, fields and streams.
//!
//! The scanner finds a rule and a span. This folder turns them into the user's token, through a few
//! hidden methods of `Lex` that the derive writes. For `#[regex("[0-9]+")] Number(u8)` and the text `42`,
//! `field` parses the span, and the derive's method wraps the result in `Number`.
//!
//! A callback runs once for each match, when its item is taken or peeked at, and in the input's order.

#[cfg(feature = "alloc")]
mod bulk;
pub(crate) mod callback;
#[cfg(feature = "alloc")]
mod chunks;
pub(crate) mod compare;
#[cfg(feature = "alloc")]
pub(crate) mod diagnostic;
pub mod edit;
pub(crate) mod error_type;
pub(crate) mod field;
mod items;
mod kept;
// Generated code names a way to lend, even where there are no streams.
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(crate) mod lend;
pub(crate) mod lex;
mod morph;
mod moves;
#[cfg(not(feature = "alloc"))]
mod needs_heap;
mod peek;
#[cfg(feature = "alloc")]
mod pull;
mod spanned;
mod state;
#[cfg(feature = "std")]
pub(crate) mod stream;
#[cfg(feature = "alloc")]
mod tokenize;

pub use spanned::SpannedIter;
pub use state::Lexer;

with_heap! {
    pub use bulk::{BufferIter, TokenBuffer};
    pub use chunks::{Chunks, Streamable};
}
