//! What a lexer keeps of its items: the last error, and those that were peeked at. It has room for the
//! error alone, so peeking moves both to the heap, where there is one.

use core::mem;

use crate::scan::error::Error;
use crate::scan::{Place, SmallStack, StackStorage};

/// How many peeks may be under way at once in `lexgen-core`, and in `lexgen-posix`.
pub(super) const HEAPLESS_PEEKS: u8 = 3;
pub(super) const PEEKS: u8 = 100;

/// The items behind the next that need no heap. The peek that passes the limit has one too.
const LATER_ITEMS: usize = if cfg!(feature = "alloc") {
    0
} else {
    HEAPLESS_PEEKS as usize
};

#[cfg(feature = "alloc")]
type Stored<T> = alloc::boxed::Box<T>;
#[cfg(not(feature = "alloc"))]
type Stored<T> = T;

pub(super) enum Kept<Item, S> {
    Error(Error),
    Both(Option<Stored<Both<Item, S>>>),
}

/// The items count only while the scanner `has_peeked`.
#[derive(Clone)]
pub(super) struct Both<Item, S> {
    error: Option<Error>,
    pub(super) next: Peeked<Item, S>,
    /// On top is what the callback of the next item has peeked at, and so on.
    later: SmallStack<Option<Peeked<Item, S>>, LATER_ITEMS>,
}

#[derive(Clone)]
pub(super) struct Peeked<Item, S> {
    /// `None` is the end.
    pub(super) item: Option<Item>,
    pub(super) after: Place<S>,
}

impl<Item, S> Kept<Item, S> {
    /// As a constant, this would be copied with all its padding.
    #[inline(always)]
    pub(super) fn nothing() -> Self {
        Self::Both(None)
    }

    #[inline(always)]
    pub(super) fn error(&self) -> Option<&Error> {
        match self {
            Self::Error(error) => Some(error),
            Self::Both(both) => both.as_ref()?.error.as_ref(),
        }
    }

    #[inline(always)]
    pub(super) fn set_error(&mut self, error: Error) {
        match self {
            Self::Error(last) => *last = error,
            // There is nothing to drop, and a call for that would cost the walk its registers.
            Self::Both(None) => mem::forget(mem::replace(self, Self::Error(error))),
            Self::Both(Some(both)) => both.error = Some(error),
        }
    }

    #[inline(always)]
    pub(super) fn with_error(error: Option<Error>) -> Self {
        error.map_or(Self::nothing(), Self::Error)
    }
}

impl<Item, S: StackStorage> Kept<Item, S> {
    #[inline(always)]
    pub(super) fn peeked(&self) -> Option<&Both<Item, S>> {
        if let Self::Both(Some(both)) = self {
            Some(both)
        } else {
            None
        }
    }

    /// The room for peeked items, which is made if there is none.
    #[inline(always)]
    pub(super) fn peeked_mut(&mut self) -> &mut Both<Item, S> {
        if !matches!(self, Self::Both(Some(_))) {
            self.make_room();
        }
        match self {
            Self::Both(Some(both)) => both,
            _ => unreachable!("there is room"),
        }
    }

    #[cold]
    #[inline(never)]
    fn make_room(&mut self) {
        let both = Both {
            error: self.error().cloned(),
            next: Peeked::NOTHING,
            later: SmallStack::new(),
        };
        *self = Self::Both(Some(Stored::from(both)));
    }
}

impl<Item, S: StackStorage> Peeked<Item, S> {
    const NOTHING: Self = Self {
        item: None,
        after: Place::START,
    };
}

impl<Item, S: StackStorage> Both<Item, S> {
    /// Makes way for an item before the next. Those that are there stay behind it if they `still_count`.
    #[inline(always)]
    pub(super) fn make_way(&mut self, still_count: bool) {
        if still_count || self.later.len() > 0 {
            self.rearrange(still_count);
        }
    }

    #[cold]
    fn rearrange(&mut self, still_count: bool) {
        if still_count {
            self.later
                .push(Some(mem::replace(&mut self.next, Peeked::NOTHING)));
        } else {
            while self.later.pop().is_some() {}
        }
    }

    /// Moves the item behind the next up, and tells whether there was one.
    #[inline(always)]
    pub(super) fn move_up(&mut self) -> bool {
        self.later.len() > 0
            && self
                .later
                .pop()
                .flatten()
                .map(|later| self.next = later)
                .is_some()
    }
}

impl<Item: Clone, S: Clone> Kept<Item, S> {
    /// What a clone of the lexer keeps. It needs the items only if the scanner `has_peeked`.
    #[inline(always)]
    pub(super) fn for_clone(&self, has_peeked: bool) -> Self {
        match self {
            Self::Error(error) => Self::Error(error.clone()),
            Self::Both(None) => Self::nothing(),
            Self::Both(Some(both)) => both.for_clone(has_peeked),
        }
    }
}

impl<Item: Clone, S: Clone> Both<Item, S> {
    #[cold]
    fn for_clone(&self, has_peeked: bool) -> Kept<Item, S> {
        if has_peeked {
            Kept::Both(Some(Stored::from(self.clone())))
        } else {
            Kept::with_error(self.error.clone())
        }
    }
}
