//! The tokens that the fast scanner has lexed ahead.
//!
//! A callback may move the cursor and void the batch. So that this wastes only constant work for
//! each token, a batch's size follows how much of the last one was used.

pub(super) const CAPACITY: usize = 64;
/// Enough for most lines, and little to lose for someone who wants one token.
const FIRST_QUOTA: u8 = 24;

/// Where lexing goes on once a batch is used up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Resume {
    pub(super) at: usize,
    /// The careful scanner must take the next token.
    pub(super) stuck: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Batch {
    /// Each token's start, and above it its end. They count from `base`.
    spans: [u32; CAPACITY],
    rules: [u16; CAPACITY],
    base: usize,
    next: usize,
    /// The tokens on offer: all that were `filled`, or none while the batch is hidden.
    len: usize,
    filled: u8,
    quota: u8,
    resume: Option<Resume>,
}

impl Batch {
    pub(super) const EMPTY: Self = Self {
        spans: [0; CAPACITY],
        rules: [0; CAPACITY],
        base: 0,
        next: 0,
        len: 0,
        filled: 0,
        quota: FIRST_QUOTA,
        resume: None,
    };

    /// The next token's rule, start and end.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<(u16, usize, usize)> {
        if self.next >= self.len {
            return None;
        }
        let (span, rule) = (self.spans[self.next % CAPACITY], self.rules[self.next % CAPACITY]);
        self.next += 1;
        Some((rule, self.base + (span & 0xFFFF) as usize, self.base + (span >> 16) as usize))
    }

    /// How many tokens the next filling may have.
    #[inline(always)]
    pub(super) fn quota(&self) -> usize {
        self.quota.into()
    }

    /// Writes a token, whose offsets fit 16 bits.
    #[inline(always)]
    pub(super) fn set(&mut self, index: usize, rule: u16, start: usize, end: usize) {
        self.spans[index % CAPACITY] = (start | end << 16) as u32;
        self.rules[index % CAPACITY] = rule;
    }

    /// The end of the last of `count` tokens, or 0.
    #[inline(always)]
    pub(super) fn end_of(&self, count: usize) -> usize {
        count.checked_sub(1).map_or(0, |last| (self.spans[last % CAPACITY] >> 16) as usize)
    }

    /// Offers the `count` tokens that have been written.
    #[inline(always)]
    pub(super) fn open(&mut self, base: usize, count: usize, resume: Resume) {
        (self.base, self.next, self.len, self.filled, self.resume) =
            (base, 0, count, count as u8, Some(resume));
    }

    /// Closes a batch that is used up.
    #[inline]
    pub(super) fn finish(&mut self) -> Option<Resume> {
        if self.filled == self.quota {
            self.quota = (self.quota * 2).min(CAPACITY as u8);
        }
        (self.next, self.len, self.filled) = (0, 0, 0);
        self.resume.take()
    }

    /// Drops what was lexed ahead.
    #[inline]
    pub(super) fn discard(&mut self) {
        if self.resume.take().is_some() {
            self.quota = self.next.max(1) as u8;
        }
        (self.next, self.len, self.filled) = (0, 0, 0);
    }

    pub(super) fn set_hidden(&mut self, hidden: bool) {
        self.len = if hidden { 0 } else { self.filled.into() };
    }
}
