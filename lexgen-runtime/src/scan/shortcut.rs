//! The tables that let the fast scanner take a token without walking the automaton.
//!
//! Bit masks cut a block of input into *atoms*. An atom is a run of word bytes, the leading digits
//! of one, a sigil such as `$` with the run after it, a run of spaces, an operator's bytes, or any
//! other single byte. An atom's first two bytes, its length and the byte after it tell whether it
//! is surely a token. `automaton::shortcuts` picks the sets and proves each such *claim*.

use super::program::Sections;

/// The bytes that are classified at once.
pub(crate) const BLOCK: usize = 64;
/// The bytes of a word that its key holds.
pub(crate) const KEY_BYTES: usize = 8;
/// The sets of ASCII bytes, in the order of the fields of `automaton::shortcuts::Sets`.
pub(crate) const SETS: usize = 7;
/// How many distinct claims a mode may have. Each is a bit, below the bits of a head's rule.
pub(crate) const CLAIMS: usize = 48;

/// The words with this key have another verdict than their head says.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Keyword {
    pub(crate) key: u64,
    pub(crate) verdict: u16,
}

#[cfg(feature = "syntax")]
impl Keyword {
    pub(crate) fn to_bytes(self) -> [u8; 16] {
        (u128::from(self.key) | u128::from(self.verdict) << 64).to_le_bytes()
    }
}

/// The key of a word that starts with `front`. `kept` drops the bytes after a short word. The
/// `salt` folds case if the keywords do, and writes the length into the bits that ASCII leaves free.
#[inline(always)]
pub(crate) fn keyword_key(front: [u8; KEY_BYTES], kept: u64, salt: u64) -> u64 {
    u64::from_le_bytes(front) & kept | salt
}

#[inline(always)]
pub(crate) fn keyword_slot(key: u64, multiplier: u64, shift: u8) -> usize {
    key.wrapping_mul(multiplier).wrapping_shr(shift.into()) as usize
}

/// Where the parts of one mode's shortcut lie.
pub(crate) struct Layout;

impl Layout {
    /// For each first byte, its claim's bit and its rule, keywords aside.
    pub(crate) const HEADS: usize = 0;
    /// For each second byte, each byte after an atom and each length, the claims that allow it.
    pub(crate) const SECONDS: usize = Self::HEADS + 256 * 8;
    pub(crate) const STOPS: usize = Self::SECONDS + 256 * 8;
    pub(crate) const LENGTHS: usize = Self::STOPS + 256 * 8;
    /// For each length, the bits of a word that its key keeps, and its salt.
    pub(crate) const KEPT: usize = Self::LENGTHS + BLOCK * 8;
    pub(crate) const SALTS: usize = Self::KEPT + BLOCK * 8;
    /// For each byte, a bit for each set that has it, and above those whether it spoils spaces.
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
    fn word(self, table: usize, index: usize) -> u64 {
        u64::from_le_bytes(*field(self.0, table + index * 8))
    }

    /// The rule of an atom of `len` bytes, keywords aside, if the atom is surely a token.
    #[inline(always)]
    pub(super) fn claim(self, [first, second]: [u8; 2], len: usize, after: u8) -> Option<u16> {
        let head = self.word(Layout::HEADS, first.into());
        let allowed = self.word(Layout::SECONDS, second.into()) & self.word(Layout::STOPS, after.into());
        (head & allowed & self.word(Layout::LENGTHS, len % BLOCK) != 0).then_some((head >> CLAIMS) as u16)
    }

    /// Whether `byte` may continue a dropped run of spaces, so that its token may start earlier.
    #[inline(always)]
    pub(super) fn spoils_spaces(self, byte: u8) -> bool {
        self.membership()[usize::from(byte)] >> SETS != 0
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
            keyword_key(front, self.word(Layout::KEPT, len % BLOCK), self.word(Layout::SALTS, len % BLOCK));
        let slot = slots[keyword_slot(key, self.word(Layout::MULTIPLIER, 0), self.0[Layout::SWITCHES])];
        let bytes = &keywords[usize::from(u16::from_le_bytes(slot))];
        let keyword = Keyword {
            key: u64::from_le_bytes(*field(bytes, 0)),
            verdict: u16::from_le_bytes(*field(bytes, 8)),
        };
        core::hint::select_unpredictable(keyword.key == key, keyword.verdict, rule)
    }
}
