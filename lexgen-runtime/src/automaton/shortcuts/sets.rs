//! Picks the sets of bytes that cut input into atoms.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::View;
use crate::automaton::table::{Ascii, bytes_of};
use crate::scan::{DEAD, SKIP, State};

/// With more bytes that may go on from a run of spaces, dropping the run seldom pays.
const MOST_SPOILERS: u32 = 8;
/// How many states a run of spaces may pass through.
const MOST_SPACE_STATES: usize = 16;
/// With fewer operators of two bytes, looking for them seldom pays.
const FEWEST_PAIRS: u32 = 4;
/// A byte that more bytes can follow in a token opens a string or a comment, not an operator.
const MOST_FOLLOWERS: u32 = 24;

/// `spaces`, `words`, `sigils`, and `leaders` with `followers`, are disjoint. `digits` lie within
/// `words`. So does `marked`, and it has all `digits` unless it is empty.
#[derive(Default)]
pub(super) struct Sets {
    pub(super) spaces: Ascii,
    pub(super) words: Ascii,
    pub(super) digits: Ascii,
    /// A sigil forms an atom with the run of `marked` bytes after it.
    pub(super) sigils: Ascii,
    pub(super) marked: Ascii,
    /// A leader forms an atom with a follower after it. No two followers differ only in bit 5.
    pub(super) leaders: Ascii,
    pub(super) followers: Ascii,
    pub(super) drops_spaces: bool,
    spoilers: Ascii,
    high_spoilers: bool,
}

/// The bytes on which some accepting state loops, and those of them that start a token there.
struct Run {
    bytes: Ascii,
    starters: Ascii,
}

impl Sets {
    pub(super) fn choose(view: View<'_>) -> Self {
        let mut sets = Self::default();
        sets.choose_dropped(view);
        let runs = runs(view);
        let Some((words, others)) = runs.split_first() else { return sets };
        sets.words = words.bytes & !sets.spaces;
        let digits = others.iter().find(|run| run.starters & sets.words != 0);
        sets.digits = digits.map_or(0, |run| run.bytes & sets.words & !words.starters);
        if !sets.drops_spaces {
            sets.spaces = others.iter().find(|run| run.bytes & sets.words == 0).map_or(0, |run| run.bytes);
        }
        sets.choose_sigils(view);
        sets.choose_pairs(view);
        sets
    }

    pub(super) fn in_order(&self) -> [Ascii; crate::scan::SETS] {
        [self.spaces, self.words, self.digits, self.sigils, self.marked, self.leaders, self.followers]
    }

    /// Whether `byte` may go on from a dropped run of spaces.
    pub(super) fn is_spoiler(&self, byte: u8) -> bool {
        if byte.is_ascii() { self.spoilers >> byte & 1 != 0 } else { self.high_spoilers }
    }

    fn choose_dropped(&mut self, view: View<'_>) {
        let mut groups = view.table.successors(view.start, Ascii::MAX);
        groups.retain(|&(state, _)| view.verdicts[state as usize] == SKIP);
        let skipped = groups.iter().fold(0, |all, (_, bytes)| all | bytes);
        groups.sort_by_key(|&(state, _)| view.table.bytes_into(state, DEAD).count_zeros());
        for (state, bytes) in groups {
            let spaces = self.spaces | bytes | skipped & !view.table.bytes_into(state, DEAD);
            if let Some((spoilers, high_spoilers)) = spoilers(view, spaces) {
                *self = Self { spaces, drops_spaces: true, spoilers, high_spoilers, ..Self::default() };
            }
        }
    }

    /// The bytes that are no token alone, and after which the most word bytes start one run.
    fn choose_sigils(&mut self, view: View<'_>) {
        let mut votes = BTreeMap::<Ascii, (u32, Ascii)>::new();
        for (state, bytes) in view.table.successors(view.start, !self.words & !self.spaces) {
            let starters = if view.rule(state).is_some() { 0 } else { self.words };
            for (next, starters) in view.table.successors(state, starters) {
                let marked = usual_loop(view, next).map_or(0, |usual| view.table.bytes_into(usual, usual));
                if marked & starters != 0 && marked & !self.words == 0 && self.digits & !marked == 0 {
                    let vote = votes.entry(marked).or_default();
                    *vote = (vote.0 + starters.count_ones(), vote.1 | bytes);
                }
            }
        }
        if let Some((marked, (_, sigils))) = votes.into_iter().max_by_key(|(_, (count, _))| *count) {
            (self.sigils, self.marked) = (sigils, marked);
        }
    }

