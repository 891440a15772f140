//! The walk: one token at a time along the tables, keeping nothing but the span.
//!
//! It drops blank bytes, and looks up the first byte of the token, which often settles the matter.
//! Otherwise it steps until the automaton stops, and passes over names and long loops with
//! vectors. It notes no matches on the way: the label of the last state says what the text is.
//!
//! The walk is compiled for each enum, mostly into its caller.
//! That copy is kept small, and leaves characters beyond ASCII and unfinished tokens to the `FULL` one,
//! which starts the token again. A debug build optimises neither, so the walk keeps to indexing and
//! `as`, where a method of the standard library would be a call.

use super::error::Cause;
use super::program::Program;
use super::scanner::{Scanned, Scanner};
use super::{sides, vector};
use crate::counts::count;
use crate::derivatives::Status;
use crate::grammar::RuleId;
use crate::tables::dfa;
use crate::tables::label::{self, Label};
use crate::text::Input;
use crate::text::utf8::mark_len;

/// Where the automaton has stopped. Positions count from the start of the bytes at hand.
struct Stop {
    at: usize,
    /// The dead state, if this walk cannot tell what comes next.
    state: usize,
    /// The state one byte earlier, or the dead state if that is not known.
    previous: usize,
}

impl Scanner {
    /// Takes what comes next, or gives `None` if it cannot. Either way it may have passed skipped text.
    /// The program must have tables, and no memo may lie ahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn walk<const FULL: bool>(
        &mut self,
        program: &Program<'_>,
        bytes: &[u8],
        offset: usize,
    ) -> Option<Scanned> {
        let (rules, starts, dfa) = (
            &program.tables.rules,
            &program.tables.starts,
            &program.tables.matcher,
        );
        let mut root = self.root(program);
        let mut at = self.end - offset;
        let (mut start, mut found);
        loop {
            start = at;
            if at >= bytes.len() {
                if self.is_partial() || !FULL && self.is_pushed() {
                    return self.give_up::<FULL>(program, bytes, offset, start);
                }
                (self.start, self.end) = (at + offset, at + offset);
                return Some(self.finish(program));
            }
            let side = if starts.rows_per_start == 1 {
                0
            } else {
                sides::before(
                    bytes,
                    offset,
                    at + offset,
                    self.context.origin as usize,
                    &rules.words,
                ) as usize
            };
            let (row, byte) = (starts.row(root, side), bytes[at]);
            count(|counts| counts.steps += 1);
            (found, at) = (row.label(byte), at + 1);
            if found < label::ACTS {
                break;
            } else if rules.header.has_skips && found == label::BLANK {
                continue;
            } else if found == label::LONGER || FULL && found == label::UNREAD {
                let from = if FULL && found == label::UNREAD {
                    start
                } else {
                    at
                };
                let stop = follow::<FULL>(program, row.state(byte), bytes, from, self.is_partial());
                count(|counts| counts.steps += stop.at - start);
                (found, at) = (dfa.label(stop.state), stop.at);
                if found < label::ACTS {
                    break;
                } else if rules.header.has_skips && found == label::SKIP {
                    self.end = at + offset;
                    continue;
                } else if found == label::BACK_UP && dfa.label(stop.previous) < label::ACTS {
                    (found, at) = (dfa.label(stop.previous), at - 1);
                    break;
                } else if FULL
                    && let Some(cause) = error(program, bytes, start, &stop, start + offset == 0)
                {
                    (self.start, self.end) = (
                        start + offset,
                        offset
                            + if at == start {
                                at + cause.symbol_len()
                            } else {
                                at
                            },
                    );
                    return Some(self.error(program, cause));
                }
            } else if found == label::UNEXPECTED {
                (self.start, self.end) = (start + offset, at + offset);
                return Some(self.error(program, Cause::unexpected_byte(byte)));
            }
            if !rules.header.has_actions || found >= label::RULES {
                return self.give_up::<FULL>(program, bytes, offset, start);
            }
            found -= label::ACTS;
            let rule = rules.get(found as RuleId);
            if rules.header.has_closers && rule.has_closer() {
                self.start = start + offset;
                at = self.closer_end(program, found as RuleId, bytes, offset, at);
            }
            if at == UNCLOSED || rule.pops() && !self.is_pushed() {
                return self.give_up::<FULL>(program, bytes, offset, start);
            }
            (self.start, self.end) = (start + offset, at + offset);
            self.change_mode(program, found as RuleId);
            if !rule.skips() {
                return Some(self.token(program, found as RuleId));
            }
            root = self.root(program);
        }
        (self.start, self.end) = (start + offset, at + offset);
        self.switch_after(program, found as RuleId);
        Some(self.token(program, found as RuleId))
    }

    /// Leaves the token at `start` to the next in line. The careful scanner starts after the blanks
    /// before it, unless more input may add to them. Then it starts where their last match does, so that
    /// a stream's place, and with it its limit, does not depend on where the input was cut.
    #[inline(always)]
    fn give_up<const FULL: bool>(
        &mut self,
        program: &Program<'_>,
        bytes: &[u8],
        offset: usize,
        start: usize,
    ) -> Option<Scanned> {
        if FULL {
            let (blanks, row) = (
                &bytes[self.end - offset..start],
                program.tables.starts.row(self.root(program), 0),
            );
            let last = blanks
                .last()
                .map(|&byte| row.state(byte))
                .filter(|&state| state != 0 && self.is_partial());
            self.end = start + offset
                - blanks
                    .iter()
                    .rev()
                    .take_while(|&&byte| Some(row.state(byte)) == last)
                    .count();
        }
        None
    }
}

