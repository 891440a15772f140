//! A scanner over the part of an input that has arrived and is still needed.

use alloc::vec::Vec;
use core::borrow::Borrow;

use super::error::StreamError;
use crate::scan::program::{Features, Program};
use crate::scan::scanner::{Scanned, Scanner};
use crate::text::utf8::utf8_len;
use crate::text::{Input, Source, Window};

const DEFAULT_LIMIT: usize = 64 << 20;
/// Anchors look back by one character.
const LOOK_BEHIND: usize = 4;
/// The scanner may add a little to an offset, and the greatest stands for none.
const LAST_OFFSET: usize = usize::MAX - 64;

pub(crate) struct Feed<S: Source + ?Sized> {
    pub(crate) reader: Reader,
    pub(crate) store: Store<S>,
}

/// The part of a feed that changes from item to item. Meanwhile an item may borrow from the store.
pub(crate) struct Reader {
    pub(crate) scanner: Scanner,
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
        let taken = S::append(&mut self.buffer, &bytes[..bytes.len().min(room)]);
        let offset = self.window().input().end();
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
        let reader = Reader {
            scanner: Scanner::START,
            limit: DEFAULT_LIMIT,
            failure: None,
        };
        Self { reader, store }
    }

    pub(crate) fn push(&mut self, mut bytes: &[u8]) {
        assert!(!self.store.finished, "input was pushed after `finish`");
        if self.reader.failure.is_some() {
            return;
        }
        let store = &mut self.store;
        // Dropping moves what is kept, so it waits until that is the smaller part.
        let source = store.window().source;
        let mut unneeded = (self.reader.scanner.end() - store.offset).saturating_sub(LOOK_BEHIND);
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
    }
}

impl Reader {
    /// What comes next in `store`. Once the reader has failed, that is `Incomplete`.
    #[inline(always)]
    pub(crate) fn scan<F: Features>(
        &mut self,
        store: &Store<impl Source + ?Sized>,
        program: &Program<'_>,
    ) -> Scanned {
        let input = store.window().input();
        if self.failure.is_none() && input.end() - self.scanner.end() <= self.limit {
            // The end of the input is left to the slow path, so that no token has to ask about it.
            let input = Input {
                complete: false,
                ..input
            };
            match self.scanner.try_scan::<F>(program, input, &mut ()) {
                Some(Scanned::Incomplete) | None => {}
                Some(scanned) => return scanned,
            }
        }
        self.scan_slowly::<F>(store, F::resident(program))
    }

    /// Shows the scanner only just over `limit` bytes, as small reads would. So a token is too long however
    /// the input was cut.
    #[inline(never)]
    fn scan_slowly<F: Features>(
        &mut self,
        store: &Store<impl Source + ?Sized>,
        program: &Program<'_>,
    ) -> Scanned {
        let window = store.window();
        let input = window.input();
        while self.failure.is_none() {
            let is_cut = input.end() - self.scanner.end() > self.limit;
            let mut shown = input;
            if is_cut {
                let len = window
                    .source
                    .find_boundary(self.scanner.end() - input.offset + self.limit + 1);
                shown = Input {
                    bytes: &input.bytes[..len],
                    complete: false,
                    ..input
                };
            }
            let scanned = self.scanner.scan_slowly::<F>(program, shown);
            let offset = self.scanner.end();
            match scanned {
                Scanned::Incomplete if !is_cut => {
                    self.failure.clone_from(&store.broken);
                    break;
                }
                Scanned::Incomplete if shown.end() - offset > self.limit => {
                    self.failure = Some(StreamError::TooLong {
                        offset,
                        limit: self.limit,
                    });
                }
                // It has passed skipped text, so more of the token can be shown.
                Scanned::Incomplete => {}
                scanned => return scanned,
            }
        }
        Scanned::Incomplete
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn input_past_the_last_offset_is_an_error() {
        let mut feed = Feed::<str>::new();
        let start = LAST_OFFSET - 3;
        feed.store.offset = start;
        feed.reader.scanner.move_to(start..start);
        feed.push("abé".as_bytes());
        assert_eq!(feed.store.window().source, "ab");
        assert_eq!(
            feed.store.broken,
            Some(StreamError::OffsetOverflow { offset: start + 2 })
        );
    }
}
