//! The careful scanner: maximal munch for one token, in amortised linear time.
//!
//! When it runs out of input that may go on, it leaves its [`Progress`] behind, and a later call
//! with more input picks up there.

use alloc::vec::Vec;

use super::machine::Machine;
use super::memo::{Memo, STRIDE, reaches_station};
use super::search::{Incomplete, Search};
use crate::counts::count;
use crate::derivatives::{DEAD, Refusal, State, Status};
use crate::grammar::{RootId, RuleId};
use crate::shared::Shared;
use crate::text::Span;
use crate::text::utf8::utf8_len;

/// Reading this much beyond a result is worth remembering. Less is read again.
const FAR: usize = 2 * STRIDE;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Munch {
    Token {
        rule: RuleId,
        end: usize,
    },
    /// `under_way` is `None` if no rule starts with the first symbol.
    Unmatched {
        under_way: Option<(RuleId, Refusal)>,
        end: usize,
    },
}

#[derive(Clone, Copy, Debug)]
struct Cursor {
    state: State,
    at: usize,
}

/// How far the scan for one token has got.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Progress {
    main: Option<Cursor>,
    longest: Option<(RuleId, usize)>,
    /// The scan of a trailing context.
    probe: Option<Cursor>,
    /// The depth of a nested token, and the end of its last delimiter.
    nesting: Option<(usize, usize)>,
}

/// What the scans of one lexer have learnt. Clones of the lexer share it until one learns more.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memos {
    tokens: Option<Shared<Memo>>,
    contexts: Option<Shared<Memo>>,
    key: Vec<u32>,
}

impl Memos {
    /// No failure of a token is known from here on.
    pub(crate) fn horizon(&self) -> usize {
        self.tokens.as_ref().map_or(0, |memo| memo.horizon)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.tokens.is_none() && self.contexts.is_none()
    }
}

