//! Lexing in bulk: all items of a text at once, on the lanes where they pay, and on several threads.
//!
//! `fill` takes a lexer's items and gives them to a *sink*: the arrays of a `buffer`, or the step of a
//! `fold`. `pieces` cuts a text up for threads, and joins what they have found.

mod arrays;
mod buffer;
mod fill;
#[cfg(feature = "rayon")]
mod fold;
#[cfg(feature = "rayon")]
mod guess;
#[cfg(feature = "rayon")]
mod horizon;
#[cfg(feature = "rayon")]
mod pieces;

pub use buffer::{BufferIter, TokenBuffer};
pub(super) use fill::plain_token;
#[cfg(feature = "rayon")]
pub(super) use fold::par_fold;
