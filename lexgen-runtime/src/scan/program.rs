//! A compiled lexer: one string of bytes, read in place.
//!
//! The bytes are sections, each after its length. `automaton::image` writes them in the order in
//! which [`Program::parse`] reads them. Every access is bounds-checked, so bytes from elsewhere can
//! cause a wrong answer or a panic, but no undefined behaviour.

use super::engine::{self, Engine};
use super::shortcut::Shortcuts;
use super::tables::{Dfa, InjectionTables, Trie};
use crate::grammar::{Look, RootId, RuleId};

/// What the derive makes of an enum.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    pub(crate) header: Header,
    /// The encoded `Grammar`.
    pub(crate) grammar: &'a [u8],
    rules: &'a [[u8; 8]],
    looks: &'a [[u8; 8]],
    /// The name of each label. Here and in `names`, a NUL follows each.
    pub(crate) labels: &'a [u8],
    /// The names of the rules, of the modes, and of each field and its type.
    names: &'a [u8],
    pub(super) words: Trie<'a>,
    pub(super) matcher: Dfa<'a>,
    pub(super) shortcuts: Shortcuts<'a>,
    pub(super) capturer: InjectionTables<'a>,
    /// A pointer, so that a lexer links only the engine that it uses.
    pub(super) engine: Engine,
    pub(super) vectorised: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Header {
    pub(crate) text: bool,
    /// Whether a byte-order mark that no rule matches is passed over.
    pub(crate) skips_mark: bool,
    /// Whether `tokenize` may search for another split.
    pub(crate) searches: bool,
    pub(crate) has_eof: bool,
    pub(crate) has_unknown: bool,
    /// The number of token rules. `eof` and `unknown` count as the two rules after them.
    pub(crate) rule_count: u16,
}

/// What a rule does to the mode stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Stay,
    Push(u8),
    Pop,
    Switch(u8),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RuleInfo {
    /// Its matches are dropped, with no callback.
    pub(crate) skip: bool,
    pub(crate) has_groups: bool,
    pub(crate) action: Action,
    /// The root that finds the next delimiter, and its rule for the closer.
    pub(crate) nested: Option<(RootId, RuleId)>,
}

#[cfg(feature = "syntax")]
impl Header {
    pub(crate) fn to_bytes(self) -> [u8; 7] {
        let [low, high] = self.rule_count.to_le_bytes();
        let flags = [self.text, self.skips_mark, self.searches, self.has_eof, self.has_unknown].map(u8::from);
        [flags[0], flags[1], flags[2], flags[3], flags[4], low, high]
    }
}

#[cfg(feature = "syntax")]
impl RuleInfo {
    pub(crate) fn to_bytes(self) -> [u8; 8] {
        let (action, mode) = match self.action {
            Action::Stay => (0, 0),
            Action::Push(mode) => (1, mode),
            Action::Pop => (2, 0),
            Action::Switch(mode) => (3, mode),
        };
        let (root, closer) = self.nested.unwrap_or_default();
        let ([r0, r1, ..], [c0, c1, ..]) = (root.to_le_bytes(), closer.to_le_bytes());
        [self.skip.into(), self.has_groups.into(), action, mode, r0, r1, c0, c1]
    }
}

impl<'a> Program<'a> {
    /// A lexer that runs on its tables.
    pub const fn on_tables(image: &'a [u8]) -> Self {
        Self::parse(image, engine::on_tables)
    }

    pub(crate) const fn parse(image: &'a [u8], engine: Engine) -> Self {
        let mut sections = Sections(image);
        let header = sections.bytes();
        let header = Header {
            text: header[0] != 0,
            skips_mark: header[1] != 0,
            searches: header[2] != 0,
            has_eof: header[3] != 0,
            has_unknown: header[4] != 0,
            rule_count: u16::from_le_bytes([header[5], header[6]]),
        };
        let (grammar, rules, looks) = (sections.bytes(), sections.list(), sections.list());
        let (labels, names) = (sections.bytes(), sections.bytes());
        let (words, classes) = (Trie(sections.list()), Trie(sections.list()));
        let matcher = Dfa::parse(&mut sections, classes);
        let shortcuts = Shortcuts::parse(&mut sections);
        let capturer = InjectionTables::parse(&mut sections, classes);
        Self {
            header,
            grammar,
            rules,
            looks,
            labels,
            names,
            words,
            matcher,
            shortcuts,
            capturer,
            engine,
            vectorised: true,
        }
    }

    /// The same lexer, kept off the vector instructions.
    pub const fn portable(self) -> Self {
        Self { vectorised: false, ..self }
    }

    #[inline]
    pub(crate) fn rule(&self, rule: RuleId) -> RuleInfo {
        let [skip, has_groups, action, mode, r0, r1, c0, c1] =
            *self.rules.get(rule as usize).unwrap_or(&[0; 8]);
        let root = u16::from_le_bytes([r0, r1]).into();
        RuleInfo {
            skip: skip != 0,
            has_groups: has_groups != 0,
            action: match action {
                1 => Action::Push(mode),
                2 => Action::Pop,
                3 => Action::Switch(mode),
                _ => Action::Stay,
            },
            nested: (root != 0).then(|| (root, u16::from_le_bytes([c0, c1]).into())),
        }
    }

    #[inline]
    pub(super) fn has_looks(&self) -> bool {
        !self.looks.is_empty()
    }

    pub(super) fn look(&self, look: u32) -> Look {
        Look::from_bits(u64::from_le_bytes(self.looks[look as usize]))
    }

    pub(crate) fn name(&self, index: u32) -> &'a str {
        let name = self.names.split(|&byte| byte == 0).nth(index as usize);
        name.and_then(|name| str::from_utf8(name).ok()).unwrap_or_default()
    }
}

/// Reads sections in order. Past the last one they are empty.
pub(super) struct Sections<'a>(&'a [u8]);

impl<'a> Sections<'a> {
    const fn bytes(&mut self) -> &'a [u8] {
        let Some((len, rest)) = self.0.split_first_chunk() else { return &[] };
        let section;
        (section, self.0) = rest.split_at(u32::from_le_bytes(*len) as usize);
        section
    }

    pub(super) const fn list<const N: usize>(&mut self) -> &'a [[u8; N]] {
        self.bytes().as_chunks().0
    }
}