/// Steps from `state` at `at` for as long as there is a successor.
#[inline(always)]
fn follow<const FULL: bool>(
    program: &Program<'_>,
    mut state: usize,
    bytes: &[u8],
    mut at: usize,
    is_partial: bool,
) -> Stop {
    let (dfa, has_looks, mut previous) =
        (&program.tables.matcher, program.tables.rules.has_looks(), 0);
    let has_loops = program.has_loops();
    let mut cell;
    'steps: loop {
        // The step has two copies, so that the processor predicts it apart after a loop.
        'stopped: {
            // The first test is a constant, so a spec without loops has no code for them.
            while !has_loops || state >= dfa.loop_count {
                if dfa.first_chained < dfa.len && state >= dfa.first_chained {
                    // The successor is a guess here, so no load waits for the one before.
                    while at < bytes.len()
                        && state + 1 < dfa.len
                        && dfa.cell(state, bytes[at]) == state + 1
                    {
                        (previous, state, at) = (state, state + 1, at + 1);
                    }
                }
                if at >= bytes.len() {
                    break 'steps;
                }
                cell = dfa.cell(state, bytes[at]);
                if cell >= dfa.len {
                    break 'stopped;
                }
                (previous, state, at) = (state, cell, at + 1);
            }
            (previous, at) = (
                0,
                vector::pass_loop(dfa, state, bytes, at, program.portable),
            );
            if at >= bytes.len() {
                break 'steps;
            }
            cell = dfa.cell(state, bytes[at]);
            if dfa.stops(cell, has_looks) {
                return Stop {
                    at,
                    state,
                    previous,
                };
            } else if cell < dfa.len {
                (previous, state, at) = (state, cell, at + 1);
                continue 'steps;
            }
        }
        if dfa.stops(cell, has_looks) {
            return Stop {
                at,
                state,
                previous,
            };
        }
        if FULL && cell == dfa::WIDE {
            let len;
            (cell, len) = dfa.wide_cell(state, &bytes[at..]);
            if cell < dfa.len {
                (previous, state, at) = (0, cell, at + len);
                continue;
            } else if dfa.stops(cell, has_looks) {
                return Stop {
                    at,
                    state,
                    previous,
                };
            }
        }
        return Stop {
            at,
            state: if has_looks && cell != dfa::WIDE {
                cell - dfa.len
            } else {
                0
            },
            previous,
        };
    }
    if is_partial {
        state = 0;
    } else if has_looks && dfa.end_cell(state) != dfa::STOP {
        state = dfa.end_cell(state) - dfa.len;
    }
    Stop {
        at,
        state,
        previous,
    }
}

/// The error that a walk from `start` has found, if that is sure. At the very start of the input, it
/// may be a byte-order mark instead.
fn error(
    program: &Program<'_>,
    bytes: &[u8],
    start: usize,
    stop: &Stop,
    is_first: bool,
) -> Option<Cause> {
    let dfa = &program.tables.matcher;
    match (dfa.label(stop.state), dfa.status(stop.state as u32)) {
        (label::CAREFUL | ..label::RULES, _) => None,
        _ if is_first && mark_len(bytes) > 0 => None,
        _ if stop.at == start => Some(Cause::unexpected(
            &bytes[start..],
            program.tables.rules.header.text,
        )),
        (label::UNFINISHED, Status::Pending { rule, refusal, .. }) => Some(Cause::unfinished(
            rule,
            refusal,
            &bytes[stop.at..],
            program.tables.rules.header.text,
        )),
        _ => None,
    }
}

const UNCLOSED: usize = usize::MAX;

impl Scanner {
    /// The end of the closer for the opener from `self.start` to `at`, or else `UNCLOSED`.
    #[inline(never)]
    fn closer_end(
        &mut self,
        program: &Program<'_>,
        rule: RuleId,
        bytes: &[u8],
        offset: usize,
        mut at: usize,
    ) -> usize {
        let (dfa, input) = (
            &program.tables.matcher,
            Input {
                bytes,
                offset,
                complete: !self.is_partial(),
            },
        );
        let Some(closer) = program.tables.rules.closer(rule) else {
            return UNCLOSED;
        };
        if !closer.is_nested() {
            let found = self
                .until(program, input, (rule, closer), self.start..at + offset)
                .find(input);
            return found.ok().flatten().map_or(UNCLOSED, |end| end - offset);
        }
        let (root, closer) = closer.delimiters(self.mode());
        let (start, mut depth) = (dfa.root(root) as usize, 1_usize);
        while depth > 0 {
            let stop = follow::<true>(program, start, bytes, at, !input.complete);
            count(|counts| counts.steps += stop.at - at);
            let found: Label = dfa.label(stop.state);
            if found >= label::ACTS {
                return UNCLOSED;
            }
            (at, depth) = (
                stop.at,
                if found as RuleId == closer {
                    depth - 1
                } else {
                    depth + 1
                },
            );
        }
        at
    }
}
