//! Feeding a scanner with input that arrives in pieces.
//!
//! `feed` buffers the pieces, and `pump` draws them from a `Read`. After the pieces `ab c` and `d`, the
//! scanner has given `ab`, and waits inside `cd` without reading it again.
//!
//! The buffer holds whole characters, from just before the scanner's place on.

mod error;
mod feed;
#[cfg(feature = "std")]
mod pump;

pub use error::StreamError;
pub(crate) use feed::{Feed, Reader, Store};
#[cfg(feature = "std")]
pub(crate) use pump::Pump;
