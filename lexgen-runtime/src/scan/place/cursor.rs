//! The part of a place that every lexer has: three words.

use crate::grammar::RootId;
use crate::tables::{Header, ModeId, Precedent, Uses};

/// The span's two ends lie apart. Side by side, the compiler would read them as one vector just after
/// the walk has written them as two words, and the processor would stall on that.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(crate) struct Cursor {
    /// The start of the last item.
    pub(crate) start: usize,
    pub(crate) setting: Setting,
    /// Its end, where the next one starts.
    pub(crate) end: usize,
}

/// What decides the next item, beside the offset and the mode stack. It is one word.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setting {
    pub(crate) mode: ModeId,
    /// The last token's precedent.
    pub(crate) last: Precedent,
    pub(crate) ending: Ending,
    /// A push by hand has found the stack full, and the next item is to say so.
    pub(crate) has_overflowed: bool,
    /// Where `^` holds: 0, or after a byte-order mark. It is wide enough to leave no padding, which a
    /// move would copy through the stack.
    pub(crate) origin: u32,
}

/// What has been reported about the end of the input: nothing, the open modes, or those and then some
/// of the `eof` tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ending(u8);

impl Ending {
    pub(crate) const NOTHING: Self = Self(0);
    pub(crate) const OPEN_MODES: Self = Self(1);

    #[inline(always)]
    pub(crate) fn after_eof(index: u8) -> Self {
        Self(index + 2)
    }

    /// The index of the first `eof` token that may still come.
    #[inline(always)]
    pub(crate) fn next_eof(self) -> u8 {
        self.0.saturating_sub(1)
    }
}

impl Cursor {
    pub(crate) const START: Self = Self {
        start: 0,
        setting: Setting::START,
        end: 0,
    };

    /// Copies `other` word by word, and not as vectors.
    #[inline(always)]
    pub(crate) fn set(&mut self, other: &Self) {
        self.start = other.start;
        self.setting = other.setting;
        self.end = other.end;
    }
}

impl Setting {
    pub(crate) const START: Self = Self {
        mode: ModeId::FIRST,
        last: Precedent::NONE,
        ending: Ending::NOTHING,
        has_overflowed: false,
        origin: 0,
    };

    /// The root at which the next token starts. Each mode has one for each precedent.
    #[inline(always)]
    pub(crate) fn root(&self, uses: &Uses, header: &Header) -> RootId {
        let mode = if uses.modes { self.mode.0 as u32 } else { 0 };
        let precedent = if uses.after { self.last.0 as u32 } else { 0 };
        RootId(precedent * header.mode_count as u32 + mode)
    }
}
