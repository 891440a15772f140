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
use crate::scan::{BLOCK, CLAIMS, Keyword, Layout, SETS, SKIP, State};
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
        let tables = [Layout::HEADS, Layout::SECONDS, Layout::STOPS, Layout::LENGTHS];
        for (offset, words) in tables.into_iter().zip(number_claims(&claims.heads, text)) {
            put(offset, words.iter().map(|word| word.to_le_bytes()).collect::<Vec<_>>().as_flattened());
        }
        for len in 0..BLOCK {
            put(Layout::KEPT + len * 8, &claims::kept(len).to_le_bytes());
            put(Layout::SALTS + len * 8, &claims.salt(len).to_le_bytes());
        }
        let (mut membership, mut in_use) = ([0; 256], 0);
        (0..=255)
            .filter(|&byte| sets.is_spoiler(byte))
            .for_each(|byte| membership[usize::from(byte)] = 1 << SETS);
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

/// Gives each distinct claim a bit, and writes the heads, seconds, stops and lengths of `Layout`.
/// When the bits run out, a head makes do with a weaker claim.
fn number_claims(claims: &[Claim], text: bool) -> [Vec<u64>; 4] {
    let mut distinct: Vec<Claim> = Vec::new();
    let head = |claim: &Claim| {
        let shape = Claim { rule: 0, ..*claim };
        if claim.lengths != 0 && distinct.len() < CLAIMS && !distinct.contains(&shape) {
            distinct.push(shape);
        }
        let weaker = distinct.iter().enumerate().filter(|(_, known)| claim.implies(known));
        let best = weaker.max_by_key(|(_, known)| {
            (**known == shape, known.lengths.count_ones(), known.stops.count_ones())
        });
        best.map_or(0, |(bit, _)| 1 << bit) | u64::from(claim.rule) << CLAIMS
    };
    let heads = claims.iter().map(head).collect();
    let all = (1 << CLAIMS) - 1;
    let (mut seconds, mut stops, mut lengths) = (vec![all; 256], vec![0; 256], vec![0; BLOCK]);
    for (bit, claim) in distinct.iter().enumerate() {
        bytes_of(claim.bad_seconds).for_each(|byte| seconds[usize::from(byte)] &= !(1 << bit));
        let high = (128..=255).filter(|_| claim.high_stops);
        bytes_of(claim.stops).chain(high).for_each(|byte| stops[usize::from(byte)] |= 1 << bit);
        bytes_of(claim.lengths.into()).for_each(|len| lengths[usize::from(len)] |= 1 << bit);
    }
    if text {
        // No text has this byte, so it stands for the end of the input.
        stops[0xFF] = all;
    }
    [heads, seconds, stops, lengths]
}
