//! The walk of the run-time engine: derivatives that are cached are a table.

use super::derivatives::OnDemand;
use crate::counts::count;
use crate::derivatives::{DEAD, Known, Matching, Status, UNKNOWN};
use crate::grammar::RuleId;
use crate::scan::memory::Memory;
use crate::scan::place::Cursor;
use crate::scan::program::Program;
use crate::scan::walk::Match;
use crate::text::Input;

/// The next match, or `None` if the cache does not tell it. Either way it may have passed skipped text.
#[inline(always)]
pub(in crate::scan) fn walk_cache(
    cursor: &mut Cursor,
    memory: &Memory,
    program: &Program<'_>,
    input: Input<'_>,
) -> Option<Match> {
    let header = &program.tables.header;
    let machine = memory.workspace(program.id())?.cache.get()?.matcher()?;
    let known = machine.lazy.known();
    let root = cursor.setting.root(&header.uses, header).index();
    loop {
        let start = cursor.end - input.offset;
        let (rule, end) = follow(machine, known, (root, header.uses.looks), input, start)?;
        if end == start {
            return None;
        }
        count(|counts| counts.steps += end - start);
        cursor.start = cursor.end;
        cursor.end = end + input.offset;
        match Match::of(rule, program) {
            Match::Skipped => {}
            found => return Some(found),
        }
    }
}

/// Steps from the start of `root` at `at` until the automaton stops. Gives the rule that accepts there, and the end.
#[inline(always)]
fn follow(
    machine: &OnDemand<Matching>,
    known: Known<'_>,
    (root, may_ask): (usize, bool),
    input: Input<'_>,
    mut at: usize,
) -> Option<(RuleId, usize)> {
    let mut state = known.start(root);
    'steps: loop {
        if state == UNKNOWN || may_ask && matches!(known.status(state)?, Status::Asks(_)) {
            return None;
        }
        // While the state stays, no load waits for the one before it.
        let row = known.row(state);
        while at < input.bytes.len() {
            let (class, len) = machine.class_at(input.bytes, at);
            let next = row[class];
            if next == DEAD {
                break 'steps;
            }
            at += len;
            if next != state {
                state = next;
                continue 'steps;
            }
        }
        input.complete.then_some(())?;
        break;
    }
    if let Status::Accepts { value, .. } = known.status(state)? {
        Some((RuleId(*value), at))
    } else {
        None
    }
}