    /// The first and the second bytes of the tokens that have two, and no word byte.
    fn choose_pairs(&mut self, view: View<'_>) {
        let free = !(self.words | self.spaces | self.sigils);
        let (mut leaders, mut followers, mut pairs): (Ascii, Ascii, _) = (0, 0, 0);
        for (state, bytes) in view.table.successors(view.start, free) {
            if view.rule(state).is_none() || view.table.bytes_into(state, DEAD).count_zeros() > MOST_FOLLOWERS
            {
                continue;
            }
            for (_, seconds) in
                view.table.successors(state, free).into_iter().filter(|&(next, _)| view.rule(next).is_some())
            {
                (leaders, followers, pairs) =
                    (leaders | bytes, followers | seconds, pairs + seconds.count_ones());
            }
        }
        if pairs >= FEWEST_PAIRS {
            let is_alias = |byte: &u8| byte & 0x20 == 0 && followers >> (byte | 0x20) & 1 != 0;
            (self.leaders, self.followers) = (
                leaders,
                bytes_of(followers).filter(is_alias).fold(followers, |all, byte| all & !(1 << byte)),
            );
        }
    }
}

/// A run of `spaces` can be dropped unread if every prefix of it, lexed from the start, is a
/// skipped token or has passed the end of one. Then it is all skipped tokens, and the last of them
/// ends with the run, unless the next byte is one of the spoilers that this gives.
fn spoilers(view: View<'_>, spaces: Ascii) -> Option<(Ascii, bool)> {
    let mut states: Vec<State> =
        view.table.successors(view.start, spaces).into_iter().map(|(state, _)| state).collect();
    let (mut spoilers, mut high, mut visited) = (0, false, 0);
    while let Some(&state) = states.get(visited) {
        if view.verdicts[state as usize] != SKIP || visited == MOST_SPACE_STATES {
            return None;
        }
        spoilers |= !view.table.bytes_into(state, DEAD) & !spaces;
        high |= !view.table.all_high_into(state, DEAD, 128..256);
        for (next, _) in view.table.successors(state, spaces) {
            if next != DEAD && !states.contains(&next) {
                states.push(next);
            }
        }
        visited += 1;
    }
    (spoilers.count_ones() <= MOST_SPOILERS).then_some((spoilers, high))
}

/// The runs, the one with the most starters first.
fn runs(view: View<'_>) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (state, firsts) in view.table.successors(view.start, Ascii::MAX) {
        let Some(state) = usual_loop(view, state) else { continue };
        let bytes = view.table.bytes_into(state, state);
        match runs.iter_mut().find(|run| run.bytes == bytes) {
            Some(run) => run.starters |= firsts & bytes,
            None => runs.push(Run { bytes, starters: firsts & bytes }),
        }
    }
    runs.retain(|run| run.starters != 0);
    runs.sort_by_key(|run| run.starters.count_zeros());
    runs
}

/// The accepting state with a loop that most bytes lead to from `state`, within a few steps.
pub(super) fn usual_loop(view: View<'_>, mut state: State) -> Option<State> {
    for _ in 0..3 {
        let mut next = view.table.successors(state, Ascii::MAX);
        next.retain(|&(next, _)| view.rule(next).is_some());
        let (usual, _) = next.into_iter().max_by_key(|&(next, bytes)| (next == state, bytes.count_ones()))?;
        if usual == state {
            return Some(state);
        }
        state = usual;
    }
    None
}

/// Whether words lex alike when bit 5, the case bit of letters, is flipped in any of their bytes.
pub(super) fn folds_case(view: View<'_>, sets: &Sets) -> bool {
    let pairs = bytes_of(sets.words).filter(|byte| byte & 0x20 == 0 && sets.words >> (byte | 0x20) & 1 != 0);
    let pairs: Vec<u8> = pairs.collect();
    if pairs.is_empty()
        || pairs.iter().any(|byte| (sets.digits >> byte ^ sets.digits >> (byte | 0x20)) & 1 != 0)
    {
        return false;
    }
    let classes = &view.table.byte_classes;
    let classes = pairs
        .iter()
        .map(|&byte| (classes[usize::from(byte)] as usize, classes[usize::from(byte | 0x20)] as usize));
    let distinct: Vec<(usize, usize)> = classes.filter(|(upper, lower)| upper != lower).collect();
    let (mut seen, mut pending) = (alloc::vec![false; view.verdicts.len()], Vec::from([view.start]));
    while let Some(state) = pending.pop() {
        let row = view.table.dfa.row(state);
        if distinct.iter().any(|&(upper, lower)| row[upper] != row[lower]) {
            return false;
        }
        for (next, _) in view.table.successors(state, sets.words) {
            if !core::mem::replace(&mut seen[next as usize], true) {
                pending.push(next);
            }
        }
    }
    true
}
