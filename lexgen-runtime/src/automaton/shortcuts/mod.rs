//! Works out from the automaton what the fast scanner may take without walking it.
//!
//! `sets` guesses how to cut input into atoms. A bad guess costs only speed, because `claims`
//! proves, for all atoms with a given first byte and length, that they are tokens. `keywords`
//! hashes the few words that are exceptions.

mod claims;
mod keywords;
mod sets;

use alloc::vec;
use alloc::vec::Vec;

use super::table::{Table, bytes_of, nibbles};
use crate::scan::{BLOCK, Head, Keyword, Layout, SKIP, State};
use claims::{Claim, Claims};
use keywords::Hashed;
use sets::Sets;

/// The sections of the image that `scan::shortcut` reads.
pub(super) struct Shortcuts {
    pub(super) modes: Vec<u8>,
    pub(super) slots: Vec<u32>,
    pub(super) keywords: Vec<u8>,
}

/// The automaton, seen from the start of one mode.
#[derive(Clone, Copy)]
struct View<'a> {
    table: &'a Table,
    verdicts: &'a [u16],
    start: State,
}

impl View<'_> {
    /// The rule of the token that ends in `state`, if the fast scanner can emit it.
    fn rule(self, state: State) -> Option<u16> {
        Some(self.verdicts[state as usize]).filter(|&verdict| verdict < SKIP)
    }
}

impl Shortcuts {
    pub(super) fn new(table: &Table, verdicts: &[u16], mode_count: usize) -> Self {
        // Empty slots point to the first keyword, whose key no word has.
        let mut shortcuts =
            Self { modes: Vec::new(), slots: Vec::new(), keywords: Keyword::default().to_bytes().into() };
        let mut budget = claims::BUDGET;
        for &start in &table.dfa.starts[..mode_count] {
            let view = View { table, verdicts, start };
            let sets = Sets::choose(view);
            let mut claims = Claims::prove(view, &sets, &mut budget);
            let hashed = Hashed::new(&mut claims, shortcuts.keywords.len() / 16);
            shortcuts.add(&sets, &claims, &hashed, table.byte_classes.len() < 256);
        }
        shortcuts
    }

    fn add(&mut self, sets: &Sets, claims: &Claims, hashed: &Hashed, text: bool) {
        let mut mode = vec![0; Layout::SIZE];
        let mut put = |offset: usize, bytes: &[u8]| mode[offset..offset + bytes.len()].copy_from_slice(bytes);
        let (heads, stops) = number_stops(&claims.heads, text);
        for (byte, head) in heads.into_iter().enumerate() {
            let spoils_spaces = sets.is_spoiler(byte as u8);
            let head = Head { spoils_spaces, lengths: if spoils_spaces { 0 } else { head.lengths }, ..head };
            put(Layout::HEADS + byte * 16, &head.to_bytes());
            put(Layout::STOPS + byte * 4, &stops[byte].to_le_bytes());
        }
        (0..BLOCK).for_each(|len| put(Layout::SALTS + len * 8, &claims.salt(len).to_le_bytes()));
        let (mut membership, mut in_use) = ([0; 256], 0);
        for (index, set) in sets.in_order().into_iter().enumerate() {
            put(Layout::NIBBLES + index * 16, &nibbles(set));
            bytes_of(set).for_each(|byte| membership[usize::from(byte)] |= 1 << index);
            in_use |= u8::from(set != 0) << index;
        }
        put(Layout::MEMBERSHIP, &membership);
        put(Layout::MULTIPLIER, &hashed.multiplier.to_le_bytes());
        put(Layout::FIRST_SLOT, &(self.slots.len() as u32).to_le_bytes());
        put(Layout::SWITCHES, &[hashed.shift, sets.drops_spaces.into(), in_use]);
        self.modes.extend(mode);
        self.slots.extend(&hashed.slots);
        hashed.keywords.iter().for_each(|keyword| self.keywords.extend(keyword.to_bytes()));
    }
}

/// Gives each distinct set of stops a bit, and each byte the bits of the sets that have it. When
/// the bits run out, a head makes do with a subset of its stops.
fn number_stops(claims: &[Claim], text: bool) -> (Vec<Head>, [u32; 256]) {
    let mut distinct = Vec::new();
    let mut head = |claim: &Claim| {
        let wanted = (claim.stops, claim.high_stops);
        if claim.lengths != 0 && distinct.len() < 32 && !distinct.contains(&wanted) {
            distinct.push(wanted);
        }
        let subsets =
            distinct.iter().enumerate().filter(|(_, known)| known.0 & !wanted.0 == 0 && known.1 <= wanted.1);
        let best = subsets.max_by_key(|(_, known)| (known.0.count_ones(), known.1));
        Head {
            lengths: claim.lengths,
            stop: best.map_or(0, |(bit, _)| 1 << bit),
            rule: claim.rule,
            spoils_spaces: false,
        }
    };
    let heads = claims.iter().map(&mut head).collect();
    let mut stops = [0; 256];
    for (bit, &(ascii, high)) in distinct.iter().enumerate() {
        bytes_of(ascii)
            .chain((128..=255).filter(|_| high))
            .for_each(|byte| stops[usize::from(byte)] |= 1 << bit);
    }
    if text {
        // No text has this byte, so it stands for the end of the input.
        stops[0xFF] = u32::MAX;
    }
    (heads, stops)
}
