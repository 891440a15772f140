//! The walk: one match at a time along the tables, keeping nothing but the span, and notes for fields.
//!
//! It drops blank bytes, and looks up the first byte of the token, which often settles the matter.
//! Otherwise it steps until the automaton stops, and passes over names and long loops with
//! vectors. It notes no matches on the way: the verdict of the last state says what the text is.
//!
//! The walk is compiled for each enum's features, mostly into its caller. That copy is kept small. It
//! leaves characters beyond ASCII and unfinished tokens to the `FULL` one, which lies out of line, and
//! starts the token again. A debug build optimises neither, so the walk keeps to indexing and
//! `as`, where a method of the standard library would be a call.

use super::error::Cause;
use super::follow::{DEAD, Stop, follow, follow_fully};
use super::notes::Noting;
use super::place::{Cursor, Setting};
use super::program::{Features, Program};
use super::sides;
use crate::counts::count;
use crate::derivatives::{State, Status};
use crate::tables::ModeId;
use crate::tables::verdict::{ACTS, Verdict};
use crate::text::utf8::mark_len;
use crate::text::{Input, Span};

/// What the rules make of the text at a cursor. Its span is then the cursor's.
#[derive(Clone, Copy, Debug)]
pub(super) enum Match {
    /// A rule whose match is a token as it stands. It is as wide as a `Cause`, so that the whole fits
    /// two registers.
    Token(usize),
    /// A rule whose verdict `ACTS`. If it has a closer, the span is that of its opener.
    Acting(usize),
    Error(Cause),
    Skipped,
    End,
    /// That depends on input that has not arrived.
    Incomplete,
}

/// The next match, or `None` if the walk cannot tell. Either way it may have passed skipped text.
/// The program must have tables, and no memo may lie ahead.
#[inline(always)]
pub(super) fn walk<F: Features, N: Noting, const FULL: bool>(
    cursor: &mut Cursor,
    program: &Program<'_>,
    input: Input<'_>,
    notes: &mut N,
) -> Option<Match> {
    let Input { bytes, offset, .. } = input;
    let dfa = &program.tables.matcher;
    let mode = if uses!(F.modes) {
        cursor.setting.mode
    } else {
        ModeId::FIRST
    };
    let row = program.tables.starts.row(mode);
    let mut at = cursor.end - offset;
    let mut start;
    let mut found;
    // Each round takes one match, and only a skipped one leads to another round.
    loop {
        start = at;
        if at >= bytes.len() {
            if !input.complete {
                return give_up::<FULL>(cursor, program, input, start);
            }
            cursor.start = at + offset;
            cursor.end = at + offset;
            return Some(Match::End);
        }
        let byte = bytes[at];
        count(|counts| counts.steps += 1);
        found = row.verdict(byte);
        at += 1;
        let is_unread = (FULL || uses!(F.varied_starts)) && matches!(found, Verdict::UNREAD);
        if found.is_token() {
            // The byte's state has no successor, so no longer match can follow.
            break;
        } else if uses!(F.skips) && matches!(found, Verdict::BLANK) {
            continue;
        } else if matches!(found, Verdict::LONGER) || is_unread {
            let mut state = row.state(byte);
            if is_unread {
                at = start;
                state = start_state::<F>(&cursor.setting, program, input, start);
                if state == DEAD {
                    return give_up::<FULL>(cursor, program, input, start);
                }
            }
            let stop = if FULL {
                follow_fully::<F>(program, state, input, at)
            } else if N::IS_KEPT && program.tables.capturer.slots(state).is_live {
                follow_and_note::<F, N>(program, state, input, start..at, notes)
            } else {
                follow::<F, ()>(program, state, input, at, &mut ())
            };
            count(|counts| counts.steps += stop.at - start);
            // No rule can go on from here. So if one matches all that was read, its match is the longest.
            found = dfa.verdict(stop.state);
            at = stop.at;
            if found.is_token() {
                break;
            } else if uses!(F.skips) && matches!(found, Verdict::SKIP) {
                cursor.end = at + offset;
                continue;
            } else if !FULL
                && matches!(found, Verdict::BACK_UP)
                && dfa.verdict(stop.previous).is_token()
            {
                // The last byte led nowhere, as the dot does in `1.x`. The match before it is the longest.
                found = dfa.verdict(stop.previous);
                at -= 1;
                break;
            } else if FULL && let Some(cause) = sure_error(program, input, start, &stop) {
                // An error covers at least one symbol, so that the lexer gets on.
                let len = if at == start {
                    cause.symbol_len()
                } else {
                    at - start
                };
                cursor.start = start + offset;
                cursor.end = cursor.start + len;
                return Some(Match::Error(cause));
            }
        } else if matches!(found, Verdict::UNEXPECTED) {
            cursor.start = start + offset;
            cursor.end = at + offset;
            return Some(Match::Error(Cause::unexpected_byte(byte)));
        }
        // What is left is a rule that acts, or a verdict that is no rule.
        if !uses!(F.actions) || !found.is_rule() {
            return give_up::<FULL>(cursor, program, input, start);
        }
        cursor.start = start + offset;
        cursor.end = at + offset;
        return Some(Match::Acting((found.0 - ACTS) as usize));
    }
    cursor.start = start + offset;
    cursor.end = at + offset;
    Some(Match::Token(found.0 as usize))
}

