//! The next match where the walk in the caller has given up. It is compiled once for each enum.

use super::careful::{Incomplete, Munch, Progress, Search};
use super::error::Cause;
use super::memory::{Memory, Suspended};
use super::place::Cursor;
use super::program::{Features, Program};
use super::walk::{Match, walk};
use crate::counts::count;
use crate::grammar::RuleId;
use crate::text::Input;
use crate::text::utf8::mark_len;

impl Match {
    /// The match of `rule`, as its verdict would tell.
    #[inline(always)]
    pub(super) fn of(rule: RuleId, program: &Program<'_>) -> Self {
        let stored = program.tables.rules.get(rule);
        if stored.only_skips() {
            Self::Skipped
        } else if stored.acts() {
            Self::Acting(rule.index())
        } else {
            Self::Token(rule.index())
        }
    }
}

#[inline(never)]
pub(super) fn find<F: Features>(
    cursor: &mut Cursor,
    memory: &mut Memory,
    program: &Program<'_>,
    input: Input<'_>,
) -> Match {
    let program = F::program(program);
    if uses!(F.tables)
        && program.has_tables::<F>()
        && !memory.bears_on(cursor.end)
        && let Some(found) = walk::<F, (), true>(cursor, program, input, &mut ())
    {
        return found;
    }
    cursor.start = cursor.end;
    if cursor.start >= input.end() {
        return if input.complete {
            Match::End
        } else {
            Match::Incomplete
        };
    }
    count(|counts| counts.careful_tokens += 1);
    let mut progress = match memory.suspended() {
        // The search for the closer takes the rest of what was suspended.
        Some(&Suspended::Closing {
            rule, opener_end, ..
        }) if uses!(F.actions) => {
            cursor.end = opener_end;
            return Match::Acting(rule.index());
        }
        Some(&Suspended::Matching(progress)) => progress,
        _ => Progress::default(),
    };
    let search = Search::new(F::resident(program), input, &cursor.setting);
    let root = cursor.setting.root(&F::USES, &program.tables.header);
    match (program.jobs.munch)(&search, memory, root, cursor.start, &mut progress) {
        Ok(munch) => {
            let found = conclude(cursor, program, input, munch);
            memory.move_to(cursor.end);
            found
        }
        Err(Incomplete) => {
            memory.suspend(Suspended::Matching(progress));
            Match::Incomplete
        }
    }
}

/// Moves the cursor over what the careful scanner has found at its start.
#[inline(always)]
fn conclude(cursor: &mut Cursor, program: &Program<'_>, input: Input<'_>, munch: Munch) -> Match {
    let header = &program.tables.header;
    let (under_way, end) = match munch {
        Munch::Token { rule, end } => {
            cursor.end = end;
            return Match::of(rule, program);
        }
        Munch::Unmatched { under_way, end } => (under_way, end),
    };
    if cursor.start == 0 && header.skips_mark && mark_len(input.bytes) > 0 {
        cursor.end = mark_len(input.bytes);
        cursor.setting.origin = cursor.end as u32;
        // An `unknown` token is there so that no text is lost.
        return if header.uses.unknown {
            Match::Error(Cause::unexpected(input.bytes, true))
        } else {
            Match::Skipped
        };
    }
    cursor.end = end;
    Match::Error(match under_way {
        Some((rule, outlook)) => Cause::unfinished(rule, outlook, input.from(end), header.text),
        None => Cause::unexpected(input.from(cursor.start), header.text),
    })
}
