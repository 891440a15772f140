//! Follows one edit, from the first block to the last.
//!
//! Before the edit, a block is lexed again if it has read as far as the edit. After the edit, it is if it
//! is *pinned*: if it depends on the text before it. Each time, lexing goes on until it agrees with the
//! old items at the end of an old block. The blocks in between are only moved.

use core::mem;

use super::block::{Block, Resting};
use super::changed::{Changed, Edit, Run, Side};
use super::editable::Editable;
use super::relex::Relexer;
use super::tree::{Summary, Tree};
use crate::scan::Frame;

pub(super) struct Update<'a, Token: Editable> {
    edit: Edit,
    start: &'a Resting<Token::Data>,
    /// It has the blocks that are right for the new text.
    relexer: Relexer<'a, Token>,
    /// The old blocks after those, and where they start in the old text.
    rest: Tree<Block<Token>>,
    rest_start: usize,
    /// The side of the edit on which they start.
    side: Side,
    /// The last error may have changed before the edit, and pinned blocks may read it.
    has_changed_errors: bool,
    old_len: usize,
    /// How many items at the start, and how many at the end, are known to be unchanged.
    unchanged_front: usize,
    unchanged_back: usize,
}

impl<'a, Token: Editable> Update<'a, Token> {
    pub(super) fn new(
        text: &'a Token::Text,
        edit: Edit,
        old: Tree<Block<Token>>,
        start: &'a Resting<Token::Data>,
        serial: &'a mut u64,
    ) -> Self {
        Self {
            relexer: Relexer::new(text, edit.floor, start.extras.clone(), serial),
            edit,
            start,
            old_len: old.total().items,
            rest: old,
            rest_start: 0,
            side: Side::Before,
            has_changed_errors: false,
            unchanged_front: usize::MAX,
            unchanged_back: usize::MAX,
        }
    }

    /// The blocks for the new text.
    pub(super) fn run(mut self) -> (Tree<Block<Token>>, Changed) {
        while let Some(index) = self.next_stale_block() {
            self.keep_blocks(index);
            self.relex(None);
        }
        self.keep_blocks(self.rest.total().blocks);
        self.correct_open_mode();

        let blocks = self.relexer.done;
        let front = self.unchanged_front;
        let changed = Changed {
            old: front..self.old_len - self.unchanged_back,
            new: front..blocks.total().items - self.unchanged_back,
        };
        (blocks, changed)
    }

    /// The index, in the rest, of the first block that must be lexed again.
    fn next_stale_block(&self) -> Option<usize> {
        let index = |holds: &dyn Fn(Summary) -> bool| {
            self.rest.find(holds).map(|(before, _)| before.blocks)
        };
        if self.side == Side::After {
            return index(&|prefix| prefix.pinned > 0);
        }
        let has_read_edit =
            |prefix: Summary| self.rest_start + prefix.reach > self.edit.replaced.start;
        // The last block has read the end of the text, so only a new `Tokens` has none.
        index(&|prefix| has_read_edit(prefix) || self.has_changed_errors && prefix.pinned > 0)
            .or(Some(0))
    }

    /// Takes the first `count` blocks off the rest.
    fn take_blocks(&mut self, count: usize) -> Tree<Block<Token>> {
        let (taken, rest) = mem::take(&mut self.rest).split(count);
        self.rest = rest;
        self.rest_start += taken.total().bytes;
        taken
    }

    fn keep_blocks(&mut self, count: usize) {
        let kept = self.take_blocks(count);
        self.relexer.keep(kept);
    }

    /// Replaces the first blocks of the rest, and notes which of their items have changed.
    fn relex(&mut self, opener: Option<Frame>) {
        let before = self.relexer.done.total();
        let first_side = self.side;
        self.relexer.resume(self.start, opener);
        let count = self.lex_until_agreement();
        let old_base = self.rest_start;
        let old = self.take_blocks(count);
        let fresh = self.relexer.finish();

        let fresh_run = Run {
            blocks: &fresh,
            base: before.bytes,
        };
        let old_run = Run {
            blocks: &old,
            base: old_base,
        };
        let (front, back) = fresh_run.unchanged_ends(&old_run, &self.edit, [first_side, self.side]);
        // The range must have the edit in it even if it is empty, since only the items after it have moved.
        if first_side != self.side || front + back < fresh.total().items.max(old.total().items) {
            self.unchanged_front = self.unchanged_front.min(before.items + front);
            self.unchanged_back = self.unchanged_back.min(back + self.rest.total().items);
        }
        self.has_changed_errors |= old.total().erring + fresh.total().erring > 0;
        self.relexer.keep(fresh);
    }

    /// Lexes until the old blocks are right again, and tells how many of them that has passed.
    fn lex_until_agreement(&mut self) -> usize {
        let old_blocks = self.rest.total().blocks;
        // The first old block that ends where lexing has got to, or later.
        let mut ahead = self.rest.get(0);
        while self.relexer.step() {
            if let Some(end) = self.relexer.resting_offset()
                && let Some(side) = self.side_of(end)
                && let old_end = self.edit.old_offset(end, side)
                && old_end > self.edit.floor
            {
                let len = old_end - self.rest_start;
                if ahead.is_some_and(|(before, block)| before.bytes + block.summary.bytes < len) {
                    ahead = self.rest.find(|prefix| prefix.bytes >= len);
                }
                // The last block is never kept on its own, as it must learn anew where the text ends.
                if let Some((before, block)) = ahead
                    && before.bytes + block.summary.bytes == len
                    && before.blocks + 1 < old_blocks
                    && self.relexer.agrees_with(&block.end)
                {
                    self.side = side;
                    return before.blocks + 1;
                }
            }
            self.relexer.close_if_full();
        }
        self.side = Side::After;
        old_blocks
    }

    /// The side of the edit on which a block can start at `offset`, if on either.
    fn side_of(&self, offset: usize) -> Option<Side> {
        if self.side == Side::Before && offset <= self.edit.inserted.start {
            Some(Side::Before)
        } else {
            (offset >= self.edit.inserted.end + Edit::margin::<Token>()).then_some(Side::After)
        }
    }

    /// The error for a mode that stays open points at its opener. If the edit has moved that apart from the
    /// last block, the block is lexed again.
    fn correct_open_mode(&mut self) {
        let done = &self.relexer.done;
        let Some((before, last)) = done.last() else {
            return;
        };
        let Some(opener) = done.frame(last.end.place.depth(), 0) else {
            return;
        };
        if opener == last.shifted(last.end.place.opener(), before.bytes) {
            return;
        }
        let (head, last) = mem::take(&mut self.relexer.done).split(before.blocks);
        self.relexer.done = head;
        // The block is right for the new text but for that error, so from here on the edit is an empty one.
        self.edit = Edit {
            replaced: 0..0,
            inserted: 0..0,
            floor: self.edit.floor,
        };
        self.rest = last;
        self.rest_start = before.bytes;
        self.relex(Some(opener));
    }
}
