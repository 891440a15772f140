//! Notices when callbacks hand the same text from mode to mode in a circle.

use crate::tables::ModeId;

/// The modes that have been handed the text at one offset.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ModeSet {
    /// A bit for each of the first modes.
    first: u32,
    /// The later modes are only counted. Once there are more than a lexer can have, one has come twice.
    later_count: u32,
}

impl ModeSet {
    const EMPTY: Self = Self {
        first: 0,
        later_count: 0,
    };

    #[inline]
    pub(crate) fn contains(self, mode: ModeId) -> bool {
        match 1_u32.checked_shl(mode.0.into()) {
            Some(bit) => self.first & bit != 0,
            None => self.later_count > u8::MAX.into(),
        }
    }

    #[inline]
    pub(crate) fn with(self, mode: ModeId) -> Self {
        match 1_u32.checked_shl(mode.0.into()) {
            Some(bit) => Self {
                first: self.first | bit,
                ..self
            },
            None => Self {
                later_count: self.later_count.saturating_add(1),
                ..self
            },
        }
    }
}

/// The last offset at which a callback could give back its whole match.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GivenBack {
    offset: usize,
    modes: ModeSet,
}

impl GivenBack {
    pub(crate) const NOTHING: Self = Self {
        offset: 0,
        modes: ModeSet::EMPTY,
    };

    /// The modes that have been handed the text at `offset`.
    #[inline]
    pub(crate) fn at(&self, offset: usize) -> ModeSet {
        if self.offset == offset {
            self.modes
        } else {
            ModeSet::EMPTY
        }
    }

    #[inline]
    pub(crate) fn set(&mut self, offset: usize, modes: ModeSet) {
        *self = Self { offset, modes };
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.modes = ModeSet::EMPTY;
    }
}
