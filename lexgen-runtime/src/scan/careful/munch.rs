//! The careful scanner: maximal munch for one token, in amortised linear time.
//!
//! A scan reads until no rule can go on, and then falls back to its longest match. What it has read beyond
//! that match has failed. The memo keeps those failures, and a later scan that meets one stops there. So
//! no long stretch of text is read twice in the same state.
//!
//! When it runs out of input that may go on, it leaves its [`Progress`] behind, and a later call
//! with more input picks up there.

use super::machine::Machine;
use super::memo::{Memo, Memos, reaches_station};
use super::search::{Incomplete, Search};
use crate::counts::count;
use crate::derivatives::{DEAD, Outlook, State, Status};
use crate::grammar::{RootId, RuleId};
use crate::tables::FAR;
use crate::text::Span;
use crate::text::utf8::utf8_len;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Munch {
    Token {
        rule: RuleId,
        end: usize,
    },
    /// `under_way` is `None` if no rule starts with the first symbol.
    Unmatched {
        under_way: Option<(RuleId, Outlook)>,
        end: usize,
    },
}

/// An automaton's state at a position.
#[derive(Clone, Copy, Debug)]
struct Head {
    state: State,
    at: usize,
}

/// How far the scan for one token or one delimiter has got.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Progress {
    main: Option<Head>,
    longest: Option<(RuleId, usize)>,
    /// The scan of a trailing context.
    probe: Option<Head>,
}

impl Progress {
    #[inline]
    pub(crate) fn is_under_way(&self) -> bool {
        self.main.is_some()
    }
}

