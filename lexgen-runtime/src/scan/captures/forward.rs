//! The groups of one token in a single forward pass, where that gives what `inject` would.
//!
//! If every term of a step's injection has passed the same records, the way back does not matter,
//! and the records can be noted at once. And since the token is known to match, a state with only
//! one way on need not read its byte. A *jump* joins such steps.

use super::wanted::Wanted;
use crate::counts::count;
use crate::derivatives::{DEAD, IDENTITY, Status};
use crate::grammar::RuleId;
use crate::scan::program::Program;
use crate::scan::vector::pass_loop;
use crate::text::{Input, Span};

/// Notes where each `wanted` event last happened in the token of `rule` in `span`.
/// Tells whether it could; if not, some positions may be wrong.
#[inline(always)]
pub(super) fn locate(
    program: &Program<'_>,
    input: Input<'_>,
    rule: RuleId,
    span: Span,
    wanted: &mut Wanted<'_>,
) -> bool {
    let tables = &program.tables.capturer;
    let dfa = &program.tables.capturer.dfa;
    if dfa.len == 0 {
        return false;
    }
    // A little more than the token, so that a vector can run to its end.
    let rest = input.from(span.start);
    let token = &rest[..span.len()];
    let bytes = &rest[..rest.len().min(span.len() + 16)];
    let mut note = |event: u32, at: usize| wanted.set(event, span.start + at);
    let mut state = dfa.root(rule.own_root());
    let mut at = 0;
    let mut exit = None;
    while at < token.len() {
        count(|counts| counts.steps += 1);
        let (next, len) = match exit {
            Some((byte, next)) if byte == token[at] => (next, 1),
            _ => dfa.step(state, &token[at..]),
        };
        let jump = tables.jump(next);
        if jump.target == DEAD {
            return false;
        } else if len == 1 {
            tables
                .edges(jump)
                .for_each(|edge| note(edge.event, at + usize::from(edge.steps)));
        } else {
            let offset = |steps: u8| {
                if steps == 0 {
                    0
                } else {
                    len - 1 + usize::from(steps)
                }
            };
            tables
                .edges(jump)
                .for_each(|edge| note(edge.event, at + offset(edge.steps)));
        }
        state = jump.target;
        at += len + jump.distance as usize;
        exit = jump.exit;
        if dfa.is_looping(state.index()) && at <= bytes.len() {
            at = pass_loop(dfa, state.index(), bytes, at, program.is_portable());
        }
    }
    let Status::Accepts { value, .. } = dfa.status(state) else {
        return false;
    };
    if value != IDENTITY {
        tables.inject(value, 0, |event| note(event, token.len()));
    }
    true
}
