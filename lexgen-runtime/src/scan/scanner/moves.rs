//! Moving a scanner by hand, and changing its mode.
//!
//! Every move drops what was worked out for the next token: a peeked item, and a suspended scan.

use core::mem;

use super::Scanner;
use super::gate::Reason;
#[cfg(feature = "alloc")]
use crate::grammar::RootId;
use crate::grammar::RuleId;
use crate::scan::find::find;
use crate::scan::memory::Memory;
use crate::scan::place::{Cursor, Ending, Frame, HEAPLESS_DEPTH, Place, Setting, StackStorage};
use crate::scan::program::{Features, Program};
use crate::tables::{ModeId, Precedent};
use crate::text::utf8::mark_len;
use crate::text::{Input, Span};

impl<S: StackStorage> Scanner<S> {
    #[inline(always)]
    pub(crate) fn forget_ahead(&mut self) {
        self.gate.set(Reason::Peeked, false);
        let has_memo_ahead = self.memory.move_to(self.place.cursor.end);
        self.gate
            .set(Reason::Careful, has_memo_ahead || self.has_overflowed());
    }

    /// Text that callbacks have handed on may come up anew after a move by hand, and that is no loop.
    /// But a callback that can hand text on must not hide a loop by its own moves.
    #[inline(always)]
    fn after_move(&mut self) {
        self.forget_ahead();
        if let Some(stack) = self.place.stack.get_mut()
            && !self.surroundings.may_give_back_all
        {
            stack.given_back.clear();
        }
    }

    /// Makes `span` the last item's.
    #[inline(always)]
    pub(crate) fn move_to(&mut self, span: Span) {
        self.place.cursor.start = span.start;
        self.place.cursor.end = span.end;
        self.after_move();
    }

    /// Moves the last item's end forward, if nothing else has to change for that. Tells whether it did.
    #[inline(always)]
    pub(crate) fn try_extend(&mut self, end: usize) -> bool {
        let is_plain = self.gate.is_open();
        if is_plain {
            self.place.cursor.end = end;
        }
        is_plain
    }

    /// Goes on from `at`, in the same modes.
    pub(crate) fn seek<F: Features>(&mut self, program: &Program<'_>, input: Input<'_>, at: usize) {
        let setting = &mut self.place.cursor.setting;
        // `^` holds after a byte-order mark only if lexing from the start passes over the mark.
        if program.tables.header.skips_mark
            && input.offset == 0
            && at > 0
            && at == mark_len(input.bytes)
        {
            setting.origin = origin_of::<F>(program, input);
        }
        setting.ending = Ending::NOTHING;
        setting.last = Precedent::NONE;
        self.move_to(at..at);
    }

    /// Goes on from `place`, which is left without its stack.
    #[inline(always)]
    pub(crate) fn go_to(&mut self, place: &mut Place<S>) {
        self.place.take_from(place);
        self.forget_ahead();
    }

    /// The same, after saving the place that it leaves in `left`.
    #[inline(always)]
    pub(crate) fn go_back_to(&mut self, place: &mut Place<S>, left: &mut Place<S>) {
        left.take_from(&mut self.place);
        self.go_to(place);
    }

    /// Goes on from `at` in `input`, as a scanner would from `saved` in another text.
    pub(crate) fn resume<F: Features>(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        at: usize,
        saved: &Place,
    ) {
        self.seek::<F>(program, input, at);
        let own = &mut self.place.cursor.setting;
        *own = Setting {
            origin: own.origin,
            ..saved.cursor.setting
        };
        // Each line of a text that is lexed line by line has an end of its own to report.
        if at == 0 || at < input.end() {
            own.ending = Ending::NOTHING;
        }
        let mut stack = saved.stack.clone();
        stack
            .given_back
            .set(at, saved.stack.given_back.at(saved.cursor.end));
        stack.inherit();
        stack.set_stand_in(Frame::new(ModeId::FIRST, at..at, None));
        self.place.stack = S::from_stack(stack);
        self.update_gate();
    }

