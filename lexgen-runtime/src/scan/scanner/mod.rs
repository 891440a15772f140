//! The scanner that the derive, `DynLexer` and the streams share.
//!
//! It is a span, a few bytes of state and one pointer, so that a parser can copy it freely. What is
//! rarely needed lies behind the pointer, in `Cold`.

mod cold;
mod groups;
mod jobs;
mod moves;
mod rare;

use cold::Cold;
pub use moves::Checkpoint;
use rare::Rare;

use super::error::{Cause, ErrorKind};
use super::program::Program;
use crate::grammar::RuleId;
use crate::tables::Action;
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

/// What has been reported about the end of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ending {
    Nothing,
    OpenModes,
    All,
}

/// All that decides which token comes next, besides the place and the frames of the mode stack.
#[derive(Clone, Copy, Debug)]
pub(super) struct Context {
    pub(super) mode: u8,
    /// How many of the scanner's own frames are in use, plus `DEEP` if there are more in `Cold`.
    depth: u8,
    ending: Ending,
    /// Where `^` holds: 0, or after a byte-order mark.
    pub(super) origin: u8,
    /// The class of the last token, and what it was before that, for a callback that skips.
    last: u8,
    before_last: u8,
}

impl Context {
    const START: Self = Self {
        mode: 0,
        depth: 0,
        ending: Ending::Nothing,
        origin: 0,
        last: 0,
        before_last: 0,
    };
    const DEEP: u8 = 0x80;
}

/// The span's two ends lie apart. Side by side, the compiler would read them as one vector just after
/// the walk has written them as two words, and the processor would stall on that.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Scanner {
    /// The start of the last item.
    pub(crate) start: usize,
    cold: Rare<Cold>,
    /// Its end, where the next one starts.
    pub(crate) end: usize,
    pub(super) context: Context,
    /// The constants below. They share a number, so that one test lets the walk start. It is wide enough to leave
    /// no padding, which a move would copy through the stack.
    pub(crate) flags: u16,
    /// The first frames of the mode stack, packed, with the top one first.
    frames: [u64; 2],
}

impl Scanner {
    /// The next token is the careful scanner's: it has a scan to resume, or a memo ahead.
    const CAREFUL: u16 = 1;
    /// The scanner's owner holds the next item already.
    pub(crate) const PEEKED: u16 = 2;
    /// The scanner is lent to a stream's callback.
    pub(crate) const LENT: u16 = 4;
    /// More input may follow what is at hand. This alone does not stop the walk.
    pub(crate) const PARTIAL: u16 = 8;
    /// The callback that is running is of a rule that has changed the mode. Nor does this.
    pub(crate) const MAY_GIVE_BACK: u16 = 16;
    /// The callback that is running has its reads noted.
    pub(crate) const TRACKED: u16 = 32;

