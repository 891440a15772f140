//! What holds while a callback runs: which groups it sees, whether it may give all back, and who hears
//! what it reads.
//!
//! A callback may lex on, so callbacks nest. `enter_callback` sets the surroundings and `leave_callback`
//! puts the outer ones back, and nothing else changes them.

use core::mem;

use super::Scanner;
use super::gate::Reason;
use crate::grammar::RuleId;
use crate::scan::memory::{Matched, Reads};
use crate::scan::place::{ModeSet, StackStorage};
use crate::scan::program::{Features, Program};
use crate::tables::Precedent;
use crate::text::Span;

/// The part that fits beside the gate. The match with its groups, and the host, lie in the memory.
#[derive(Clone, Copy, Debug)]
pub(super) struct Surroundings {
    /// The running callback's rule has changed the mode.
    pub(super) may_give_back_all: bool,
    /// The precedent of the token before the last match, for a callback that skips that match.
    pub(super) last_before_match: Precedent,
    /// How many peeks are under way, each in a callback that the one before has run.
    peek_depth: u8,
}

impl Surroundings {
    pub(super) const NONE: Self = Self {
        may_give_back_all: false,
        last_before_match: Precedent::NONE,
        peek_depth: 0,
    };
}

/// A callback that is running, and the surroundings of the one around it.
#[must_use]
pub(crate) struct Running {
    /// `None` for the callback for errors.
    rule: Option<RuleId>,
    /// The span as it was when the callback started.
    pub(crate) span: Span,
    /// The precedent that the last token has again if the callback skips its match.
    pub(crate) last_if_skipped: Precedent,
    /// If its rule has changed the mode: the modes that had been handed its text before.
    given_back: Option<ModeSet>,
    outer_may_give_back_all: bool,
    outer_matched: Option<Matched>,
}

/// A callback has handed its whole match to a mode that has had it before.
pub(crate) struct Loop;

impl<S: StackStorage> Scanner<S> {
    /// Starts the callback of `rule`, whose match is the span, or else the callback for errors.
    #[inline(always)]
    pub(crate) fn enter_callback<F: Features>(
        &mut self,
        program: &Program<'_>,
        rule: Option<RuleId>,
    ) -> Running {
        let rules = &program.tables.rules;
        let mut running = Running {
            rule,
            span: self.span(),
            last_if_skipped: self.surroundings.last_before_match,
            given_back: None,
            outer_may_give_back_all: false,
            outer_matched: None,
        };
        if uses!(F.group_callbacks) {
            let with_groups = rule.filter(|&rule| rules.get(rule).has_groups());
            let matched = with_groups.map(|rule| Matched {
                program: program.id(),
                rule,
                span: self.span(),
            });
            running.outer_matched = self.memory.replace_matched(matched);
        }
        if uses!(F.mode_callbacks) {
            let changing = rule.filter(|&rule| rules.get(rule).changes_mode());
            running.outer_may_give_back_all =
                mem::replace(&mut self.surroundings.may_give_back_all, changing.is_some());
            if let Some(rule) = changing
                && let Some(stack) = self.place.stack.get()
            {
                let earlier = stack.given_back.at(running.span.start);
                running.given_back = Some(earlier);
                // The callback may give back and then peek, so the note is made in advance.
                self.note_given_back(program, rule, running.span.start, earlier);
            }
        }
        running
    }

    /// Ends a callback. After a `Loop` the span is its match again, so that lexing moves on.
    #[inline(always)]
    pub(crate) fn leave_callback<F: Features>(
        &mut self,
        program: &Program<'_>,
        running: Running,
    ) -> Result<(), Loop> {
        if uses!(F.group_callbacks) {
            self.memory.replace_matched(running.outer_matched);
        }
        let mut outcome = Ok(());
        if let Some(rule) = running.rule {
            if uses!(F.modes)
                && let Some(stack) = self.place.stack.get_mut()
            {
                stack.name_opener(running.span.start, rule);
            }
            if let Some(earlier) = running.given_back
                && self.end() == running.span.start
            {
                outcome = self.hand_on(program, rule, running.span, earlier);
            }
        }
        if uses!(F.mode_callbacks) {
            self.surroundings.may_give_back_all = running.outer_may_give_back_all;
        }
        outcome
    }

