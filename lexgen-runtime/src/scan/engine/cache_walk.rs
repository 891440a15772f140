//! The walk of the run-time engine: derivatives that are cached are a table.

use super::Workspace;
use super::derivatives::{OnDemand, matcher};
use crate::counts::count;
use crate::derivatives::{DEAD, Known, Matching, Status, UNKNOWN};
use crate::grammar::RuleId;
use crate::tables::Rules;
use crate::text::Input;

/// Passes over plain skipped text, and gives the start of what follows. With that comes its rule and its end, if
/// the cache tells them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn walk_cache(
    workspace: &Workspace,
    rules: &Rules<'_>,
    root: usize,
    input: Input<'_>,
    mut start: usize,
) -> (usize, Option<(RuleId, usize)>) {
    let Some(machine) = matcher(workspace) else {
        return (start, None);
    };
    let known = machine.lazy.known();
    loop {
        let found = follow(machine, known, (root, rules.has_looks()), input, start);
        let Some((rule, end)) = found.filter(|&(_, end)| end > start) else {
            return (start, None);
        };
        count(|counts| counts.steps += end - start);
        if !rules.get(rule).only_skips() {
            return (start, found);
        }
        start = end;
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
            let next = row[class as usize];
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
        Some((*value, at))
    } else {
        None
    }
}
