//! The mode stack. Its top frames lie in a *window* inside it, and the others are spilled to chunks
//! that its copies share. So a copy takes constant time, and a shallow stack needs no heap.

use core::{fmt, iter, ptr};

use super::frame::{Frame, digest};
use super::given_back::GivenBack;
use super::spill::{Spilled, WINDOW};
use crate::grammar::RuleId;

/// How many modes a lexer of `lexgen-core` can have pushed.
pub(crate) const HEAPLESS_DEPTH: usize = 8;

/// The modes that pops come back to.
#[derive(Clone)]
pub struct ModeStack {
    window: [Frame; WINDOW],
    window_len: usize,
    /// Always whole windows, so stacks of one depth are cut at the same frames.
    spilled: Spilled,
    depth: usize,
    /// How many frames at the bottom come from a saved place. Their openers may lie in another text, so
    /// `stand_in` is reported in their stead.
    inherited: usize,
    stand_in: Frame,
    /// It lies here since only a lexer with modes can give a whole match back.
    pub(in crate::scan) given_back: GivenBack,
}

impl ModeStack {
    pub(super) const NEW: Self = Self {
        window: [Frame::UNUSED; WINDOW],
        window_len: 0,
        spilled: Spilled::NONE,
        depth: 0,
        inherited: 0,
        stand_in: Frame::UNUSED,
        given_back: GivenBack::NOTHING,
    };

    #[inline(always)]
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    /// Without a heap, the stack must have fewer than `HEAPLESS_DEPTH` frames.
    #[inline(always)]
    pub(crate) fn push(&mut self, frame: Frame) {
        if self.window_len >= WINDOW {
            self.spilled.push(&self.window);
            self.window_len = 0;
        }
        self.window[self.window_len] = frame;
        self.window_len += 1;
        self.depth += 1;
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<Frame> {
        self.depth = self.depth.checked_sub(1)?;
        if self.window_len == 0 {
            self.spilled.pop(&mut self.window);
            self.window_len = WINDOW;
        }
        self.window_len -= 1;
        self.inherited = self.inherited.min(self.depth);
        Some(self.window[self.window_len % WINDOW])
    }

    /// The frame of the token that pushed the current mode.
    #[cold]
    #[inline]
    pub(crate) fn opener(&self) -> Frame {
        let own = self.window.get(self.window_len.wrapping_sub(1));
        let top = own.or_else(|| self.spilled.chunks().next()?.last());
        match top {
            Some(&frame) if self.depth > self.inherited => frame,
            _ => self.stand_in,
        }
    }

    /// Says that a callback of `rule` has run at `start`, and so names a mode that it pushed by hand.
    #[inline(always)]
    pub(crate) fn name_opener(&mut self, start: usize, rule: RuleId) {
        if let Some(top) = self.window.get_mut(self.window_len.wrapping_sub(1))
            && top.opener_start == start
            && top.rule().is_none()
        {
            top.set_rule(rule);
        }
    }

    /// Counts all frames as inherited from now on.
    #[inline]
    pub(crate) fn inherit(&mut self) {
        self.inherited = self.depth;
    }

    /// How many of the inherited frames are left.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn inherited(&self) -> usize {
        self.inherited
    }

    #[inline]
    pub(crate) fn set_stand_in(&mut self, stand_in: Frame) {
        self.stand_in = stand_in;
    }

    /// The frames from the top down.
    #[inline]
    pub(super) fn frames(&self) -> impl Iterator<Item = &Frame> {
        self.windows().flat_map(|window| window.iter().rev())
    }

    /// The window and the chunks from the top down, with none that is empty.
    #[inline]
    fn windows(&self) -> impl Iterator<Item = &[Frame]> {
        let own = iter::once(&self.window[..self.window_len]).filter(|own| !own.is_empty());
        own.chain(self.spilled.chunks())
    }

    /// A number that depends only on the modes of the frames.
    #[inline]
    pub(super) fn digest(&self) -> u64 {
        digest(self.spilled.digest(), &self.window[..self.window_len])
    }

    /// Whether the two come back to the same modes. It reads only frames that they do not share.
    #[inline]
    pub(super) fn has_modes_of(&self, other: &Self) -> bool {
        let is_same = |(own, other): (&Frame, &Frame)| own.mode == other.mode;
        self.depth == other.depth
            && self.digest() == other.digest()
            && iter::zip(self.windows(), other.windows())
                .take_while(|&(own, other)| !ptr::eq(own, other))
                .all(|(own, other)| iter::zip(own, other).all(is_same))
    }
}

impl fmt::Debug for ModeStack {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(self.frames().map(|frame| frame.mode.0))
            .finish()
    }
}
