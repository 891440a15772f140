//! What both engines need: the header, what each rule does, the grammar, and the names.

use alloc::string::String;
use alloc::vec::Vec;

use super::closers::{Closer, CloserDraft};
use super::sections::{Reader, Writer};
use super::trie::Trie;
use crate::grammar::{Grammar, Look, RuleId};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Header {
    pub(crate) text: bool,
    /// Whether a byte-order mark that no rule matches is passed over.
    pub(crate) skips_mark: bool,
    /// Whether `tokenize` may search for another split.
    pub(crate) searches: bool,
    pub(crate) has_eof: bool,
    pub(crate) has_unknown: bool,
    /// Whether any rule is skipped, any has a label that `ACTS`, any has a closer, any switches the mode, and
    /// any looks at the last token.
    pub(crate) has_skips: bool,
    pub(crate) has_actions: bool,
    pub(crate) has_closers: bool,
    pub(crate) has_switches: bool,
    pub(crate) has_after: bool,
    pub(crate) mode_count: u8,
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
            self.has_skips,
            self.has_actions,
            self.has_closers,
            self.has_switches,
            self.has_after,
        ];
        out.bytes(
            &[
                &self.rule_count.to_le_bytes()[..],
                &[self.mode_count],
                &flags.map(u8::from),
            ]
            .concat(),
        );
    }

    const fn read(input: &mut Reader<'_>) -> Self {
        let [
            low,
            high,
            mode_count,
            text,
            skips_mark,
            searches,
            has_eof,
            has_unknown,
            has_skips,
            has_actions,
            has_closers,
            has_switches,
            has_after,
        ] = input.list()[0];
        Self {
            text: text != 0,
            skips_mark: skips_mark != 0,
            searches: searches != 0,
            has_eof: has_eof != 0,
            has_unknown: has_unknown != 0,
            has_skips: has_skips != 0,
            has_actions: has_actions != 0,
            has_closers: has_closers != 0,
            has_switches: has_switches != 0,
            has_after: has_after != 0,
            mode_count,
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
    pub(crate) const STAY: Self = Self {
        switch: Self::NONE,
        push: Self::NONE,
        pop: false,
    };
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RuleInfo {
    /// Its matches are dropped, with no callback.
    pub(crate) skip: bool,
    pub(crate) has_groups: bool,
    pub(crate) action: Action,
    pub(crate) has_callback: bool,
    pub(crate) has_closer: bool,
    /// Its class as a last token.
    pub(crate) class: u8,
}

/// A `RuleInfo` as it is stored. The walk reads the parts that it needs one by one.
#[derive(Clone, Copy)]
pub(crate) struct StoredRule<'a>(&'a [u8; 8]);

impl RuleInfo {
    /// Whether the rule does nothing but match its pattern.
    pub(crate) fn only_matches(self) -> bool {
        self.action == Action::STAY && !self.has_closer
    }

    /// Whether the walk must do more for a match than give it or drop it, and switch the mode after a token.
    pub(crate) fn acts(self) -> bool {
        let only_switches = Action {
            switch: Action::NONE,
            ..self.action
        } == Action::STAY
            && !self.has_closer;
        !(self.only_matches() || only_switches && !self.skip)
    }

    /// `closer` is where its closer's words start.
    fn to_bytes(self, closer: usize) -> [u8; 8] {
        let flags = [
            self.skip,
            self.action.pop,
            self.action.push != Action::NONE,
            self.has_closer,
            self.has_groups,
            self.has_callback,
        ];
        let flags = flags
            .iter()
            .rev()
            .fold(0, |bits, &flag| bits << 1 | u8::from(flag));
        let [a, b, c, d] = (closer as u32).to_le_bytes();
        [
            flags,
            self.action.switch,
            self.action.push,
            self.class,
            a,
            b,
            c,
            d,
        ]
    }
}

impl StoredRule<'_> {
    const SKIP: u8 = 1;
    const POP: u8 = 2;
    const PUSH: u8 = 4;
    const CLOSER: u8 = 8;
    const GROUPS: u8 = 16;
    const CALLBACK: u8 = 32;

    #[inline(always)]
    pub(crate) fn skips(self) -> bool {
        self.0[0] & Self::SKIP != 0
    }

    /// Whether it skips, and does nothing else.
    #[inline(always)]
    pub(crate) fn only_skips(self) -> bool {
        self.0[0] & (Self::SKIP | Self::POP | Self::PUSH | Self::CLOSER) == Self::SKIP
            && self.switch() == Action::NONE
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
        if self.0[0] & Self::PUSH != 0 {
            Some(self.0[2])
        } else {
            None
        }
    }

    #[inline(always)]
    pub(crate) fn class(self) -> u8 {
        self.0[3]
    }

    #[inline(always)]
    pub(crate) fn has_closer(self) -> bool {
        self.0[0] & Self::CLOSER != 0
    }
}

