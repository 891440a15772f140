//! The part of an input that is at hand: all of it, or what a stream has buffered.

use super::{Source, Span};

/// The bytes of the input that are at hand. Positions count from the start of the whole input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Input<'a> {
    pub(crate) bytes: &'a [u8],
    /// The position of `bytes[0]`.
    pub(crate) offset: usize,
    /// Whether nothing follows `bytes`.
    pub(crate) complete: bool,
}

impl<'a> Input<'a> {
    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.offset + self.bytes.len()
    }

    #[inline(always)]
    pub(crate) fn from(&self, at: usize) -> &'a [u8] {
        &self.bytes[at - self.offset..]
    }
}

/// The same as a `str` or as bytes, so that it can be sliced.
pub struct Window<'s, S: ?Sized> {
    pub(crate) source: &'s S,
    pub(crate) offset: usize,
    /// Whether nothing follows.
    pub(crate) complete: bool,
}

impl<S: ?Sized> Clone for Window<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Window<'_, S> {}

impl<'s, S: Source + ?Sized> Window<'s, S> {
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn whole(source: &'s S) -> Self {
        Self {
            source,
            offset: 0,
            complete: true,
        }
    }

    #[inline(always)]
    pub(crate) fn input(self) -> Input<'s> {
        Input {
            bytes: self.source.bytes(),
            offset: self.offset,
            complete: self.complete,
        }
    }

    #[inline(always)]
    pub(crate) fn local(self, span: Span) -> Span {
        span.start - self.offset..span.end - self.offset
    }

    /// It cannot panic, so it costs nothing where the result is not used.
    #[inline(always)]
    pub(crate) fn get(self, span: Span) -> Option<S::Slice<'s>> {
        self.source.slice(self.local(span))
    }

    #[inline(always)]
    pub(crate) fn slice(self, span: Span) -> S::Slice<'s> {
        self.source.slice_unchecked(self.local(span))
    }

    /// Panics, with a message about `action`, unless a lexer can stand at `at`.
    #[inline(always)]
    #[track_caller]
    pub(crate) fn expect_boundary(self, at: usize, action: &str) {
        if !self.is_boundary(at) {
            refuse_move(at, self.input().end(), action);
        }
    }

    #[inline]
    pub(crate) fn is_boundary(self, at: usize) -> bool {
        at.checked_sub(self.offset)
            .is_some_and(|at| self.source.is_boundary(at))
    }
}

#[cold]
#[track_caller]
fn refuse_move(at: usize, end: usize, action: &str) -> ! {
    assert!(
        at <= end,
        "cannot {action} to byte {at}: it is past the end of the source, at {end}"
    );
    panic!("cannot {action} to byte {at}: it is inside a character")
}
