//! Proves which atoms are tokens.
//!
//! The claim for a first byte and a length is exact if, for every such atom whose second byte is
//! not ruled out, the automaton comes to a state that accepts the head's rule, or the atom is a
//! listed exception; and if each of those states dies on each of the head's stops. Then the atom is
//! a match, and no longer one exists.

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
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Claim {
    pub(super) lengths: u64,
    pub(super) rule: u16,
    pub(super) bad_seconds: Ascii,
    pub(super) stops: Ascii,
    /// Whether all bytes beyond ASCII are stops.
    pub(super) high_stops: bool,
}

impl Claim {
    /// Whether it covers every atom that `other` does.
    pub(super) fn implies(&self, other: &Self) -> bool {
        other.lengths & !self.lengths == 0
            && other.stops & !self.stops == 0
            && other.high_stops <= self.high_stops
            && self.bad_seconds & !other.bad_seconds == 0
    }
}

/// The bits of the front of an atom of `len` bytes that belong to it.
pub(super) fn kept(len: usize) -> u64 {
    if len < KEY_BYTES { (1 << (8 * len)) - 1 } else { u64::MAX }
}

/// The atoms that start with one byte.
#[derive(Clone, Copy)]
struct Family {
    first: u8,
    /// The bytes that the second byte is among, and those of the later ones.
    seconds: Ascii,
    later: Ascii,
    /// Whether their keys tell them apart, so that they can be listed as exceptions.
    has_keys: bool,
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
            let (seconds, later, has_keys) = match first {
                _ if sets.is_spoiler(first) => continue,
                _ if has(sets.digits, first) => (sets.digits, sets.digits, false),
                _ if has(sets.words, first) => (sets.words & !upper, sets.words & !upper, true),
                _ if has(sets.spaces, first) => (sets.spaces, sets.spaces, false),
                _ if has(sets.sigils, first) => (sets.marked, sets.marked, false),
                // Nothing is claimed for three bytes or more.
                _ if has(sets.leaders, first) => (sets.followers, 0, true),
                _ => (0, 0, false),
            };
            let mut claim = claims.prove_head(view, Family { first, seconds, later, has_keys }, budget);
            claim.bad_seconds |= (claim.bad_seconds & twins & !upper) >> 0x20;
            claims.heads[usize::from(first)] = claim;
        }
        for byte in bytes_of(upper).filter(|&byte| !sets.is_spoiler(byte)) {
            claims.heads[usize::from(byte)] = claims.heads[usize::from(byte | 0x20)];
        }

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
        let case = if self.folds_case { keyword_key([0x20; KEY_BYTES], kept(len), 0) } else { 0 };
        (0..6).fold(case, |salt, bit| salt | (len as u64 >> bit & 1) << (8 * bit + 7))
    }

    /// Gives up the claim that an exception belongs to.
    pub(super) fn withdraw(&mut self, first: u8, len: usize) {
        self.heads[usize::from(first)].lengths &= !(1 << len);
        if self.folds_case {
            self.heads[usize::from(first ^ 0x20)].lengths &= !(1 << len);
        }
    }

    fn prove_head(&mut self, view: View<'_>, family: Family, budget: &mut usize) -> Claim {
        let (first, state) = (family.first, view.table.next(view.start, family.first));
        let Some((rule, bad_seconds)) = aim(view, state, family) else { return Claim::default() };
        let tail = [family.seconds & !bad_seconds, family.later];
        let mut claim = Claim { lengths: 0, rule, bad_seconds, stops: Ascii::MAX, high_stops: true };
        let mut level = Level::from([(state, family.has_keys.then(|| vec![[first, 0, 0, 0, 0, 0, 0, 0]]))]);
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
                        let keyword = Keyword { key: keyword_key(front, kept(len), self.salt(len)), verdict };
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
        claim
    }
}

/// The rule that most atoms of `family` are likely to have, and the second bytes after which they
/// are not. `state` is where the first byte leads.
fn aim(view: View<'_>, state: State, family: Family) -> Option<(u16, Ascii)> {
    let outlook = |next: State| match family.later {
        0 => view.rule(next).and(view.rule(state)),
        later => usual_loop(view, next)
            .filter(|&usual| later & !view.table.bytes_into(usual, usual) == 0)
            .and_then(|usual| view.rule(usual)),
    };
    let mut seconds_by_rule = BTreeMap::<u16, Ascii>::new();
    for (next, bytes) in view.table.successors(state, family.seconds) {
        if let Some(rule) = outlook(next) {
            *seconds_by_rule.entry(rule).or_default() |= bytes;
        }
    }
    match seconds_by_rule.into_iter().max_by_key(|(_, seconds)| seconds.count_ones()) {
        Some((rule, seconds)) => Some((rule, family.seconds & !seconds)),
        None => Some((view.rule(state)?, 0)),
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
