//! The groups of one token in constant memory, for `lexgen-core`.
//!
//! Injecting backward picks one term of each derivative. Going forward that choice is not known yet, so
//! each term carries the position that it would give. One pass over the token does that for one event.

use super::wanted::{ABSENT, Wanted};
use crate::counts::count;
use crate::derivatives::{DEAD, IDENTITY, Status};
use crate::grammar::RuleId;
use crate::scan::careful::{Injections, Machine, Search};
use crate::scan::engine::OnTables;
use crate::scan::memory::Memory;
use crate::tables::captures::HEAPLESS_TERMS;
use crate::text::Span;

/// Finds the `wanted` groups, and tells whether `rule` matches `span`.
#[inline]
pub(in crate::scan) fn locate_by_terms(
    search: &Search<'_>,
    _: &mut Memory,
    rule: RuleId,
    span: Span,
    wanted: &mut Wanted<'_>,
) -> bool {
    for (event, position) in (2 * wanted.first_label..).zip(&mut *wanted.positions) {
        let Some(found) = last_position(search, rule, span.clone(), event) else {
            return false;
        };
        *position = found;
    }
    true
}

/// Where `event` last happens in the value of `rule` for `span`, or `ABSENT`. It is `None` with no value.
#[inline]
fn last_position(search: &Search<'_>, rule: RuleId, span: Span, event: u32) -> Option<usize> {
    let tables = &search.program.tables.capturer;
    let machine = &mut OnTables::<true>::capturer(search.program);
    // The position for `term`, after a step at `at` from terms that had the positions `earlier`.
    let carry = |earlier: &[usize], injection: u32, term: usize, at: usize| {
        let mut happens = false;
        let origin = tables.inject(injection, term as u32, |passed| happens |= passed == event);
        if happens {
            at
        } else {
            earlier[origin as usize]
        }
    };
    let mut positions = [ABSENT; HEAPLESS_TERMS];
    let mut state = machine.start(rule.own_root());
    let mut at = span.start;
    loop {
        let status = search.settle(machine, &mut state, at, |_| Ok(false)).ok()?;
        if at >= span.end {
            return match status {
                Status::Accepts {
                    value: IDENTITY, ..
                } => Some(positions[0]),
                Status::Accepts { value, .. } => Some(carry(&positions, value, 0, at)),
                _ => None,
            };
        }
        count(|counts| counts.steps += 1);
        let (next, len) = machine.step(state, search.input.from(at));
        if next == DEAD {
            return None;
        }
        let injection = machine.injection(next);
        if injection != IDENTITY {
            let earlier = positions;
            for (term, position) in positions[..tables.term_count(injection)]
                .iter_mut()
                .enumerate()
            {
                *position = carry(&earlier, injection, term, at);
            }
        }
        state = next;
        at += len;
    }
}
