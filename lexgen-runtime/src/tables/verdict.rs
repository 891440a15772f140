//! Verdicts: what the walk makes of the text that it has read, when it can go no further.

use crate::grammar::RuleId;

/// The number of the rule that matches the text, or one of the constants.
///
/// The walk tests it with `matches!`, since `==` would be a call in a debug build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Verdict(pub(crate) u16);

/// It is added to a rule that pushes, pops, rejects, has a closer, or is skipped and switches.
pub(crate) const ACTS: u16 = 0x4000;

impl Verdict {
    /// The text is dropped: its rule is a `skip` that does nothing else.
    pub(crate) const SKIP: Self = Self(0xFFFF);
    /// No prefix of the text is a token, so it is an error.
    pub(crate) const UNFINISHED: Self = Self(0xFFFE);
    /// The text is no token, but a prefix of it may be one.
    pub(crate) const BACK_UP: Self = Self(0xFFFD);
    /// Only the careful scanner can tell.
    pub(crate) const CAREFUL: Self = Self(0xFFFC);

    // These are for first bytes alone.

    /// The byte can be dropped by itself, whatever follows.
    pub(crate) const BLANK: Self = Self(0xFFFB);
    /// No rule starts with the byte, which is a whole symbol.
    pub(crate) const UNEXPECTED: Self = Self(0xFFFA);
    /// The automaton must read the byte, from the start state: it starts a longer character, or what it
    /// means depends on the last token or on an assertion.
    pub(crate) const UNREAD: Self = Self(0xFFF9);
    /// The token may have a second byte. All verdicts below this one are rules.
    pub(crate) const LONGER: Self = Self(0xFFF8);

    #[cfg(feature = "syntax")]
    pub(crate) fn of_rule(rule: RuleId, acts: bool) -> Self {
        debug_assert!(rule.0 < ACTS.into());
        Self(rule.short() + if acts { ACTS } else { 0 })
    }

    /// Whether it is a rule whose match is a token as it stands. Then its number is the rule's.
    #[inline(always)]
    pub(crate) fn is_token(self) -> bool {
        self.0 < ACTS
    }

    /// Whether it is such a rule, or one that acts.
    #[inline(always)]
    pub(crate) fn is_rule(self) -> bool {
        self.0 < Self::LONGER.0
    }

    #[inline(always)]
    pub(crate) fn rule(self) -> RuleId {
        debug_assert!(self.is_rule());
        RuleId((self.0 % ACTS) as u32)
    }
}
