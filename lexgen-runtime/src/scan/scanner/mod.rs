//! The scanner that the derive, `DynLexer` and the streams share.
//!
//! It is a place, a pointer to its memory and a few bytes, so that a parser can copy it freely. This file
//! takes the next match and does what its rule says. `moves` has the moves by hand, `surroundings` what
//! holds while a callback runs, and `groups` what is found in a token afterwards.

mod gate;
mod groups;
mod moves;
mod surroundings;

use core::hint::select_unpredictable;

use gate::{Gate, Reason};
use surroundings::Surroundings;

use super::closers::close;
use super::error::{Cause, ErrorKind};
use super::find::find;
use super::memory::Memory;
use super::notes::Noting;
use super::place::{Ending, ModeStack, Place, StackStorage};
use super::program::{Features, Program};
use super::walk::{Match, walk};
#[cfg(feature = "alloc")]
use crate::grammar::RootId;
use crate::grammar::RuleId;
use crate::tables::{ModeId, Precedent};
use crate::text::{Input, Span};

/// What comes next in the input. Its span is the scanner's.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Scanned {
    /// It is as wide as a `Cause`, so that the whole fits two registers.
    Token(usize),
    Error(Cause),
    /// Text that gives no item.
    Skipped,
    End,
    /// That depends on input that has not arrived.
    Incomplete,
}

pub(crate) struct Scanner<S = ModeStack> {
    place: Place<S>,
    memory: Memory,
    gate: Gate,
    surroundings: Surroundings,
    /// For a `Lexer`: whether more input may follow its source. It fills a spare byte here.
    pub(crate) is_partial: bool,
}

impl<S: StackStorage> Scanner<S> {
    pub(crate) const START: Self = Self {
        place: Place::START,
        memory: Memory::EMPTY,
        gate: Gate::OPEN,
        surroundings: Surroundings::NONE,
        is_partial: false,
    };

    #[inline(always)]
    pub(crate) fn place(&self) -> &Place<S> {
        &self.place
    }

