//! Lanes: the tokens of a few kilobytes at once, found without a branch.
//!
//! The walk mispredicts about one branch for each token. The lanes run the starred regex instead,
//! whose states tell where tokens begin, on eight stretches of a `block` side by side. On `a+1` the
//! states are three copies, so there are three tokens, and the state at the end of each has its label.
//!
//! They serve callers that collect tokens: `TokenBuffer`, `par_fold` and `tokenize`. A parser that
//! branches on each token is faster on the walk, whose branches foretell its own.
//!
//! The states that follow a copy depend only on its offset and its root. So the scanner takes a
//! `batch` of tokens from where those are its own, up to the first match that is no token as it
//! stands. That is a *miss*, and goes to the walk, after which the scanner looks for its place in the
//! block again. The `schedule` fills a block only after a number of tokens that is in proportion to
//! its length, so the time stays linear.

mod batch;
mod block;
mod matches;
mod schedule;

pub(crate) use batch::Batch;
pub(crate) use block::Block;
use block::LANES;
use schedule::Schedule;

use super::place::StackStorage;
use super::program::{Features, Program};
use super::scanner::Scanner;
use crate::counts::count;
use crate::grammar::RootId;
use crate::tables::starred::Starred;

/// The bytes of a lane. With a power of two, the lanes would contend for the same sets of the cache.
const STRETCH: usize = 1000;
/// The same in tests, so that seams are everywhere.
const TINY_STRETCH: usize = 8;

/// The lanes of one pass over one input.
pub(crate) struct Lanes<'a> {
    starred: Starred<'a>,
    /// The input. It may end early, since no token is taken that reaches its end.
    bytes: &'a [u8],
    block: &'a mut Block,
    schedule: Schedule,
    /// Where the scanner last was. The block has dropped the matches before that.
    passed: usize,
    /// How many tokens the last batch has.
    batch_len: usize,
}

impl<'a> Lanes<'a> {
    /// Lanes for `bytes` from `at` on, after `token_count` tokens.
    #[inline]
    pub(crate) fn new(
        starred: Starred<'a>,
        bytes: &'a [u8],
        block: &'a mut Block,
        at: usize,
        token_count: usize,
    ) -> Self {
        block.bytes = 0..0;
        Self {
            starred,
            bytes,
            block,
            schedule: Schedule::new(at, token_count),
            passed: at,
            batch_len: 0,
        }
    }

    /// The offset before which `batch` has no tokens. Only `batch` changes it.
    #[inline(always)]
    pub(crate) fn due_at(&self, program: &Program<'_>) -> usize {
        if program.is_tiny() {
            0
        } else {
            self.schedule.pause_end()
        }
    }

    /// The tokens that the lanes have from the scanner's place on. It has given `token_count` so far,
    /// and must go forward between two calls.
    #[inline(always)]
    pub(crate) fn batch<F: Features>(
        &mut self,
        scanner: &Scanner<impl StackStorage>,
        program: &Program<'_>,
        token_count: usize,
    ) -> Batch<'_> {
        let root = scanner.root::<F>(program);
        let has_tokens = scanner.is_plain() && self.find(program, root, scanner.end(), token_count);
        let batch = if has_tokens {
            self.block.batch()
        } else {
            Batch::default()
        };
        self.batch_len = batch.len();
        batch
    }

    /// Fills the next block if this one is used up and that is likely to pay. Tells whether the
    /// block's unread matches are those of `root` from `at` on.
    #[inline(always)]
    fn find(&mut self, program: &Program<'_>, root: RootId, at: usize, token_count: usize) -> bool {
        // A callback may have moved the scanner back. Then the walk goes on until it is here again.
        if at < self.passed {
            return false;
        }
        self.passed = at;
        if at < self.block.bytes.end && self.block.pass_to(at) && self.schedule.allows_miss() {
            return self.block.root_at(&self.starred, at) == Some(root);
        }

        self.block.bytes = 0..0;
        let is_tiny = program.is_tiny();
        let len = LANES * if is_tiny { TINY_STRETCH } else { STRETCH };
        let pays = is_tiny || self.schedule.pays(at, token_count);
        let Some(bytes) = self.bytes.get(at..at + len).filter(|_| pays) else {
            self.schedule.pause(at);
            return false;
        };
        let is_portable = program.is_portable();
        let repeated = if cfg!(feature = "dynamic") && is_tiny {
            self.block
                .fill::<TINY_STRETCH>(self.starred, is_portable, root, bytes, at)
        } else {
            self.block
                .fill::<STRETCH>(self.starred, is_portable, root, bytes, at)
        };
        self.schedule.start_block(repeated);
        true
    }

    /// Moves the scanner past all of the last `batch`, as if it had found those tokens itself.
    #[inline(always)]
    pub(crate) fn pass_batch<F: Features>(
        &mut self,
        scanner: &mut Scanner<impl StackStorage>,
        program: &Program<'_>,
    ) {
        if self.batch_len == 0 {
            return;
        }
        self.pass(self.batch_len);
        let last = self.block.last_passed();
        // The copy after a token knows what all the switches and last tokens before it come to.
        if (uses!(F.switches) || uses!(F.after))
            && let Some(root) = self.block.root_at(&self.starred, last.end)
        {
            scanner.set_root(program, root);
        }
        scanner.move_to(last);
    }

    /// Says that the scanner has taken the first `token_count` tokens of the last `batch`.
    #[inline(always)]
    pub(crate) fn pass(&mut self, token_count: usize) {
        self.block.pass(token_count);
        count(|counts| counts.lane_tokens += token_count);
    }
}