impl Search<'_> {
    /// Takes one step, or tells that the scan is over. It fails if more input could change that.
    #[inline]
    fn advance(
        &self,
        machine: &mut impl Machine,
        cursor: &mut Cursor,
        status: Status,
    ) -> Result<bool, Incomplete> {
        let rest = self.input.from(cursor.at);
        if rest.is_empty() {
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
        let (state, len) = machine.step(cursor.state, rest);
        if state != DEAD {
            *cursor = Cursor {
                state,
                at: cursor.at + len,
            };
        }
        Ok(state != DEAD)
    }

    /// Passes over symbols that change nothing, unless the memo has stations there.
    #[inline]
    fn run(&self, machine: &mut impl Machine, cursor: &mut Cursor, horizon: usize) {
        if cursor.at >= horizon && !matches!(machine.status(cursor.state), Status::Asks(_)) {
            let len = machine.run(cursor.state, self.input.from(cursor.at));
            count(|counts| counts.steps += len);
            cursor.at += len;
        }
    }

    /// Scans from `start` again, and records the stations in `stations` as matching or failing.
    fn record(
        &self,
        machine: &mut impl Machine,
        (root, start): (RootId, usize),
        (stations, matches): (Span, bool),
        memo: &mut Option<Shared<Memo>>,
        mut ahead: impl FnMut(RootId, usize) -> Result<bool, Incomplete>,
    ) -> Result<(), Incomplete> {
        let (memo, mut key) = (Shared::make_mut(memo.get_or_insert_default()), Vec::new());
        memo.forget_before(start);
        let mut cursor = Cursor {
            state: machine.start(root),
            at: start,
        };
        while cursor.at + 1 < stations.end {
            let from = cursor.at;
            let status = self.settle(machine, &mut cursor.state, from, |root| ahead(root, from))?;
            if !self.advance(machine, &mut cursor, status)? {
                break;
            }
            if reaches_station(from, cursor.at) && stations.contains(&cursor.at) {
                memo.record(machine, cursor.state, cursor.at, matches, &mut key);
            }
        }
        Ok(())
    }

    /// The first match of `root` from `start`, or where the scan gave up. `parked` carries a scan
    /// from one call to the next. `known` may settle the matter at a station below `horizon`.
    fn first_match<M: Machine>(
        &self,
        machine: &mut M,
        (root, start): (RootId, usize),
        parked: &mut Option<Cursor>,
        horizon: usize,
        mut ahead: impl FnMut(RootId, usize) -> Result<bool, Incomplete>,
        mut known: impl FnMut(&M, Cursor) -> Option<Option<RuleId>>,
    ) -> Result<(Option<RuleId>, usize), Incomplete> {
        let cursor = parked.get_or_insert_with(|| Cursor {
            state: machine.start(root),
            at: start,
        });
        let found = loop {
            let at = cursor.at;
            let status =
                self.settle(machine, &mut cursor.state, at, |context| ahead(context, at))?;
            if let Status::Accepts { value, .. } = status {
                break Some(value);
            }
            let from = cursor.at;
            if !self.advance(machine, cursor, status)? {
                break None;
            }
            if from < horizon
                && reaches_station(from, cursor.at)
                && let Some(found) = known(machine, *cursor)
            {
                break found;
            }
            if matches!(machine.status(cursor.state), Status::Pending { .. }) {
                self.run(machine, cursor, horizon);
            }
        };
        let end = cursor.at;
        *parked = None;
        Ok((found, end))
    }

    /// Whether the trailing context `root` matches from `start`.
    fn ahead(
        &self,
        machine: &mut impl Machine,
        (root, start): (RootId, usize),
        parked: &mut Option<Cursor>,
        memo: &mut Option<Shared<Memo>>,
    ) -> Result<bool, Incomplete> {
        let (horizon, mut key) = (memo.as_ref().map_or(0, |memo| memo.horizon), Vec::new());
        let (found, end) = self.first_match(
            machine,
            (root, start),
            parked,
            horizon,
            |_, _| Ok(false),
            |machine, Cursor { state, at }| {
                let memo = memo.as_ref()?;
                let matches = memo.matches(machine, state, at, &mut key);
                (matches || memo.fails(machine, state, at, &mut key))
                    .then_some(matches.then_some(0))
            },
        )?;
        if end - start > FAR {
            self.record(
                machine,
                (root, start),
                (start..end + 1, found.is_some()),
                memo,
                |_, _| Ok(false),
            )?;
        }
        Ok(found.is_some())
    }

    /// The end of the closer that balances an opener which ends at `start`. The root of `delimiters` finds
    /// the next delimiter, and its rule is the closer's.
    pub(crate) fn balance(
        &self,
        (main, probes): (&mut impl Machine, &mut impl Machine),
        (root, closer): (RootId, RuleId),
        start: usize,
        progress: &mut Progress,
        memos: &mut Memos,
    ) -> Result<Option<usize>, Incomplete> {
        let (depth, end) = progress.nesting.get_or_insert((1, start));
        while *depth > 0 {
            let ahead = |context, at| {
                self.ahead(
                    probes,
                    (context, at),
                    &mut progress.probe,
                    &mut memos.contexts,
                )
            };
            let found;
            (found, *end) =
                self.first_match(main, (root, *end), &mut progress.main, 0, ahead, |_, _| {
                    None
                })?;
            match found {
                None => return Ok(None),
                Some(delimiter) if delimiter == closer => *depth -= 1,
                Some(_) => *depth += 1,
            }
        }
        Ok(Some(*end))
    }

    /// The longest match at `start`, which is not the end of the input. `probes` is a machine of its own,
    /// so that its evictions leave the states of `main` alone.
    pub(crate) fn munch(
        &self,
        (main, probes): (&mut impl Machine, &mut impl Machine),
        (root, start): (RootId, usize),
        progress: &mut Progress,
        memos: &mut Memos,
    ) -> Result<Munch, Incomplete> {
        let horizon = memos.horizon();
        let Memos {
            tokens,
            contexts,
            key,
        } = memos;
        let cursor = progress.main.get_or_insert_with(|| Cursor {
            state: main.start(root),
            at: start,
        });
        let mut under_way = None;
        loop {
            let from = cursor.at;
            let ahead =
                |context| self.ahead(probes, (context, from), &mut progress.probe, contexts);
            let status = self.settle(main, &mut cursor.state, from, ahead)?;
            match status {
                _ if from == start => {}
                Status::Accepts { value, .. } => progress.longest = Some((value, from)),
                Status::Pending { rule, refusal, .. } => under_way = Some((rule, refusal)),
                Status::Asks(_) => {}
            }
            if !self.advance(main, cursor, status)? {
                break;
            }
            // With no match yet, all that is read will be an error's span, and is read only once.
            let asks_memo =
                from < horizon && progress.longest.is_some() && reaches_station(from, cursor.at);
            if asks_memo
                && tokens
                    .as_ref()
                    .is_some_and(|memo| memo.fails(main, cursor.state, cursor.at, key))
            {
                break;
            }
            self.run(main, cursor, horizon);
        }
        let Some((rule, end)) = progress.longest else {
            // The error will say what comes next.
            if under_way.is_some() && cursor.at == self.input.end() && !self.input.complete {
                return Err(Incomplete);
            }
            let first = if self.program.tables.rules.header.text {
                utf8_len(self.input.from(start)[0])
            } else {
                1
            };
            return Ok(Munch::Unmatched {
                under_way,
                end: cursor.at.max(start + first),
            });
        };
        if cursor.at - end > FAR {
            let ahead = |context, at| self.ahead(probes, (context, at), &mut None, contexts);
            self.record(
                main,
                (root, start),
                (end + 1..cursor.at + 1, false),
                tokens,
                ahead,
            )?;
        }
        Ok(Munch::Token { rule, end })
    }
}
