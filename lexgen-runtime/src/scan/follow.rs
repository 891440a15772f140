//! The steps of the walk: from a state, for as long as the automaton has a successor.

use core::hint::select_unpredictable;

use super::notes::Noting;
use super::program::{Features, Program};
use super::vector;
use crate::tables::dfa::Dfa;
use crate::text::Input;

/// The state from which the walk can tell nothing.
pub(super) const DEAD: usize = 0;

/// Where the automaton has stopped. Positions count from the start of the bytes at hand.
pub(super) struct Stop {
    pub(super) at: usize,
    /// The dead state, if this walk cannot tell what comes next.
    pub(super) state: usize,
    /// The state one byte earlier, or the dead state if that is not known.
    pub(super) previous: usize,
}

/// Steps from `state` at `at` for as long as there is a successor.
#[inline(always)]
pub(super) fn follow<F: Features, N: Noting>(
    program: &Program<'_>,
    mut state: usize,
    input: Input<'_>,
    mut at: usize,
    notes: &mut N,
) -> Stop {
    let dfa = &program.tables.matcher;
    let capturer = &program.tables.capturer;
    let bytes = input.bytes;
    let mut previous = DEAD;
    // Where the step into `state` was. It is noted only after the next cell is read, since a processor may
    // hold back each load until it knows where the stores before it go.
    let mut entered = if N::IS_KEPT { at.wrapping_sub(1) } else { 0 };
    let mut cell;
    'steps: loop {
        // The step has two copies, so that the processor predicts it apart after a loop.
        'stopped: {
            while !uses!(F.loops) || !dfa.is_looping(state) {
                if uses!(F.chains) && state >= dfa.first_chained {
                    // The successor is a guess here, so no load waits for the one before.
                    while at < bytes.len()
                        && state + 1 < dfa.len
                        && cell_of::<F>(dfa, state, bytes[at]) == state + 1
                    {
                        if N::IS_KEPT {
                            notes.note(capturer.slots(state).entry, entered);
                            entered = at;
                        }
                        previous = state;
                        state += 1;
                        at += 1;
                    }
                }
                if at >= bytes.len() {
                    break 'steps;
                }
                cell = cell_of::<F>(dfa, state, bytes[at]);
                if N::IS_KEPT {
                    notes.note(capturer.slots(state).entry, entered);
                }
                if cell >= dfa.len {
                    break 'stopped;
                }
                if N::IS_KEPT {
                    entered = select_unpredictable(cell == state, entered, at);
                }
                previous = state;
                state = cell;
                at += 1;
            }
            previous = DEAD;
            at = vector::pass_loop(dfa, state, bytes, at, program.is_portable());
            if at >= bytes.len() {
                break 'steps;
            }
            cell = cell_of::<F>(dfa, state, bytes[at]);
            if N::IS_KEPT {
                notes.note(capturer.slots(state).entry, entered);
            }
            if cell == dfa.stop {
                return Stop {
                    at,
                    state,
                    previous,
                };
            } else if cell < dfa.len {
                if N::IS_KEPT {
                    entered = select_unpredictable(cell == state, entered, at);
                }
                previous = state;
                state = cell;
                at += 1;
                continue 'steps;
            }
        }
        if cell == dfa.stop {
            return Stop {
                at,
                state,
                previous,
            };
        }
        return stop_before::<F>(
            dfa,
            cell,
            Stop {
                at,
                state,
                previous,
            },
        );
    }
    if N::IS_KEPT {
        notes.note(capturer.slots(state).entry, entered);
    }
    stop_at_end::<F>(
        dfa,
        input,
        Stop {
            at,
            state,
            previous,
        },
    )
}

/// The same for the `FULL` walk, which reads characters beyond ASCII too, and is written to be small.
#[inline(always)]
pub(super) fn follow_fully<F: Features>(
    program: &Program<'_>,
    mut state: usize,
    input: Input<'_>,
    mut at: usize,
) -> Stop {
    let dfa = &program.tables.matcher;
    let bytes = input.bytes;
    let previous = DEAD;
    loop {
        if uses!(F.loops) && dfa.is_looping(state) {
            // Only between delimiters does this walk spend much time in loops.
            at = if uses!(F.nesting) {
                vector::pass_loop(dfa, state, bytes, at, program.is_portable())
            } else {
                let dfa = &F::resident(program).tables.matcher;
                vector::pass_loop_by_call(dfa, state, bytes, at, program.is_portable())
            };
        }
        if at >= bytes.len() {
            return stop_at_end::<F>(
                dfa,
                input,
                Stop {
                    at,
                    state,
                    previous,
                },
            );
        }
        let (cell, len) = match cell_of::<F>(dfa, state, bytes[at]) {
            cell if cell == dfa.wide => dfa.wide_cell(state, &bytes[at..]),
            cell => (cell, 1),
        };
        if cell == dfa.stop {
            return Stop {
                at,
                state,
                previous,
            };
        } else if cell >= dfa.len {
            return stop_before::<F>(
                dfa,
                cell,
                Stop {
                    at,
                    state,
                    previous,
                },
            );
        }
        state = cell;
        at += len;
    }
}

/// Stops before a symbol whose `cell` answers the state's assertions, or says that it was not read.
#[inline(always)]
fn stop_before<F: Features>(dfa: &Dfa<'_>, cell: usize, mut stop: Stop) -> Stop {
    stop.state = if uses!(F.looks) && cell != dfa.wide {
        cell - dfa.len
    } else {
        DEAD
    };
    stop
}

/// Stops at the end of the bytes at hand. If that is the input's end, it answers the state's assertions.
#[inline(always)]
fn stop_at_end<F: Features>(dfa: &Dfa<'_>, input: Input<'_>, mut stop: Stop) -> Stop {
    if !input.complete {
        stop.state = DEAD;
    } else if uses!(F.looks) && dfa.end_cell(stop.state) != dfa.stop {
        stop.state = dfa.end_cell(stop.state) - dfa.len;
    }
    stop
}

#[inline(always)]
fn cell_of<F: Features>(dfa: &Dfa<'_>, state: usize, byte: u8) -> usize {
    if !uses!(F.two_byte_cells) || uses!(F.one_byte_cells) && dfa.has_one_byte_cells {
        dfa.one_byte_cell(dfa.column(byte) + state)
    } else {
        dfa.two_byte_cell(dfa.column(byte) + state)
    }
}
