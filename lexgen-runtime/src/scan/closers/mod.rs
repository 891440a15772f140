//! How a token goes on from its opener to its closer.
//!
//! The rules compete by their openers alone. Once `/*` has won, `nested` counts delimiters up to the `*/`
//! that balances it, or `until` searches for the first. Both can stop where the input runs out, and go
//! on from there with more, so each takes time linear in the token.

mod affixes;
#[cfg(feature = "alloc")]
mod borders;
mod needle;
mod nested;
mod until;

pub(super) use affixes::Affixed;
pub(super) use needle::fold_case;
pub(super) use nested::find_balancing;
pub(super) use until::find_first;

use super::captures::{ABSENT, Wanted};
use super::careful::{Incomplete, Munch, Progress, Search};
use super::error::Cause;
use super::memory::{Memory, Suspended};
use super::place::Cursor;
use super::program::Program;
use super::walk::Match;
use crate::grammar::RuleId;
use crate::tables::ModeId;
use crate::tables::closers::{Closer, CloserStart, Folding};
use crate::text::{Input, Span};

/// A match of a rule that has a closer.
#[derive(Clone)]
pub(super) struct Opener<'a> {
    rule: RuleId,
    pub(super) closer: Closer<'a>,
    span: Span,
    mode: ModeId,
}

/// How far the search for a closer has got.
#[derive(Debug)]
pub(super) enum Closing {
    Nested(nested::Nesting),
    Until(until::Until),
    Affixed(Affixed),
}

/// The closer with its affixes, or `None` if the input has none. For `nested`, only the end is known, and
/// the span is empty. The search is begun if `closing` is `None`.
pub(super) type FindCloser = fn(
    &Search<'_>,
    &mut Memory,
    &Opener<'_>,
    &mut Option<Closing>,
) -> Result<Option<Span>, Incomplete>;

#[inline]
fn finder(program: &Program<'_>, closer: Closer<'_>) -> FindCloser {
    let find = if closer.is_nested() {
        program.jobs.find_balancing
    } else {
        program.jobs.find_first
    };
    find.expect("the program has the code for its closers")
}

/// Extends the cursor's span, which is an opener of `rule`, to its closer. Gives the token, the error for
/// a missing closer, or `Incomplete` with an empty span at the opener.
#[inline(never)]
pub(super) fn close(
    cursor: &mut Cursor,
    memory: &mut Memory,
    program: &Program<'_>,
    input: Input<'_>,
    rule: RuleId,
) -> Match {
    let closer = program
        .tables
        .rules
        .closer(rule)
        .expect("the rule has a closer");
    let opener = Opener {
        rule,
        closer,
        span: cursor.start..cursor.end,
        mode: cursor.setting.mode,
    };
    let mut closing = match memory.take_suspended() {
        Some(Suspended::Closing { closing, .. }) => Some(closing),
        _ => None,
    };
    match finder(program, closer)(
        &Search::new(program, input, &cursor.setting),
        memory,
        &opener,
        &mut closing,
    ) {
        Ok(Some(found)) => {
            cursor.end = found.end;
            Match::Token(rule.index())
        }
        Ok(None) => {
            cursor.end = input.end();
            if closer.is_optional() {
                Match::Token(rule.index())
            } else {
                Match::Error(Cause::unclosed(rule))
            }
        }
        Err(Incomplete) => {
            if let Some(closing) = closing {
                memory.suspend(Suspended::Closing {
                    rule,
                    opener_end: cursor.end,
                    closing,
                });
            }
            cursor.end = cursor.start;
            Match::Incomplete
        }
    }
}

/// The text between the opener and the closer, if `token` is one of `rule`.
#[inline(never)]
pub(super) fn body(
    search: &Search<'_>,
    memory: &mut Memory,
    rule: RuleId,
    token: Span,
) -> Option<Span> {
    let closer = search
        .program
        .tables
        .rules
        .closer(rule)
        .filter(|_| !token.is_empty())?;
    // A token does not keep where its opener ends, so that is matched again.
    let munch = (search.program.jobs.munch)(
        search,
        memory,
        closer.opener(),
        token.start,
        &mut Progress::default(),
    );
    let Ok(Munch::Token { end: start, .. }) = munch else {
        return None;
    };
    if start > token.end {
        return None;
    }
    // With `or_end`, a nested rule has the same delimiters in every mode.
    let opener = Opener {
        rule,
        closer,
        span: token.start..start,
        mode: ModeId::FIRST,
    };
    let mut search_again =
        || finder(search.program, closer)(search, memory, &opener, &mut None).ok();
    let may_be_open = closer.is_optional() && token.end == search.input.end();
    let end = if may_be_open && search_again()?.is_none() {
        token.end
    } else if closer.is_nested() {
        nested_body_end(search, memory, closer, start..token.end)?
    } else if closer.folding() == Folding::Unicode || closer.affixes().is_some() {
        // What closes the token may be longer or shorter than the closer as it was written.
        search_again()??.start
    } else {
        let written_len = until::Until::new(search, memory, &opener).written_len();
        token.end.checked_sub(written_len)?
    };
    (start <= end && end <= token.end).then_some(start..end)
}

/// Where the closer starts in `rest`, which is all of a nested token after its opener.
#[inline]
fn nested_body_end(
    search: &Search<'_>,
    memory: &mut Memory,
    closer: Closer<'_>,
    rest: Span,
) -> Option<usize> {
    match closer.start() {
        CloserStart::Length(len) => rest.end.checked_sub(len as usize),
        CloserStart::Rule(inside) => {
            let mut body = [ABSENT; 2];
            let mut wanted = Wanted {
                first_label: closer.body(),
                positions: &mut body,
            };
            let matches = search.program.jobs.locate?(search, memory, inside, rest, &mut wanted);
            matches.then_some(body[1])
        }
    }
}
