//! A scanner over the part of an input that has arrived and is still needed.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt;

use crate::scan::program::Program;
use crate::scan::scanner::{Scanned, Scanner};
use crate::text::utf8::utf8_len;
use crate::text::{Source, Window};

const DEFAULT_LIMIT: usize = 64 << 20;
/// Anchors look back by one character.
const LOOK_BEHIND: usize = 4;
/// The scanner may add a little to an offset, and the greatest stands for none.
const LAST_OFFSET: usize = usize::MAX - 64;

/// Why a stream cannot go on. From a reader, it arrives inside an `io::Error`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StreamError {
    /// The input of a lexer for text is not UTF-8.
    #[non_exhaustive]
    InvalidUtf8 {
        /// The first byte that is no part of a character.
        offset: usize,
    },
    /// A token, with what must be read beyond it, is longer than the limit.
    #[non_exhaustive]
    TooLong {
        /// Where the token starts.
        offset: usize,
        /// The limit, in bytes.
        limit: usize,
    },
    /// The input is longer than an offset can count on this processor.
    #[non_exhaustive]
    OffsetOverflow {
        /// The first byte that could not be taken.
        offset: usize,
    },
    /// A callback wanted input outside its token, which a stream may not have.
    #[non_exhaustive]
    CallbackStrayed {
        /// Where the token starts.
        offset: usize,
    },
}

impl StreamError {
    /// The byte of the input at which the stream stopped.
    pub fn offset(&self) -> usize {
        let (Self::InvalidUtf8 { offset }
        | Self::TooLong { offset, .. }
        | Self::CallbackStrayed { offset }
        | Self::OffsetOverflow { offset }) = self;
        *offset
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
            Self::TooLong { offset, limit } => {
                write!(
                    f,
                    "the token at byte {offset} is longer than the stream's limit of {limit} bytes"
                )
            }
            Self::OffsetOverflow { offset } => write!(
                f,
                "the input goes on past byte {offset}, and offsets have only {} bits here",
                usize::BITS
            ),
            Self::CallbackStrayed { offset } => write!(
                f,
                "the callback of the token at byte {offset} looked outside it, as `source()` and `remainder()` do; \
                 in a stream, use `until`, `nested`, trailing context or modes"
            ),
        }
    }
}

impl core::error::Error for StreamError {}

pub(crate) struct Feed<S: Source + ?Sized> {
    pub(crate) scanner: Scanner,
    pub(crate) store: Store<S>,
    pub(crate) limit: usize,
    /// Once set, it is all that the feed gives.
    pub(crate) failure: Option<StreamError>,
}

/// The input at hand.
pub(crate) struct Store<S: Source + ?Sized> {
    buffer: S::Buffer,
    offset: usize,
    /// The start of a character whose end has not arrived.
    partial: Vec<u8>,
    /// Why what follows the buffer cannot be taken.
    broken: Option<StreamError>,
    pub(super) finished: bool,
}

impl<S: Source + ?Sized> Store<S> {
    #[inline]
    pub(crate) fn window(&self) -> Window<'_, S> {
        Window {
            source: self.buffer.borrow(),
            offset: self.offset,
            complete: self.finished && self.broken.is_none(),
        }
    }

    fn append(&mut self, bytes: &[u8]) {
        if self.broken.is_some() {
            return;
        }
        let room = LAST_OFFSET - self.window().input().end();
        let (taken, offset) = (
            S::append(&mut self.buffer, &bytes[..bytes.len().min(room)]),
            self.window().input().end(),
        );
        if taken < bytes.len() {
            // A character has at most four bytes, so it may be only the last offset that has cut it.
            let is_full = bytes.len() > room && room - taken < 4;
            self.broken = Some(if is_full {
                StreamError::OffsetOverflow { offset }
            } else {
                StreamError::InvalidUtf8 { offset }
            });
        }
    }
}

impl<S: Source + ?Sized> Feed<S> {
    pub(crate) fn new() -> Self {
        let store = Store {
            buffer: S::Buffer::default(),
            offset: 0,
            partial: Vec::new(),
            broken: None,
            finished: false,
        };
        let mut scanner = Scanner::START;
        scanner.flags = Scanner::PARTIAL;
        Self {
            scanner,
            store,
            limit: DEFAULT_LIMIT,
            failure: None,
        }
    }