    /// The mode stack, unless it is empty and not stored.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn stack_mut(&mut self) -> Option<&mut crate::scan::ModeStack> {
        self.place.stack.get_mut()
    }

    /// The scanner for another program. It keeps the span, and drops what only means something to this one.
    #[inline(always)]
    pub(crate) fn morph<T: StackStorage>(self) -> Scanner<T> {
        let Cursor {
            start,
            setting,
            end,
        } = self.place.cursor;
        let setting = Setting {
            origin: setting.origin,
            ..Setting::START
        };
        let mut scanner = Scanner {
            place: Place {
                cursor: Cursor {
                    start,
                    setting,
                    end,
                },
                stack: T::EMPTY,
            },
            memory: self.memory,
            gate: self.gate,
            surroundings: self.surroundings,
            is_partial: self.is_partial,
        };
        scanner.forget_ahead();
        scanner
    }

    /// Takes all out of this scanner but its cursor, into one whose stack is stored in another way.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn take<T: StackStorage>(&mut self) -> Scanner<T> {
        let place = Place {
            cursor: self.place.cursor,
            stack: mem::replace(&mut self.place.stack, S::EMPTY),
        };
        Scanner {
            place: place.convert(),
            memory: mem::replace(&mut self.memory, Memory::EMPTY),
            gate: self.gate,
            surroundings: self.surroundings,
            is_partial: self.is_partial,
        }
    }

    /// Whether the owner holds the next item already.
    #[inline(always)]
    pub(crate) fn has_peeked(&self) -> bool {
        self.gate.has(Reason::Peeked)
    }

    /// Says that it does, until the next move.
    #[inline(always)]
    pub(crate) fn set_peeked(&mut self) {
        self.gate.set(Reason::Peeked, true);
    }

    /// Replaces the precedent of the last token. What was peeked at after another precedent is dropped.
    #[inline(always)]
    pub(crate) fn set_last(&mut self, precedent: Precedent) {
        if mem::replace(&mut self.place.cursor.setting.last, precedent) != precedent
            && !self.gate.is_open()
        {
            self.forget_ahead();
        }
    }

    /// Takes the mode and the precedent of the last token that `root` stands for.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn set_root(&mut self, program: &Program<'_>, root: RootId) {
        let mode_count = u32::from(program.tables.header.mode_count);
        let setting = &mut self.place.cursor.setting;
        setting.mode = ModeId((root.0 % mode_count) as u8);
        setting.last = Precedent((root.0 / mode_count) as u8);
    }

    #[inline(always)]
    pub(crate) fn switch_mode(&mut self, mode: ModeId) {
        self.place.cursor.setting.mode = mode;
        self.after_move();
    }

    /// Enters `mode`, with the last item as what opened it. If the stack is full, the next item says so.
    #[inline(always)]
    pub(crate) fn push_mode(&mut self, program: &Program<'_>, mode: ModeId) {
        if self.has_room_to_push(program) {
            self.push_frame(mode, None);
        } else {
            self.place.cursor.setting.has_overflowed = true;
        }
        self.after_move();
    }

    /// Leaves the current mode and gives it, if it was pushed.
    #[inline(always)]
    pub(crate) fn pop_mode(&mut self) -> Option<ModeId> {
        let left = self.mode();
        let has_popped = self.pop_frame();
        self.after_move();
        has_popped.then_some(left)
    }

    #[inline(always)]
    pub(super) fn has_room_to_push(&mut self, program: &Program<'_>) -> bool {
        let is_limited = !cfg!(feature = "alloc") || program.tables.header.is_heapless;
        match self.place.stack.make_mut() {
            Some(stack) => !is_limited || stack.depth() < HEAPLESS_DEPTH,
            None => false,
        }
    }

    /// There must be room.
    #[inline(always)]
    pub(super) fn push_frame(&mut self, mode: ModeId, rule: Option<RuleId>) {
        let frame = Frame::new(self.mode(), self.span(), rule);
        if let Some(stack) = self.place.stack.get_mut() {
            stack.push(frame);
        }
        self.place.cursor.setting.mode = mode;
    }

    /// Tells whether there was anything to pop.
    #[inline(always)]
    pub(super) fn pop_frame(&mut self) -> bool {
        let Some(stack) = self.place.stack.get_mut() else {
            return false;
        };
        let Some(frame) = stack.pop() else {
            return false;
        };
        self.place.cursor.setting.mode = frame.mode;
        true
    }
}

/// Where `^` holds in `input`, which starts with a byte-order mark.
#[cold]
fn origin_of<F: Features>(program: &Program<'_>, input: Input<'_>) -> u32 {
    let mut cursor = Cursor::START;
    let mut memory = Memory::EMPTY;
    find::<F>(&mut cursor, &mut memory, program, input);
    cursor.setting.origin
}
