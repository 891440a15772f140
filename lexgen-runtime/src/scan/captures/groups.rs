//! The named groups of one token.

use core::fmt;

use super::Captures;
use crate::scan::memory::{Host, Reads};
use crate::scan::program::Program;
use crate::text::{Source, Span, Window};

/// The named groups of a token, as its POSIX value has them.
///
/// ```
/// # use lexgen::Lex;
/// #[derive(Lex, Debug, PartialEq)]
/// enum Token {
///     #[regex("(?<n>[0-9])(,(?<n>[0-9]))*", |lex| lex.groups().all("n").count())]
///     List(usize),
/// }
///
/// assert_eq!(Token::lexer("1,2,3").next(), Some(Ok(Token::List(3))));
/// ```
pub struct Groups<'source, S: ?Sized = str> {
    window: Window<'source, S>,
    /// Each label's name, followed by a NUL.
    labels: &'source [u8],
    captures: Captures,
    host: Option<Host>,
}

impl<'source, S: Source + ?Sized> Groups<'source, S> {
    pub(in crate::scan) fn new(
        program: &Program<'source>,
        window: Window<'source, S>,
        captures: Captures,
        host: Option<Host>,
    ) -> Self {
        let labels = program.tables.rules.labels;
        Self {
            window,
            labels,
            captures,
            host,
        }
    }

    /// The text of the group `name`. If it matched several times, this is the last.
    pub fn get(&self, name: &str) -> Option<S::Slice<'source>> {
        self.all(name).last()
    }

    /// The text of each match of the group `name`, from left to right.
    pub fn all(&self, name: &str) -> impl Iterator<Item = S::Slice<'source>> {
        self.spans_of(name).map(|span| self.window.slice(span))
    }

    /// The span of each match of the group `name`, from left to right.
    pub fn spans(&self, name: &str) -> impl Iterator<Item = Span> {
        self.note_offsets();
        self.spans_of(name)
    }

    fn note_offsets(&self) {
        if let Some(host) = &self.host {
            host.note(Reads::BEFORE);
        }
    }

    fn spans_of(&self, name: &str) -> impl Iterator<Item = Span> {
        let wanted = self.names().position(|known| known == name.as_bytes());
        self.captures
            .iter()
            .filter(move |(label, _)| Some(*label as usize) == wanted)
            .map(|(_, span)| span)
    }

    /// The name and the span of each match of each group: from left to right, and outer ones first.
    pub fn iter(&self) -> impl Iterator<Item = (&'source str, Span)> {
        self.note_offsets();
        let name = |label: u32| {
            self.names()
                .nth(label as usize)
                .and_then(|name| str::from_utf8(name).ok())
        };
        self.captures
            .iter()
            .map(move |(label, span)| (name(label).unwrap_or_default(), span))
    }

    fn names(&self) -> impl Iterator<Item = &'source [u8]> + use<'source, S> {
        self.labels.split(|&byte| byte == 0)
    }
}

impl<S: ?Sized> Clone for Groups<'_, S> {
    fn clone(&self) -> Self {
        Self {
            captures: self.captures.clone(),
            host: self.host.clone(),
            ..*self
        }
    }
}

impl<S: Source + ?Sized> fmt::Debug for Groups<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}
