//! Lanes: the tokens of a few kilobytes at once, found without a branch.
//!
//! The walk mispredicts about one branch for each token. The lanes run the starred regex instead, whose
//! states tell where tokens begin, on eight stretches of a `block` side by side. On `a+1` the states are
//! three copies, so there are three tokens, and the state at the end of each has its label.
//!
//! They serve callers that collect tokens, such as `tokenize`. A parser that branches on each token is faster
//! on the walk, whose branches foretell its own.
//!
//! The states that follow a copy depend only on its place and its root. So the scanner takes tokens from where
//! those are its own, up to the first that is not plain. That one goes to the walk, after which the scanner looks
//! for its place in the block again. A wrong guess costs only time. A block is filled only after a number of tokens
//! that is in proportion to its length, so the time stays linear.

mod block;

use alloc::vec::Vec;
use core::mem;

use block::{Block, LANES};

use super::place::StackStorage;
use super::program::{Features, Program};
use super::scanner::Scanner;
use crate::counts::count;
use crate::grammar::{RootId, RuleId};
use crate::tables::starred::Starred;
use crate::text::Span;

/// The bytes of a lane. With a power of two, the lanes would contend for the same sets of the cache.
const STRETCH: usize = 496;
/// The same in tests, so that seams are everywhere.
const TINY_STRETCH: usize = 8;

/// The bytes that the walk takes before the lanes are thought of again. Each block in a row that has not paid
/// doubles that.
const SHORTEST_PAUSE: usize = 1024;
const LONGEST_PAUSE: usize = 256 << 10;

/// Lanes pay where there is a token for this many bytes.
const BYTES_PER_TOKEN: usize = 5;
/// A token that is left to the walk costs as much as this many more bytes would, and a step at a seam this many.
const MISS_COST: usize = 24;
const SEAM_COST: usize = 2;

/// The lanes of one pass over one input.
pub(crate) struct Lanes<'a> {
    starred: Starred<'a>,
    /// For tests: the stretches are a few bytes, and there are no pauses.
    is_tiny: bool,
    block: Block,
    /// The walk has the input up to here.
    pause_end: usize,
    pause: usize,
    /// The offset and the number of tokens when the last block or pause began.
    last_start: usize,
    last_token_count: usize,
    /// What the block has cost besides its bytes.
    extra_cost: usize,
}

impl<'a> Lanes<'a> {
    /// Lanes from `at` on, after `token_count` tokens.
    #[inline]
    pub(crate) fn new(starred: Starred<'a>, is_tiny: bool, at: usize, token_count: usize) -> Self {
        let pause = if is_tiny { 0 } else { SHORTEST_PAUSE };
        Self {
            starred,
            is_tiny,
            block: Block::default(),
            pause_end: at + pause,
            pause,
            last_start: at,
            last_token_count: token_count,
            extra_cost: 0,
        }
    }

    /// Whether `collect` may have any tokens at `at`.
    #[inline(always)]
    pub(crate) fn are_due(&self, at: usize) -> bool {
        at >= self.pause_end
    }

    /// Adds to `tokens` those that the lanes have from the scanner's place on, and moves the scanner past them.
    /// Between two calls, the scanner must go forward, and its tokens must be added too.
    #[inline(always)]
    pub(crate) fn collect<F: Features, T>(
        &mut self,
        scanner: &mut Scanner<impl StackStorage>,
        program: &Program<'_>,
        bytes: &[u8],
        tokens: &mut Vec<T>,
        make: impl Fn(RuleId, Span) -> T,
    ) {
        let root = scanner
            .place()
            .cursor
            .context
            .root(&F::USES, &program.tables.header);
        if !self.prepare(root, scanner.end(), bytes, tokens.len()) {
            return;
        }
        let count_before = tokens.len();
        let mut last = scanner.span();
        let starred = self.starred;
        let is_used_up = self.block.read(
            &starred,
            program.is_portable(),
            scanner.end(),
            |rule, span| {
                scanner.accept::<F>(rule, program);
                last = span.clone();
                tokens.push(make(rule, span));
            },
        );
        scanner.move_to(last);
        count(|counts| counts.lane_tokens += tokens.len() - count_before);
        if is_used_up {
            self.block.end = 0;
        }
    }

    /// Fills the next block if that is likely to pay. Tells whether the block has a token of `root` at `at`.
    #[inline]
    fn prepare(&mut self, root: RootId, at: usize, bytes: &[u8], token_count: usize) -> bool {
        if at < self.block.end && self.extra_cost < 2 * LANES * STRETCH {
            self.extra_cost += MISS_COST;
            return self.block.root_at(&self.starred, at) == Some(root);
        }
        let is_tiny = cfg!(feature = "dynamic") && self.is_tiny;
        let len = LANES * if is_tiny { TINY_STRETCH } else { STRETCH };
        let start = mem::replace(&mut self.last_start, at);
        let earlier_count = mem::replace(&mut self.last_token_count, token_count);
        // Every block has steps at its seams.
        let was_block = self.extra_cost > 0;
        self.block.end = 0;
        let least_cost = if was_block { len } else { SHORTEST_PAUSE };
        let cost = (at - start).max(least_cost) + mem::take(&mut self.extra_cost);
        let has_paid = token_count - earlier_count >= cost / BYTES_PER_TOKEN || is_tiny;
        if was_block {
            self.pause = if has_paid {
                SHORTEST_PAUSE
            } else {
                LONGEST_PAUSE.min(2 * self.pause)
            };
        }
        let Some(bytes) = bytes[at..].get(..len).filter(|_| has_paid) else {
            self.pause_end = at + self.pause;
            return false;
        };
        let repeated = if is_tiny {
            self.block
                .fill::<TINY_STRETCH>(&self.starred, root, bytes, at)
        } else {
            self.block.fill::<STRETCH>(&self.starred, root, bytes, at)
        };
        self.extra_cost = SEAM_COST * repeated;
        true
    }
}
