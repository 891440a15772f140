//! What a scanner asks of its program's engine: a careful token, or a POSIX split.

use super::cold::Suspended;
use super::{Scanned, Scanner};
use crate::counts::count;
use crate::grammar::RuleId;
use crate::scan::careful::{Incomplete, Munch, Progress, Search, Split};
use crate::scan::engine::{Job, JobKind, Workspace};
use crate::scan::error::{Cause, ErrorKind};
use crate::scan::program::Program;
use crate::text::Input;
use crate::text::utf8::mark_len;

impl Scanner {
    /// The walk of a program that has no tables. It may pass skipped text and then give up, as that one does.
    #[inline(always)]
    pub(super) fn walk_cache(
        &mut self,
        program: &Program<'_>,
        bytes: &[u8],
        offset: usize,
    ) -> Option<Scanned> {
        let (_, workspace) = self
            .cold
            .as_ref()?
            .workspaces
            .iter()
            .find(|(id, _)| *id == program.id())?;
        let (rules, input) = (
            &program.tables.rules,
            Input {
                bytes,
                offset,
                complete: !self.is_partial(),
            },
        );
        let (start, found) = program.cache_walk?(
            workspace,
            rules,
            self.root(program),
            input,
            self.end - offset,
        );
        (self.start, self.end) = (start + offset, start + offset);
        let (rule, end) = found?;
        if rules.header.has_actions {
            return (!rules.get(rule).has_closer())
                .then(|| self.accept(program, rule, end + offset));
        }
        self.end = end + offset;
        self.switch_after(program, rule);
        Some(self.token(program, rule))
    }

    /// Takes one token carefully.
    #[inline(never)]
    pub(super) fn munch(&mut self, program: &Program<'_>, input: Input<'_>) -> Scanned {
        self.start = self.end;
        if self.start >= input.end() {
            return if input.complete {
                self.finish(program)
            } else {
                Scanned::Incomplete
            };
        }
        count(|counts| counts.careful_tokens += 1);
        let mut scan = self
            .cold
            .as_mut()
            .and_then(|cold| cold.suspended.take())
            .unwrap_or_default();
        self.resume(program, input, &mut scan)
            .unwrap_or_else(|Incomplete| {
                self.cold().suspended = Some(scan);
                self.flags |= Self::CAREFUL;
                Scanned::Incomplete
            })
    }

    fn resume(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        scan: &mut Suspended,
    ) -> Result<Scanned, Incomplete> {
        let (rules, start) = (&program.tables.rules, self.start);
        let mut out = scan
            .opener
            .map(|(rule, end)| Munch::Token { rule, end })
            .ok_or(Incomplete);
        if out.is_err() {
            let (root, progress) = (self.root(program) as u32, &mut scan.progress);
            self.run(
                program,
                input,
                JobKind::Munch {
                    root,
                    start,
                    progress,
                    out: &mut out,
                },
            );
        }
        let (cause, end) = match out? {
            Munch::Token { rule, end } => match self.close(program, input, (rule, end), scan)? {
                Some(end) => return Ok(self.accept(program, rule, end)),
                None => (Cause::unclosed(rule), input.end()),
            },
            Munch::Unmatched { .. }
                if start == 0 && rules.header.skips_mark && mark_len(input.bytes) > 0 =>
            {
                self.move_to(0..mark_len(input.bytes));
                self.context.origin = self.end as u8;
                if !rules.header.has_unknown {
                    return Ok(Scanned::Skipped);
                }
                (Cause::unexpected(input.bytes, true), self.end)
            }
            Munch::Unmatched {
                under_way: None,
                end,
            } => (Cause::unexpected(input.from(start), rules.header.text), end),
            Munch::Unmatched {
                under_way: Some((rule, refusal)),
                end,
            } => (
                Cause::unfinished(rule, refusal, input.from(end), rules.header.text),
                end,
            ),
        };
        self.move_to(start..end);
        Ok(self.error(program, cause))
    }

    /// Where the token of `rule` ends, if its pattern ends at `end`. `None` if it has no closer.
    fn close(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        (rule, end): (RuleId, usize),
        scan: &mut Suspended,
    ) -> Result<Option<usize>, Incomplete> {
        let Some(closer) = program.tables.rules.closer(rule) else {
            return Ok(Some(end));
        };
        if scan.opener.replace((rule, end)).is_none() {
            scan.progress = Progress::default();
        }
        if !closer.is_nested() {
            return scan
                .until
                .get_or_insert_with(|| self.until(program, input, (rule, closer), self.start..end))
                .find(input);
        }
        let (delimiters, mut out) = (closer.delimiters(self.mode()), Err(Incomplete));
        self.run(
            program,
            input,
            JobKind::Balance {
                delimiters,
                start: end,
                progress: &mut scan.progress,
                out: &mut out,
            },
        );
        out
    }

    #[inline]
    fn accept(&mut self, program: &Program<'_>, rule: RuleId, end: usize) -> Scanned {
        self.move_to(self.start..end);
        if !self.change_mode(program, rule) {
            self.error(program, Cause::new(ErrorKind::NothingToPop, rule))
        } else if program.tables.rules.get(rule).skips() {
            Scanned::Skipped
        } else {
            self.token(program, rule)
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

    pub(super) fn run(&mut self, program: &Program<'_>, input: Input<'_>, kind: JobKind<'_>) {
        let job = Job {
            search: Search {
                program,
                input,
                origin: self.context.origin.into(),
            },
            kind,
        };
        if let Some(cold) = &mut *self.cold
            && let Some((_, workspace)) = cold
                .workspaces
                .iter_mut()
                .find(|(id, _)| *id == program.id())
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
