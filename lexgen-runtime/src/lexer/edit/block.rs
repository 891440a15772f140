//! A run of items, which is lexed and replaced as a whole.

use alloc::vec::Vec;

use super::editable::Editable;
use super::tree::{Measured, Summary, Tree};
use crate::scan::error::Error;
use crate::scan::{Frame, Place};
use crate::text::Span;

/// All that a lexer goes on from, between two blocks.
#[derive(Clone)]
pub(super) struct Resting<Extras> {
    pub(super) place: Place,
    pub(super) extras: Extras,
}

/// One item. Its offsets count from the block's start, and wrap around if a callback has gone back.
#[derive(Clone)]
pub(super) struct Entry<Token> {
    pub(super) start: u32,
    pub(super) end: u32,
    /// The rule that has made it of its text alone, or `Entry::BY_CALLBACK`.
    pub(super) rule: u16,
    /// `None` for an error.
    pub(super) token: Option<Token>,
}

/// Its items and what it keeps have the offsets of when it started at `lexed_at`.
#[derive(Clone)]
pub(super) struct Block<Token: Editable> {
    pub(super) summary: Summary,
    pub(super) lexed_at: usize,
    pub(super) entries: Vec<Entry<Token>>,
    /// Each with the index of its entry.
    pub(super) errors: Vec<(usize, Token::Failure)>,
    /// What `last_error` gives at its end, if that was set in it and a callback may ask.
    pub(super) last_error: Option<Error>,
    pub(super) end: Resting<Token::Data>,
}

impl<Token: Editable> Measured for Block<Token> {
    fn summary(&self) -> Summary {
        self.summary
    }
}

impl<Token> Entry<Token> {
    pub(super) const BY_CALLBACK: u16 = u16::MAX;

    /// Its span, if its block starts at `base`.
    pub(super) fn span(&self, base: usize) -> Span {
        let absolute = |offset: u32| offset.wrapping_add(base as u32) as usize;
        absolute(self.start)..absolute(self.end)
    }
}

impl<Token: Editable> Block<Token> {
    /// The item at `index`, if the block starts at `base`.
    pub(super) fn item(&self, index: usize, base: usize) -> (Result<Token, Token::Failure>, Span) {
        let entry = &self.entries[index];
        (
            entry.token.clone().ok_or_else(|| self.error(index, base)),
            entry.span(base),
        )
    }

    /// The same, for an item that is an error.
    pub(super) fn error(&self, index: usize, base: usize) -> Token::Failure {
        let position = self.errors.partition_point(|&(at, _)| at < index);
        let mut error = self.errors[position].1.clone();
        if let Some(built_in) = Token::__built_in(&mut error) {
            built_in.shift(base.wrapping_sub(self.lexed_at));
        }
        error
    }

    /// `frame`, which was saved with this block, if the block starts at `base`.
    pub(super) fn shifted(&self, mut frame: Frame, base: usize) -> Frame {
        frame.opener_start = frame
            .opener_start
            .wrapping_add(base.wrapping_sub(self.lexed_at));
        frame
    }
}

impl<Token: Editable> Tree<Block<Token>> {
    /// What `last_error` gives after these blocks.
    pub(super) fn last_error(&self) -> Option<Error> {
        let erring = self.total().erring;
        let (before, block) = self.find(|prefix| prefix.erring >= erring.max(1))?;
        let mut error = block.last_error.clone()?;
        error.shift(before.bytes.wrapping_sub(block.lexed_at));
        Some(error)
    }

    /// The frame at `depth` after these blocks, if one of them has pushed it. They start at `base`.
    pub(super) fn frame(&self, depth: usize, base: usize) -> Option<Frame> {
        // Later blocks have only inherited it, with its offset in some earlier text.
        let (start, block) = self.last_below(depth)?;
        Some(block.shifted(block.end.place.frame(depth)?, base + start))
    }
}
