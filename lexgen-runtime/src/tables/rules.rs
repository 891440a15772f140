//! What both engines need: the header, what each rule does, the grammar, and the names.

use alloc::string::String;
use alloc::vec::Vec;

use super::sections::{Reader, Writer};
use super::trie::Trie;
use crate::grammar::{Grammar, Look, RootId, RuleId};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Header {
    pub(crate) text: bool,
    /// Whether a byte-order mark that no rule matches is passed over.
    pub(crate) skips_mark: bool,
    /// Whether `tokenize` may search for another split.
    pub(crate) searches: bool,
    pub(crate) has_eof: bool,
    pub(crate) has_unknown: bool,
    /// Whether any rule has a label that `ACTS`, any is nested, and any switches the mode.
    pub(crate) has_actions: bool,
    pub(crate) has_nesting: bool,
    pub(crate) has_switches: bool,
    /// The number of token rules. `eof` and `unknown` count as the two rules after them.
    pub(crate) rule_count: u16,
}

impl Header {
    fn write(self, out: &mut Writer) {
        let flags = [
            self.text,
            self.skips_mark,
            self.searches,
            self.has_eof,
            self.has_unknown,
            self.has_actions,
            self.has_nesting,
            self.has_switches,
        ];
        out.bytes(&[&self.rule_count.to_le_bytes()[..], &flags.map(u8::from)].concat());
    }

    const fn read(input: &mut Reader<'_>) -> Self {
        let [
            low,
            high,
            text,
            skips_mark,
            searches,
            has_eof,
            has_unknown,
            has_actions,
            has_nesting,
            has_switches,
        ] = input.list()[0];
        Self {
            text: text != 0,
            skips_mark: skips_mark != 0,
            searches: searches != 0,
            has_eof: has_eof != 0,
            has_unknown: has_unknown != 0,
            has_actions: has_actions != 0,
            has_nesting: has_nesting != 0,
            has_switches: has_switches != 0,
            rule_count: u16::from_le_bytes([low, high]),
        }
    }
}

/// What a rule does to the mode stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Action {
    /// The mode that replaces the current one, or `Action::NONE`.
    pub(crate) switch: u8,
    /// The mode that is pushed after that, or `Action::NONE`.
    pub(crate) push: u8,
    pub(crate) pop: bool,
}

impl Action {
    /// No mode has this number.
    pub(crate) const NONE: u8 = u8::MAX;
    pub(crate) const STAY: Self = Self { switch: Self::NONE, push: Self::NONE, pop: false };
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

/// A `RuleInfo` as it is stored. The walk reads the parts that it needs one by one.
#[derive(Clone, Copy)]
pub(crate) struct StoredRule<'a>(&'a [u8; 8]);

impl RuleInfo {
    /// Whether the rule does nothing but match its pattern.
    pub(crate) fn only_matches(self) -> bool {
        self.action == Action::STAY && self.nested.is_none()
    }

    /// Whether the walk must do more for a match than give it or drop it, and switch the mode after a token.
    pub(crate) fn acts(self) -> bool {
        let only_switches =
            Action { switch: Action::NONE, ..self.action } == Action::STAY && self.nested.is_none();
        !(self.only_matches() || only_switches && !self.skip)
    }

    fn to_bytes(self) -> [u8; 8] {
        let flags = [
            self.skip,
            self.action.pop,
            self.action.push != Action::NONE,
            self.nested.is_some(),
            self.has_groups,
        ];
        let flags = flags.iter().rev().fold(0, |bits, &flag| bits << 1 | u8::from(flag));
        let (root, closer) = self.nested.unwrap_or_default();
        let ([r0, r1, ..], [c0, c1, ..]) = (root.to_le_bytes(), closer.to_le_bytes());
        [flags, self.action.switch, self.action.push, 0, r0, r1, c0, c1]
    }
}

