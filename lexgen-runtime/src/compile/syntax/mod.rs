//! Turns a pattern's text into an expression, with regex-syntax as the parser.
//!
//! `a(?&digit)?` becomes a sequence of `a` and an alternative, between the subpattern and the empty string.
//!
//! An expression keeps the shape in which it was written, since that decides its POSIX value. regex-syntax's
//! HIR rewrites alternations. So patterns are lowered from its AST, and its translator sees only the leaves.

mod ascii_case;
mod assertion;
mod error;
mod flags;
mod leaf;
mod lower;
mod numbered;
mod parse;
mod splice;
mod subpatterns;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

pub(crate) use assertion::word_ranges;
pub(crate) use error::{Problem, SyntaxError};
pub(crate) use lower::Lowerer;

use crate::grammar::ExprId;
use crate::text::Span;
#[cfg(feature = "dynamic")]
pub(crate) use numbered::Numbering;

/// How deep groups, repetitions, sequences and alternations may nest, subpatterns included.
pub(crate) const NEST_LIMIT: u32 = 250;
/// How many leaves one pattern may have once its counts are multiplied out.
pub(crate) const SIZE_LIMIT: u32 = 250_000;
/// The bytes of all patterns. A subpattern counts once for each set of flags that it is read under.
pub(crate) const TEXT_LIMIT: usize = 2_000_000;

/// A pattern as it was written.
#[derive(Clone, Debug)]
pub struct PatternText {
    /// In the regex crate's syntax.
    pub(crate) regex: String,
    /// The initial `u` flag, which a byte-string literal turns off.
    pub(crate) unicode: bool,
    /// What it matches, if it is a literal.
    pub(crate) literal: Option<Vec<u8>>,
}

impl PatternText {
    /// A regex.
    pub fn regex(regex: &str) -> Self {
        Self {
            regex: regex.into(),
            unicode: true,
            literal: None,
        }
    }

    /// Exactly `text`.
    pub fn literal(text: &str) -> Self {
        Self {
            regex: regex_syntax::escape(text),
            unicode: true,
            literal: Some(text.into()),
        }
    }

    /// What it matches, if it is a literal in UTF-8.
    pub fn literal_text(&self) -> Option<&str> {
        str::from_utf8(self.literal.as_ref()?).ok()
    }

    /// A regex in a byte string.
    pub fn byte_regex(regex: &[u8]) -> Self {
        Self {
            regex: spell(regex, |c| c.into()),
            unicode: false,
            literal: None,
        }
    }

    /// Exactly `bytes`.
    pub fn byte_literal(bytes: &[u8]) -> Self {
        let regex = spell(bytes, |c| regex_syntax::escape(c.encode_utf8(&mut [0; 4])));
        Self {
            regex,
            unicode: false,
            literal: Some(bytes.into()),
        }
    }
}

fn spell(bytes: &[u8], ascii: impl Fn(char) -> String) -> String {
    bytes
        .iter()
        .map(|&byte| {
            if byte.is_ascii() {
                ascii(byte.into())
            } else {
                format!("\\x{byte:02X}")
            }
        })
        .collect()
}

/// Which letters of a rule match in either case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    /// None, unless the pattern has the `i` flag.
    #[default]
    Exact,
    /// ASCII letters.
    IgnoreAscii,
    /// All, as under the `i` flag.
    Ignore,
}

/// A pattern's expression, and what only its text can tell.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lowered {
    pub(crate) expr: ExprId,
    /// How specific it is, for `ties = specific`.
    pub(crate) rank: usize,
    /// The part that lets it match the empty string, assertions permitting.
    pub(crate) empty_part: Option<Span>,
    pub(crate) has_lazy: bool,
    nullable_loop: Option<Span>,
    height: u32,
}
