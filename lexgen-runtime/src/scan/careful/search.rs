//! What the careful scanner, the search for a split and the captures all work on.

use super::machine::Machine;
use crate::derivatives::{State, Status};
use crate::grammar::{Look, RootId};
use crate::scan::program::Program;
use crate::scan::sides;
use crate::text::Input;

/// The answer depends on input that has not arrived.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Incomplete;

/// A lexer's program at work on some input.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub(crate) program: &'a Program<'a>,
    pub(crate) input: Input<'a>,
    /// Where `^` holds.
    pub(crate) origin: usize,
}

impl Search<'_> {
    /// Answers the questions of `state` at `at`, with `ahead` for trailing context.
    #[inline]
    pub(crate) fn settle(
        &self,
        machine: &mut impl Machine,
        state: &mut State,
        at: usize,
        mut ahead: impl FnMut(RootId) -> Result<bool, Incomplete>,
    ) -> Result<Status, Incomplete> {
        let rules = &self.program.tables.rules;
        loop {
            let status = machine.status(*state);
            let Status::Asks(look) = status else {
                return Ok(status);
            };
            let holds = match rules.look(look) {
                Look::Ahead(root) => ahead(root)?,
                Look::Sides(table) => {
                    let after = sides::after(self.input, at, &rules.words).ok_or(Incomplete)?;
                    let before = sides::before(
                        self.input.bytes,
                        self.input.offset,
                        at,
                        self.origin,
                        &rules.words,
                    );
                    table & before.bit(after) != 0
                }
            };
            *state = machine.answer(*state, look, holds);
        }
    }
}
