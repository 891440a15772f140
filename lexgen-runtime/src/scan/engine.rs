//! The seam between the scanner and the two engines.

use alloc::boxed::Box;
use core::any::Any;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::captures::Captures;
use super::machine::{Injections, Machine};
use super::munch::{Memos, Munch, Progress};
use super::scene::{Incomplete, Scene};
use super::split::Split;
use crate::Span;
use crate::grammar::{RootId, RuleId};

/// Does a job on the engine's machines.
pub(crate) type Engine = fn(Job<'_, '_>, &mut Workspace);

/// What an engine keeps between the jobs of one lexer.
#[derive(Debug, Default)]
pub(crate) struct Workspace {
    pub(super) memos: Memos,
    /// The run-time engine's derivatives. The memos name its terms.
    pub(crate) cache: Option<Box<dyn Any + Send + Sync>>,
}

// Only `dyn` hides that the cache is plain data.
impl UnwindSafe for Workspace {}
impl RefUnwindSafe for Workspace {}

impl Clone for Workspace {
    fn clone(&self) -> Self {
        Self { memos: if self.cache.is_none() { self.memos.clone() } else { Memos::default() }, cache: None }
    }
}

pub(crate) struct Job<'a, 'out> {
    pub(crate) scene: Scene<'a>,
    pub(super) kind: JobKind<'out>,
}

/// A question, and where its answer goes.
pub(super) enum JobKind<'out> {
    Munch {
        root: RootId,
        start: usize,
        progress: &'out mut Progress,
        out: &'out mut Result<Munch, Incomplete>,
    },
    Split {
        out: &'out mut Option<Split>,
    },
    Capture {
        rule: RuleId,
        span: Span,
        captures: &'out mut Captures,
        matched: &'out mut bool,
    },
}

impl Job<'_, '_> {
    pub(crate) fn run<M: Machine>(
        self,
        main: &mut M,
        probes: &mut M,
        capturer: &mut (impl Machine + Injections),
        workspace: &mut Workspace,
    ) {
        match self.kind {
            JobKind::Munch { root, start, progress, out } => {
                *out = self.scene.munch((main, probes), (root, start), progress, &mut workspace.memos);
            }
            JobKind::Split { out } => *out = self.scene.split(main),
            JobKind::Capture { rule, span, captures, matched } => {
                *matched = self.scene.capture(capturer, rule, span, captures).is_some();
            }
        }
    }
}

pub(super) fn on_tables(job: Job<'_, '_>, workspace: &mut Workspace) {
    let program = job.scene.program;
    job.run(&mut &program.matcher, &mut &program.matcher, &mut &program.capturer, workspace);
}
