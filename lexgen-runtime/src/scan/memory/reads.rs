//! What a callback can read besides its match.

/// A set of the constants below.
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reads(pub(super) u8);

impl Reads {
    /// Any text after the match.
    pub(crate) const AFTER: Self = Self(1);
    /// Any text before it, or an offset, which depends on how long that text is.
    pub(crate) const BEFORE: Self = Self(2);
    pub(crate) const BEFORE_AND_AFTER: Self = Self(3);
    /// Input that a stream may not have at hand.
    pub(crate) const OUT_OF_REACH: Self = Self(4);
    /// The last error, where there is none. A piece of a text does not know those before it.
    #[cfg(feature = "rayon")]
    pub(crate) const MISSING_ERROR: Self = Self(8);

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}
