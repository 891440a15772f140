//! Assertions: questions about a position, which consume nothing.

use super::RootId;

/// What lies on one side of a position, as far as anchors and word boundaries care.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// The start or the end of the input.
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    /// A word character beyond ASCII.
    UnicodeWord,
    Other,
    /// Bytes that are not UTF-8.
    Invalid,
}

impl Side {
    pub(crate) const ALL: [Self; 7] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
        Self::Invalid,
    ];

    #[inline]
    pub(crate) fn of_ascii(byte: u8) -> Self {
        match byte {
            b'\n' => Self::LineFeed,
            b'\r' => Self::CarriageReturn,
            b'_' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => Self::AsciiWord,
            _ => Self::Other,
        }
    }

    /// The bit of a truth table for a position with `self` before it.
    #[inline]
    pub(crate) fn bit(self, after: Self) -> u64 {
        1 << (self as usize * Self::ALL.len() + after as usize)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Look {
    /// An anchor or word boundary, as its truth table over the two sides.
    Sides(u64),
    /// Trailing context: a rule of this root matches from here.
    Ahead(RootId),
}

impl Look {
    const AHEAD: u64 = 1 << 63;

    #[inline]
    pub(crate) fn from_bits(bits: u64) -> Self {
        if bits & Self::AHEAD == 0 {
            Self::Sides(bits)
        } else {
            Self::Ahead(RootId(bits as u32))
        }
    }
}

impl Look {
    #[cfg(feature = "syntax")]
    #[inline]
    pub(crate) fn to_bits(self) -> u64 {
        match self {
            Self::Sides(table) => table,
            Self::Ahead(root) => Self::AHEAD | u64::from(root.0),
        }
    }

    #[cfg(feature = "syntax")]
    pub(crate) fn between(holds: impl Fn(Side, Side) -> bool) -> Self {
        let pairs = Side::ALL
            .into_iter()
            .flat_map(|before| Side::ALL.map(|after| (before, after)));
        Self::Sides(
            pairs
                .filter(|&(before, after)| holds(before, after))
                .map(|(before, after)| before.bit(after))
                .sum(),
        )
    }

    /// Whether it tells word characters beyond ASCII from other characters.
    #[cfg(feature = "syntax")]
    #[inline]
    pub(crate) fn needs_unicode(self) -> bool {
        let Self::Sides(table) = self else {
            return false;
        };
        let holds = |before: Side, after| table & before.bit(after) != 0;
        Side::ALL.into_iter().any(|side| {
            holds(side, Side::UnicodeWord) != holds(side, Side::Other)
                || holds(Side::UnicodeWord, side) != holds(Side::Other, side)
        })
    }
}
