//! What an engine does.

use crate::scan::careful::{Injections, Machine, Memo, Memos, Search};
use crate::scan::memory::Memory;

/// An engine's three automata, and what their scans have learnt.
pub(super) struct Machines<'a, M, C, R> {
    /// The one that finds tokens, and another for trailing contexts.
    pub(super) matchers: [&'a mut M; 2],
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(super) capturer: &'a mut C,
    pub(super) memos: &'a mut Memos<R>,
}

/// A question that either engine can answer.
pub(super) trait Job {
    type Answer;

    fn run(
        self,
        search: &Search<'_>,
        machines: Machines<'_, impl Machine, impl Machine + Injections, impl Memo>,
    ) -> Self::Answer;
}

pub(super) trait Engine {
    fn run<J: Job>(job: J, search: &Search<'_>, memory: &mut Memory) -> J::Answer;
}
