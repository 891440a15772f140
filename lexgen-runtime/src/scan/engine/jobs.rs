//! The code that a program needs beyond the walk, as pointers.
//!
//! For the derive they are chosen in a constant. So what an enum does not use is not linked, whatever the
//! optimiser can see.

use super::job::{Engine, Job, Machines};
use super::tables::Forgetful;
use crate::grammar::{RootId, RuleId};
use crate::scan::captures::{self, Wanted};
use crate::scan::careful::{Incomplete, Injections, Machine, Memo, Munch, Progress, Search};
use crate::scan::closers::{self, Affixed, Closing, FindCloser, Opener};
use crate::scan::memory::Memory;
use crate::tables::Header;
use crate::tables::closers::Closer;
use crate::text::Span;

with_heap! {
    use super::derivatives::OnDerivatives;
    use super::tables::Remembering;
    use crate::scan::captures::Sink;
    use crate::scan::careful::Split;
    use crate::scan::program::Features;
}

/// A scan from a root at a position, which can be resumed.
type Scan<T> = fn(&Search<'_>, &mut Memory, RootId, usize, &mut Progress) -> Result<T, Incomplete>;

/// Finds groups of a rule in a span, and tells whether the rule matches it.
type Locate = fn(&Search<'_>, &mut Memory, RuleId, Span, &mut Wanted<'_>) -> bool;
#[cfg(feature = "alloc")]
type Inject = fn(&Search<'_>, &mut Memory, RuleId, Span, Sink<'_>) -> bool;

#[derive(Clone, Copy, Debug)]
pub(in crate::scan) struct Jobs {
    /// The longest match.
    pub(in crate::scan) munch: Scan<Munch>,
    /// The rule and the end of the first match.
    pub(in crate::scan) first_match: Option<Scan<Option<(RuleId, usize)>>>,
    pub(in crate::scan) find_balancing: Option<FindCloser>,
    pub(in crate::scan) find_first: Option<FindCloser>,
    pub(in crate::scan) fold_case: Option<fn(char) -> char>,
    /// For groups that the forward pass cannot find.
    pub(in crate::scan) locate: Option<Locate>,
    /// Every record of a token.
    #[cfg(feature = "alloc")]
    pub(in crate::scan) inject: Option<Inject>,
}

impl Jobs {
    #[inline]
    pub(in crate::scan) const fn on_tables(header: &Header) -> Self {
        match (header.uses.memo, header.uses.looks) {
            #[cfg(feature = "alloc")]
            (true, true) => Self::on::<Remembering<true>>(header),
            #[cfg(feature = "alloc")]
            (true, false) => Self::on::<Remembering<false>>(header),
            (_, true) => Self::on::<Forgetful<true>>(header),
            (_, false) => Self::on::<Forgetful<false>>(header),
        }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(in crate::scan) const fn on_derivatives(header: &Header) -> Self {
        Self::on::<OnDerivatives>(header)
    }

    const fn on<E: Engine>(header: &Header) -> Self {
        let uses = &header.uses;
        Self {
            munch: munch::<E>,
            first_match: if uses.nesting {
                Some(first_match::<E>)
            } else {
                None
            },
            find_balancing: if uses.nesting {
                Some(closers::find_balancing)
            } else {
                None
            },
            find_first: if uses.affixes {
                Some(find_with_affixes::<E>)
            } else if uses.until {
                Some(closers::find_first)
            } else {
                None
            },
            fold_case: if uses.case_folding {
                Some(closers::fold_case)
            } else {
                None
            },
            locate: match (uses.groups, header.is_heapless) {
                (false, _) => None,
                #[cfg(feature = "alloc")]
                (true, false) => Some(captures::locate_by_injecting),
                (true, _) => Some(captures::locate_by_terms),
            },
            #[cfg(feature = "alloc")]
            inject: if uses.groups { Some(inject::<E>) } else { None },
        }
    }
}

/// Where a scan starts, and how far it has got.
struct Resumable<'a> {
    root: RootId,
    start: usize,
    progress: &'a mut Progress,
}

fn munch<E: Engine>(
    search: &Search<'_>,
    memory: &mut Memory,
    root: RootId,
    start: usize,
    progress: &mut Progress,
) -> Result<Munch, Incomplete> {
    struct Longest<'a>(Resumable<'a>);

    impl Job for Longest<'_> {
        type Answer = Result<Munch, Incomplete>;

        fn run(
            self,
            search: &Search<'_>,
            machines: Machines<'_, impl Machine, impl Machine + Injections, impl Memo>,
        ) -> Self::Answer {
            let Resumable {
                root,
                start,
                progress,
            } = self.0;
            search.munch(machines.matchers, (root, start), progress, machines.memos)
        }
    }

    E::run(
        Longest(Resumable {
            root,
            start,
            progress,
        }),
        search,
        memory,
    )
}

