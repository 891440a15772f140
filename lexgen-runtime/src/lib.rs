//! The runtime of `lexgen-posix`. Depend on that package, which re-exports what is public here.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod automaton;
mod callback;
mod counts;
mod decode;
#[cfg(feature = "dynamic")]
pub mod dynamic;
mod error;
mod field;
mod grammar;
mod groups;
pub mod indent;
mod intern;
mod lex;
mod lexer;
mod position;
pub mod posix;
mod scan;
pub mod source;
#[cfg(feature = "syntax")]
#[doc(hidden)]
pub mod spec;
mod stream;
#[cfg(feature = "syntax")]
mod syntax;
mod utf8;

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use decode::{DecodeError, DecodeErrorKind, decode};
#[cfg(feature = "dynamic")]
pub use dynamic::{DynLexer, Pattern};
pub use error::{Error, ErrorKind};
pub use groups::Groups;
pub use lex::{Lex, Mode};
pub use lexer::{Checkpoint, Lexer, SpannedIter};
pub use position::{Columns, LineIndex, Position};
pub use source::Source;
#[cfg(feature = "std")]
pub use stream::Stream;
pub use stream::{Chunks, StreamError};

/// A range of bytes in the source.
pub type Span = core::ops::Range<usize>;

/// What generated code calls. It is no part of the public API, and may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use alloc::vec::Vec;
    pub use core::convert::Into;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{str, u8, u16};
    pub use core::result::Result::{self, Ok};

    pub use crate::callback::{Converting, Outcome, Refusing, WithValue, WithoutValue, call, skipped};
    #[cfg(feature = "count-steps")]
    pub use crate::counts::{Counts, counted};
    pub use crate::field::Found;
    pub use crate::lex::non_empty;
    pub use crate::lexer::with_groups;
    pub use crate::scan::Program;
}
