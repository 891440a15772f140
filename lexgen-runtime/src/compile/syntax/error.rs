//! What can be wrong with a pattern's text.

use alloc::string::String;

use crate::text::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SyntaxError {
    pub(crate) problem: Problem,
    /// The subpattern that `span` points into, if not the pattern that was being lowered.
    pub(crate) subpattern: Option<usize>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Problem {
    /// In regex-syntax's words.
    Malformed(String),
    LookAhead(String),
    UnknownSubpattern(String),
    /// The names along the cycle, with the first one again at the end.
    SubpatternCycle(String),
    SubpatternInClass,
    InvalidUtf8,
    MisplacedStart,
    /// An unbounded repetition of a nullable body, in a rule with a lazy repetition.
    NullableLoop,
    TooDeep,
    TooLarge,
    TooMuchText,
    TooManyClasses,
}

impl Problem {
    pub(super) fn at(self, span: Span) -> SyntaxError {
        SyntaxError {
            problem: self,
            subpattern: None,
            span,
        }
    }
}
