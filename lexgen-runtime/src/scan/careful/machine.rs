//! What the careful scanner needs of an automaton.

use crate::derivatives::{State, Status};
use crate::grammar::RootId;

/// An automaton of derivatives, as tables or made on demand. A call that returns a state may
/// invalidate all earlier ones.
pub(crate) trait Machine {
    /// Whether some state may ask about an assertion.
    const MAY_ASK: bool;

    fn start(&mut self, root: RootId) -> State;

    fn status(&mut self, state: State) -> Status;

    fn answer(&mut self, state: State, look: u32, holds: bool) -> State;

    /// The successor on the symbol at the front of `bytes`, and that symbol's length.
    fn step(&mut self, state: State, bytes: &[u8]) -> (State, usize);

    /// The length of some prefix of `bytes` that leaves `state` as it is.
    fn run(&mut self, _state: State, _bytes: &[u8]) -> usize {
        0
    }

    /// Whether `test` holds of each part of `state`. A state fails on an input if each part does,
    /// and a part means the same after states are evicted.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    fn all_parts(&self, state: State, mut test: impl FnMut(&[u32]) -> bool) -> bool {
        test(&[state.0])
    }
}

/// The compiled `inj` of a machine for captures.
pub(crate) trait Injections {
    /// The injection that undoes the step into `state`.
    fn injection(&self, state: State) -> u32;

    /// Tells `event` what happened on the way to `term`, last first, and gives its origin.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    fn inject(&self, injection: u32, term: u32, event: impl FnMut(u32)) -> u32;
}
