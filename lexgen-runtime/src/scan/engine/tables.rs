//! The engine on tables: every derivative was taken when the lexer was built.

use super::{Job, Workspace};
use crate::derivatives::{State, Status};
use crate::grammar::RootId;
use crate::scan::careful::{Injections, Machine};
use crate::scan::program::Program;
use crate::scan::vector;
use crate::tables::dfa::Dfa;

pub(crate) fn on_tables(job: Job<'_, '_>, workspace: &mut Workspace) {
    let program = job.search.program;
    let machine = |dfa| OnTables { dfa, program };
    let (matcher, capturer) = (&program.tables.matcher, &program.tables.capturer.dfa);
    job.run(
        &mut machine(matcher),
        &mut machine(matcher),
        &mut machine(capturer),
        workspace,
    );
}

struct OnTables<'a> {
    dfa: &'a Dfa<'a>,
    program: &'a Program<'a>,
}

impl Machine for OnTables<'_> {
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
        if (state as usize) < self.dfa.loop_count {
            run_len(self, state, bytes)
        } else {
            0
        }
    }
}

#[inline(never)]
fn run_len(machine: &OnTables<'_>, state: State, bytes: &[u8]) -> usize {
    vector::pass_loop(
        machine.dfa,
        state as usize,
        bytes,
        0,
        machine.program.portable,
    )
}

impl Injections for OnTables<'_> {
    #[inline]
    fn injection(&self, state: State) -> u32 {
        self.dfa.label(state as usize).into()
    }

    #[inline]
    fn inject(&self, injection: u32, term: u32, event: impl FnMut(u32)) -> u32 {
        self.program.tables.capturer.inject(injection, term, event)
    }
}
