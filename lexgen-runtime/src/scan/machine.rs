//! What the careful scanner needs of an automaton.

use crate::grammar::{RootId, RuleId};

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

    #[cfg(feature = "syntax")]
    pub(crate) fn to_bits(self) -> u32 {
        match self {
            Self::Accepts { value, stuck } => value << 3 | u32::from(stuck) << 2,
            Self::Pending { rule, stuck } => rule << 3 | u32::from(stuck) << 2 | 1,
            Self::Asks(look) => look << 3 | 2,
        }
    }

    #[inline]
    pub(super) fn from_bits(bits: u32) -> Self {
        let (value, stuck) = (bits >> 3, bits & 4 != 0);
        match bits & 3 {
            0 => Self::Accepts { value, stuck },
            1 => Self::Pending { rule: value, stuck },
            _ => Self::Asks(value),
        }
    }
}

/// An automaton of derivatives, as tables or made on demand. A call that returns a state may
/// invalidate all earlier ones.
pub(crate) trait Machine {
    fn start(&mut self, root: RootId) -> State;

    fn status(&mut self, state: State) -> Status;

    fn answer(&mut self, state: State, look: u32, holds: bool) -> State;

    /// The successor on the symbol at the front of `bytes`, and that symbol's length.
    fn step(&mut self, state: State, bytes: &[u8]) -> (State, usize);

    /// The length of some prefix of `bytes` that leaves `state` as it is.
    fn run(&mut self, _state: State, _bytes: &[u8]) -> usize {
        0
    }

    /// Whether `test` holds of each part of `state`. A state fails on an input if each part does,
    /// and a part means the same after states are evicted.
    fn all_parts(&self, state: State, mut test: impl FnMut(&[u32]) -> bool) -> bool {
        test(&[state])
    }
}

/// The compiled `inj` of a machine for captures.
pub(crate) trait Injections {
    /// The injection that undoes the step into `state`.
    fn injection(&self, state: State) -> u32;

    /// Tells `event` what happened on the way to `term`, last first, and gives its origin.
    fn inject(&self, injection: u32, term: u32, event: impl FnMut(u32)) -> u32;
}
