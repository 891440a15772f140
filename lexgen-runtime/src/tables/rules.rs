//! What both engines need: what each rule does, and the names.

use super::closers::Closer;
use super::ids::{ModeId, Precedent};
use super::sections::Reader;
use super::trie::Trie;
use crate::grammar::{Look, RuleId};

/// What a rule does. The scanner reads the parts that it needs one by one.
///
/// Its bytes are the flags below, the modes of `switch` and `push`, its precedent, and
/// where its closer starts.
#[derive(Clone, Copy)]
pub(crate) struct StoredRule<'a>(&'a [u8; 8]);

impl StoredRule<'_> {
    pub(super) const SKIP: u8 = 1;
    pub(super) const POP: u8 = 2;
    pub(super) const PUSH: u8 = 4;
    pub(super) const SWITCH: u8 = 8;
    pub(super) const CLOSER: u8 = 16;
    pub(super) const GROUPS: u8 = 32;
    #[cfg(feature = "alloc")]
    pub(super) const CALLBACK: u8 = 64;
    pub(super) const REJECT: u8 = 128;

    const CHANGES_MODE: u8 = Self::POP | Self::PUSH | Self::SWITCH;

    #[inline(always)]
    fn has_any(self, flags: u8) -> bool {
        self.0[0] & flags != 0
    }

    #[inline(always)]
    pub(crate) fn skips(self) -> bool {
        self.has_any(Self::SKIP)
    }

    /// Whether its match is an error, with no callback.
    #[inline(always)]
    pub(crate) fn rejects(self) -> bool {
        self.has_any(Self::REJECT)
    }

    /// Whether it skips, and does nothing else.
    #[inline(always)]
    pub(crate) fn only_skips(self) -> bool {
        self.0[0] & (Self::SKIP | Self::CHANGES_MODE | Self::CLOSER) == Self::SKIP
    }

    /// Whether its verdict `ACTS`.
    #[inline(always)]
    pub(crate) fn acts(self) -> bool {
        self.has_any(Self::POP | Self::PUSH | Self::CLOSER | Self::REJECT)
            || self.skips() && self.has_any(Self::SWITCH)
    }

    #[inline(always)]
    pub(crate) fn changes_mode(self) -> bool {
        self.has_any(Self::CHANGES_MODE)
    }

    #[inline(always)]
    pub(crate) fn pops(self) -> bool {
        self.has_any(Self::POP)
    }

    #[inline(always)]
    pub(crate) fn switches(self) -> bool {
        self.0[1] != ModeId::ABSENT
    }

    /// The mode of its `switch`, if it `switches`.
    #[inline(always)]
    pub(crate) fn switched_mode(self) -> ModeId {
        ModeId(self.0[1])
    }

    #[inline(always)]
    pub(crate) fn push(self) -> Option<ModeId> {
        if self.has_any(Self::PUSH) {
            Some(ModeId(self.0[2]))
        } else {
            None
        }
    }

    #[inline(always)]
    pub(crate) fn precedent(self) -> Precedent {
        Precedent(self.0[3])
    }

    #[inline(always)]
    pub(crate) fn has_closer(self) -> bool {
        self.has_any(Self::CLOSER)
    }

    /// Whether a field or a callback reads its groups.
    #[inline(always)]
    pub(crate) fn has_groups(self) -> bool {
        self.has_any(Self::GROUPS)
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn has_callback(self) -> bool {
        self.has_any(Self::CALLBACK)
    }
}

/// What messages say about a rule.
pub(crate) struct Wording<'a> {
    /// What they call it.
    pub(crate) title: &'a str,
    /// The only text that its pattern matches, or none.
    pub(crate) text: &'a str,
    /// Its closer, or what every match of its pattern ends with. It is empty if no text can be named.
    pub(crate) ending: &'a str,
    /// The message of a `reject` rule, or none.
    pub(crate) rejection: &'a str,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules<'a> {
    /// One for each token rule, and then for `unknown` and each `eof` token.
    infos: &'a [[u8; 8]],
    /// For each `eof` token, the `PrecedentSet` of the last tokens after which it comes.
    eofs: &'a [[u8; 32]],
    closers: &'a [[u8; 4]],
    looks: &'a [[u8; 8]],
    /// The name of each label of a record. Here and in the next two, a NUL follows each.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(crate) labels: &'a [u8],
    /// The names of the rules, of the modes, and of each field and its type.
    names: &'a [u8],
    /// The parts of each rule's `Wording`.
    wordings: &'a [u8],
    /// Gives 1 for a word character. It is empty unless an assertion cares.
    pub(crate) words: Trie<'a>,
}

impl<'a> Rules<'a> {
    #[inline]
    pub(super) const fn read(input: &mut Reader<'a>) -> Self {
        Self {
            infos: input.list(),
            eofs: input.list(),
            closers: input.list(),
            looks: input.list(),
            labels: input.bytes(),
            names: input.bytes(),
            wordings: input.bytes(),
            words: Trie::read(input),
        }
    }

    /// Where the rules lie in memory, which tells one image from another.
    #[inline]
    pub(crate) fn address(&self) -> usize {
        self.infos.as_ptr().addr()
    }

    #[inline(always)]
    pub(crate) fn get(&self, rule: RuleId) -> StoredRule<'a> {
        StoredRule(&self.infos[rule])
    }

    #[inline(always)]
    pub(crate) fn closer(&self, rule: RuleId) -> Option<Closer<'a>> {
        let stored = self.get(rule);
        if !stored.has_closer() {
            return None;
        }
        let &[.., a, b, c, d] = stored.0;
        let start = u32::from_le_bytes([a, b, c, d]) as usize;
        Some(Closer::read(&self.closers[start..]))
    }

    #[inline(always)]
    pub(crate) fn eof_count(&self) -> u8 {
        self.eofs.len() as u8
    }

    /// Whether the `eof` token at `index` comes if the input's last token is of precedent `last`.
    #[inline(always)]
    pub(crate) fn eof_follows(&self, index: u8, last: Precedent) -> bool {
        self.eofs[usize::from(index)][usize::from(last.0 / 8)] & 1 << (last.0 % 8) != 0
    }

    #[inline]
    pub(crate) fn look(&self, look: u32) -> Look {
        Look::from_bits(u64::from_le_bytes(self.looks[look as usize]))
    }

    #[inline]
    pub(crate) fn name(&self, index: u32) -> &'a str {
        nth(self.names, index as usize)
    }

    #[inline]
    pub(crate) fn wording(&self, rule: RuleId) -> Wording<'a> {
        let [title, text, ending, rejection] =
            [0, 1, 2, 3].map(|part| nth(self.wordings, rule.index() * 4 + part));
        Wording {
            title,
            text,
            ending,
            rejection,
        }
    }
}

#[inline]
fn nth(names: &[u8], index: usize) -> &str {
    let name = names.split(|&byte| byte == 0).nth(index);
    name.and_then(|name| str::from_utf8(name).ok())
        .unwrap_or_default()
}
