//! States, and what each says about the input so far.

use crate::grammar::RuleId;

pub(crate) type State = u32;

/// The derivative `0`.
pub(crate) const DEAD: State = 0;

/// What a state says about the input so far. A `stuck` state has only dead successors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// `value` is the rule that wins, or, for captures, the injection of `mkeps`.
    Accepts { value: u32, stuck: bool },
    /// Nothing matches yet, and `rule` is the first of those under way.
    Pending { rule: RuleId, stuck: bool },
    /// That depends on whether this look holds here.
    Asks(u32),
}

impl Status {
    pub(crate) const DEAD: Self = Self::Pending { rule: 0, stuck: true };

    pub(crate) fn to_bits(self) -> u32 {
        match self {
            Self::Accepts { value, stuck } => value << 3 | u32::from(stuck) << 2,
            Self::Pending { rule, stuck } => rule << 3 | u32::from(stuck) << 2 | 1,
            Self::Asks(look) => look << 3 | 2,
        }
    }

    #[inline]
    pub(crate) fn from_bits(bits: u32) -> Self {
        let (value, stuck) = (bits >> 3, bits & 4 != 0);
        match bits & 3 {
            0 => Self::Accepts { value, stuck },
            1 => Self::Pending { rule: value, stuck },
            _ => Self::Asks(value),
        }
    }
}
