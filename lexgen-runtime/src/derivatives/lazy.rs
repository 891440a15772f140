//! An automaton whose states are derivatives, made when they are first reached.
//!
//! The run-time engine runs it with a bound on its memory. The macro runs it without one until
//! every state is known, so both engines have the same states.
//!
//! A derivative cannot be taken past an assertion without knowing whether it holds. Such a state
//! *asks*: it has no transitions, but two successors, which remember the answer.

use alloc::vec::Vec;

use super::status::{Class, DEAD, State, Status};
use crate::counts::count;
use crate::grammar::RootId;
use crate::intern::Interner;

/// The successor that has not been derived yet.
pub(crate) const UNKNOWN: State = State(u32::MAX);

/// A kind of derivative, whose content is a list of words. The empty list is `0`.
pub(crate) trait Derive {
    fn class_count(&self) -> u32;

    /// Writes the derivative by the empty string.
    fn initial(&mut self, root: RootId, out: &mut Vec<u32>);

    /// Prepares to derive `content`.
    fn load(&mut self, content: &[u32], answers: Answers<'_>) -> Status;

    /// Writes the simplified derivative of what was last loaded.
    fn derive(&mut self, class: Class, out: &mut Vec<u32>);

    /// The sets that tell apart the derivatives of what was last loaded.
    #[cfg(feature = "syntax")]
    fn sets(&self) -> Vec<u32>;

    /// The steps taken so far, for budgets.
    #[cfg(feature = "syntax")]
    fn work(&self) -> usize;
}

/// What is known about the assertions at a position: each look times two, plus one if it holds,
/// in order.
#[derive(Clone, Copy, Default)]
pub(crate) struct Answers<'a>(&'a [u32]);

impl Answers<'_> {
    /// Whether `look` holds, or else the look to ask about.
    pub(crate) fn get(self, look: u32) -> Result<bool, u32> {
        let answer = self
            .0
            .get(self.0.partition_point(|&answer| answer >> 1 < look));
        answer
            .filter(|&&answer| answer >> 1 == look)
            .map(|&answer| answer & 1 == 1)
            .ok_or(look)
    }
}

#[derive(Debug)]
pub(crate) struct Lazy<D> {
    pub(crate) deriver: D,
    /// For each state: the number of answers, the answers, the content.
    keys: Interner,
    statuses: Vec<Option<Status>>,
    /// For each state a successor for each class, or for each answer.
    rows: Vec<State>,
    stride: usize,
    starts: Vec<State>,
    loaded: State,
    key: Vec<u32>,
    byte_limit: usize,
}

/// The parts of a `Lazy` that a walk reads.
#[cfg(feature = "scan")]
#[derive(Clone, Copy)]
pub(crate) struct Known<'a> {
    rows: &'a [State],
    stride: usize,
    statuses: &'a [Option<Status>],
    starts: &'a [State],
}

#[cfg(feature = "scan")]
impl<'a> Known<'a> {
    #[inline(always)]
    pub(crate) fn start(self, root: usize) -> State {
        self.starts.get(root).copied().unwrap_or(UNKNOWN)
    }

    #[inline(always)]
    pub(crate) fn status(self, state: State) -> Option<&'a Status> {
        self.statuses.get(state.index())?.as_ref()
    }

    /// The successor of `state` on each class, and then those of later states.
    #[inline(always)]
    pub(crate) fn row(self, state: State) -> &'a [State] {
        &self.rows[state.index() * self.stride..]
    }
}

impl<D: Derive> Lazy<D> {
    /// When the states pass `byte_limit` all are dropped, and only the id just returned is valid.
    pub(crate) fn new(deriver: D, byte_limit: usize) -> Self {
        let stride = deriver.class_count().max(2) as usize;
        let (statuses, rows, starts, key) = Default::default();
        let mut lazy = Self {
            deriver,
            keys: Interner::default(),
            statuses,
            rows,
            stride,
            starts,
            loaded: UNKNOWN,
            key,
            byte_limit,
        };
        lazy.evict();
        lazy
    }

    pub(crate) fn start(&mut self, root: RootId) -> State {
        if let Some(&known) = self
            .starts
            .get(root.index())
            .filter(|&&known| known != UNKNOWN)
        {
            return known;
        }
        self.begin_key();
        self.deriver.initial(root, &mut self.key);
        let (state, _) = self.intern_key();
        self.starts
            .resize(self.starts.len().max(root.index() + 1), UNKNOWN);
        self.starts[root] = state;
        state
    }

    #[inline]
    pub(crate) fn status(&mut self, state: State) -> Status {
        match self.statuses[state] {
            Some(status) => status,
            None => self.load(state),
        }
    }

    /// The successor of a state that does not ask.
    #[inline]
    pub(crate) fn next(&mut self, state: State, class: Class) -> State {
        match self.rows[state.index() * self.stride + class.index()] {
            UNKNOWN => self.derive(state, class),
            known => known,
        }
    }