/// Follows a token of which `read` has led to `state`, and notes the edges of its groups.
#[inline(always)]
fn follow_and_note<F: Features, N: Noting>(
    program: &Program<'_>,
    state: usize,
    input: Input<'_>,
    read: Span,
    notes: &mut N,
) -> Stop {
    debug_assert_eq!(input.offset, 0);
    notes.begin(read.start);
    let stop = follow::<F, N>(program, state, input, read.end, notes);
    if program.tables.matcher.verdict(stop.state).is_rule() {
        notes.finish(program.tables.capturer.slots(stop.state).end, stop.at);
    }
    stop
}

/// The state before the token at `start`.
#[inline(always)]
fn start_state<F: Features>(
    setting: &Setting,
    program: &Program<'_>,
    input: Input<'_>,
    start: usize,
) -> usize {
    let tables = &program.tables;
    let root = setting.root(&F::USES, &tables.header);
    if uses!(F.looks) && tables.starts.looks_behind() {
        let side = sides::before(
            input,
            start + input.offset,
            setting.origin as usize,
            &tables.rules.words,
        );
        tables.starts.state_after(root, side)
    } else {
        tables.matcher.root(root).index()
    }
}

/// Leaves the token at `start` to the next in line. The careful scanner starts after the blanks
/// before it, unless more input may add to them. Then it starts where their last match does, so that
/// a stream's place, and with it its limit, does not depend on where the input was cut.
#[inline(always)]
fn give_up<const FULL: bool>(
    cursor: &mut Cursor,
    program: &Program<'_>,
    input: Input<'_>,
    start: usize,
) -> Option<Match> {
    if FULL {
        let row = program.tables.starts.row(cursor.setting.mode);
        let blank_count = start + input.offset - cursor.end;
        let blanks = input
            .from(cursor.end)
            .get(..blank_count)
            .unwrap_or_default();
        let last_state = blanks.last().map_or(DEAD, |&byte| row.state(byte));
        cursor.end = start + input.offset;
        if !input.complete && last_state != DEAD {
            let last_match = blanks
                .iter()
                .rev()
                .take_while(|&&byte| row.state(byte) == last_state);
            cursor.end -= last_match.count();
        }
    }
    None
}

/// The error that a walk from `start` has found, if that is sure. At the very start of the input, it
/// may be a byte-order mark instead.
#[inline(always)]
fn sure_error(program: &Program<'_>, input: Input<'_>, start: usize, stop: &Stop) -> Option<Cause> {
    let dfa = &program.tables.matcher;
    let is_text = program.tables.header.text;
    let rest = input.from(stop.at + input.offset);
    match (dfa.verdict(stop.state), dfa.status(State::new(stop.state))) {
        (verdict, _) if verdict.is_rule() || verdict == Verdict::CAREFUL => None,
        _ if start + input.offset == 0 && mark_len(input.bytes) > 0 => None,
        _ if stop.at == start => Some(Cause::unexpected(rest, is_text)),
        (Verdict::UNFINISHED, Status::Pending { rule, outlook, .. }) => {
            Some(Cause::unfinished(rule, outlook, rest, is_text))
        }
        _ => None,
    }
}
