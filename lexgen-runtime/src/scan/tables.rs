//! Automata as tables.
//!
//! A state steps on a whole symbol. A byte picks its column directly. The UTF-8 of all other
//! characters is folded into one trie that the states share, so Unicode classes add no states.

use super::leap::Leap;
use super::machine::{DEAD, Injections, Machine, State, Status};
use super::program::Sections;
use crate::grammar::RootId;
use crate::utf8::utf8_len;

/// The column of a byte that starts a longer character. No table reaches that far.
#[cfg(feature = "syntax")]
pub(crate) const WIDE: u32 = 1 << 30;
/// The verdict of a state in which a token is dropped.
pub(crate) const SKIP: u16 = 0xFFFE;
/// The verdict of a state that the careful scanner must look at. Other verdicts are rules.
pub(crate) const UNSURE: u16 = 0xFFFF;

/// Maps characters beyond ASCII to numbers, a byte at a time. Each block has an entry for the low
/// six bits of a byte: the next block, or, for the last byte, the number.
#[derive(Clone, Copy, Debug)]
pub(super) struct Trie<'a>(pub(super) &'a [[u8; 2]]);

impl Trie<'_> {
    pub(super) fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// The number and the length of the character at the front of `bytes`, if all of it is there.
    #[inline]
    pub(super) fn get(self, bytes: &[u8]) -> Option<(usize, usize)> {
        let character = bytes.get(..utf8_len(*bytes.first()?))?;
        let entry = |block: usize, byte: &u8| {
            usize::from(u16::from_le_bytes(self.0[block * 64 + usize::from(byte & 63)]))
        };
        Some((character.iter().fold(0, entry), character.len()))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Dfa<'a> {
    /// Where each byte's column starts in `cells`.
    pub(super) columns: &'a [[u8; 4]; 256],
    /// The same for each class of `classes`.
    wide_columns: &'a [[u8; 4]],
    classes: Trie<'a>,
    /// A column has each state's successor. The first two columns are for answers.
    pub(super) cells: &'a [[u8; 2]],
    statuses: &'a [[u8; 4]],
    /// Each state's verdict, or, for captures, its injection.
    pub(super) labels: &'a [[u8; 2]],
    pub(super) starts: &'a [[u8; 2]],
    /// For the states from 1 on that loop, the bytes on which they do.
    pub(super) loops: &'a [[u8; 32]],
}

impl<'a> Dfa<'a> {
    pub(super) const fn parse(sections: &mut Sections<'a>, classes: Trie<'a>) -> Self {
        Self {
            columns: match sections.list().first_chunk() {
                Some(columns) => columns,
                None => &[[0; 4]; 256],
            },
            wide_columns: sections.list(),
            classes,
            cells: sections.list(),
            statuses: sections.list(),
            labels: sections.list(),
            starts: sections.list(),
            loops: sections.list(),
        }
    }

    /// The successor on `byte`, or `None` if it starts a longer character.
    #[inline(always)]
    pub(super) fn on_byte(&self, state: State, byte: u8) -> Option<State> {
        let column = u32::from_le_bytes(self.columns[usize::from(byte)]);
        self.cells.get(column as usize + state as usize).map(|&cell| u16::from_le_bytes(cell).into())
    }

    /// The successor on the character at the front of `bytes`, and its length.
    #[inline]
    pub(super) fn on_character(&self, state: State, bytes: &[u8]) -> Option<(State, usize)> {
        let (class, len) = self.classes.get(bytes)?;
        let column = u32::from_le_bytes(self.wide_columns[class]);
        Some((u16::from_le_bytes(self.cells[column as usize + state as usize]).into(), len))
    }
}

impl Machine for &Dfa<'_> {
    #[inline]
    fn start(&mut self, root: RootId) -> State {
        u16::from_le_bytes(self.starts[root as usize]).into()
    }

    #[inline]
    fn status(&mut self, state: State) -> Status {
        Status::from_bits(u32::from_le_bytes(self.statuses[state as usize]))
    }

    fn answer(&mut self, state: State, _look: u32, holds: bool) -> State {
        u16::from_le_bytes(self.cells[usize::from(holds) * self.statuses.len() + state as usize]).into()
    }

    #[inline(always)]
    fn step(&mut self, state: State, bytes: &[u8]) -> (State, usize) {
        match self.on_byte(state, bytes[0]) {
            Some(next) => (next, 1),
            None => self.on_character(state, bytes).unwrap_or((DEAD, 1)),
        }
    }

    #[inline]
    fn run(&mut self, state: State, bytes: &[u8]) -> usize {
        bytes.iter().position(|&byte| self.on_byte(state, byte) != Some(state)).unwrap_or(bytes.len())
    }
}

/// The automaton for captures. Its roots are the rules.
#[derive(Clone, Copy, Debug)]
pub(super) struct InjectionTables<'a> {
    pub(super) dfa: Dfa<'a>,
    /// Where each injection starts in `entries`.
    injections: &'a [[u8; 4]],
    /// An origin, and the start and the end of a range of `events`.
    entries: &'a [[u8; 12]],
    events: &'a [[u8; 4]],
    /// One for each state.
    pub(super) leaps: &'a [[u8; 16]],
    pub(super) marks: &'a [[u8; 4]],
}

impl<'a> InjectionTables<'a> {
    pub(super) const fn parse(sections: &mut Sections<'a>, classes: Trie<'a>) -> Self {
        let dfa = Dfa::parse(sections, classes);
        Self {
            dfa,
            injections: sections.list(),
            entries: sections.list(),
            events: sections.list(),
            leaps: sections.list(),
            marks: sections.list(),
        }
    }

    #[inline(always)]
    pub(super) fn leap(&self, state: State) -> Leap {
        let field = |index: usize| u32::from_le_bytes(self.leaps[state as usize].as_chunks().0[index]);
        Leap { target: field(0), distance: field(1), marks: [field(2), field(3)] }
    }
}

impl Machine for &InjectionTables<'_> {
    #[inline]
    fn start(&mut self, root: RootId) -> State {
        (&self.dfa).start(root)
    }

    #[inline]
    fn status(&mut self, state: State) -> Status {
        (&self.dfa).status(state)
    }

    fn answer(&mut self, state: State, look: u32, holds: bool) -> State {
        (&self.dfa).answer(state, look, holds)
    }

    #[inline(always)]
    fn step(&mut self, state: State, bytes: &[u8]) -> (State, usize) {
        (&self.dfa).step(state, bytes)
    }

    #[inline]
    fn run(&mut self, state: State, bytes: &[u8]) -> usize {
        let loops = state as usize <= self.dfa.loops.len();
        if loops { (&self.dfa).run(state, bytes) } else { 0 }
    }
}

impl Injections for &InjectionTables<'_> {
    #[inline]
    fn injection(&self, state: State) -> u32 {
        u16::from_le_bytes(self.dfa.labels[state as usize]).into()
    }

    #[inline]
    fn inject(&self, injection: u32, term: u32, event: impl FnMut(u32)) -> u32 {
        let first = u32::from_le_bytes(self.injections[injection as usize]);
        let entry = self.entries[first as usize + term as usize].as_chunks().0;
        let field = |index: usize| u32::from_le_bytes(entry[index]);
        self.events[field(1) as usize..field(2) as usize]
            .iter()
            .copied()
            .map(u32::from_le_bytes)
            .for_each(event);
        field(0)
    }
}
