//! Lexing input that arrives in pieces.
//!
//! `feed` buffers the pieces for the scanner, `chunks` makes tokens of what it finds, and `reader`
//! draws the pieces from a `Read`.

mod chunks;
mod feed;
#[cfg(feature = "std")]
mod reader;

pub use chunks::Chunks;
pub use feed::StreamError;
#[cfg(feature = "std")]
pub use reader::Stream;
#[cfg(all(feature = "std", feature = "dynamic"))]
pub(crate) use {feed::Feed, reader::Pump};
