//! The groups of one token in a single forward pass, where that gives what `captures` would.
//!
//! If every term of a step's injection has passed the same records, the way back does not matter,
//! and the records can be noted at once. And since the token is known to match, a state with only
//! one way on need not read its byte. `automaton::leaps` joins such steps into a *leap*.

use super::input::Input;
use super::machine::{DEAD, Injections, Machine, State, Status};
use super::program::Program;
use super::shortcut::BLOCK;
use super::tables::InjectionTables;
use super::vector::{self, Task, Vector};
use crate::Span;
use crate::counts::count;
use crate::grammar::RuleId;

/// What happens from the step into a state up to the next choice.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Leap {
    /// The dead state, if the way back does matter.
    pub(crate) target: State,
    /// The bytes that it passes after that step.
    pub(crate) distance: u32,
    /// Its range of marks. A mark is an event, and above it the number of steps before the event.
    pub(crate) marks: [u32; 2],
}

/// The bits of a mark that hold its event.
pub(crate) const EVENT_BITS: u32 = 24;

/// Writes where each event last happened in the token of `rule` in `span`, at the event's index in
/// `positions`. Tells whether it could; if not, some positions may be wrong.
#[inline]
pub(super) fn locate(
    program: &Program<'_>,
    input: Input<'_>,
    rule: RuleId,
    span: Span,
    positions: &mut [usize],
) -> bool {
    let (tables, rest) = (&program.capturer, input.from(span.start));
    let bytes = &rest[..rest.len().min(span.len() + BLOCK)];
    !tables.leaps.is_empty()
        && vector::dispatch(Locate { tables, rule, bytes, span, positions }, program.vectorised)
}

struct Locate<'a> {
    tables: &'a InjectionTables<'a>,
    rule: RuleId,
    /// The token and a little more, so that a vector can run to its end.
    bytes: &'a [u8],
    span: Span,
    positions: &'a mut [usize],
}

impl Task for Locate<'_> {
    type Output = bool;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> bool {
        let Self { mut tables, rule, bytes, span, positions } = self;
        let (start, token) = (span.start, &bytes[..span.len()]);
        let mut note = |event: u32, at: usize| {
            if let Some(position) = positions.get_mut(event as usize) {
                *position = start + at;
            }
        };
        let (mut state, mut at) = (tables.start(rule), 0);
        while at < token.len() {
            count(|counts| counts.steps += 1);
            let (next, len) = tables.step(state, &token[at..]);
            let leap = tables.leap(next);
            if leap.target == DEAD {
                return false;
            }
            for &mark in &tables.marks[leap.marks[0] as usize..leap.marks[1] as usize] {
                let (event, steps) = (u32::from_le_bytes(mark) % (1 << EVENT_BITS), usize::from(mark[3]));
                note(event, if steps == 0 { at } else { at + len + steps - 1 });
            }
            (state, at) = (leap.target, at + len + leap.distance as usize);
            if let Some(set) = tables.dfa.loops.get(state as usize - 1) {
                at = vector.run_end(set, bytes, at).min(token.len());
            }
        }
        let Status::Accepts { value, .. } = tables.status(state) else { return false };
        if value != super::IDENTITY {
            tables.inject(value, 0, |event| note(event, at));
        }
        true
    }
}
