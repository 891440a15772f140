//! Text, and places in it: spans, sources, UTF-8, decoding, lines and columns, and indentation.
//!
//! Nothing here knows about rules. In `"é x"`, the `x` has the span `3..4`, and `LineIndex` puts it
//! at line 1, column 3.
//!
//! Every offset counts bytes from the start of the whole input, even where only a part of the input
//! is at hand. In a `str`, every span starts and ends between two characters.

#[cfg(feature = "alloc")]
mod buffer;
#[cfg(all(feature = "scan", feature = "alloc"))]
pub(crate) mod decode;
#[cfg(all(feature = "scan", feature = "alloc"))]
pub mod indent;
mod input;
#[cfg(all(feature = "scan", feature = "alloc"))]
pub(crate) mod position;
mod quoted;
pub mod source;
pub(crate) mod utf8;

pub(crate) use input::{Input, Window};
pub(crate) use quoted::Quoted;
pub(crate) use source::Source;

/// A range of bytes in the source.
pub type Span = core::ops::Range<usize>;
