//! The engine on tables: every derivative was taken when the lexer was built.

use super::job::{Engine, Job, Machines};
use crate::derivatives::{State, Status};
use crate::grammar::RootId;
use crate::scan::careful::{Injections, Machine, Memo, Memos, NoMemo, Search};
use crate::scan::memory::Memory;
use crate::scan::program::Program;
use crate::scan::vector;
use crate::tables::dfa::Dfa;

/// The engine for rules whose scans never back up far. `LOOKS` tells whether they have assertions.
pub(super) enum Forgetful<const LOOKS: bool> {}

impl<const LOOKS: bool> Engine for Forgetful<LOOKS> {
    fn run<J: Job>(job: J, search: &Search<'_>, _: &mut Memory) -> J::Answer {
        run::<LOOKS, J>(job, search, &mut Memos::<NoMemo>::default())
    }
}

/// The engine for all other rules.
#[cfg(feature = "alloc")]
pub(super) enum Remembering<const LOOKS: bool> {}

#[cfg(feature = "alloc")]
impl<const LOOKS: bool> Engine for Remembering<LOOKS> {
    fn run<J: Job>(job: J, search: &Search<'_>, memory: &mut Memory) -> J::Answer {
        memory.with_workspace(search.program.id(), |workspace| {
            run::<LOOKS, J>(job, search, &mut workspace.memos)
        })
    }
}

#[inline]
fn run<const LOOKS: bool, J: Job>(
    job: J,
    search: &Search<'_>,
    memos: &mut Memos<impl Memo>,
) -> J::Answer {
    let program = search.program;
    let matcher = || OnTables::<LOOKS> {
        dfa: &program.tables.matcher,
        program,
    };
    let machines = Machines {
        matchers: [&mut matcher(), &mut matcher()],
        capturer: &mut OnTables::<LOOKS>::capturer(program),
        memos,
    };
    job.run(search, machines)
}

/// One of a program's two automata.
pub(in crate::scan) struct OnTables<'a, const LOOKS: bool> {
    dfa: &'a Dfa<'a>,
    program: &'a Program<'a>,
}

impl<'a, const LOOKS: bool> OnTables<'a, LOOKS> {
    pub(in crate::scan) fn capturer(program: &'a Program<'a>) -> Self {
        Self {
            dfa: &program.tables.capturer.dfa,
            program,
        }
    }
}

impl<const LOOKS: bool> Machine for OnTables<'_, LOOKS> {
    const MAY_ASK: bool = LOOKS;

    #[inline]
    fn start(&mut self, root: RootId) -> State {
        self.dfa.root(root)
    }

    #[inline]
    fn status(&mut self, state: State) -> Status {
        self.dfa.status(state)
    }

    fn answer(&mut self, state: State, _look: u32, holds: bool) -> State {
        self.dfa.answer(state, holds)
    }

    #[inline(always)]
    fn step(&mut self, state: State, bytes: &[u8]) -> (State, usize) {
        self.dfa.step(state, bytes)
    }

    #[inline]
    fn run(&mut self, state: State, bytes: &[u8]) -> usize {
        if self.dfa.is_looping(state.index()) {
            vector::pass_loop_by_call(
                self.dfa,
                state.index(),
                bytes,
                0,
                self.program.is_portable(),
            )
        } else {
            0
        }
    }
}

impl<const LOOKS: bool> Injections for OnTables<'_, LOOKS> {
    #[inline]
    fn injection(&self, state: State) -> u32 {
        self.dfa.injection(state)
    }

    #[inline]
    fn inject(&self, injection: u32, term: u32, event: impl FnMut(u32)) -> u32 {
        self.program.tables.capturer.inject(injection, term, event)
    }
}