impl StoredRule<'_> {
    const SKIP: u8 = 1;
    const POP: u8 = 2;
    const PUSH: u8 = 4;
    const NESTED: u8 = 8;
    const GROUPS: u8 = 16;

    #[inline(always)]
    pub(crate) fn skips(self) -> bool {
        self.0[0] & Self::SKIP != 0
    }

    #[inline(always)]
    pub(crate) fn pops(self) -> bool {
        self.0[0] & Self::POP != 0
    }

    #[inline(always)]
    pub(crate) fn switch(self) -> u8 {
        self.0[1]
    }

    #[inline(always)]
    pub(crate) fn push(self) -> Option<u8> {
        if self.0[0] & Self::PUSH != 0 { Some(self.0[2]) } else { None }
    }

    #[inline(always)]
    pub(crate) fn nested(self) -> Option<(RootId, RuleId)> {
        if self.0[0] & Self::NESTED == 0 {
            return None;
        }
        let [.., r0, r1, c0, c1] = *self.0;
        Some((u16::from_le_bytes([r0, r1]).into(), u16::from_le_bytes([c0, c1]).into()))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules<'a> {
    pub(crate) header: Header,
    /// The encoded `Grammar`.
    pub(crate) grammar: &'a [u8],
    infos: &'a [[u8; 8]],
    looks: &'a [[u8; 8]],
    /// The name of each label of a record. Here and in `names`, a NUL follows each.
    pub(crate) labels: &'a [u8],
    /// The names of the rules, of the modes, and of each field and its type.
    names: &'a [u8],
    /// Gives 1 for a word character. It is empty unless an assertion cares.
    pub(crate) words: Trie<'a>,
}

/// `Rules`, to be written.
pub(crate) struct RulesDraft<'a> {
    pub(crate) header: Header,
    pub(crate) grammar: &'a Grammar,
    pub(crate) infos: &'a [RuleInfo],
    pub(crate) names: &'a [String],
    /// The word characters as inclusive ranges, if an assertion cares.
    pub(crate) words: Vec<(u32, u32)>,
}

impl RulesDraft<'_> {
    pub(crate) fn write(&self, out: &mut Writer) {
        self.header.write(out);
        out.bytes(&self.grammar.encode());
        out.bytes(&self.infos.iter().flat_map(|info| info.to_bytes()).collect::<Vec<_>>());
        out.bytes(
            &self.grammar.looks.iter().flat_map(|look| look.to_bits().to_le_bytes()).collect::<Vec<_>>(),
        );
        for names in [&self.grammar.labels, self.names] {
            let terminated = names.iter().map(|name| name.replace('\0', "\u{FFFD}") + "\0");
            out.bytes(terminated.collect::<String>().as_bytes());
        }
        let intervals = self.words.iter().flat_map(|&(first, last)| [(first, 1), (last + 1, 0)]);
        let from_zero = self.words.first().map(|_| (0, 0));
        Trie::write(&from_zero.into_iter().chain(intervals).collect::<Vec<_>>(), out);
    }
}

impl<'a> Rules<'a> {
    pub(super) const fn read(input: &mut Reader<'a>) -> Self {
        Self {
            header: Header::read(input),
            grammar: input.bytes(),
            infos: input.list(),
            looks: input.list(),
            labels: input.bytes(),
            names: input.bytes(),
            words: Trie::read(input),
        }
    }

    /// The rule must be a token rule.
    #[inline(always)]
    pub(crate) fn get(&self, rule: RuleId) -> StoredRule<'a> {
        StoredRule(&self.infos[rule as usize])
    }

    /// Whether anything reads the groups of `rule`, which may be `eof` or `unknown` too.
    pub(crate) fn has_groups(&self, rule: RuleId) -> bool {
        self.infos.get(rule as usize).is_some_and(|info| info[0] & StoredRule::GROUPS != 0)
    }

    #[inline(always)]
    pub(crate) fn has_looks(&self) -> bool {
        !self.looks.is_empty()
    }

    pub(crate) fn look(&self, look: u32) -> Look {
        Look::from_bits(u64::from_le_bytes(self.looks[look as usize]))
    }

    pub(crate) fn name(&self, index: u32) -> &'a str {
        let name = self.names.split(|&byte| byte == 0).nth(index as usize);
        name.and_then(|name| str::from_utf8(name).ok()).unwrap_or_default()
    }
}
