//! The runtime of `lexgen-posix` and `lexgen-core`. Depend on one of those, which re-export what is
//! public here.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[macro_use]
mod macros;

#[cfg(feature = "syntax")]
#[doc(hidden)]
pub mod compile;
mod counts;
mod derivatives;
#[cfg(feature = "dynamic")]
pub mod dynamic;
mod grammar;
#[cfg(feature = "alloc")]
mod intern;
#[cfg(feature = "scan")]
mod lexer;
#[cfg(all(feature = "scan", feature = "alloc"))]
pub mod posix;
#[cfg(feature = "scan")]
mod scan;
#[cfg(feature = "alloc")]
mod shared;
// The macro writes an image and reads none, but each part's reader lies beside the format that it defines.
#[cfg_attr(not(feature = "scan"), allow(dead_code, unused_imports))]
mod tables;
// Of this, the macro needs only spans and quoting.
#[cfg_attr(not(feature = "scan"), allow(dead_code, unused_imports))]
mod text;

#[cfg(feature = "dynamic")]
pub use dynamic::{DynLexer, Pattern};
#[cfg(feature = "std")]
pub use lexer::stream::Stream;
#[cfg(feature = "scan")]
pub use {
    lexer::callback::{Filter, FilterResult, Skip, skip},
    lexer::lex::{Lex, Mode},
    lexer::{Lexer, SpannedIter, edit},
    scan::Checkpoint,
    scan::error::{Error, ErrorKind},
    text::source::Source,
    text::{Span, source},
};
#[cfg(all(feature = "scan", feature = "alloc"))]
pub use {
    lexer::diagnostic::Diagnostic,
    lexer::{BufferIter, Chunks, Streamable, TokenBuffer},
    scan::Groups,
    scan::stream::StreamError,
    text::decode::{DecodeError, DecodeErrorKind, decode},
    text::indent,
    text::position::{Columns, LineIndex, Position},
};

/// What generated code calls. It is no part of the public API, and may change in any release.
#[cfg(feature = "scan")]
#[doc(hidden)]
pub mod __private {
    pub use core::convert::{Into, TryFrom};
    pub use core::fmt;
    pub use core::mem::discriminant;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{
        bool, i8, i16, i32, i64, i128, isize, str, u8, u16, u32, u64, u128, usize,
    };
    pub use core::result::Result::{self, Err, Ok};

    #[cfg(feature = "count-steps")]
    pub use crate::counts::{Counts, counted, take_counts};
    pub use crate::lexer::callback::{
        Outcome, Refusing, WithValue, WithoutValue, call, rejected, skipped,
    };
    pub use crate::lexer::compare::Field;
    pub use crate::lexer::error_type::{ErrorType, Failure};
    #[cfg(feature = "alloc")]
    pub use crate::lexer::field::{Escapes, IntoPiece, Piece};
    pub use crate::lexer::field::{Fault, Found};
    pub use crate::lexer::lend::{ByMut, ByRef, ByValue};
    pub use crate::lexer::lex::non_empty;
    pub use crate::scan::{ModeStack, Program};
    pub use crate::tables::starred::Starred;
    pub use crate::tables::{Aligned, Precedent, Uses};
    #[cfg(feature = "alloc")]
    pub use alloc::vec::Vec;
}
