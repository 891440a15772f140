//! The tables that let the fast scanner take a token without walking the automaton.
//!
//! Bit masks cut a block of input into *atoms*. An atom is a run of word bytes, the leading digits
//! of one, a run of spaces, or any other single byte; a prefix byte such as `-` may join the word
//! after it. An atom's first byte, its length and the byte after it tell whether it is surely a
//! token. `automaton::shortcuts` picks the sets and proves each such claim on the automaton.

use super::program::Sections;

/// The bytes that are classified at once.
pub(crate) const BLOCK: usize = 64;
/// The bytes of a word that its key holds.
pub(crate) const KEY_BYTES: usize = 8;
/// The sets of ASCII bytes: spaces, words, digits, prefixes, and what a prefix joins.
pub(crate) const SETS: usize = 5;

/// What is known of the atoms that start with some byte.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Head {
    /// A bit for each length at which such an atom is a token, if the next byte stops it.
    pub(crate) lengths: u64,
    /// The bit that the next byte must have among its stops.
    pub(crate) stop: u32,
    /// The rule, keywords aside.
    pub(crate) rule: u16,
    /// The byte may continue a dropped run of spaces, so its token may have started earlier.
    pub(crate) spoils_spaces: bool,
}

/// The words with this key have another verdict than their head says.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Keyword {
    pub(crate) key: u64,
    pub(crate) verdict: u16,
}

#[cfg(feature = "syntax")]
impl Head {
    pub(crate) fn to_bytes(self) -> [u8; 16] {
        let fields = [
            (self.lengths, 0),
            (self.stop.into(), 64),
            (self.rule.into(), 96),
            (self.spoils_spaces.into(), 112),
        ];
        fields.into_iter().map(|(field, shift)| u128::from(field) << shift).sum::<u128>().to_le_bytes()
    }
}

#[cfg(feature = "syntax")]
impl Keyword {
    pub(crate) fn to_bytes(self) -> [u8; 16] {
        (u128::from(self.key) | u128::from(self.verdict) << 64).to_le_bytes()
    }
}

/// For each length, the bits of a word that its key keeps.
static KEPT: [u64; BLOCK] = {
    let mut kept = [u64::MAX; BLOCK];
    let mut len = 0;
    while len < KEY_BYTES {
        kept[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    kept
};

/// The key of a word of `len` bytes that starts with `front`. The `salt` for its length folds
/// case if the keywords do, and writes the length into the bits that ASCII leaves free.
#[inline(always)]
pub(crate) fn keyword_key(front: [u8; KEY_BYTES], len: usize, salt: u64) -> u64 {
    u64::from_le_bytes(front) & KEPT[len % BLOCK] | salt
}

#[inline(always)]
pub(crate) fn keyword_slot(key: u64, multiplier: u64, shift: u8) -> usize {
    key.wrapping_mul(multiplier).wrapping_shr(shift.into()) as usize
}

/// Where the parts of one mode's shortcut lie.
pub(crate) struct Layout;

impl Layout {
    pub(crate) const HEADS: usize = 0;
    pub(crate) const STOPS: usize = Self::HEADS + 256 * 16;
    pub(crate) const SALTS: usize = Self::STOPS + 256 * 4;
    /// For each byte, a bit for each set that has it.
    pub(crate) const MEMBERSHIP: usize = Self::SALTS + BLOCK * 8;
    /// For each set and low nibble, a bit for each high nibble.
    pub(crate) const NIBBLES: usize = Self::MEMBERSHIP + 256;
    pub(crate) const MULTIPLIER: usize = Self::NIBBLES + SETS * 16;
    pub(crate) const FIRST_SLOT: usize = Self::MULTIPLIER + 8;
    /// The hash's shift or 0 for no keywords, whether spaces are dropped, and the sets in use.
    pub(crate) const SWITCHES: usize = Self::FIRST_SLOT + 4;
    pub(crate) const SIZE: usize = Self::SWITCHES + 4;
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Shortcuts<'a> {
    pub(super) modes: &'a [[u8; Layout::SIZE]],
    /// A perfect hash table of indices into `keywords`.
    pub(super) slots: &'a [[u8; 2]],
    pub(super) keywords: &'a [[u8; 16]],
}

impl<'a> Shortcuts<'a> {
    pub(super) const fn parse(sections: &mut Sections<'a>) -> Self {
        Self { modes: sections.list(), slots: sections.list(), keywords: sections.list() }
    }
}

/// The `N` bytes at `offset`. Offsets are constants or bytes, so the check is compiled away.
#[inline(always)]
fn field<const N: usize>(bytes: &[u8], offset: usize) -> &[u8; N] {
    bytes[offset..].first_chunk().expect("the layout has room for its fields")
}

/// One mode's shortcut.
#[derive(Clone, Copy)]
pub(super) struct Shortcut<'a>(pub(super) &'a [u8; Layout::SIZE]);

impl<'a> Shortcut<'a> {
    #[inline(always)]
    pub(super) fn head(self, byte: u8) -> Head {
        let head: &[u8; 16] = field(self.0, Layout::HEADS + usize::from(byte) * 16);
        Head {
            lengths: u64::from_le_bytes(*field(head, 0)),
            stop: u32::from_le_bytes(*field(head, 8)),
            rule: u16::from_le_bytes(*field(head, 12)),
            spoils_spaces: head[14] != 0,
        }
    }

    #[inline(always)]
    pub(super) fn stops(self, byte: u8) -> u32 {
        u32::from_le_bytes(*field(self.0, Layout::STOPS + usize::from(byte) * 4))
    }

    #[inline(always)]
    pub(super) fn membership(self) -> &'a [u8; 256] {
        field(self.0, Layout::MEMBERSHIP)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub(super) fn nibbles(self, set: usize) -> &'a [u8; 16] {
        field(self.0, Layout::NIBBLES + set * 16)
    }

    #[inline(always)]
    pub(super) fn has_keywords(self) -> bool {
        self.0[Layout::SWITCHES] != 0
    }

    #[inline(always)]
    pub(super) fn drops_spaces(self) -> bool {
        self.0[Layout::SWITCHES + 1] != 0
    }

    #[inline(always)]
    pub(super) fn uses_set(self, set: usize) -> bool {
        self.0[Layout::SWITCHES + 2] >> set & 1 != 0
    }

    #[inline(always)]
    pub(super) fn first_slot(self) -> usize {
        u32::from_le_bytes(*field(self.0, Layout::FIRST_SLOT)) as usize
    }

    /// The verdict on a word of `len` bytes that starts with `front`, and is `rule` if no keyword.
    #[inline(always)]
    pub(super) fn verdict(
        self,
        slots: &[[u8; 2]],
        keywords: &[[u8; 16]],
        front: [u8; KEY_BYTES],
        len: usize,
        rule: u16,
    ) -> u16 {
        let key =
            keyword_key(front, len, u64::from_le_bytes(*field(self.0, Layout::SALTS + len % BLOCK * 8)));
        let multiplier = u64::from_le_bytes(*field(self.0, Layout::MULTIPLIER));
        let slot = slots[keyword_slot(key, multiplier, self.0[Layout::SWITCHES])];
        let bytes = &keywords[usize::from(u16::from_le_bytes(slot))];
        let keyword = Keyword {
            key: u64::from_le_bytes(*field(bytes, 0)),
            verdict: u16::from_le_bytes(*field(bytes, 8)),
        };
        core::hint::select_unpredictable(keyword.key == key, keyword.verdict, rule)
    }
}
