//! The scanner that the derive, `DynLexer` and the stream share: it keeps the place and the modes,
//! chooses between the fast path and the careful one, and drops skipped tokens.

use alloc::vec::Vec;

use super::batch::Batch;
use super::captures::Captures;
use super::cursor::{Cursor, Farewell};
use super::engine::{Job, JobKind, Workspace};
use super::input::Input;
use super::munch::{Munch, Progress};
use super::program::{Action, Program};
use super::scene::{Incomplete, Scene};
use super::split::Split;
use super::{fast, leap};
use crate::Span;
use crate::counts::count;
use crate::grammar::RuleId;
use crate::utf8::mark_len;

/// The position of a group that has not matched.
pub(crate) const ABSENT: usize = usize::MAX;

/// What comes next in the input. Its span is the cursor's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scanned {
    Token(RuleId),
    Fault(Fault),
    End,
    /// That depends on input that has not arrived.
    Incomplete,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Unexpected,
    Unfinished(RuleId),
    NothingToPop(RuleId),
    UnclosedMode(u8),
}

/// What a scanner keeps for one program. There are several once a lexer has morphed.
#[derive(Clone, Debug)]
struct Slot {
    /// The address of the program's grammar.
    program: usize,
    workspace: Workspace,
}

#[derive(Debug)]
pub(crate) struct Scanner {
    pub(crate) cursor: Cursor,
    batch: Batch,
    slots: Vec<Slot>,
    /// The scan from the cursor that ran out of input.
    suspended: Option<alloc::boxed::Box<Progress>>,
}

impl Clone for Scanner {
    fn clone(&self) -> Self {
        Self {
            cursor: self.cursor.clone(),
            batch: self.batch.clone(),
            slots: self.slots.clone(),
            suspended: None,
        }
    }
}

