//! States, and what each says about the input so far.

use crate::grammar::RuleId;

pub(crate) type State = u32;

/// The derivative `0`.
pub(crate) const DEAD: State = 0;

/// The injection in which each term comes from the one in its place, past no record.
pub(crate) const IDENTITY: u32 = 0;

/// What a state says about the input so far. A `stuck` state has only dead successors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// `value` is the rule that wins, or, for captures, the injection of `mkeps`.
    Accepts { value: u32, stuck: bool },
    /// Nothing matches yet, and `rule` is the first of those under way, or the first that is refused here.
    Pending {
        rule: RuleId,
        stuck: bool,
        refusal: Refusal,
    },
    /// That depends on whether this look holds here.
    Asks(u32),
}

/// What keeps a rule from matching where its pattern does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    None,
    /// A trailing context, or an assertion at the pattern's end.
    Context,
    Except,
}

impl Status {
    pub(crate) const DEAD: Self = Self::Pending {
        rule: 0,
        stuck: true,
        refusal: Refusal::None,
    };

    pub(crate) fn to_bits(self) -> u32 {
        match self {
            Self::Accepts { value, stuck } => value << 5 | u32::from(stuck) << 2,
            Self::Pending {
                rule,
                stuck,
                refusal,
            } => rule << 5 | (refusal as u32) << 3 | u32::from(stuck) << 2 | 1,
            Self::Asks(look) => look << 5 | 2,
        }
    }

    #[inline]
    pub(crate) fn from_bits(bits: u32) -> Self {
        let (value, stuck) = (bits >> 5, bits & 4 != 0);
        match bits & 3 {
            0 => Self::Accepts { value, stuck },
            1 => Self::Pending {
                rule: value,
                stuck,
                refusal: [
                    Refusal::None,
                    Refusal::Context,
                    Refusal::Except,
                    Refusal::None,
                ][bits as usize >> 3 & 3],
            },
            _ => Self::Asks(value),
        }
    }
}