/// What messages say about a rule.
pub(crate) struct Wording<'a> {
    /// What they call it.
    pub(crate) title: &'a str,
    /// The only text that its pattern matches, and the words for what ends its token. Either may be empty.
    pub(crate) text: &'a str,
    pub(crate) closer: &'a str,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules<'a> {
    pub(crate) header: Header,
    /// The encoded `Grammar`.
    pub(crate) grammar: &'a [u8],
    infos: &'a [[u8; 8]],
    closers: &'a [[u8; 4]],
    looks: &'a [[u8; 8]],
    /// The name of each label of a record. Here and in the next two, a NUL follows each.
    pub(crate) labels: &'a [u8],
    /// The names of the rules, of the modes, and of each field and its type.
    names: &'a [u8],
    /// The parts of each rule's `Wording`.
    wordings: &'a [u8],
    /// Gives 1 for a word character. It is empty unless an assertion cares.
    pub(crate) words: Trie<'a>,
}

/// `Rules`, to be written.
pub(crate) struct RulesDraft<'a> {
    pub(crate) header: Header,
    pub(crate) grammar: &'a Grammar,
    pub(crate) infos: &'a [RuleInfo],
    /// One for each rule that has a closer.
    pub(crate) closers: &'a [CloserDraft],
    pub(crate) names: &'a [String],
    pub(crate) wordings: &'a [String],
    /// The word characters as inclusive ranges, if an assertion cares.
    pub(crate) words: Vec<(u32, u32)>,
}

impl RulesDraft<'_> {
    pub(crate) fn write(&self, out: &mut Writer) {
        self.header.write(out);
        out.bytes(&self.grammar.encode());
        let (mut infos, mut words, mut closers) = (Vec::new(), Vec::new(), self.closers.iter());
        for info in self.infos {
            infos.extend(info.to_bytes(words.len()));
            closers
                .by_ref()
                .take(info.has_closer.into())
                .for_each(|closer| closer.write(&mut words));
        }
        out.bytes(&infos);
        out.numbers::<4>(&words);
        out.bytes(
            &self
                .grammar
                .looks
                .iter()
                .flat_map(|look| look.to_bits().to_le_bytes())
                .collect::<Vec<_>>(),
        );
        for names in [&self.grammar.labels, self.names, self.wordings] {
            let terminated = names
                .iter()
                .map(|name| name.replace('\0', "\u{FFFD}") + "\0");
            out.bytes(terminated.collect::<String>().as_bytes());
        }
        let intervals = self
            .words
            .iter()
            .flat_map(|&(first, last)| [(first, 1), (last + 1, 0)]);
        let from_zero = self.words.first().map(|_| (0, 0));
        Trie::write(
            &from_zero.into_iter().chain(intervals).collect::<Vec<_>>(),
            out,
        );
    }
}

impl<'a> Rules<'a> {
    pub(super) const fn read(input: &mut Reader<'a>) -> Self {
        Self {
            header: Header::read(input),
            grammar: input.bytes(),
            infos: input.list(),
            closers: input.list(),
            looks: input.list(),
            labels: input.bytes(),
            names: input.bytes(),
            wordings: input.bytes(),
            words: Trie::read(input),
        }
    }

    /// The rule must be a token rule.
    #[inline(always)]
    pub(crate) fn get(&self, rule: RuleId) -> StoredRule<'a> {
        StoredRule(&self.infos[rule as usize])
    }

    /// Whether anything reads the groups of `rule`. Here and below it may be any rule.
    pub(crate) fn has_groups(&self, rule: RuleId) -> bool {
        self.flagged(rule, StoredRule::GROUPS).is_some()
    }

    pub(crate) fn has_callback(&self, rule: RuleId) -> bool {
        self.flagged(rule, StoredRule::CALLBACK).is_some()
    }

    #[inline(always)]
    pub(crate) fn closer(&self, rule: RuleId) -> Option<Closer<'a>> {
        let &[.., a, b, c, d] = self
            .flagged(rule, StoredRule::CLOSER)
            .filter(|_| self.header.has_closers)?;
        Some(Closer::read(
            &self.closers[u32::from_le_bytes([a, b, c, d]) as usize..],
        ))
    }

    #[inline(always)]
    fn flagged(&self, rule: RuleId, flag: u8) -> Option<&'a [u8; 8]> {
        self.infos
            .get(rule as usize)
            .filter(|info| info[0] & flag != 0)
    }

    #[inline(always)]
    pub(crate) fn has_looks(&self) -> bool {
        !self.looks.is_empty()
    }

    pub(crate) fn look(&self, look: u32) -> Look {
        Look::from_bits(u64::from_le_bytes(self.looks[look as usize]))
    }

    pub(crate) fn name(&self, index: u32) -> &'a str {
        nth(self.names, index as usize)
    }

    pub(crate) fn wording(&self, rule: RuleId) -> Wording<'a> {
        let [title, text, closer] =
            [0, 1, 2].map(|part| nth(self.wordings, rule as usize * 3 + part));
        Wording {
            title,
            text,
            closer,
        }
    }
}

fn nth(names: &[u8], index: usize) -> &str {
    names
        .split(|&byte| byte == 0)
        .nth(index)
        .and_then(|name| str::from_utf8(name).ok())
        .unwrap_or_default()
}