impl Scanner {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { cursor: Cursor::default(), batch: Batch::EMPTY, slots: Vec::new(), suspended: None }
    }

    /// The next token's rule, if it has been lexed ahead.
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<u16> {
        let (rule, span) = self.pop_unplaced()?;
        self.place(span);
        Some(rule)
    }

    /// The same with its span, which the caller must hand to `place`.
    #[inline(always)]
    pub(crate) fn pop_unplaced(&mut self) -> Option<(u16, Span)> {
        self.batch.pop().map(|(rule, start, end)| (rule, start..end))
    }

    #[inline(always)]
    pub(crate) fn place(&mut self, span: Span) {
        (self.cursor.start, self.cursor.end) = (span.start, span.end);
    }

    #[inline]
    pub(crate) fn span(&self) -> Span {
        self.cursor.start..self.cursor.end
    }

    /// The cursor, to be changed. What was worked out ahead of it is dropped.
    #[inline]
    pub(crate) fn cursor_mut(&mut self) -> &mut Cursor {
        self.batch.discard();
        self.suspended = None;
        &mut self.cursor
    }

    /// Goes on from `at`, in the same modes.
    pub(crate) fn seek(&mut self, program: &Program<'_>, input: Input<'_>, at: usize) {
        let mark = mark_len(input.bytes);
        let past_mark = program.header.skips_mark && input.offset == 0 && at > 0 && mark > 0;
        let cursor = self.cursor_mut();
        (cursor.start, cursor.end, cursor.farewell) = (at, at, Farewell::Nothing);
        if past_mark {
            cursor.origin = mark as u8;
        }
    }

    /// Puts the cursor back to `before` and gives the real one. Until it is handed to
    /// `resume_after_peek`, or the cursor is changed, `pop` gives nothing.
    pub(crate) fn rewind_for_peek(&mut self, before: Cursor) -> Cursor {
        self.batch.set_hidden(true);
        core::mem::replace(&mut self.cursor, before)
    }

    pub(crate) fn resume_after_peek(&mut self, after: Cursor) {
        self.batch.set_hidden(false);
        self.cursor = after;
    }

    /// Goes on from `cursor`. What was lexed ahead is kept if it would be found again.
    pub(crate) fn adopt(&mut self, cursor: Cursor) {
        if (cursor.end, cursor.modes.current()) != (self.cursor.end, self.cursor.modes.current()) {
            self.cursor_mut();
        }
        self.cursor = cursor;
    }

    /// Trades what the engines have learnt, which must be about the same input.
    pub(crate) fn swap_knowledge(&mut self, other: &mut Self) {
        core::mem::swap(&mut self.slots, &mut other.slots);
    }

    /// What comes next, lexing ahead where it can.
    #[inline(always)]
    pub(crate) fn advance(&mut self, program: &Program<'_>, input: Input<'_>) -> Scanned {
        self.advance_over(program, input.bytes, input.offset, input.complete)
    }

    /// It takes the input's parts, since those are passed in registers.
    fn advance_over(
        &mut self,
        program: &Program<'_>,
        bytes: &[u8],
        offset: usize,
        complete: bool,
    ) -> Scanned {
        let input = Input { bytes, offset, complete };
        loop {
            if let Some(rule) = self.pop() {
                return Scanned::Token(rule.into());
            }
            let resume = self.batch.finish();
            let at = resume.map_or(self.cursor.end, |resume| resume.at);
            (self.cursor.start, self.cursor.end) = (at, at);
            if at >= input.end() {
                return if input.complete { self.farewell(program) } else { Scanned::Incomplete };
            }
            count(|counts| counts.scans += 1);
            if !resume.is_some_and(|resume| resume.stuck) && self.may_hurry(program, at) {
                fast::fill(&mut self.batch, program, self.cursor.modes.current(), input, at);
            } else if let Some(scanned) = self.munch(program, input) {
                return scanned;
            }
        }
    }

    /// The fast path knows no memo, so it waits until the cursor has passed all that is memoised.
    #[inline]
    fn may_hurry(&self, program: &Program<'_>, at: usize) -> bool {
        let horizon = |slot: &Slot| slot.workspace.memos.tokens.as_ref().map_or(0, |memo| memo.horizon);
        !program.shortcuts.modes.is_empty()
            && self.suspended.is_none()
            && self
                .slots
                .iter()
                .all(|slot| slot.program != program.grammar.as_ptr().addr() || horizon(slot) <= at)
    }

    /// Takes one token carefully. Gives `None` if it is skipped.
    #[inline(never)]
    fn munch(&mut self, program: &Program<'_>, input: Input<'_>) -> Option<Scanned> {
        let (root, start) = (self.cursor.modes.current().into(), self.cursor.start);
        let mut progress = self.suspended.as_deref().copied().unwrap_or_default();
        let mut out = Err(Incomplete);
        self.run(program, input, JobKind::Munch { root, start, progress: &mut progress, out: &mut out });
        let Ok(munch) = out else {
            **self.suspended.get_or_insert_default() = progress;
            return Some(Scanned::Incomplete);
        };
        self.suspended = None;
        let header = program.header;
        let unknown = header.has_unknown.then_some(Scanned::Token(RuleId::from(header.rule_count) + 1));
        match munch {
            Munch::Token { rule, end } => {
                self.cursor.end = end;
                let info = program.rule(rule);
                match info.action {
                    Action::Push(mode) => self.cursor.modes.push(mode),
                    Action::Switch(mode) => self.cursor.modes.switch(mode),
                    Action::Pop if !self.cursor.modes.pop() => {
                        return Some(Scanned::Fault(Fault::NothingToPop(rule)));
                    }
                    Action::Pop | Action::Stay => {}
                }
                (!info.skip).then_some(Scanned::Token(rule))
            }
            Munch::Unmatched { .. } if start == 0 && header.skips_mark && mark_len(input.bytes) > 0 => {
                let mark = mark_len(input.bytes);
                (self.cursor.end, self.cursor.origin) = (mark, mark as u8);
                unknown
            }
            Munch::Unmatched { under_way, end } => {
                self.cursor.end = end;
                unknown.or(Some(Scanned::Fault(under_way.map_or(Fault::Unexpected, Fault::Unfinished))))
            }
        }
    }

    #[inline]
    fn farewell(&mut self, program: &Program<'_>) -> Scanned {
        let cursor = &mut self.cursor;
        if cursor.farewell == Farewell::Nothing && cursor.modes.is_pushed() {
            cursor.farewell = Farewell::OpenModes;
            return Scanned::Fault(Fault::UnclosedMode(cursor.modes.current()));
        }
        if cursor.farewell != Farewell::All && program.header.has_eof {
            cursor.farewell = Farewell::All;
            return Scanned::Token(program.header.rule_count.into());
        }
        Scanned::End
    }

    /// Adds the groups of `rule` in `span`, and tells whether the rule matches there.
    pub(crate) fn capture(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        rule: RuleId,
        span: Span,
        captures: &mut Captures,
    ) -> bool {
        let mut matched = false;
        self.run(program, input, JobKind::Capture { rule, span, captures, matched: &mut matched });
        matched
    }

    /// Finds the groups of the last token, of `rule`, for labels that match at most once. A label's
    /// start and end go to the two `positions` from twice the label, which stay `ABSENT` if it has none.
    #[inline]
    pub(crate) fn locate(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        rule: RuleId,
        positions: &mut [usize],
    ) {
        if !leap::locate(program, input, rule, self.span(), positions) {
            self.locate_by_injecting(program, input, rule, positions);
        }
    }

    #[inline(never)]
    fn locate_by_injecting(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        rule: RuleId,
        positions: &mut [usize],
    ) {
        let mut captures = Captures::new();
        self.capture(program, input, rule, self.span(), &mut captures);
        positions.fill(ABSENT);
        for (label, span) in captures.iter() {
            if let Some(pair) = positions.as_chunks_mut().0.get_mut(label as usize) {
                *pair = [span.start, span.end];
            }
        }
    }

    /// The tokens of the POSIX split of the whole input, if the program allows a search.
    pub(crate) fn split(&mut self, program: &Program<'_>, input: Input<'_>) -> Option<Split> {
        let mut split = None;
        if program.header.searches {
            self.run(program, input, JobKind::Split { out: &mut split });
        }
        split
    }

    fn run(&mut self, program: &Program<'_>, input: Input<'_>, kind: JobKind<'_>) {
        let job = Job { scene: Scene { program, input, origin: self.cursor.origin.into() }, kind };
        let address = program.grammar.as_ptr().addr();
        if let Some(slot) = self.slots.iter_mut().find(|slot| slot.program == address) {
            return (program.engine)(job, &mut slot.workspace);
        }
        // Ordinary input leaves the workspace empty, and then nothing is allocated for it.
        let mut workspace = Workspace::default();
        (program.engine)(job, &mut workspace);
        if workspace.cache.is_some() || !workspace.memos.is_empty() {
            self.slots.push(Slot { program: address, workspace });
        }
    }
}
