//! When the lanes run. They cost the same for each byte, and the walk nearly the same for each token.
//! So the tokens of the last block, or of the last *pause* between blocks, decide about the next.

use core::mem;

use super::block::Repeated;
use super::{LANES, STRETCH};

const BLOCK_LEN: usize = LANES * STRETCH;

/// The bytes that the walk takes before the lanes are thought of again. Each block in a row that has
/// not paid doubles that.
const SHORTEST_PAUSE: usize = 1024;
const LONGEST_PAUSE: usize = 256 << 10;

/// Lanes pay where there is a token for this many bytes.
const BYTES_PER_TOKEN: usize = 12;
/// A miss costs as much as this many more bytes would, and a change of state at a seam this many.
const MISS_COST: usize = 32;
const CHANGE_COST: usize = 12;

pub(super) struct Schedule {
    /// The walk has the input up to here.
    pause_end: usize,
    pause_len: usize,
    /// The offset and the number of tokens when the last block or pause began.
    start: usize,
    earlier_tokens: usize,
    /// If that was a block: what it has cost besides its bytes.
    extra_cost: Option<usize>,
}

impl Schedule {
    /// It starts with a pause at `at`, after `token_count` tokens.
    #[inline]
    pub(super) fn new(at: usize, token_count: usize) -> Self {
        Self {
            pause_end: at + SHORTEST_PAUSE,
            pause_len: SHORTEST_PAUSE,
            start: at,
            earlier_tokens: token_count,
            extra_cost: None,
        }
    }

    #[inline(always)]
    pub(super) fn pause_end(&self) -> usize {
        self.pause_end
    }

    /// Counts a miss, and tells whether the block is still worth reading.
    #[inline]
    pub(super) fn allows_miss(&mut self) -> bool {
        let extra_cost = self.extra_cost.get_or_insert(0);
        *extra_cost += MISS_COST;
        *extra_cost < 4 * BLOCK_LEN
    }

    /// Ends a block or a pause at `at`, after `token_count` tokens in all. Tells whether a block is
    /// likely to pay there.
    #[inline]
    pub(super) fn pays(&mut self, at: usize, token_count: usize) -> bool {
        let len = at - mem::replace(&mut self.start, at);
        let tokens = token_count - mem::replace(&mut self.earlier_tokens, token_count);
        let Some(extra_cost) = self.extra_cost.take() else {
            return tokens >= len.max(SHORTEST_PAUSE) / BYTES_PER_TOKEN;
        };
        let has_paid = tokens >= (len.max(BLOCK_LEN) + extra_cost) / BYTES_PER_TOKEN;
        self.pause_len = if has_paid {
            SHORTEST_PAUSE
        } else {
            LONGEST_PAUSE.min(2 * self.pause_len)
        };
        has_paid
    }

    #[inline]
    pub(super) fn pause(&mut self, at: usize) {
        self.pause_end = at + self.pause_len;
    }

    /// Starts a block whose seams have cost `repeated`.
    #[inline]
    pub(super) fn start_block(&mut self, repeated: Repeated) {
        self.extra_cost = Some(repeated.steps + CHANGE_COST * repeated.changes);
    }
}
