//! An automaton as the scanner's tables see it: stepping on bytes, with no one to ask.

use alloc::vec;
use alloc::vec::Vec;

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use crate::scan::{DEAD, State, Status};

/// A set of ASCII bytes, a bit for each.
pub(super) type Ascii = u128;

/// A state that loops on fewer bytes is not worth a vector.
const SHORTEST_LOOP: u32 = 4;

pub(super) struct Table {
    /// A state that asks has the successors on which all answers agree, and else the dead state.
    /// So a walk that cannot ask stops there, and is left to the careful scanner.
    pub(super) dfa: Dfa,
    /// For each state that asks, its successors for no and yes.
    pub(super) answers: Vec<[State; 2]>,
    /// The state that each one was before the looping ones were moved to the front.
    pub(super) origins: Vec<State>,
    /// The states from 1 to this one loop.
    pub(super) looping: State,
    /// The class of each byte that is a symbol.
    pub(super) byte_classes: Vec<u32>,
    /// The classes with characters beyond ASCII.
    wide_classes: Vec<u32>,
    class_bytes: Vec<Ascii>,
}

pub(super) fn bytes_of(mut set: Ascii) -> impl Iterator<Item = u8> {
    core::iter::from_fn(move || {
        let byte = (set != 0).then_some(set.trailing_zeros() as u8);
        set &= set.wrapping_sub(1);
        byte
    })
}

/// For each low nibble, a bit for each high nibble that makes a member with it.
pub(super) fn nibbles(set: Ascii) -> [u8; 16] {
    let mut by_low = [0; 16];
    bytes_of(set).for_each(|byte| by_low[usize::from(byte & 15)] |= 1 << (byte >> 4));
    by_low
}

impl Table {
    pub(super) fn new(dfa: Dfa, alphabet: &Alphabet, text: bool) -> Self {
        let byte_classes: Vec<u32> =
            (0..if text { 128 } else { 256 }).map(|byte| alphabet.class_of(byte)).collect();
        let mut class_bytes = vec![0; dfa.stride];
        (0..128).for_each(|byte| class_bytes[byte_classes[byte] as usize] |= 1 << byte);
        let beyond_ascii = alphabet.intervals().filter(|&(_, end, _)| text && end > 128);
        let mut wide_classes: Vec<u32> = beyond_ascii.map(|(.., class)| class).collect();
        wide_classes.sort_unstable();
        wide_classes.dedup();
        let mut table = Self {
            dfa,
            answers: Vec::new(),
            origins: Vec::new(),
            looping: 0,
            byte_classes,
            wide_classes,
            class_bytes,
        };

        let loops = |&state: &State| {
            let asks = matches!(table.dfa.statuses[state as usize], Status::Asks(_));
            !asks
                && table.dfa.row(state).contains(&state)
                && table.bytes_into(state, state).count_ones() >= SHORTEST_LOOP
        };
        let (looping, others): (Vec<State>, Vec<State>) = (1..table.dfa.len()).partition(loops);
        table.looping = looping.len() as State;
        table.origins = [&[DEAD], looping.as_slice(), &others].concat();
        let mut ids = vec![DEAD; table.origins.len()];
        (0..).zip(&table.origins).for_each(|(id, &origin)| ids[origin as usize] = id);
        table.dfa = table.dfa.renumbered(&table.origins, &ids);
        table.agree();
        table
    }

    /// Replaces the row of each state that asks, after those of the states that its answers give.
    fn agree(&mut self) {
        let dfa = &mut self.dfa;
        let mut asking: Vec<bool> =
            dfa.statuses.iter().map(|status| matches!(status, Status::Asks(_))).collect();
        let answers_of =
            |state| if asking[state as usize] { [dfa.row(state)[0], dfa.row(state)[1]] } else { [DEAD; 2] };
        self.answers = (0..dfa.len()).map(answers_of).collect();
        let mut pending: Vec<State> = (0..dfa.len()).filter(|&state| asking[state as usize]).collect();
        while let Some(state) = pending.pop() {
            let [no, yes] = self.answers[state as usize];
            if let Some(first) = [no, yes].into_iter().find(|&answered| asking[answered as usize]) {
                pending.extend([state, first]);
            } else if core::mem::take(&mut asking[state as usize]) {
                for class in 0..dfa.stride {
                    let (no, yes) = (dfa.row(no)[class], dfa.row(yes)[class]);
                    dfa.rows[state as usize * dfa.stride + class] = if no == yes { no } else { DEAD };
                }
            }
        }
    }

    /// The successor on a byte that is a symbol.
    pub(super) fn next(&self, state: State, byte: u8) -> State {
        self.dfa.rows[state as usize * self.dfa.stride + self.byte_classes[byte as usize] as usize]
    }

    /// The ASCII bytes that lead from `state` to `target`.
    pub(super) fn bytes_into(&self, state: State, target: State) -> Ascii {
        let (row, class_bytes) = (self.dfa.row(state), self.class_bytes.as_slice());
        let (mut bytes, mut class) = (0, 0);
        while class < row.len() {
            if row[class] == target {
                bytes |= class_bytes[class];
            }
            class += 1;
        }
        bytes
    }

    /// Each successor of `state` on some of `bytes`, with those bytes.
    pub(super) fn successors(&self, state: State, bytes: Ascii) -> Vec<(State, Ascii)> {
        let (mut found, mut left) = (Vec::new(), bytes);
        while left != 0 {
            let next = self.next(state, left.trailing_zeros() as u8);
            let alike = self.bytes_into(state, next) & bytes;
            found.push((next, alike));
            left &= !alike;
        }
        found
    }

    /// Whether every symbol that has a byte in `high`, beyond ASCII, leads from `state` to `target`.
    pub(super) fn all_high_into(&self, state: State, target: State, high: core::ops::Range<usize>) -> bool {
        let row = self.dfa.row(state);
        self.byte_classes
            .get(high)
            .unwrap_or(&self.wide_classes)
            .iter()
            .all(|&class| row[class as usize] == target)
    }

    /// Whether `state` dies on every symbol that is longer than a byte.
    pub(super) fn takes_only_bytes(&self, state: State) -> bool {
        self.wide_classes.iter().all(|&class| self.dfa.row(state)[class as usize] == DEAD)
    }

    /// The bytes on which `state` loops, in the form that `Vector::run_end` takes.
    pub(super) fn loop_set(&self, state: State) -> [u8; 32] {
        let by_low = nibbles(self.bytes_into(state, state));
        core::array::from_fn(|index| match index.checked_sub(16) {
            None => by_low[index],
            Some(high @ 0..8) => 1 << high,
            Some(high) if self.all_high_into(state, state, high * 16..high * 16 + 16) => 0,
            Some(_) => u8::MAX,
        })
    }
}
