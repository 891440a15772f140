//! What a push saves.

use crate::grammar::RuleId;
use crate::tables::ModeId;
use crate::text::Span;

/// The mode to come back to, and the *opener*: the token that pushed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    pub(crate) opener_start: usize,
    /// A longer opener counts as this long.
    pub(crate) opener_len: u32,
    /// The opener's rule plus one, or 0 if that is not known.
    rule: u16,
    pub(crate) mode: ModeId,
}

impl Frame {
    pub(crate) const UNUSED: Self = Self {
        opener_start: 0,
        opener_len: 0,
        rule: 0,
        mode: ModeId::FIRST,
    };

    #[inline(always)]
    pub(crate) fn new(mode: ModeId, opener: Span, rule: Option<RuleId>) -> Self {
        Self {
            opener_start: opener.start,
            opener_len: u32::try_from(opener.end - opener.start).unwrap_or(u32::MAX),
            rule: rule.map_or(0, |rule| rule.short() + 1),
            mode,
        }
    }

    #[cfg(feature = "dynamic")]
    #[inline]
    pub(crate) fn opener(&self) -> Span {
        self.opener_start..self.opener_start + self.opener_len as usize
    }

    #[inline]
    pub(crate) fn rule(&self) -> Option<RuleId> {
        self.rule.checked_sub(1).map(RuleId::from)
    }

    #[inline]
    pub(super) fn set_rule(&mut self, rule: RuleId) {
        self.rule = rule.short() + 1;
    }
}

/// Extends the digest of some frames' modes by those of `frames`, which lie above them.
#[inline]
pub(super) fn digest(below: u64, frames: &[Frame]) -> u64 {
    let add = |digest: u64, frame: &Frame| {
        (digest.rotate_left(29) ^ (u64::from(frame.mode.0) + 1)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    };
    frames.iter().fold(below, add)
}