    /// The callback of `rule` has given all of `matched` to the current mode, after the modes `earlier`.
    #[inline]
    fn hand_on(
        &mut self,
        program: &Program<'_>,
        rule: RuleId,
        matched: Span,
        earlier: ModeSet,
    ) -> Result<(), Loop> {
        if !program.tables.rules.get(rule).pops() && earlier.contains(self.mode()) {
            self.move_to(matched);
            return Err(Loop);
        }
        self.note_given_back(program, rule, matched.start, earlier);
        Ok(())
    }

    #[inline]
    fn note_given_back(
        &mut self,
        program: &Program<'_>,
        rule: RuleId,
        offset: usize,
        earlier: ModeSet,
    ) {
        // Pops alone come to an end, so a loop enters some mode twice by another way.
        let modes = if program.tables.rules.get(rule).pops() {
            earlier
        } else {
            earlier.with(self.mode())
        };
        if let Some(stack) = self.place.stack.get_mut() {
            stack.given_back.set(offset, modes);
        }
    }

    #[inline(always)]
    pub(crate) fn may_give_back_all(&self) -> bool {
        self.surroundings.may_give_back_all
    }

    #[inline(always)]
    pub(crate) fn peek_depth(&self) -> u8 {
        self.surroundings.peek_depth
    }

    #[inline(always)]
    pub(crate) fn set_peek_depth(&mut self, depth: u8) {
        self.surroundings.peek_depth = depth;
    }

    /// Tells the host, if one is running a callback, what that reads.
    #[inline(always)]
    pub(crate) fn note(&self, reads: Reads) {
        if self.gate.has(Reason::Hosted) {
            self.memory.note(reads);
        }
    }

    /// Tells the host that the callback depends on the text before `reach`.
    #[inline(always)]
    pub(crate) fn note_reach(&self, reach: usize) {
        if self.gate.has(Reason::Hosted) {
            self.memory.note_reach(reach);
        }
    }

    /// In a stream's callback: where the stream's buffer starts.
    #[inline(always)]
    pub(crate) fn buffer_offset(&self) -> Option<usize> {
        if self.gate.has(Reason::Hosted) {
            self.memory.buffer_offset()
        } else {
            None
        }
    }
}

#[cfg(feature = "alloc")]
impl<S: StackStorage> Scanner<S> {
    /// From now on, `host` hears what callbacks read.
    #[inline(always)]
    pub(crate) fn enter_host(&mut self, host: &crate::scan::Host) {
        self.memory.set_host(host);
        self.gate.set(Reason::Hosted, true);
    }

    /// Ends that. Tells whether this is still the scanner that `host` entered, or a clone of it.
    #[inline(always)]
    pub(crate) fn leave_host(&mut self, host: &crate::scan::Host) -> bool {
        let is_own = self.host().is_some_and(|own| own.is(host));
        self.gate.set(Reason::Hosted, false);
        is_own
    }

    #[inline(always)]
    pub(crate) fn host(&self) -> Option<&crate::scan::Host> {
        self.memory.host().filter(|_| self.gate.has(Reason::Hosted))
    }

    /// The rule and the match of the running callback, if it has groups in `program`.
    pub(crate) fn matched(&self, program: &Program<'_>) -> Option<(RuleId, Span)> {
        let matched = self
            .memory
            .matched()
            .filter(|matched| matched.program == program.id())?;
        Some((matched.rule, matched.span.clone()))
    }
}

/// Such a host hears of nothing else, so the gate stays open.
#[cfg(feature = "rayon")]
impl<S: StackStorage> Scanner<S> {
    /// From now on, `host` hears if a callback asks for the last error and there is none.
    pub(crate) fn report_missing_error(&mut self, host: &crate::scan::Host) {
        self.memory.set_host(host);
    }

    #[inline]
    pub(crate) fn note_missing_error(&self) {
        self.memory.note(Reads::MISSING_ERROR);
    }
}