impl Search<'_> {
    /// Takes one step, or tells that the scan is over. It fails if more input could change that.
    #[inline]
    fn advance(
        &self,
        machine: &mut impl Machine,
        head: &mut Head,
        status: Status,
    ) -> Result<bool, Incomplete> {
        let rest = self.input.from(head.at);
        if rest.is_empty() {
            // A state with no successor has its answer, whatever may still arrive.
            let stuck = matches!(
                status,
                Status::Accepts { stuck: true, .. } | Status::Pending { stuck: true, .. }
            );
            return if stuck || self.input.complete {
                Ok(false)
            } else {
                Err(Incomplete)
            };
        }
        count(|counts| counts.steps += 1);
        let (state, len) = machine.step(head.state, rest);
        debug_assert!(state == DEAD || (1..=rest.len()).contains(&len));
        if state != DEAD {
            *head = Head {
                state,
                at: head.at + len,
            };
        }
        Ok(state != DEAD)
    }

    /// Passes over symbols that change nothing, unless the memo has stations there.
    #[inline]
    fn run(&self, machine: &mut impl Machine, head: &mut Head, horizon: usize) {
        if head.at >= horizon && !matches!(machine.status(head.state), Status::Asks(_)) {
            let len = machine.run(head.state, self.input.from(head.at));
            count(|counts| counts.steps += len);
            head.at += len;
        }
    }

    /// Scans from `start` again, and records the stations in `stations` as matching or failing.
    fn record(
        &self,
        machine: &mut impl Machine,
        (root, start): (RootId, usize),
        (stations, matches): (Span, bool),
        memo: &mut impl Memo,
        mut ahead: impl FnMut(RootId, usize) -> Result<bool, Incomplete>,
    ) -> Result<(), Incomplete> {
        memo.forget_before(start);
        let mut head = Head {
            state: machine.start(root),
            at: start,
        };
        while head.at + 1 < stations.end {
            let from = head.at;
            let status = self.settle(machine, &mut head.state, from, |root| ahead(root, from))?;
            if !self.advance(machine, &mut head, status)? {
                break;
            }
            if reaches_station(from, head.at) && stations.contains(&head.at) {
                memo.record(machine, head.state, head.at, matches);
            }
        }
        Ok(())
    }

    /// The first match of `root` from `start`, or where the scan gave up. `parked` carries a scan
    /// from one call to the next. `known` may settle the matter at a station below `horizon`.
    fn scan_to_first_match<M: Machine>(
        &self,
        machine: &mut M,
        (root, start): (RootId, usize),
        parked: &mut Option<Head>,
        horizon: usize,
        mut ahead: impl FnMut(RootId, usize) -> Result<bool, Incomplete>,
        mut known: impl FnMut(&M, Head) -> Option<Option<RuleId>>,
    ) -> Result<(Option<RuleId>, usize), Incomplete> {
        let head = parked.get_or_insert_with(|| Head {
            state: machine.start(root),
            at: start,
        });
        let found = loop {
            let from = head.at;
            let status = self.settle(machine, &mut head.state, from, |context| {
                ahead(context, from)
            })?;
            if let Status::Accepts { value, .. } = status {
                break Some(RuleId(value));
            }
            if !self.advance(machine, head, status)? {
                break None;
            }
            if from < horizon
                && reaches_station(from, head.at)
                && let Some(found) = known(machine, *head)
            {
                break found;
            }
            // A loop that accepts must not be passed over, since the first match is wanted.
            if matches!(machine.status(head.state), Status::Pending { .. }) {
                self.run(machine, head, horizon);
            }
        };
        let end = head.at;
        *parked = None;
        Ok((found, end))
    }

    /// Whether the trailing context `root` matches from `start`.
    fn ahead<M: Machine, R: Memo>(
        &self,
        machine: &mut M,
        (root, start): (RootId, usize),
        parked: &mut Option<Head>,
        memo: &mut R,
    ) -> Result<bool, Incomplete> {
        // A context holds no context.
        let no_context = |_, _| Ok(false);
        let horizon = memo.horizon();
        let known = |machine: &M, Head { state, at }| {
            let matches = memo.matches(machine, state, at);
            (matches || memo.fails(machine, state, at)).then_some(matches.then_some(RuleId(0)))
        };
        let (found, end) =
            self.scan_to_first_match(machine, (root, start), parked, horizon, no_context, known)?;
        // The next token may ask about the same text. A short scan is cheaper to repeat than to record.
        if R::REMEMBERS && end - start > FAR {
            self.record(
                machine,
                (root, start),
                (start..end + 1, found.is_some()),
                memo,
                no_context,
            )?;
        }
        Ok(found.is_some())
    }

    /// The rule and the end of the first match of `root` from `start`.
    pub(crate) fn first_match<M: Machine>(
        &self,
        [main, probes]: [&mut M; 2],
        (root, start): (RootId, usize),
        progress: &mut Progress,
        memos: &mut Memos<impl Memo>,
    ) -> Result<Option<(RuleId, usize)>, Incomplete> {
        let ahead = |context, at| {
            self.ahead(
                probes,
                (context, at),
                &mut progress.probe,
                &mut memos.contexts,
            )
        };
        let (found, end) =
            self.scan_to_first_match(main, (root, start), &mut progress.main, 0, ahead, |_, _| {
                None
            })?;
        Ok(found.map(|rule| (rule, end)))
    }

    /// The longest match at `start`, which is not the end of the input. `probes` is a machine of its own,
    /// so that its evictions leave the states of `main` alone.
    pub(crate) fn munch<M: Machine, R: Memo>(
        &self,
        [main, probes]: [&mut M; 2],
        (root, start): (RootId, usize),
        progress: &mut Progress,
        memos: &mut Memos<R>,
    ) -> Result<Munch, Incomplete> {
        let Memos { tokens, contexts } = memos;
        let horizon = tokens.horizon();
        let head = progress.main.get_or_insert_with(|| Head {
            state: main.start(root),
            at: start,
        });
        let mut under_way = None;
        loop {
            let from = head.at;
            let ahead =
                |context| self.ahead(probes, (context, from), &mut progress.probe, contexts);
            let status = self.settle(main, &mut head.state, from, ahead)?;
            match status {
                // No token is empty, and no rule is under way before it has read anything.
                _ if from == start => {}
                Status::Accepts { value, .. } => progress.longest = Some((RuleId(value), from)),
                Status::Pending { rule, outlook, .. } => under_way = Some((rule, outlook)),
                Status::Asks(_) => {}
            }
            if !self.advance(main, head, status)? {
                break;
            }
            // With no match yet, all that is read will be an error's span, and is read only once.
            let asks_memo =
                from < horizon && progress.longest.is_some() && reaches_station(from, head.at);
            if asks_memo && tokens.fails(main, head.state, head.at) {
                break;
            }
            self.run(main, head, horizon);
        }
        let Some((rule, end)) = progress.longest else {
            return self.unmatched(start..head.at, under_way);
        };
        debug_assert!(start < end && end <= head.at);
        // All that was read beyond the token has failed. If that is much, the next scan must not repeat it.
        if R::REMEMBERS && head.at - end > FAR {
            let ahead = |context, at| self.ahead(probes, (context, at), &mut None, contexts);
            self.record(
                main,
                (root, start),
                (end + 1..head.at + 1, false),
                tokens,
                ahead,
            )?;
        }
        Ok(Munch::Token { rule, end })
    }

    /// The error for a scan that has `read` some text with no match. It covers at least one symbol.
    #[inline]
    fn unmatched(
        &self,
        read: Span,
        under_way: Option<(RuleId, Outlook)>,
    ) -> Result<Munch, Incomplete> {
        // The error will say what comes next.
        if under_way.is_some() && read.end == self.input.end() && !self.input.complete {
            return Err(Incomplete);
        }
        let is_text = self.program.tables.header.text;
        let first_len = if is_text {
            self.input
                .from(read.start)
                .first()
                .map_or(1, |&first| utf8_len(first))
        } else {
            1
        };
        Ok(Munch::Unmatched {
            under_way,
            end: read.end.max(read.start + first_len),
        })
    }
}
