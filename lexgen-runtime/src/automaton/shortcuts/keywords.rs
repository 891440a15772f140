//! A perfect hash of the exceptions to the claims.

use alloc::vec;
use alloc::vec::Vec;

use super::claims::{Claims, Exception};
use crate::scan::{Keyword, keyword_slot};

/// With fewer, it is cheaper to leave atoms like them to the automaton than to hash every atom.
const FEWEST: usize = 4;
const MOST_BITS: u32 = 15;
const TRIES: usize = 600;

#[derive(Default)]
pub(super) struct Hashed {
    pub(super) multiplier: u64,
    /// Zero if there are no keywords.
    pub(super) shift: u8,
    pub(super) slots: Vec<u32>,
    pub(super) keywords: Vec<Keyword>,
}

impl Hashed {
    /// The keywords are numbered from `first_id`. One that finds no slot loses its claim.
    pub(super) fn new(claims: &mut Claims, first_id: usize) -> Self {
        let mut exceptions = core::mem::take(&mut claims.exceptions);
        exceptions.sort_by_key(|exception| exception.keyword.key);
        exceptions.dedup_by_key(|exception| exception.keyword.key);
        let count = exceptions.len();
        if count < FEWEST {
            exceptions.iter().for_each(|exception| claims.withdraw(exception.first, exception.len));
            return Self::default();
        }
        // With n * n / 8 slots, about one multiplier in fifty is free of collisions.
        let bits =
            (count.saturating_mul(count) / 8).max(2 * count).next_power_of_two().ilog2().min(MOST_BITS);
        let mut hashed = Self { shift: 64 - bits as u8, slots: vec![0; 1 << bits], ..Self::default() };
        hashed.multiplier = best_multiplier(&exceptions, hashed.shift);
        for Exception { keyword, first, len } in exceptions {
            let (slot, id) = (
                keyword_slot(keyword.key, hashed.multiplier, hashed.shift),
                first_id + hashed.keywords.len(),
            );
            if hashed.slots[slot] == 0 && id <= u16::MAX.into() {
                hashed.slots[slot] = id as u32;
                hashed.keywords.push(keyword);
            } else {
                claims.withdraw(first, len);
            }
        }
        hashed
    }
}

/// Of a fixed series of multipliers, the one that places the most keys before a collision.
fn best_multiplier(exceptions: &[Exception], shift: u8) -> u64 {
    let mut taken_in = vec![usize::MAX; 1 << (64 - shift)];
    let (mut multiplier, mut best) = (0x9E37_79B9_7F4A_7C15_u64, (0, 1));
    for attempt in 0..TRIES {
        multiplier = (multiplier ^ multiplier >> 31).wrapping_mul(0xD6E8_FEB8_6659_FD93) | 1;
        let is_free = |exception: &&Exception| {
            core::mem::replace(&mut taken_in[keyword_slot(exception.keyword.key, multiplier, shift)], attempt)
                != attempt
        };
        best = best.max((exceptions.iter().take_while(is_free).count(), multiplier));
        if best.0 == exceptions.len() {
            break;
        }
    }
    best.1
}
