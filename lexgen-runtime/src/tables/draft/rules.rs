//! Writes what each rule does, and the names.

use alloc::string::String;
use alloc::vec::Vec;

use super::trie::write_trie;
use super::{CloserDraft, Writer};
use crate::grammar::Grammar;
use crate::tables::rules::StoredRule;
use crate::tables::{ModeId, Precedent, PrecedentSet};

/// What a rule does to the mode stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Action {
    /// The mode that replaces the current one.
    pub(crate) switch: Option<u8>,
    /// The mode that is pushed after that.
    pub(crate) push: Option<u8>,
    pub(crate) pop: bool,
}

/// A `StoredRule`, to be written.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RuleInfo {
    /// Its matches are dropped, with no callback.
    pub(crate) skip: bool,
    /// Its matches are errors, with no callback.
    pub(crate) rejects: bool,
    pub(crate) has_groups: bool,
    pub(crate) action: Action,
    pub(crate) has_callback: bool,
    pub(crate) has_closer: bool,
    pub(crate) precedent: Precedent,
}

impl RuleInfo {
    pub(crate) fn changes_mode(self) -> bool {
        self.action != Action::default()
    }

    /// Whether the rule does nothing but match its pattern.
    pub(crate) fn only_matches(self) -> bool {
        !self.changes_mode() && !self.has_closer && !self.rejects
    }

    /// Whether the scanner must do more for a match than give it or drop it, and switch the mode after
    /// a token.
    pub(crate) fn acts(self) -> bool {
        let Action { switch, push, pop } = self.action;
        push.is_some() || pop || self.has_closer || self.rejects || switch.is_some() && self.skip
    }

    /// `closer` is where its closer's words start.
    fn to_bytes(self, closer: usize) -> [u8; 8] {
        let Action { switch, push, pop } = self.action;
        let flags = [
            (self.skip, StoredRule::SKIP),
            (self.rejects, StoredRule::REJECT),
            (pop, StoredRule::POP),
            (push.is_some(), StoredRule::PUSH),
            (switch.is_some(), StoredRule::SWITCH),
            (self.has_closer, StoredRule::CLOSER),
            (self.has_groups, StoredRule::GROUPS),
            (self.has_callback, StoredRule::CALLBACK),
        ];
        let flags = flags
            .iter()
            .map(|&(is_set, flag)| u8::from(is_set) * flag)
            .sum();
        let [switch, push] = [switch, push].map(|mode| mode.unwrap_or(ModeId::ABSENT));
        let [a, b, c, d] = (closer as u32).to_le_bytes();
        [flags, switch, push, self.precedent.0, a, b, c, d]
    }
}

/// `Rules`, to be written.
pub(crate) struct RulesDraft<'a> {
    pub(crate) grammar: &'a Grammar,
    /// One for each token rule.
    pub(crate) infos: &'a [RuleInfo],
    /// One for each rule that has a closer.
    pub(crate) closers: &'a [CloserDraft],
    /// One for each `eof` token.
    pub(crate) eofs: &'a [PrecedentSet],
    pub(crate) names: &'a [String],
    pub(crate) wordings: &'a [String],
    /// The word characters as inclusive ranges, if an assertion cares.
    pub(crate) words: Vec<(u32, u32)>,
}

impl RulesDraft<'_> {
    pub(super) fn write(&self, out: &mut Writer) {
        let mut infos = Vec::new();
        let mut closer_words = Vec::new();
        let mut closers = self.closers.iter();
        let unknown_and_eofs = core::iter::repeat_n(RuleInfo::default(), 1 + self.eofs.len());
        for info in self.infos.iter().copied().chain(unknown_and_eofs) {
            infos.extend(info.to_bytes(closer_words.len()));
            if info.has_closer
                && let Some(closer) = closers.next()
            {
                closer.write(&mut closer_words);
            }
        }
        out.bytes(&infos);
        out.bytes(&self.eofs.iter().flat_map(|set| set.0).collect::<Vec<_>>());
        out.numbers::<4>(&closer_words);

        let looks = self
            .grammar
            .looks
            .iter()
            .flat_map(|look| look.to_bits().to_le_bytes());
        out.bytes(&looks.collect::<Vec<_>>());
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
        write_trie(
            &from_zero.into_iter().chain(intervals).collect::<Vec<_>>(),
            out,
        );
    }
}