    /// The span of the last item.
    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.place.cursor.start..self.place.cursor.end
    }

    /// Where the next item starts.
    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.place.cursor.end
    }

    #[inline(always)]
    pub(crate) fn mode(&self) -> ModeId {
        self.place.cursor.setting.mode
    }

    /// The root at which the next token starts.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn root<F: Features>(&self, program: &Program<'_>) -> RootId {
        let setting = &self.place.cursor.setting;
        setting.root(&F::USES, &program.tables.header)
    }

    /// Whether the offset and the root alone decide the next match.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn is_plain(&self) -> bool {
        self.gate.is_open()
    }

    /// Whether a scan has run out of input, and waits for more.
    #[cfg(feature = "rayon")]
    #[inline(always)]
    pub(crate) fn is_suspended(&self) -> bool {
        !self.gate.is_open() && self.memory.suspended().is_some()
    }

    /// Takes a match that the lanes have found. The scanner `is_plain`, and `rule` does not act.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn take_match<F: Features>(
        &mut self,
        rule: RuleId,
        span: Span,
        program: &Program<'_>,
    ) {
        debug_assert!(self.is_plain() && span.start >= self.end());
        self.place.cursor.start = span.start;
        self.place.cursor.end = span.end;
        self.accept::<F>(rule, program);
    }

    /// What comes next, if the walk in the caller can tell. Then the scanner has no host at work.
    #[inline(always)]
    pub(crate) fn try_scan<F: Features>(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        notes: &mut impl Noting,
    ) -> Option<Scanned> {
        if !self.gate.is_open() {
            return None;
        }
        let found = match program.has_tables::<F>() {
            #[cfg(feature = "alloc")]
            false => {
                super::engine::walk_cache(&mut self.place.cursor, &self.memory, program, input)
            }
            _ => walk::<F, _, false>(&mut self.place.cursor, program, input, notes),
        };
        match found {
            // The error for an open mode is rare, and its code is kept out of the caller.
            Some(Match::End) if self.place.depth() > 0 => None,
            // Left to `apply`, this would have the optimiser split that call and lose track of its result.
            Some(Match::End) => Some(self.finish::<F>(program)),
            Some(found) => Some(self.apply::<F>(found, program, input)),
            None => None,
        }
    }

    /// What comes next, where `try_scan` cannot tell. The owner must not hold a peeked item.
    #[cold]
    #[inline(never)]
    pub(crate) fn scan_slowly<F: Features>(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
    ) -> Scanned {
        debug_assert!(!self.has_peeked());
        let program = F::program(program);
        let cursor = &mut self.place.cursor;
        let found = if cursor.setting.has_overflowed {
            cursor.setting.has_overflowed = false;
            cursor.start = cursor.end;
            Match::Error(Cause::too_many_modes())
        } else {
            find::<F>(cursor, &mut self.memory, F::resident(program), input)
        };
        let scanned = match found {
            Match::End if self.has_open_mode_to_report() => self.report_open_mode(),
            found => self.apply::<F>(found, program, input),
        };
        self.update_gate();
        scanned
    }

    /// What comes next.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn scan<F: Features>(&mut self, program: &Program<'_>, input: Input<'_>) -> Scanned {
        match self.try_scan::<F>(program, input, &mut ()) {
            Some(scanned) => scanned,
            None => self.scan_slowly::<F>(F::resident(program), input),
        }
    }

    #[inline(always)]
    fn update_gate(&mut self) {
        let is_careful = self.memory.bears_on(self.place.cursor.end) || self.has_overflowed();
        self.gate.set(Reason::Careful, is_careful);
    }

    #[inline(always)]
    fn has_overflowed(&self) -> bool {
        self.place.cursor.setting.has_overflowed
    }

    /// Does what goes with a match, once its span is the cursor's.
    #[inline(always)]
    fn apply<F: Features>(
        &mut self,
        found: Match,
        program: &Program<'_>,
        input: Input<'_>,
    ) -> Scanned {
        match found {
            Match::Acting(rule) if uses!(F.actions) => {
                self.act::<F>(RuleId::new(rule), program, input)
            }
            Match::Token(rule) | Match::Acting(rule) => {
                self.accept::<F>(RuleId::new(rule), program);
                Scanned::Token(rule)
            }
            Match::Error(cause) => self.fail::<F>(cause, program),
            Match::Skipped => Scanned::Skipped,
            Match::End => self.finish::<F>(program),
            Match::Incomplete => Scanned::Incomplete,
        }
    }

    /// Does all for a token whose rule does not act.
    #[inline(always)]
    fn accept<F: Features>(&mut self, rule: RuleId, program: &Program<'_>) {
        self.switch::<F>(rule, program);
        self.set_last_token::<F>(rule, program);
    }

    /// Runs on to the closer of `rule`, and changes the mode stack as it says.
    #[inline(always)]
    fn act<F: Features>(
        &mut self,
        rule: RuleId,
        program: &Program<'_>,
        input: Input<'_>,
    ) -> Scanned {
        let stored = program.tables.rules.get(rule);
        if (uses!(F.nesting) || uses!(F.until)) && stored.has_closer() {
            // A copy made here keeps the walk's own out of memory.
            let input = Input {
                offset: input.offset,
                ..input
            };
            match close(
                &mut self.place.cursor,
                &mut self.memory,
                F::resident(program),
                input,
                rule,
            ) {
                Match::Error(cause) => return self.fail::<F>(cause, program),
                Match::Incomplete => {
                    self.update_gate();
                    return Scanned::Incomplete;
                }
                _ => {}
            }
        }
        if uses!(F.stack) {
            if stored.push().is_some() && !self.has_room_to_push(program) {
                return self.fail::<F>(Cause::too_many_modes(), program);
            }
            if stored.pops() && !self.pop_frame() {
                return self.fail::<F>(Cause::new(ErrorKind::NothingToPop, rule), program);
            }
        }
        self.switch::<F>(rule, program);
        if uses!(F.stack)
            && let Some(mode) = stored.push()
        {
            self.push_frame(mode, Some(rule));
        }
        if uses!(F.rejects) && stored.rejects() {
            return self.fail::<F>(Cause::new(ErrorKind::Refused, rule), program);
        }
        if uses!(F.acting_skips) && stored.skips() {
            return Scanned::Skipped;
        }
        self.set_last_token::<F>(rule, program);
        Scanned::Token(rule.index())
    }

    #[inline(always)]
    fn switch<F: Features>(&mut self, rule: RuleId, program: &Program<'_>) {
        if uses!(F.switches) {
            let mode = &mut self.place.cursor.setting.mode;
            let stored = program.tables.rules.get(rule);
            // With no branch, the next token must wait for this one's rule. That pays only if many switch.
            if uses!(F.frequent_switches) {
                *mode = select_unpredictable(stored.switches(), stored.switched_mode(), *mode);
            } else if stored.switches() {
                *mode = stored.switched_mode();
            }
        }
    }

    #[inline(always)]
    fn set_last_token<F: Features>(&mut self, rule: RuleId, program: &Program<'_>) {
        if uses!(F.after) {
            if uses!(F.callbacks) {
                self.surroundings.last_before_match = self.place.cursor.setting.last;
            }
            self.note_last::<F>(program.tables.rules.get(rule).precedent());
        }
    }

    #[inline(always)]
    fn note_last<F: Features>(&mut self, precedent: Precedent) {
        let last = &mut self.place.cursor.setting.last;
        *last = if uses!(F.trivia) {
            precedent.replacing(*last)
        } else {
            precedent
        };
    }

    /// After an error there is no last token, unless `unknown` stands for the error.
    #[inline(always)]
    fn fail<F: Features>(&mut self, cause: Cause, program: &Program<'_>) -> Scanned {
        if uses!(F.after) {
            self.note_last::<F>(match program.unknown::<F>(cause) {
                Some(_) => program.tables.header.unknown_precedent,
                None => Precedent::NONE,
            });
        }
        Scanned::Error(cause)
    }

    fn has_open_mode_to_report(&self) -> bool {
        self.place.depth() > 0 && self.place.cursor.setting.ending == Ending::NOTHING
    }

    fn report_open_mode(&mut self) -> Scanned {
        self.place.cursor.setting.ending = Ending::OPEN_MODES;
        Scanned::Error(Cause::unclosed_mode(self.mode(), self.place.opener()))
    }

    /// Each `eof` token that may follow the last token, once.
    #[inline(always)]
    fn finish<F: Features>(&mut self, program: &Program<'_>) -> Scanned {
        if uses!(F.eof) {
            let tables = &program.tables;
            let setting = &mut self.place.cursor.setting;
            for index in setting.ending.next_eof()..tables.rules.eof_count() {
                if !uses!(F.after) || tables.rules.eof_follows(index, setting.last) {
                    setting.ending = Ending::after_eof(index);
                    return Scanned::Token(tables.header.eof_rule(index).index());
                }
            }
        }
        Scanned::End
    }
}

impl<S: Clone> Clone for Scanner<S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self {
            memory: self.memory.clone(),
            place: self.place.clone(),

            ..*self
        }
    }
}