    /// What has been derived so far, as a table.
    #[cfg(feature = "scan")]
    #[inline(always)]
    pub(crate) fn known(&self) -> Known<'_> {
        Known {
            rows: &self.rows,
            stride: self.stride,
            statuses: &self.statuses,
            starts: &self.starts,
        }
    }

    /// The successor of a state that asks about `look`.
    pub(crate) fn answer(&mut self, state: State, look: u32, holds: bool) -> State {
        let cell = state.index() * self.stride + usize::from(holds);
        if self.rows[cell] != UNKNOWN {
            return self.rows[cell];
        }
        let known = self.keys.get(state.0);
        self.key.clear();
        self.key.extend_from_slice(known);
        self.key[0] += 1;
        let place = 1 + known[1..=known[0] as usize].partition_point(|&answer| answer >> 1 < look);
        self.key.insert(place, look * 2 + u32::from(holds));
        self.link(cell)
    }

    pub(crate) fn content(&self, state: State) -> &[u32] {
        let key = self.keys.get(state.0);
        &key[1 + key[0] as usize..]
    }

    /// Makes `state` the one that the deriver has loaded.
    pub(crate) fn load(&mut self, state: State) -> Status {
        if let Some(status) = self.statuses[state].filter(|_| self.loaded == state) {
            return status;
        }
        let key = self.keys.get(state.0);
        let (answers, content) = key[1..].split_at(key[0] as usize);
        let status = self.deriver.load(content, Answers(answers));
        self.loaded = state;
        self.statuses[state] = Some(status);
        status
    }

    /// Drops every state but the dead one.
    pub(crate) fn evict(&mut self) {
        self.keys.clear();
        self.keys.intern(&[0]);
        self.statuses.clear();
        self.statuses.push(Some(Status::DEAD));
        self.rows.clear();
        self.rows.resize(self.stride, DEAD);
        self.starts.clear();
        self.loaded = UNKNOWN;
    }

    pub(crate) fn bytes(&self) -> usize {
        self.keys.bytes()
            + self.rows.len() * size_of::<State>()
            + self.statuses.len() * size_of::<Status>()
    }

    fn derive(&mut self, state: State, class: Class) -> State {
        if self.loaded != state {
            self.load(state);
        }
        self.begin_key();
        count(|counts| counts.derivatives += 1);
        self.deriver.derive(class, &mut self.key);
        self.link(state.index() * self.stride + class.index())
    }

    fn begin_key(&mut self) {
        self.key.clear();
        self.key.push(0);
    }

    fn link(&mut self, cell: usize) -> State {
        let (state, evicted) = self.intern_key();
        if !evicted {
            self.rows[cell] = state;
        }
        state
    }

    /// The state for `self.key`, and whether all others were evicted to make room.
    fn intern_key(&mut self) -> (State, bool) {
        if self.key.len() == 1 {
            return (DEAD, false);
        }
        let (mut state, new) = self.keys.intern(&self.key);
        let full = new && self.bytes() > self.byte_limit;
        if full {
            count(|counts| counts.evictions += 1);
            self.evict();
            state = self.keys.intern(&self.key).0;
        }
        if new {
            self.statuses.push(None);
            self.rows.resize(self.rows.len() + self.stride, UNKNOWN);
        }
        (State(state), full)
    }
}

impl<D: Derive> Lazy<D> {
    #[cfg(feature = "syntax")]
    pub(crate) fn len(&self) -> u32 {
        self.statuses.len() as u32
    }

    /// All states so far but the dead one.
    #[cfg(feature = "syntax")]
    pub(crate) fn live_states(&self) -> impl DoubleEndedIterator<Item = State> + use<D> {
        (1..self.len()).map(State)
    }

    /// The steps taken so far, with the cells of the states.
    #[cfg(feature = "syntax")]
    pub(crate) fn work(&self) -> usize {
        self.deriver.work() + self.keys.bytes() / 4 + self.rows.len() + 40 * self.statuses.len()
    }

    /// All successors of a state that does not ask, in a machine that never evicts. One derivative
    /// serves all the classes that the state does not tell apart. Fails once `work` passes `limit`.
    #[cfg(feature = "syntax")]
    pub(crate) fn row(
        &mut self,
        state: State,
        alphabet: &super::Alphabet,
        limit: usize,
    ) -> Option<&[State]> {
        let first = state.index() * self.stride;
        let len = alphabet.len() as usize;
        if self.rows[first..first + len].contains(&UNKNOWN) {
            self.load(state);
            for (class, like) in alphabet
                .representatives(self.deriver.sets())
                .into_iter()
                .enumerate()
            {
                if like as usize != class {
                    self.rows[first + class] = self.rows[first + like as usize];
                } else if self.work() > limit {
                    return None;
                } else {
                    self.next(state, Class(like));
                }
            }
        }
        Some(&self.rows[first..first + len])
    }
}