    pub(crate) const START: Self = Self {
        start: 0,
        end: 0,
        context: Context::START,
        frames: [0; 2],
        flags: 0,
        cold: Rare(None),
    };

    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.start..self.end
    }

    /// Whether nothing but the span and the context bears on the next token.
    #[inline(always)]
    pub(crate) fn is_plain(&self) -> bool {
        self.flags & !(Self::PARTIAL | Self::MAY_GIVE_BACK) == 0
    }

    #[inline(always)]
    pub(crate) fn is_partial(&self) -> bool {
        self.flags & Self::PARTIAL != 0
    }

    /// What comes next, if the walk in the caller can tell.
    #[inline(always)]
    pub(crate) fn try_next(
        &mut self,
        program: &Program<'_>,
        bytes: &[u8],
        offset: usize,
    ) -> Option<Scanned> {
        match program.tables.starts.rows_per_start {
            _ if !self.is_plain() => None,
            0 => self.walk_cache(program, bytes, offset),
            _ => self.walk::<false>(program, bytes, offset),
        }
    }

    /// What comes next, where `try_next` cannot tell.
    #[cold]
    #[inline(never)]
    pub(crate) fn next_slowly(
        &mut self,
        program: &Program<'_>,
        bytes: &[u8],
        offset: usize,
    ) -> Scanned {
        let can_walk = program.tables.starts.rows_per_start != 0 && self.flags & Self::CAREFUL == 0;
        let walked = if can_walk {
            self.walk::<true>(program, bytes, offset)
        } else {
            None
        };
        walked.unwrap_or_else(|| {
            self.munch(
                program,
                Input {
                    bytes,
                    offset,
                    complete: !self.is_partial(),
                },
            )
        })
    }

    /// What comes next, skipped text aside.
    #[inline(always)]
    pub(crate) fn advance(
        &mut self,
        program: &Program<'_>,
        bytes: &[u8],
        offset: usize,
    ) -> Scanned {
        loop {
            let scanned = match self.try_next(program, bytes, offset) {
                Some(scanned) => scanned,
                None => self.next_slowly(program, bytes, offset),
            };
            if !matches!(scanned, Scanned::Skipped) {
                return scanned;
            }
        }
    }

    /// The same, for a caller that should not hold a copy of the walk.
    pub(crate) fn advance_out_of_line(
        &mut self,
        program: &Program<'_>,
        bytes: &[u8],
        offset: usize,
    ) -> Scanned {
        loop {
            match self.next_slowly(program, bytes, offset) {
                Scanned::Skipped => {}
                scanned => return scanned,
            }
        }
    }

    /// Changes the mode as `rule` says, once its whole match is the span. Tells whether it could: a pop
    /// needs something to pop.
    #[inline(always)]
    pub(super) fn change_mode(&mut self, program: &Program<'_>, rule: RuleId) -> bool {
        self.switch_after(program, rule);
        let stored = program.tables.rules.get(rule);
        if let Some(mode) = stored.push() {
            self.push_mode(mode);
        }
        !stored.pops() || self.pop_mode()
    }

    /// Does the part of that which is a `switch`.
    #[inline(always)]
    pub(super) fn switch_after(&mut self, program: &Program<'_>, rule: RuleId) {
        if program.tables.rules.header.has_switches {
            // A branch here would be mispredicted as often as the kind of token is.
            let next = program.tables.rules.get(rule).switch();
            self.context.mode =
                core::hint::select_unpredictable(next == Action::NONE, self.context.mode, next);
        }
    }

    /// The root at which the next token starts.
    #[inline(always)]
    pub(super) fn root(&self, program: &Program<'_>) -> usize {
        let header = &program.tables.rules.header;
        let mode = if header.mode_count > 1 {
            self.context.mode as usize
        } else {
            0
        };
        if header.has_after {
            self.context.last as usize * header.mode_count as usize + mode
        } else {
            mode
        }
    }

    /// The item for a match of `rule`, which becomes the last token.
    #[inline(always)]
    pub(super) fn token(&mut self, program: &Program<'_>, rule: RuleId) -> Scanned {
        if program.tables.rules.header.has_after {
            (self.context.before_last, self.context.last) =
                (self.context.last, program.tables.rules.get(rule).class());
        }
        Scanned::Token(rule as usize)
    }

    /// The item for an error.
    #[inline(always)]
    pub(super) fn error(&mut self, program: &Program<'_>, cause: Cause) -> Scanned {
        self.forget_last(program);
        Scanned::Error(cause)
    }

    /// After an error there is no last token.
    #[inline(always)]
    pub(crate) fn forget_last(&mut self, program: &Program<'_>) {
        if program.tables.rules.header.has_after {
            self.context.last = 0;
        }
    }

    /// A callback has skipped the match, so the token before it is the last again.
    #[inline(always)]
    pub(crate) fn skip_last(&mut self, program: &Program<'_>) {
        if program.tables.rules.header.has_after {
            self.context.last = self.context.before_last;
        }
    }

    /// What is left to report at the end of the input.
    #[inline(always)]
    pub(super) fn finish(&mut self, program: &Program<'_>) -> Scanned {
        let (context, header) = (&mut self.context, &program.tables.rules.header);
        if context.depth != 0 && context.ending == Ending::Nothing {
            context.ending = Ending::OpenModes;
            return Scanned::Error(Cause::new(ErrorKind::UnclosedMode, context.mode.into()));
        }
        if header.has_eof && context.ending != Ending::All {
            context.ending = Ending::All;
            return Scanned::Token(header.rule_count.into());
        }
        Scanned::End
    }
}

impl Clone for Scanner {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self {
            cold: Rare(
                self.cold
                    .as_deref()
                    .and_then(|cold| cold.for_clone(self.is_deep())),
            ),
            ..*self
        }
    }
}