fn first_match<E: Engine>(
    search: &Search<'_>,
    memory: &mut Memory,
    root: RootId,
    start: usize,
    progress: &mut Progress,
) -> Result<Option<(RuleId, usize)>, Incomplete> {
    struct First<'a>(Resumable<'a>);

    impl Job for First<'_> {
        type Answer = Result<Option<(RuleId, usize)>, Incomplete>;

        fn run(
            self,
            search: &Search<'_>,
            machines: Machines<'_, impl Machine, impl Machine + Injections, impl Memo>,
        ) -> Self::Answer {
            let Resumable {
                root,
                start,
                progress,
            } = self.0;
            search.first_match(machines.matchers, (root, start), progress, machines.memos)
        }
    }

    E::run(
        First(Resumable {
            root,
            start,
            progress,
        }),
        search,
        memory,
    )
}

/// A `FindCloser` for a lexer in which some closer has affixes.
fn find_with_affixes<E: Engine>(
    search: &Search<'_>,
    memory: &mut Memory,
    opener: &Opener<'_>,
    closing: &mut Option<Closing>,
) -> Result<Option<Span>, Incomplete> {
    struct ClosingLine<'a> {
        affixed: &'a mut Affixed,
        closer: Closer<'a>,
    }

    impl Job for ClosingLine<'_> {
        type Answer = Result<Option<Span>, Incomplete>;

        fn run(
            self,
            search: &Search<'_>,
            machines: Machines<'_, impl Machine, impl Machine + Injections, impl Memo>,
        ) -> Self::Answer {
            self.affixed.find(search, self.closer, machines.matchers)
        }
    }

    let closer = opener.closer;
    if closer.affixes().is_none() {
        return closers::find_first(search, memory, opener, closing);
    }
    let affixed = Affixed::resume(search, memory, opener, closing);
    E::run(ClosingLine { affixed, closer }, search, memory)
}

#[cfg(feature = "alloc")]
fn inject<E: Engine>(
    search: &Search<'_>,
    memory: &mut Memory,
    rule: RuleId,
    span: Span,
    sink: Sink<'_>,
) -> bool {
    struct Records<'a> {
        rule: RuleId,
        span: Span,
        sink: Sink<'a>,
    }

    impl Job for Records<'_> {
        type Answer = bool;

        fn run(
            self,
            search: &Search<'_>,
            machines: Machines<'_, impl Machine, impl Machine + Injections, impl Memo>,
        ) -> bool {
            search
                .capture(machines.capturer, self.rule, self.span, self.sink)
                .is_some()
        }
    }

    E::run(Records { rule, span, sink }, search, memory)
}

/// The POSIX split of the whole input. It has no pointer, so that only `tokenize` links it.
#[cfg(feature = "alloc")]
pub(in crate::scan) fn split<F: Features>(
    search: &Search<'_>,
    memory: &mut Memory,
) -> Option<Split> {
    struct Splitting;

    impl Job for Splitting {
        type Answer = Option<Split>;

        fn run(
            self,
            search: &Search<'_>,
            machines: Machines<'_, impl Machine, impl Machine + Injections, impl Memo>,
        ) -> Option<Split> {
            let [main, _] = machines.matchers;
            search.split(main)
        }
    }

    if uses!(F.derivatives) && !search.program.has_tables::<F>() {
        OnDerivatives::run(Splitting, search, memory)
    } else {
        Forgetful::<false>::run(Splitting, search, memory)
    }
}
