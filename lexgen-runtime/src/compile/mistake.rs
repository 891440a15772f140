//! What can be wrong with a spec.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;

use super::analysis::Example;
use crate::text::Span;

/// One mistake in a spec or a pattern. It prints as the derive's compile error does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake(pub(super) Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Details {
    kind: MistakeKind,
    place: Place,
    message: String,
    pub(super) rule: Option<String>,
    pub(super) span: Option<Span>,
    pub(super) example: Option<Example>,
}

/// The kinds of [`Mistake`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MistakeKind {
    /// A pattern is malformed, or uses a construct where it is not supported.
    Syntax,
    /// A subpattern, a mode or a token is used and not declared.
    UnknownName,
    /// Declarations or options contradict each other.
    Conflict,
    /// A rule matches the empty string.
    Empty,
    /// A rule for text can match invalid UTF-8.
    InvalidUtf8,
    /// A rule never wins, or nothing enters a mode.
    Unreachable,
    /// A rule's groups do not fit its variant's fields.
    Field,
    /// A pattern or the spec passes a limit.
    TooLarge,
    /// A spec for `lexgen-core` needs an allocator.
    NeedsHeap,
}

/// Where a mistake lies. The numbers index the lists of the `Spec`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Nowhere in particular.
    Spec,
    /// The name at this index among the modes that need not be entered.
    Unentered(usize),
    /// A mode's declaration.
    Mode(usize),
    /// The parent at this index among those of modes.
    Parent(usize),
    /// A set's declaration, or the member at this position.
    Set(usize, Option<usize>),
    /// An `eof` token, or the name at this position in its `after` and `not_after`.
    Eof(usize, Option<usize>),
    /// A subpattern's declaration.
    Subpattern(usize),
    /// A rule.
    Rule(usize, Part),
}

/// A part of a rule. The numbers index the lists of the `Rule`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The main pattern.
    Pattern,
    /// The `except` pattern.
    Except,
    /// A trailing context.
    Context(usize),
    /// The closer.
    Closer,
    /// The `closer_prefix`.
    CloserPrefix,
    /// The `closer_suffix`.
    CloserSuffix,
    /// The `or_end`.
    OrEnd,
    /// The `radix`.
    Radix,
    /// The `separator`.
    Separator,
    /// A mode in which it applies.
    Mode(usize),
    /// A mode to which it changes.
    Change(usize),
    /// A name in `after` or `not_after`.
    After(usize),
}

impl Mistake {
    pub(crate) fn new(kind: MistakeKind, place: Place, message: String) -> Self {
        Self(Box::new(Details {
            kind,
            place,
            message,
            rule: None,
            span: None,
            example: None,
        }))
    }

    /// What kind of mistake it is.
    pub fn kind(&self) -> MistakeKind {
        self.0.kind
    }

    /// The name of the rule at fault.
    pub fn rule(&self) -> Option<&str> {
        self.0.rule.as_deref()
    }

    /// The bytes at fault, within the pattern that the message quotes.
    pub fn span(&self) -> Option<Span> {
        self.0.span.clone()
    }

    /// A shortest input that shows the mistake.
    pub fn example(&self) -> Option<&Example> {
        self.0.example.as_ref()
    }

    #[doc(hidden)]
    pub fn place(&self) -> Place {
        self.0.place
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl core::error::Error for Mistake {}
