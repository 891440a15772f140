//! What a scanner asks of its program's engine: a careful token, a POSIX split, or groups.

use super::{Scanned, Scanner};
use crate::counts::count;
use crate::grammar::RuleId;
use crate::scan::captures::{self, ABSENT, Captures};
use crate::scan::careful::{Incomplete, Munch, Search, Split};
use crate::scan::engine::{Job, JobKind, Workspace};
use crate::scan::error::{Cause, ErrorKind};
use crate::scan::program::Program;
use crate::text::utf8::mark_len;
use crate::text::{Input, Span};

impl Scanner {
    /// Takes one token carefully.
    #[inline(never)]
    pub(super) fn munch(&mut self, program: &Program<'_>, input: Input<'_>) -> Scanned {
        let start = self.end;
        self.start = start;
        if start >= input.end() {
            return if input.complete { self.finish(program) } else { Scanned::Incomplete };
        }
        count(|counts| counts.careful_tokens += 1);
        let mut progress = self.cold.as_ref().and_then(|cold| cold.suspended).unwrap_or_default();
        let (root, mut out) = (self.mode().into(), Err(Incomplete));
        self.run(program, input, JobKind::Munch { root, start, progress: &mut progress, out: &mut out });
        let Ok(munch) = out else {
            self.cold().suspended = Some(progress);
            self.flags |= Self::CAREFUL;
            return Scanned::Incomplete;
        };
        let header = &program.tables.rules.header;
        match munch {
            Munch::Token { rule, end } => {
                self.move_to(start..end);
                if !self.change_mode(program, rule) {
                    Scanned::Error(Cause::new(ErrorKind::NothingToPop, rule))
                } else if program.tables.rules.get(rule).skips() {
                    Scanned::Skipped
                } else {
                    Scanned::Token(rule as usize)
                }
            }
            Munch::Unmatched { .. } if start == 0 && header.skips_mark && mark_len(input.bytes) > 0 => {
                self.move_to(0..mark_len(input.bytes));
                self.context.origin = self.end as u8;
                if header.has_unknown { Self::unmatched(program, Cause::default()) } else { Scanned::Skipped }
            }
            Munch::Unmatched { under_way, end } => {
                self.move_to(start..end);
                let cause = match under_way {
                    Some(rule) => Cause::new(ErrorKind::Unfinished, rule),
                    None => Cause::unexpected(input.from(start), header.text),
                };
                Self::unmatched(program, cause)
            }
        }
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
        if !captures::locate(program, input, rule, self.span(), positions) {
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
        if program.tables.rules.header.searches {
            self.run(program, input, JobKind::Split { out: &mut split });
        }
        split
    }

    fn run(&mut self, program: &Program<'_>, input: Input<'_>, kind: JobKind<'_>) {
        let job = Job { search: Search { program, input, origin: self.context.origin.into() }, kind };
        if let Some(cold) = &mut self.cold
            && let Some((_, workspace)) = cold.workspaces.iter_mut().find(|(id, _)| *id == program.id())
        {
            (program.engine)(job, workspace);
            cold.horizon = cold.horizon.max(workspace.horizon());
            return;
        }
        // Ordinary input leaves the workspace empty, and then nothing is allocated for it.
        let mut workspace = Workspace::default();
        (program.engine)(job, &mut workspace);
        if !workspace.is_empty() {
            let cold = self.cold();
            cold.horizon = cold.horizon.max(workspace.horizon());
            cold.workspaces.push((program.id(), workspace));
        }
    }
}
