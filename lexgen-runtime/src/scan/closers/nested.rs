//! The search for the closer that balances the opener of a `nested` rule.

use super::{Closing, Opener};
use crate::counts::count;
use crate::grammar::{RootId, RuleId};
use crate::scan::careful::{Incomplete, Progress, Search};
use crate::scan::follow::follow_fully;
use crate::scan::memory::Memory;
use crate::scan::program::AnyFeatures;
use crate::text::Span;

#[derive(Clone, Debug)]
pub(in crate::scan) struct Nesting {
    /// How many openers are not closed yet.
    depth: usize,
    /// The end of the last delimiter.
    end: usize,
    /// The careful scan for the next one.
    progress: Progress,
}

/// A `FindCloser`.
#[inline]
pub(in crate::scan) fn find_balancing(
    search: &Search<'_>,
    memory: &mut Memory,
    opener: &Opener<'_>,
    closing: &mut Option<Closing>,
) -> Result<Option<Span>, Incomplete> {
    let begin = || {
        Closing::Nested(Nesting {
            depth: 1,
            end: opener.span.end,
            progress: Progress::default(),
        })
    };
    let Closing::Nested(nesting) = closing.get_or_insert_with(begin) else {
        unreachable!("the search was begun for this rule")
    };
    let (root, closer) = opener.closer.delimiters(opener.mode);
    while nesting.depth > 0 {
        let Some((delimiter, end)) = next_delimiter(search, memory, root, nesting)? else {
            return Ok(None);
        };
        nesting.end = end;
        nesting.depth = if delimiter == closer {
            nesting.depth - 1
        } else {
            nesting.depth + 1
        };
    }
    Ok(Some(nesting.end..nesting.end))
}

/// The rule and the end of the first match of `root`. The walk tries first, once for each delimiter.
#[inline(always)]
fn next_delimiter(
    search: &Search<'_>,
    memory: &mut Memory,
    root: RootId,
    nesting: &mut Nesting,
) -> Result<Option<(RuleId, usize)>, Incomplete> {
    let Search { program, input, .. } = *search;
    if program.tables.header.uses.tables && !nesting.progress.is_under_way() {
        let dfa = &program.tables.matcher;
        let from = nesting.end - input.offset;
        let stop = follow_fully::<AnyFeatures>(program, dfa.root(root).index(), input, from);
        count(|counts| counts.steps += stop.at - from);
        let verdict = dfa.verdict(stop.state);
        if verdict.is_token() {
            return Ok(Some((verdict.rule(), stop.at + input.offset)));
        }
    }
    let first_match = program
        .jobs
        .first_match
        .expect("the program has the code for its closers");
    first_match(search, memory, root, nesting.end, &mut nesting.progress)
}
