//! What the scanner knows about an error, in one word.

use super::{ErrorKind, Reason};
use crate::derivatives::Outlook;
use crate::grammar::RuleId;
use crate::scan::place::Frame;
use crate::tables::ModeId;
use crate::text::utf8::utf8_len;

/// From its lowest byte up: the kind, the flags below, two bytes for a rule, and four for a symbol, a
/// length, or an index into the program's names. In place of the flags, an unclosed mode has its number and a conversion its reason.
/// A symbol leaves the last byte free, for the outlook of an unfinished token.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cause(pub(super) u64);

/// What stands at some place of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Char(char),
    Byte(u8),
    End,
}

impl Cause {
    /// The symbol is a byte, and so no character unless it is ASCII.
    const IS_BYTE: u64 = 1 << 8;
    /// The input has ended, so there is no symbol.
    const IS_END: u64 = 1 << 9;
    /// The rule's opener has matched, and no closer follows.
    const IS_UNCLOSED: u64 = 1 << 10;

    /// No rule has this number.
    const NO_RULE: RuleId = RuleId(0xFFFF);

    #[inline(always)]
    pub(crate) fn new(kind: ErrorKind, rule: RuleId) -> Self {
        Self(kind as u64 | (rule.short() as u64) << 16)
    }

    /// A field did not convert. `names` is where the program has its names.
    #[inline]
    pub(crate) fn conversion(names: u32, reason: Reason) -> Self {
        Self(Self::new(ErrorKind::Conversion, RuleId(0)).with(names).0 | (reason as u64) << 8)
    }

    /// No rule starts with `byte`, which is a whole symbol.
    #[inline(always)]
    pub(crate) fn unexpected_byte(byte: u8) -> Self {
        Self(
            Self::new(ErrorKind::Unexpected, RuleId(0))
                .with(byte as u32)
                .0
                | Self::IS_BYTE,
        )
    }

    /// No rule starts with the symbol at the front of `rest`.
    #[inline]
    pub(crate) fn unexpected(rest: &[u8], text: bool) -> Self {
        Self::new(ErrorKind::Unexpected, RuleId(0)).before(rest, text)
    }

    /// `rule` was under way, and cannot go on into `rest`.
    #[inline]
    pub(crate) fn unfinished(rule: RuleId, outlook: Outlook, rest: &[u8], text: bool) -> Self {
        Self::new(ErrorKind::Unfinished, rule)
            .before(rest, text)
            .with(u32::from(outlook.0) << 24)
    }

    /// The opener of `rule` has no closer.
    #[inline]
    pub(crate) fn unclosed(rule: RuleId) -> Self {
        Self(Self::new(ErrorKind::Unfinished, rule).0 | Self::IS_END | Self::IS_UNCLOSED)
    }

    /// The input has ended in `mode`, which the token of `opener` pushed.
    #[inline]
    pub(crate) fn unclosed_mode(mode: ModeId, opener: Frame) -> Self {
        let cause = Self::new(
            ErrorKind::UnclosedMode,
            opener.rule().unwrap_or(Self::NO_RULE),
        );
        Self(cause.with(opener.opener_len).0 | u64::from(mode.0) << 8)
    }

    /// A push has found the mode stack full.
    #[inline]
    pub(crate) fn too_many_modes() -> Self {
        Self::new(ErrorKind::TooDeep, Self::NO_RULE)
    }

    /// A peek has come while `limit` others were under way.
    #[inline]
    pub(crate) fn too_many_peeks(limit: u8) -> Self {
        Self::new(ErrorKind::TooDeep, Self::NO_RULE).with(limit.into())
    }

    #[inline(always)]
    pub(super) fn with(self, detail: u32) -> Self {
        Self(self.0 | (detail as u64) << 32)
    }

    #[inline]
    fn before(self, rest: &[u8], text: bool) -> Self {
        let Some(&first) = rest.first() else {
            return Self(self.0 | Self::IS_END);
        };
        if first.is_ascii() {
            return self.with(first.into());
        }
        self.before_wide(first, rest, text)
    }

    #[cold]
    #[inline]
    fn before_wide(self, first: u8, rest: &[u8], text: bool) -> Self {
        let symbol = rest
            .get(..if text { utf8_len(first) } else { 1 })
            .and_then(|symbol| str::from_utf8(symbol).ok());
        match symbol.and_then(|symbol| symbol.chars().next()) {
            Some(c) => self.with(c.into()),
            None => Self(self.with(first.into()).0 | Self::IS_BYTE),
        }
    }

    #[inline(always)]
    pub(crate) fn kind(self) -> ErrorKind {
        // These are the kinds' own numbers, so nothing is left of the match.
        match self.0 % 8 {
            0 => ErrorKind::Unexpected,
            1 => ErrorKind::Unfinished,
            2 => ErrorKind::Conversion,
            3 => ErrorKind::Refused,
            4 => ErrorKind::NothingToPop,
            5 => ErrorKind::UnclosedMode,
            6 => ErrorKind::Loop,
            _ => ErrorKind::TooDeep,
        }
    }

    /// Whether it is about text that no rule matches, which an `unknown` token stands for.
    #[inline(always)]
    pub(crate) fn is_unmatched(self) -> bool {
        self.0 as u8 <= ErrorKind::Unfinished as u8
    }

    #[inline]
    pub(super) fn rule(self) -> Option<RuleId> {
        Some(RuleId::from((self.0 >> 16) as u16)).filter(|&rule| rule != Self::NO_RULE)
    }

    /// For a conversion.
    #[inline]
    pub(super) fn reason(self) -> &'static str {
        Reason::words((self.0 >> 8) as u8)
    }

    /// For an unclosed mode.
    #[inline]
    pub(super) fn mode(self) -> ModeId {
        ModeId((self.0 >> 8) as u8)
    }

    #[inline]
    pub(super) fn detail(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline]
    pub(super) fn is_unclosed(self) -> bool {
        self.0 & Self::IS_UNCLOSED != 0
    }

    #[inline]
    pub(super) fn outlook(self) -> Outlook {
        Outlook((self.detail() >> 24) as u8)
    }

    #[inline]
    pub(super) fn symbol(self) -> Symbol {
        match char::from_u32(self.detail() & 0xFF_FFFF) {
            _ if self.0 & Self::IS_END != 0 => Symbol::End,
            Some(c) if c.is_ascii() || self.0 & Self::IS_BYTE == 0 => Symbol::Char(c),
            _ => Symbol::Byte(self.detail() as u8),
        }
    }

    /// The length of an unexpected symbol.
    #[inline]
    pub(crate) fn symbol_len(self) -> usize {
        if let Symbol::Char(c) = self.symbol() {
            c.len_utf8()
        } else {
            1
        }
    }
}
