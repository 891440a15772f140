//! The runtime of `lexgen-posix`. Depend on that package, which re-exports what is public here.

#![no_std]
// What only `compile` and `dynamic` call is in the lower folders too. It is not compiled to code without them.
#![cfg_attr(
    not(all(feature = "std", feature = "dynamic")),
    allow(dead_code, unused_imports)
)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "syntax")]
#[doc(hidden)]
pub mod compile;
mod counts;
mod derivatives;
#[cfg(feature = "dynamic")]
pub mod dynamic;
mod grammar;
mod intern;
#[cfg(feature = "scan")]
mod lexer;
#[cfg(feature = "scan")]
pub mod posix;
#[cfg(feature = "scan")]
mod scan;
mod shared;
mod tables;
mod text;

#[cfg(feature = "dynamic")]
pub use dynamic::{DynLexer, Pattern};
#[cfg(feature = "std")]
pub use lexer::stream::Stream;
#[cfg(feature = "scan")]
pub use {
    lexer::callback::{Filter, FilterResult, Skip, skip},
    lexer::lex::{Lex, Mode},
    lexer::{Chunks, Lexer, SpannedIter, edit},
    scan::error::{Error, ErrorKind},
    scan::stream::StreamError,
    scan::{Checkpoint, Groups},
    text::decode::{DecodeError, DecodeErrorKind, decode},
    text::position::{Columns, LineIndex, Position},
    text::source::Source,
    text::{Span, indent, source},
};

/// What generated code calls. It is no part of the public API, and may change in any release.
#[cfg(feature = "scan")]
#[doc(hidden)]
pub mod __private {
    pub use alloc::vec::Vec;
    pub use core::convert::{Into, TryFrom};
    pub use core::fmt;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, usize};
    pub use core::result::Result::{self, Err, Ok};

    #[cfg(feature = "count-steps")]
    pub use crate::counts::{Counts, counted};
    pub use crate::lexer::callback::{
        Converting, Outcome, Refusing, WithValue, WithoutValue, call, skipped,
    };
    pub use crate::lexer::field::Found;
    pub use crate::lexer::lend::{ByMut, ByRef, ByValue};
    pub use crate::lexer::lex::non_empty;
    pub use crate::lexer::{with_groups, with_mode_change};
    pub use crate::scan::Program;
    pub use crate::tables::Aligned;
}
