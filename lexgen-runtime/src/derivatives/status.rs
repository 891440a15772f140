//! States, and what each says about the input so far.

use crate::grammar::RuleId;

index_type! {
    /// A state of an automaton.
    State
}

index_type! {
    /// Symbols that no pattern tells apart.
    Class
}

/// The derivative `0`.
pub(crate) const DEAD: State = State(0);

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
        outlook: Outlook,
    },
    /// That depends on whether this look holds here.
    Asks(u32),
}

/// What keeps a rule from matching where its pattern does.
#[cfg_attr(not(feature = "scan"), allow(dead_code))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    None,
    /// A trailing context, or an assertion at the pattern's end.
    Context,
    Except,
}

/// What an error in a pending state can say about the rest of the token. From its lowest bit up, it has
/// two bits for the refusal, one for rivals, and five for the fewest symbols that are missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Outlook(pub(crate) u8);

impl Outlook {
    #[cfg(feature = "alloc")]
    pub(crate) const UNKNOWN: Self = Self(0);

    #[cfg(feature = "alloc")]
    pub(super) fn refused(refusal: Refusal) -> Self {
        Self(refusal as u8)
    }

    #[cfg(feature = "alloc")]
    pub(super) fn open(has_rivals: bool, missing: u8) -> Self {
        let missing = if missing < 32 { missing } else { 0 };
        Self(missing << 3 | u8::from(has_rivals) << 2)
    }

    #[cfg(feature = "scan")]
    #[inline]
    pub(crate) fn refusal(self) -> Refusal {
        match self.0 & 3 {
            0 => Refusal::None,
            1 => Refusal::Context,
            _ => Refusal::Except,
        }
    }

    /// Whether other rules are under way too.
    #[cfg(feature = "scan")]
    #[inline]
    pub(crate) fn has_rivals(self) -> bool {
        self.0 & 4 != 0
    }

    /// The fewest symbols that would finish the rule's pattern, if that is known.
    #[cfg(feature = "scan")]
    #[inline]
    pub(crate) fn missing(self) -> Option<usize> {
        Some(usize::from(self.0 >> 3)).filter(|&missing| missing > 0)
    }
}

impl Status {
    #[cfg(feature = "alloc")]
    pub(crate) const DEAD: Self = Self::Pending {
        rule: RuleId(0),
        stuck: true,
        outlook: Outlook::UNKNOWN,
    };

    #[cfg(feature = "syntax")]
    pub(crate) fn to_bits(self) -> u32 {
        match self {
            Self::Accepts { value, stuck } => value << 5 | u32::from(stuck) << 2,
            Self::Pending {
                rule,
                stuck,
                outlook,
            } => rule.0 << 11 | u32::from(outlook.0) << 3 | u32::from(stuck) << 2 | 1,
            Self::Asks(look) => look << 5 | 2,
        }
    }

    #[inline]
    pub(crate) fn from_bits(bits: u32) -> Self {
        let value = bits >> 5;
        let stuck = bits & 4 != 0;
        match bits & 3 {
            0 => Self::Accepts { value, stuck },
            1 => Self::Pending {
                rule: RuleId(bits >> 11),
                stuck,
                outlook: Outlook((bits >> 3) as u8),
            },
            _ => Self::Asks(value),
        }
    }
}
