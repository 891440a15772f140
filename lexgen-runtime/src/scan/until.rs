//! The search for the closer of an `until` or `until_line` rule, in linear time.
//!
//! It can stop where the input runs out, and go on from there with more.

use alloc::vec::Vec;

use super::careful::Incomplete;
use crate::text::Input;

/// A closer up to this long is compared anew at each place. A longer one gets a table of its borders
/// (Knuth, Morris and Pratt), so that near misses cost nothing.
const SHORT: usize = 32;

#[derive(Clone, Debug)]
pub(super) struct Until {
    short: [u8; SHORT],
    /// The closer, if it is longer than `SHORT`.
    long: Vec<u8>,
    len: usize,
    /// For each prefix of a long closer, the length of its longest border.
    borders: Vec<usize>,
    whole_line: bool,
    /// How far the search has got, and how many bytes before that match the closer's first.
    at: usize,
    matched: usize,
}

impl Until {
    /// A search from `at`, for a closer that is still empty.
    pub(super) fn new(at: usize, whole_line: bool) -> Self {
        Self {
            short: [0; SHORT],
            long: Vec::new(),
            len: 0,
            borders: Vec::new(),
            whole_line,
            at,
            matched: 0,
        }
    }

    /// Adds to the closer.
    pub(super) fn extend(&mut self, bytes: &[u8]) {
        match self.short.get_mut(self.len..self.len + bytes.len()) {
            Some(room) => room.copy_from_slice(bytes),
            None => {
                if self.long.is_empty() {
                    self.long.extend_from_slice(&self.short[..self.len]);
                }
                self.long.extend_from_slice(bytes);
            }
        }
        self.len += bytes.len();
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The end of the first closer, or `None` if the input has none.
    pub(super) fn find(&mut self, input: Input<'_>) -> Result<Option<usize>, Incomplete> {
        let (from, closer) = (self.at, self.short.get(..self.len).unwrap_or(&self.long));
        if self.len > SHORT && self.borders.is_empty() {
            self.borders.push(0);
            for &byte in &closer[1..] {
                self.borders.push(advance(
                    closer,
                    &self.borders,
                    self.borders[self.borders.len() - 1],
                    byte,
                ));
            }
        }
        let found = loop {
            let rest = input.from(self.at);
            if self.len > SHORT {
                if self.matched == self.len {
                    match self.fits_line(input, self.at - self.len) {
                        Ok(false) => self.matched = self.borders[self.len - 1],
                        outcome => break outcome.map(|_| Some(self.at)),
                    }
                }
                let Some(&byte) = rest.first() else {
                    break Ok(None);
                };
                (self.matched, self.at) = (
                    advance(closer, &self.borders, self.matched, byte),
                    self.at + 1,
                );
                continue;
            }
            let skipped = closer.first().map_or(0, |&first| position(rest, first));
            self.at += skipped;
            let Some(candidate) = rest[skipped..].get(..self.len) else {
                break Ok(None);
            };
            if candidate.iter().eq(closer) {
                match self.fits_line(input, self.at) {
                    Ok(false) => {}
                    outcome => break outcome.map(|_| Some(self.at + self.len)),
                }
            }
            if self.at == input.end() {
                break Ok(None);
            }
            self.at += 1;
        };
        crate::counts::count(|counts| counts.steps += self.at - from);
        if matches!(found, Ok(None)) && !input.complete {
            Err(Incomplete)
        } else {
            found
        }
    }

    /// Whether a closer at `start` counts. The opener lies before it, so there is a byte to look back at.
    fn fits_line(&self, input: Input<'_>, start: usize) -> Result<bool, Incomplete> {
        let (before, rest) = (input.from(start - 1)[0], input.from(start));
        match rest.get(self.len) {
            _ if !self.whole_line => Ok(true),
            _ if !matches!(before, b'\n' | b'\r')
                || before == b'\r' && rest.first() == Some(&b'\n') =>
            {
                Ok(false)
            }
            Some(after) => Ok(matches!(after, b'\n' | b'\r')),
            None if input.complete => Ok(true),
            None => Err(Incomplete),
        }
    }
}

/// How much of `closer` is matched after `byte`, if `matched` was before it.
fn advance(closer: &[u8], borders: &[usize], mut matched: usize, byte: u8) -> usize {
    while matched > 0 && closer[matched] != byte {
        matched = borders[matched - 1];
    }
    matched + usize::from(closer[matched] == byte)
}

/// Where `wanted` first stands in `bytes`, or their length. It passes over them a word at a time.
fn position(bytes: &[u8], wanted: u8) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let (words, tail) = bytes.as_chunks();
    for (index, &word) in words.iter().enumerate() {
        let differences = u64::from_le_bytes(word) ^ (ONES * u64::from(wanted));
        let zeros = differences.wrapping_sub(ONES) & !differences & ONES << 7;
        if zeros != 0 {
            return index * 8 + zeros.trailing_zeros() as usize / 8;
        }
    }
    words.len() * 8 + tail.iter().take_while(|&&byte| byte != wanted).count()
}