    pub(crate) fn push(&mut self, mut bytes: &[u8]) {
        assert!(!self.store.finished, "input was pushed after `finish`");
        if self.failure.is_some() {
            return;
        }
        let store = &mut self.store;
        // Dropping moves what is kept, so it waits until that is the smaller part.
        let source = store.window().source;
        let mut unneeded = (self.scanner.end - store.offset).saturating_sub(LOOK_BEHIND);
        unneeded = source.find_boundary(unneeded);
        if unneeded >= source.len() / 2 {
            S::drop_front(&mut store.buffer, unneeded);
            store.offset += unneeded;
        }
        let mut partial = core::mem::take(&mut store.partial);
        if let Some(&lead) = partial.first() {
            let missing;
            (missing, bytes) = bytes.split_at(bytes.len().min(utf8_len(lead) - partial.len()));
            partial.extend_from_slice(missing);
            if partial.len() == utf8_len(lead) {
                store.append(&partial);
                partial.clear();
            }
        }
        let is_cut = |&len: &usize| S::IS_TEXT && utf8_len(bytes[bytes.len() - len]) > len;
        let (whole, cut) =
            bytes.split_at(bytes.len() - (1..=bytes.len().min(3)).find(is_cut).unwrap_or(0));
        store.append(whole);
        partial.extend_from_slice(cut);
        store.partial = partial;
    }

    pub(crate) fn finish(&mut self) {
        self.store.finished = true;
        if !self.store.partial.is_empty() {
            let offset = self.store.window().input().end();
            self.store
                .broken
                .get_or_insert(StreamError::InvalidUtf8 { offset });
        }
        if self.store.broken.is_none() {
            self.scanner.flags &= !Scanner::PARTIAL;
        }
    }

    pub(crate) fn advance(&mut self, program: &Program<'_>) -> Result<Scanned, StreamError> {
        advance(
            &mut self.scanner,
            &self.store,
            self.limit,
            &mut self.failure,
            program,
        )
    }
}

/// What comes next. It takes a feed's parts, since a caller may have lent out the store.
#[inline(always)]
pub(crate) fn advance<S: Source + ?Sized>(
    scanner: &mut Scanner,
    store: &Store<S>,
    limit: usize,
    failure: &mut Option<StreamError>,
    program: &Program<'_>,
) -> Result<Scanned, StreamError> {
    if let Some(failure) = failure {
        return Err(failure.clone());
    }
    let input = store.window().input();
    if input.end() - scanner.end <= limit {
        let scanned = scanner.advance(program, input.bytes, input.offset);
        if !matches!(scanned, Scanned::Incomplete) {
            return Ok(scanned);
        }
    }
    advance_within_limit(scanner, store, limit, program)
        .inspect_err(|error| *failure = Some(error.clone()))
}

/// Shows the scanner only just over `limit` bytes, as small reads would. So a token is too long however
/// the input was cut.
#[inline(never)]
fn advance_within_limit<S: Source + ?Sized>(
    scanner: &mut Scanner,
    store: &Store<S>,
    limit: usize,
    program: &Program<'_>,
) -> Result<Scanned, StreamError> {
    let (window, input) = (store.window(), store.window().input());
    while input.end() - scanner.end > limit {
        let (len, partial) = (
            window
                .source
                .find_boundary(scanner.end - input.offset + limit + 1),
            scanner.flags & Scanner::PARTIAL,
        );
        scanner.flags |= Scanner::PARTIAL;
        let scanned = scanner.advance_out_of_line(program, &input.bytes[..len], input.offset);
        scanner.flags = scanner.flags & !Scanner::PARTIAL | partial;
        match scanned {
            Scanned::Incomplete if input.offset + len - scanner.end > limit => {
                return Err(StreamError::TooLong {
                    offset: scanner.end,
                    limit,
                });
            }
            Scanned::Incomplete => {}
            _ => return Ok(scanned),
        }
    }
    match (
        scanner.advance_out_of_line(program, input.bytes, input.offset),
        &store.broken,
    ) {
        (Scanned::Incomplete, Some(error)) => Err(error.clone()),
        (scanned, _) => Ok(scanned),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn input_past_the_last_offset_is_an_error() {
        let (mut feed, start) = (Feed::<str>::new(), LAST_OFFSET - 3);
        (feed.store.offset, feed.scanner.end) = (start, start);
        feed.push("abé".as_bytes());
        assert_eq!(feed.store.window().source, "ab");
        assert_eq!(
            feed.store.broken,
            Some(StreamError::OffsetOverflow { offset: start + 2 })
        );
    }
}
