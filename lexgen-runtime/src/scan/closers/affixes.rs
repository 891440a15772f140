//! A closing line that may have text around its closer, by `closer_prefix` and `closer_suffix`.
//!
//! The closer is searched for as usual, and the two patterns judge each place where it may stand. One scan
//! of the prefix serves all places of a line. The suffix is scanned from each, but a long scan is
//! remembered, and the next one stops where it joins that. So the time is linear.

use super::until::{Margins, Until, is_break, starts_line};
use super::{Closing, Opener};
use crate::counts::count;
use crate::derivatives::{DEAD, State, Status};
use crate::grammar::RootId;
use crate::scan::careful::{Incomplete, Machine, Search};
use crate::scan::memory::Memory;
use crate::tables::closers::Closer;
use crate::text::Span;

with_heap! {
    use crate::scan::careful::{Facts, Memo, reaches_station};
    use crate::scan::rare::Rare;
    use crate::tables::FAR;
}

/// How far the search for such a line has got.
#[derive(Debug)]
pub(in crate::scan) struct Affixed {
    until: Until,
    line: Line,
}

/// What is known about the line that the search is in.
#[derive(Debug)]
struct Line {
    start: usize,
    /// The prefix has been read up to here.
    at: usize,
    /// Its state there, or `None` at the line's start.
    state: Option<State>,
    /// No line ends between the last closer and this.
    end: usize,
    /// Where scans of the suffix have failed.
    #[cfg(feature = "alloc")]
    failures: Rare<Facts>,
}

impl Affixed {
    /// The search in `closing`, which is begun if there is none.
    #[inline]
    pub(in crate::scan) fn resume<'c>(
        search: &Search<'_>,
        memory: &mut Memory,
        opener: &Opener<'_>,
        closing: &'c mut Option<Closing>,
    ) -> &'c mut Self {
        let at = opener.span.end;
        // The opener's own line cannot close it.
        let is_in_line = !is_break(search.input.from(at - 1)[0]);
        let begin = || {
            let line = Line {
                start: at,
                at,
                state: is_in_line.then_some(DEAD),
                end: at,
                #[cfg(feature = "alloc")]
                failures: Rare::EMPTY,
            };
            let until = Until::new(search, memory, opener);
            Closing::Affixed(Self { until, line })
        };
        let Closing::Affixed(affixed) = closing.get_or_insert_with(begin) else {
            unreachable!("the search was begun for this rule")
        };
        affixed
    }

    /// The first closing line. Each affix has a machine, since one may evict its states at any step.
    pub(in crate::scan) fn find<M: Machine>(
        &mut self,
        search: &Search<'_>,
        closer: Closer<'_>,
        [prefix_machine, suffix_machine]: [&mut M; 2],
    ) -> Result<Option<Span>, Incomplete> {
        let [prefix, suffix] = closer.affixes().expect("the closer has affixes");
        let mut margins = Affixes {
            search,
            line: &mut self.line,
            prefix,
            prefix_machine,
            suffix,
            suffix_machine,
        };
        self.until.find(search, closer, &mut margins)
    }
}

struct Affixes<'a, M> {
    search: &'a Search<'a>,
    line: &'a mut Line,
    prefix: RootId,
    prefix_machine: &'a mut M,
    suffix: RootId,
    suffix_machine: &'a mut M,
}

impl<M: Machine> Margins for Affixes<'_, M> {
    #[inline]
    fn before(&mut self, at: usize) -> Result<Option<usize>, Incomplete> {
        let Self { search, line, .. } = self;
        let machine = &mut *self.prefix_machine;
        // The prefix's last step may have passed over `at`, which then lies inside a character.
        let Some(unread) = at.checked_sub(line.at) else {
            return Ok(None);
        };
        let unread = &search.input.from(line.at)[..unread];
        if let Some(last_break) = unread.iter().rposition(|&byte| is_break(byte)) {
            line.start = line.at + last_break + 1;
            line.at = line.start;
            line.state = None;
        }
        let state = line.state.get_or_insert_with(|| machine.start(self.prefix));
        while *state != DEAD && line.at < at {
            line.at += step(search, machine, state, line.at)?;
        }
        line.at = line.at.max(at);
        // No line starts between a carriage return and its line feed.
        let fits = line.at == at
            && (line.start < at || starts_line(search.input, at))
            && accepts(search, machine, state, at)?;
        Ok(fits.then_some(line.start))
    }

    #[inline]
    fn after(&mut self, start: usize) -> Result<Option<usize>, Incomplete> {
        let end = self.line_end(start)?;
        let machine = &mut *self.suffix_machine;
        let mut state = machine.start(self.suffix);
        let mut at = start;
        while state != DEAD && at < end {
            let from = at;
            at += step(self.search, machine, &mut state, at)?;
            if state != DEAD && self.line.has_failed(machine, state, start, from..at) {
                return Ok(None);
            }
        }
        Ok(accepts(self.search, machine, &mut state, end)?.then_some(end))
    }
}

impl<M> Affixes<'_, M> {
    /// The end of the line that has `at`. Each byte is read once, however often this is asked.
    #[inline]
    fn line_end(&mut self, at: usize) -> Result<usize, Incomplete> {
        let input = self.search.input;
        if self.line.end < at {
            self.line.end = at;
            #[cfg(feature = "alloc")]
            drop(core::mem::take(&mut self.line.failures));
        }
        let rest = input.from(self.line.end).iter();
        let len = rest.take_while(|&&byte| !is_break(byte)).count();
        count(|counts| counts.steps += len);
        self.line.end += len;
        if self.line.end == input.end() && !input.complete {
            return Err(Incomplete);
        }
        Ok(self.line.end)
    }
}

impl Line {
    /// Whether an earlier scan of the suffix was in `state` after the same `step`. The present one, from
    /// `start`, is noted as failing at once: if it matches instead, the search is over.
    #[cfg(feature = "alloc")]
    #[inline]
    fn has_failed(
        &mut self,
        machine: &impl Machine,
        state: State,
        start: usize,
        step: Span,
    ) -> bool {
        if step.end - start <= FAR || !reaches_station(step.start, step.end) {
            return false;
        }
        let failures = self.failures.get_or_insert_with(Facts::default);
        let has_failed = failures.fails(machine, state, step.end);
        failures.record(machine, state, step.end, false);
        has_failed
    }

    /// `lexgen-core` refuses affixes that would need the memo.
    #[cfg(not(feature = "alloc"))]
    #[inline]
    fn has_failed(&mut self, _: &impl Machine, _: State, _: usize, _: Span) -> bool {
        false
    }
}

/// Reads the symbol at `at`, and gives its length.
#[inline]
fn step(
    search: &Search<'_>,
    machine: &mut impl Machine,
    state: &mut State,
    at: usize,
) -> Result<usize, Incomplete> {
    // An affix holds no context, but it may hold an anchor.
    search.settle(machine, state, at, |_| Ok(false))?;
    count(|counts| counts.steps += 1);
    let (next, len) = machine.step(*state, search.input.from(at));
    *state = next;
    Ok(len)
}

#[inline]
fn accepts(
    search: &Search<'_>,
    machine: &mut impl Machine,
    state: &mut State,
    at: usize,
) -> Result<bool, Incomplete> {
    let status = search.settle(machine, state, at, |_| Ok(false))?;
    Ok(matches!(status, Status::Accepts { .. }))
}
