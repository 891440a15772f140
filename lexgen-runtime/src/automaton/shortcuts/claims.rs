//! Proves which atoms are tokens.
//!
//! The claim for a first byte and a length is exact if, for every such atom, the automaton comes
//! to a state that accepts the head's rule, or the atom is a listed exception; and if each of those
//! states dies on each of the head's stops. Then the atom is a match, and no longer one exists.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::View;
use super::sets::{Sets, folds_case, usual_loop};
use crate::automaton::table::{Ascii, bytes_of};
use crate::scan::{BLOCK, DEAD, KEY_BYTES, Keyword, State, UNSURE, keyword_key};

/// The cells that the proofs for all modes may read. What is not proved by then is not claimed.
pub(super) const BUDGET: usize = 8_000_000;
/// A state that more atoms of one length reach is no keyword's.
const MOST_SPELLINGS: usize = 8;

/// What holds of the atoms that start with one byte.
#[derive(Clone, Copy, Default)]
pub(super) struct Claim {
    pub(super) lengths: u64,
    pub(super) rule: u16,
    pub(super) stops: Ascii,
    /// Whether all bytes beyond ASCII are stops.
    pub(super) high_stops: bool,
}

pub(super) struct Exception {
    pub(super) keyword: Keyword,
    pub(super) first: u8,
    pub(super) len: usize,
}

pub(super) struct Claims {
    pub(super) heads: Vec<Claim>,
    pub(super) exceptions: Vec<Exception>,
    folds_case: bool,
}

/// The states that the atoms of one length reach, each with the fronts of those atoms if few.
type Level = BTreeMap<State, Option<Vec<[u8; KEY_BYTES]>>>;

impl Claims {
    pub(super) fn prove(view: View<'_>, sets: &Sets, budget: &mut usize) -> Self {
        let mut claims = Self {
            heads: vec![Claim::default(); 256],
            exceptions: Vec::new(),
            folds_case: folds_case(view, sets),
        };
        let has = |set: Ascii, byte: u8| byte.is_ascii() && set >> byte & 1 != 0;
        let is_twin = |byte: u8| claims.folds_case && has(sets.words, byte) && has(sets.words, byte ^ 0x20);
        let twins = (0..128).filter(|&byte| is_twin(byte)).fold(0, |all: Ascii, byte| all | 1 << byte);
        let upper =
            bytes_of(twins).filter(|byte| byte & 0x20 == 0).fold(0, |all: Ascii, byte| all | 1 << byte);
        for first in (0..=255).take(view.table.byte_classes.len()).filter(|&first| !has(upper, first)) {
            // The bytes that an atom's second byte is among, and those of the later ones.
            let tail = match first {
                _ if has(sets.digits, first) => [sets.digits; 2],
                _ if has(sets.words, first) => [sets.words & !upper; 2],
                _ if has(sets.spaces, first) => [sets.spaces; 2],
                _ if has(sets.prefixes, first) && sets.joined & sets.digits != 0 => {
                    [sets.joined, sets.digits]
                }
                _ if has(sets.prefixes, first) => [sets.joined, sets.words],
                _ => [0; 2],
            };
            claims.prove_head(view, first, tail, has(sets.words & !sets.digits, first), budget);
        }
        bytes_of(upper)
            .for_each(|byte| claims.heads[usize::from(byte)] = claims.heads[usize::from(byte | 0x20)]);

        // A key leaves out the bits of its salt, so it may fit atoms with another first byte too.
        for index in 0..claims.exceptions.len() {
            let Exception { first, len, .. } = claims.exceptions[index];
            let lost = claims.salt(len) as u8;
            for flip in [0x20, 0x80, 0xA0].into_iter().filter(|flip| flip & !lost == 0) {
                if flip != 0x20 || !has(twins, first) {
                    claims.heads[usize::from(first ^ flip)].lengths &= !(1 << len);
                }
            }
        }
        claims
    }

    /// See `keyword_key`.
    pub(super) fn salt(&self, len: usize) -> u64 {
        let case = if self.folds_case { keyword_key([0x20; KEY_BYTES], len, 0) } else { 0 };
        (0..6).fold(case, |salt, bit| salt | (len as u64 >> bit & 1) << (8 * bit + 7))
    }

    /// Gives up the claim that an exception belongs to.
    pub(super) fn withdraw(&mut self, first: u8, len: usize) {
        self.heads[usize::from(first)].lengths &= !(1 << len);
        if self.folds_case {
            self.heads[usize::from(first ^ 0x20)].lengths &= !(1 << len);
        }
    }

    fn prove_head(&mut self, view: View<'_>, first: u8, tail: [Ascii; 2], is_word: bool, budget: &mut usize) {
        let state = view.table.next(view.start, first);
        let usual = (tail[0] != 0).then(|| usual_loop(view, state)).flatten();
        let usual = usual.filter(|&usual| view.table.bytes_into(usual, usual) & tail[1] == tail[1]);
        let Some(rule) = view.rule(usual.unwrap_or(state)) else { return };
        let mut claim = Claim { lengths: 0, rule, stops: Ascii::MAX, high_stops: true };
        let mut level = Level::from([(state, is_word.then(|| vec![[first, 0, 0, 0, 0, 0, 0, 0]]))]);
        for len in 1..BLOCK {
            let Some(left) = budget.checked_sub(level.len() * (view.table.dfa.stride + 64)) else { break };
            *budget = left;
            let is_usual = |state: State| view.rule(state) == Some(rule);
            let holds = level.iter().all(|(&state, fronts)| is_usual(state) || fronts.is_some());
            if holds {
                claim.lengths |= 1 << len;
                for (&state, fronts) in &level {
                    // A key cannot confirm a longer word, so that one is left to the automaton.
                    let verdict =
                        view.rule(state).filter(|_| is_usual(state) || len <= KEY_BYTES).unwrap_or(UNSURE);
                    if verdict != UNSURE {
                        claim.stops &= view.table.bytes_into(state, DEAD);
                        claim.high_stops &= view.table.all_high_into(state, DEAD, 128..256);
                    }
                    for &front in fronts.iter().flatten().filter(|_| verdict != rule) {
                        let keyword = Keyword { key: keyword_key(front, len, self.salt(len)), verdict };
                        self.exceptions.push(Exception { keyword, first, len });
                    }
                }
            }
            let next = longer(view, &level, len, tail[usize::from(len > 1)]);
            if next.is_empty() || next.contains_key(&DEAD) {
                break;
            }
            if len > 1 && next == level && level.values().all(Option::is_none) {
                claim.lengths |= if holds { u64::MAX << len } else { 0 };
                break;
            }
            level = next;
        }
        self.heads[usize::from(first)] = claim;
    }
}

/// The level after the one for `len`, over the bytes of `tail`.
fn longer(view: View<'_>, level: &Level, len: usize, tail: Ascii) -> Level {
    let mut longer = Level::new();
    for (&state, fronts) in level {
        for (next, bytes) in view.table.successors(state, tail) {
            let known = longer.entry(next).or_insert(Some(Vec::new()));
            let (Some(all), Some(fronts)) = (known.as_mut(), fronts) else {
                *known = None;
                continue;
            };
            if all.len() + fronts.len() * bytes.count_ones() as usize > MOST_SPELLINGS {
                *known = None;
                continue;
            }
            for (byte, mut front) in
                bytes_of(bytes).flat_map(|byte| fronts.iter().map(move |&front| (byte, front)))
            {
                if len < KEY_BYTES {
                    front[len] = byte;
                }
                all.push(front);
            }
        }
    }
    longer
}
