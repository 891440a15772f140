//! The two numbers that choose the root at which a token starts.

/// A mode's index among those that a lexer declares.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ModeId(pub(crate) u8);

impl ModeId {
    pub(crate) const FIRST: Self = Self(0);
    /// In the tables: no mode. None has this number.
    pub(super) const ABSENT: u8 = u8::MAX;
}

/// A set of tokens that no `after` or `not_after` tells apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Precedent(pub u8);

impl Precedent {
    /// The tokens that no such option names. It stands for no token too.
    pub const NONE: Self = Self(0);
    /// In place of a precedent: the token leaves the last one as it is.
    pub(crate) const TRIVIA: Self = Self(u8::MAX);

    /// The last token's precedent after a token of this precedent, if it was `last` before.
    #[inline(always)]
    pub(crate) fn replacing(self, last: Self) -> Self {
        core::hint::select_unpredictable(self == Self::TRIVIA, last, self)
    }
}

/// A bit for each `Precedent`.
#[cfg(feature = "syntax")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrecedentSet(pub(super) [u8; 32]);

#[cfg(feature = "syntax")]
impl PrecedentSet {
    pub(crate) const EMPTY: Self = Self([0; 32]);

    pub(crate) fn insert(&mut self, precedent: Precedent) {
        self.0[usize::from(precedent.0 / 8)] |= 1 << (precedent.0 % 8);
    }
}
