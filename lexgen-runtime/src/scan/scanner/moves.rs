//! Moving a scanner by hand, and changing its mode.

use super::{Context, Ending, Rare, Scanner};
use crate::scan::modes::{DeepModes, Frame};
use crate::scan::program::Program;
use crate::text::utf8::mark_len;
use crate::text::{Input, Span};

/// A lexer's place and mode stack, from [`Lexer::checkpoint`](crate::Lexer::checkpoint). It does not
/// hold the extras.
#[derive(Clone, Debug)]
pub struct Checkpoint {
    pub(crate) span: Span,
    context: Context,
    frames: [u64; 2],
    deep: Rare<DeepModes>,
}

impl Scanner {
    /// Makes `span` the last item's.
    #[inline(always)]
    pub(crate) fn move_to(&mut self, span: Span) {
        (self.start, self.end) = (span.start, span.end);
        self.forget_ahead();
    }

    /// Drops what was worked out for the next token, since the place or the mode has changed.
    #[inline(always)]
    pub(crate) fn forget_ahead(&mut self) {
        self.flags &= !(Self::PEEKED | Self::CAREFUL);
        if let Some(cold) = &mut *self.cold {
            cold.forget_suspended();
            self.flags |= if cold.horizon > self.end {
                Self::CAREFUL
            } else {
                0
            };
        }
    }

    /// Goes on from `at`, in the same modes.
    pub(crate) fn seek(&mut self, program: &Program<'_>, input: Input<'_>, at: usize) {
        let mark = mark_len(input.bytes);
        // `^` holds after a byte-order mark only if lexing from the start passes over the mark.
        if program.tables.rules.header.skips_mark && input.offset == 0 && at == mark && mark > 0 {
            let mut fresh = Self::START;
            fresh.munch(program, input);
            self.context.origin = fresh.context.origin;
        }
        self.move_to(at..at);
        self.forget_given_back();
        (self.context.ending, self.context.last) = (Ending::Nothing, 0);
    }

    /// Keeps the place, and drops what only means something to the program so far.
    #[inline(always)]
    pub(crate) fn forget_program(&mut self) {
        // Constants are cheaper than a copy of the old frames.
        (self.context, self.frames) = (
            Context {
                origin: self.context.origin,
                ..Context::START
            },
            [0; 2],
        );
        self.forget_ahead();
    }

    #[inline(always)]
    pub(crate) fn checkpoint(&self) -> Checkpoint {
        let deep = if self.is_deep() {
            self.cold.as_ref().map(|cold| cold.modes.boxed())
        } else {
            None
        };
        Checkpoint {
            span: self.span(),
            context: self.context,
            frames: self.frames,
            deep: Rare(deep),
        }
    }

    #[inline(always)]
    pub(crate) fn restore(&mut self, checkpoint: &Checkpoint) {
        if self.is_deep() || checkpoint.deep.is_some() {
            self.set_deep_modes(checkpoint.deep.as_deref());
        }
        (self.context, self.frames) = (checkpoint.context, checkpoint.frames);
        self.move_to(checkpoint.span.clone());
    }

    #[inline(never)]
    fn set_deep_modes(&mut self, modes: Option<&DeepModes>) {
        self.cold().modes = modes.cloned().unwrap_or_default();
    }

    #[inline(always)]
    pub(crate) fn mode(&self) -> u8 {
        self.context.mode
    }

    /// Whether there is anything to pop.
    #[inline(always)]
    pub(crate) fn is_pushed(&self) -> bool {
        self.context.depth != 0
    }

    #[inline(always)]
    pub(super) fn is_deep(&self) -> bool {
        self.context.depth >= Context::DEEP
    }

    #[inline(always)]
    pub(crate) fn switch_mode(&mut self, mode: u8) {
        self.context.mode = mode;
    }

    /// Enters `mode`, with the last item as what opened it.
    #[inline(always)]
    pub(crate) fn push_mode(&mut self, mode: u8) {
        match self.frame().pack() {
            Some(frame) if self.context.depth < 2 => {
                (self.frames, self.context.depth) =
                    ([frame, self.frames[0]], self.context.depth + 1);
            }
            _ => self.push_deep(),
        }
        self.context.mode = mode;
    }

    /// Tells whether there was anything to pop.
    #[inline(always)]
    pub(crate) fn pop_mode(&mut self) -> bool {
        if !matches!(self.context.depth, 1 | 2) {
            return self.pop_deep();
        }
        (self.context.mode, self.frames[0]) = (Frame::unpack(self.frames[0]).mode, self.frames[1]);
        self.context.depth -= 1;
        true
    }

    /// How many frames the mode stack has, and those frames from the top down.
    #[inline]
    pub(crate) fn stack(&self) -> (usize, impl Iterator<Item = Frame>) {
        let deep = self
            .cold
            .as_ref()
            .filter(|_| self.is_deep())
            .map(|cold| &cold.modes);
        let own = &self.frames[..usize::from(self.context.depth & !Context::DEEP)];
        let frames = deep.into_iter().flat_map(DeepModes::iter).cloned();
        (
            deep.map_or(0, DeepModes::len) + own.len(),
            frames.chain(own.iter().map(|&word| Frame::unpack(word))),
        )
    }

    /// The class of the last token.
    #[inline(always)]
    pub(crate) fn last(&self) -> u8 {
        self.context.last
    }

    /// Gives a new scanner its modes, from the bottom up, and the class of its last token. The modes count as
    /// opened by an empty token at the scanner's place.
    pub(crate) fn enter(&mut self, pushed: &[u8], mode: u8, last: u8) {
        for &below in pushed {
            self.switch_mode(below);
            self.push_mode(mode);
        }
        (self.context.mode, self.context.last) = (mode, last);
    }

    /// Makes `opener` the token that pushed the current mode.
    pub(crate) fn set_opener(&mut self, opener: Span) {
        let (mode, span) = (self.mode(), self.span());
        if self.pop_mode() {
            self.move_to(opener);
            self.push_mode(mode);
            self.move_to(span);
        }
    }

    /// The token that pushed the current mode.
    #[cold]
    pub(crate) fn opener(&self) -> Span {
        let deep = self
            .cold
            .as_ref()
            .filter(|_| self.is_deep())
            .and_then(|cold| cold.modes.last());
        deep.cloned()
            .unwrap_or(Frame::unpack(self.frames[0]))
            .opener
    }

    #[inline(always)]
    fn frame(&self) -> Frame {
        Frame {
            mode: self.mode(),
            opener: self.span(),
        }
    }

    #[cold]
    #[inline(never)]
    fn push_deep(&mut self) {
        let frame = self.frame();
        // Frames that are left over from before a morph do not count.
        if !self.is_deep() && self.cold.is_some() {
            self.set_deep_modes(None);
        }
        self.cold().modes.push(frame);
        self.context.depth |= Context::DEEP;
    }

    #[cold]
    #[inline(never)]
    fn pop_deep(&mut self) -> bool {
        let is_deep = self.is_deep();
        let Some(cold) = self.cold.as_mut().filter(|_| is_deep) else {
            return false;
        };
        let Some(frame) = cold.modes.pop() else {
            return false;
        };
        if cold.modes.is_empty() {
            self.context.depth &= !Context::DEEP;
        }
        self.context.mode = frame.mode;
        true
    }
}
