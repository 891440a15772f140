//! A *place*: all that decides a scanner's next item.
//!
//! After `(` has pushed a mode in `(a`, the place has the span `0..1`, the new mode, and one frame that
//! leads back. `checkpoint`, `state`, `peek`, `clone` and `edit` all save this one type, in constant time.

mod cursor;
mod frame;
mod given_back;
#[cfg_attr(not(feature = "alloc"), path = "no_spill.rs")]
mod spill;
mod stack;
mod storage;

pub(super) use cursor::{Cursor, Ending, Setting};
pub(crate) use frame::Frame;
pub(super) use given_back::ModeSet;
pub(super) use stack::HEAPLESS_DEPTH;
pub use stack::ModeStack;
pub(crate) use storage::{RareModeStack, StackStorage};

use crate::text::Span;

#[derive(Debug)]
pub(crate) struct Place<S = ModeStack> {
    pub(super) cursor: Cursor,
    pub(super) stack: S,
}

impl<S: StackStorage> Place<S> {
    pub(crate) const START: Self = Self {
        cursor: Cursor::START,
        stack: S::EMPTY,
    };

    /// The span of the last item.
    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.cursor.start..self.cursor.end
    }

    /// How many modes are pushed.
    #[inline(always)]
    pub(crate) fn depth(&self) -> usize {
        match self.stack.get() {
            Some(stack) => stack.depth(),
            None => 0,
        }
    }

    /// The frame of the token that pushed the current mode.
    #[inline]
    pub(crate) fn opener(&self) -> Frame {
        self.stack.get().map_or(Frame::UNUSED, ModeStack::opener)
    }

    /// Becomes `other`, which is left without its stack.
    #[inline(always)]
    pub(crate) fn take_from(&mut self, other: &mut Self) {
        self.cursor.set(&other.cursor);
        self.stack = core::mem::replace(&mut other.stack, S::EMPTY);
    }

    /// The same place, with its stack stored in another way.
    #[inline(always)]
    pub(crate) fn convert<T: StackStorage>(self) -> Place<T> {
        Place {
            cursor: self.cursor,
            stack: T::from_stack(self.stack.into_stack()),
        }
    }
}

impl<S: Clone> Clone for Place<S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let stack = self.stack.clone();
        let mut cursor = Cursor::START;
        cursor.set(&self.cursor);
        Self { cursor, stack }
    }
}

impl Place {
    /// Whether the same text gives the same tokens from the two places, if it does not end there.
    #[inline]
    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        let decisive = |place: &Self| {
            let setting = place.cursor.setting;
            let given_back = place.stack.given_back.at(place.cursor.end);
            (
                setting.mode,
                setting.last,
                setting.has_overflowed,
                given_back,
            )
        };
        decisive(self) == decisive(other) && self.stack.has_modes_of(&other.stack)
    }

    /// Whether the two give the same items in one text. An error may name what opened a mode.
    #[inline]
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        self.cursor.end == other.cursor.end
            && self.cursor.setting.ending == other.cursor.setting.ending
            && self.agrees_with(other)
            && self.stack.frames().eq(other.stack.frames())
    }

    /// A number that is equal for places that agree.
    #[inline]
    pub(crate) fn digest(&self) -> u64 {
        let Setting { mode, last, .. } = self.cursor.setting;
        self.stack.digest() ^ u64::from(u16::from_le_bytes([mode.0, last.0]))
    }

    /// The frame at `depth`, which is 1 for the lowest. It takes time in the frames above it.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn frame(&self, depth: usize) -> Option<Frame> {
        let above = self.stack.depth().checked_sub(depth)?;
        self.stack.frames().nth(above).copied()
    }
}

/// A lexer's place and mode stack, from [`Lexer::checkpoint`](crate::Lexer::checkpoint). It does not
/// hold the extras. Two from one lexer are equal if it has the same span at both, and goes on alike.
///
/// ```
/// # use lexgen::Lex;
/// # #[derive(Lex, Clone, Debug, PartialEq)]
/// # #[lexgen(skip " +")]
/// # enum Token {
/// #     #[regex("[a-z]+")]
/// #     Word,
/// #     #[regex("[0-9]+")]
/// #     Number,
/// # }
/// let mut lexer = Token::lexer("one 2");
/// let start = lexer.checkpoint();
/// assert_eq!(lexer.nth(1), Some(Ok(Token::Number)));
/// lexer.restore(&start);
/// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
/// ```
#[derive(Clone, Debug)]
pub struct Checkpoint(pub(crate) Place);

impl PartialEq for Checkpoint {
    fn eq(&self, other: &Self) -> bool {
        self.0.cursor.start == other.0.cursor.start && self.0.is_same_as(&other.0)
    }
}

impl Eq for Checkpoint {}
