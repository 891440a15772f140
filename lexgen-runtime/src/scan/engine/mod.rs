//! The two engines, which give the careful scanner and the captures their states.
//!
//! `tables` reads states from the image, and `derivatives` makes them as the input needs them. A
//! `Job`, such as "the token at byte 7", is written once and runs on either, with the same answer.

mod cache_walk;
mod derivatives;
mod tables;

pub(super) use cache_walk::walk_cache;
pub(super) use derivatives::{CACHE_BYTES, on_derivatives};
pub(super) use tables::on_tables;

use super::careful::{Incomplete, Injections, Machine, Memos, Munch, Progress, Search, Split};
use crate::grammar::{RootId, RuleId};
use crate::tables::Rules;
use crate::text::{Input, Span};

/// Does a job on the engine's machines.
pub(crate) type Engine = fn(Job<'_, '_>, &mut Workspace);

/// Takes a token by what the engine has cached, without a job.
pub(crate) type CacheWalk =
    fn(&Workspace, &Rules<'_>, usize, Input<'_>, usize) -> (usize, Option<(RuleId, usize)>);

/// What an engine keeps between the jobs of one lexer.
#[derive(Debug, Default)]
pub(crate) struct Workspace {
    memos: Memos,
    /// The run-time engine's derivatives. The memos name its terms.
    cache: Option<derivatives::Lease>,
}

impl Workspace {
    pub(super) fn is_empty(&self) -> bool {
        self.cache.is_none() && self.memos.is_empty()
    }

    /// Whether a clone has anything in it. The memos of the run-time engine go with its cache.
    pub(super) fn outlives_cloning(&self) -> bool {
        self.cache.is_none() && !self.memos.is_empty()
    }

    pub(super) fn horizon(&self) -> usize {
        self.memos.horizon()
    }
}

impl Clone for Workspace {
    fn clone(&self) -> Self {
        Self {
            memos: if self.outlives_cloning() {
                self.memos.clone()
            } else {
                Memos::default()
            },
            cache: None,
        }
    }
}

pub(crate) struct Job<'a, 'out> {
    pub(super) search: Search<'a>,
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
    /// The end of the closer that balances an opener which ends at `start`.
    Balance {
        delimiters: (RootId, RuleId),
        start: usize,
        progress: &'out mut Progress,
        out: &'out mut Result<Option<usize>, Incomplete>,
    },
    Split {
        out: &'out mut Option<Split>,
    },
    Capture {
        rule: RuleId,
        span: Span,
        sink: &'out mut dyn FnMut(u32, Span),
        matched: &'out mut bool,
    },
}

impl Job<'_, '_> {
    fn run<M: Machine>(
        self,
        main: &mut M,
        probes: &mut M,
        capturer: &mut (impl Machine + Injections),
        workspace: &mut Workspace,
    ) {
        match self.kind {
            JobKind::Munch {
                root,
                start,
                progress,
                out,
            } => {
                *out = self.search.munch(
                    (main, probes),
                    (root, start),
                    progress,
                    &mut workspace.memos,
                );
            }
            JobKind::Balance {
                delimiters,
                start,
                progress,
                out,
            } => {
                *out = self.search.balance(
                    (main, probes),
                    delimiters,
                    start,
                    progress,
                    &mut workspace.memos,
                );
            }
            JobKind::Split { out } => *out = self.search.split(main),
            JobKind::Capture {
                rule,
                span,
                sink,
                matched,
            } => {
                *matched = self.search.capture(capturer, rule, span, sink).is_some();
            }
        }
    }
}
