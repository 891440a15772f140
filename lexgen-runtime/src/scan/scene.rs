//! What the careful scanner, the search for a split and the captures all work on.

use super::input::Input;
use super::machine::{Machine, State, Status};
use super::program::Program;
use crate::grammar::{Look, RootId};

/// The answer depends on input that has not arrived.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Incomplete;

/// A lexer's program at work on some input.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub(crate) program: &'a Program<'a>,
    pub(crate) input: Input<'a>,
    /// Where `^` holds.
    pub(crate) origin: usize,
}

impl Scene<'_> {
    /// Answers the questions of `state` at `at`, with `ahead` for trailing context.
    #[inline]
    pub(super) fn settle(
        &self,
        machine: &mut impl Machine,
        state: &mut State,
        at: usize,
        mut ahead: impl FnMut(RootId) -> Result<bool, Incomplete>,
    ) -> Result<Status, Incomplete> {
        loop {
            let status = machine.status(*state);
            let Status::Asks(look) = status else { return Ok(status) };
            let holds = match self.program.look(look) {
                Look::Ahead(root) => ahead(root)?,
                Look::Sides(table) => {
                    let (before, after) =
                        self.input.sides(at, self.origin, self.program.words).ok_or(Incomplete)?;
                    table & before.bit(after) != 0
                }
            };
            *state = machine.answer(*state, look, holds);
        }
    }
}
