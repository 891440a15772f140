//! A run of items, which is lexed and replaced as a whole.

use alloc::vec::Vec;

use super::stacks::StackId;
use super::tokens::Editable;
use super::tree::{Measured, Summary};
use crate::text::Span;

/// What decides the items from some place on, besides the text and the extras.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(C, packed(2))]
pub(super) struct Context {
    pub(super) stack: StackId,
    pub(super) mode: u8,
    pub(super) last: u8,
}

/// One item. Its offsets count from the block's start, and wrap around if a callback has gone back.
#[derive(Clone)]
pub(super) struct Entry<Token> {
    pub(super) start: u32,
    pub(super) end: u32,
    /// The context after it, and the index of the extras after it.
    pub(super) context: Context,
    pub(super) extras: u8,
    /// Whether those two are all that the lexer knows there.
    pub(super) is_resumable: bool,
    /// `None` for an error.
    pub(super) token: Option<Token>,
}

#[derive(Clone)]
pub(super) struct Block<Token: Editable> {
    pub(super) summary: Summary,
    /// The context at its start. The extras there are the first.
    pub(super) context: Context,
    pub(super) extras: Vec<Token::Data>,
    pub(super) entries: Vec<Entry<Token>>,
    /// Each with the index of its entry. They have the spans of when the block started at `lexed_at`.
    pub(super) errors: Vec<(usize, Token::Failure)>,
    pub(super) lexed_at: usize,
}

impl<Token: Editable> Measured for Block<Token> {
    fn summary(&self) -> Summary {
        self.summary
    }
}

impl<Token> Entry<Token> {
    /// Its span, if its block starts at `base`.
    pub(super) fn span(&self, base: usize) -> Span {
        let absolute = |offset: u32| offset.wrapping_add(base as u32) as usize;
        absolute(self.start)..absolute(self.end)
    }
}

impl<Token: Editable> Block<Token> {
    /// The item at `index`, if the block starts at `base`.
    pub(super) fn item(&self, index: usize, base: usize) -> (Result<Token, Token::Failure>, Span) {
        let error = || {
            let mut error = self.errors[self.errors.partition_point(|&(at, _)| at < index)]
                .1
                .clone();
            if let Some(built_in) = Token::__built_in(&mut error) {
                built_in.shift(base.wrapping_sub(self.lexed_at));
            }
            error
        };
        (
            self.entries[index].token.clone().ok_or_else(error),
            self.entries[index].span(base),
        )
    }
}
