//! What the careful scanner, the closers, the search for a split and the captures all work on.

use super::machine::Machine;
use crate::derivatives::{State, Status};
use crate::grammar::{Look, RootId};
use crate::scan::place::Setting;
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

impl<'a> Search<'a> {
    #[inline(always)]
    pub(crate) fn new(program: &'a Program<'a>, input: Input<'a>, setting: &Setting) -> Self {
        Self {
            program,
            input,
            origin: setting.origin as usize,
        }
    }

    /// Answers the questions of `state` at `at`, with `ahead` for trailing context.
    #[inline]
    pub(crate) fn settle<M: Machine>(
        &self,
        machine: &mut M,
        state: &mut State,
        at: usize,
        mut ahead: impl FnMut(RootId) -> Result<bool, Incomplete>,
    ) -> Result<Status, Incomplete> {
        let mut status = machine.status(*state);
        if M::MAY_ASK {
            while let Status::Asks(look) = status {
                let holds = match self.program.tables.rules.look(look) {
                    Look::Ahead(root) => ahead(root)?,
                    Look::Sides(table) => table & self.sides(at)? != 0,
                };
                *state = machine.answer(*state, look, holds);
                status = machine.status(*state);
            }
        }
        Ok(status)
    }

    /// The bit of a truth table for what lies on the two sides of `at`.
    #[inline]
    fn sides(&self, at: usize) -> Result<u64, Incomplete> {
        let words = &self.program.tables.rules.words;
        let after = sides::after(self.input, at, words).ok_or(Incomplete)?;
        Ok(sides::before(self.input, at, self.origin, words).bit(after))
    }
}
