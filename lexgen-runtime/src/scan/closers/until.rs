//! The search for the closer of an `until` or `until_line` rule.
//!
//! A short closer is compared anew at each place where it may start. A long one gets a table of its
//! borders, where there is a heap. `lexgen-core` refuses a closer that would need one for linear time.

#[cfg(feature = "alloc")]
use super::borders::BorderSearch;
use super::needle::{Repeated, Symbols};
use super::{Closing, Opener};
use crate::counts::count;
use crate::scan::captures::{self, ABSENT, Wanted};
use crate::scan::careful::{Incomplete, Search};
use crate::scan::memory::Memory;
#[cfg(feature = "alloc")]
use crate::scan::rare::Rare;
use crate::tables::closers::{Closer, Piece};
use crate::text::{Input, Span};

/// The most bytes of a short closer.
#[cfg(feature = "alloc")]
const SHORT: usize = 32;

#[derive(Debug)]
pub(in crate::scan) struct Until {
    repeated: Repeated,
    /// The bytes of the closer as it is written, if each of its own symbols is one.
    written_len: usize,
    /// No closer starts before this.
    at: usize,
    #[cfg(feature = "alloc")]
    long: Rare<BorderSearch>,
}

/// What must stand around a closer. The offsets that each method is asked about never go back.
pub(super) trait Margins {
    /// Where the margin starts, if a closer may start at `at`.
    fn before(&mut self, at: usize) -> Result<Option<usize>, Incomplete>;

    /// Where the margin ends, if a closer may end at `at`.
    fn after(&mut self, at: usize) -> Result<Option<usize>, Incomplete>;
}

/// No text, and for `until_line` the two ends of a line.
struct Bare<'a> {
    input: Input<'a>,
    is_whole_line: bool,
}

impl Margins for Bare<'_> {
    #[inline(always)]
    fn before(&mut self, at: usize) -> Result<Option<usize>, Incomplete> {
        Ok((!self.is_whole_line || starts_line(self.input, at)).then_some(at))
    }

    #[inline(always)]
    fn after(&mut self, at: usize) -> Result<Option<usize>, Incomplete> {
        Ok((!self.is_whole_line || ends_line(self.input, at)?).then_some(at))
    }
}

/// A `FindCloser`, for a closer without affixes.
#[inline]
pub(in crate::scan) fn find_first(
    search: &Search<'_>,
    memory: &mut Memory,
    opener: &Opener<'_>,
    closing: &mut Option<Closing>,
) -> Result<Option<Span>, Incomplete> {
    let begin = || Closing::Until(Until::new(search, memory, opener));
    let Closing::Until(until) = closing.get_or_insert_with(begin) else {
        unreachable!("the search was begun for this rule")
    };
    let mut margins = Bare {
        input: search.input,
        is_whole_line: opener.closer.is_whole_line(),
    };
    until.find(search, opener.closer, &mut margins)
}

impl Until {
    #[inline]
    pub(super) fn new(search: &Search<'_>, memory: &mut Memory, opener: &Opener<'_>) -> Self {
        let mut until = Self {
            repeated: Repeated::new(),
            written_len: 0,
            at: opener.span.end,
            #[cfg(feature = "alloc")]
            long: Rare::EMPTY,
        };
        for piece in opener.closer.pieces() {
            let Piece::Group(label) = piece else {
                until.written_len += 1;
                continue;
            };
            let mut group = [ABSENT; 2];
            let mut wanted = Wanted {
                first_label: label,
                positions: &mut group,
            };
            captures::locate(
                search,
                memory,
                opener.rule,
                opener.span.clone(),
                &mut wanted,
            );
            // A group that is absent stands for no text.
            if group[0] == ABSENT {
                group = [opener.span.start; 2];
            }
            until.written_len += group[1] - group[0];
            until.repeated.push(group);
        }
        until
    }

    #[inline]
    pub(super) fn written_len(&self) -> usize {
        self.written_len
    }

    /// The first closer with its margins, or `None` if the input has none.
    #[inline]
    pub(super) fn find(
        &mut self,
        search: &Search<'_>,
        closer: Closer<'_>,
        margins: &mut impl Margins,
    ) -> Result<Option<Span>, Incomplete> {
        let symbols = Symbols::new(search, closer);
        let from = self.at;
        let found = match self.written_len {
            #[cfg(feature = "alloc")]
            len if len > SHORT => self.find_by_borders(&symbols, closer, margins),
            _ => self.find_by_comparing(&symbols, closer, margins),
        };
        count(|counts| counts.steps += self.at - from);
        match found {
            Ok(None) if !search.input.complete => Err(Incomplete),
            found => found,
        }
    }

    #[inline]
    fn find_by_comparing(
        &mut self,
        symbols: &Symbols<'_>,
        closer: Closer<'_>,
        margins: &mut impl Margins,
    ) -> Result<Option<Span>, Incomplete> {
        let input = symbols.input;
        let mut first_byte = None;
        symbols.all_of(closer, &self.repeated, |first| {
            first_byte = symbols.only_byte(first);
            false
        });
        loop {
            if let Some(byte) = first_byte {
                self.at += position(input.from(self.at), byte);
            }
            if let Some(start) = margins.before(self.at)?
                && let Some(end) = self.compare(symbols, closer)?
                && let Some(end) = margins.after(end)?
            {
                return Ok(Some(start..end));
            }
            let Some((_, len)) = symbols.at(self.at) else {
                return Ok(None);
            };
            self.at += len;
        }
    }

    /// The end of the closer, if one starts where the search is.
    #[inline(always)]
    fn compare(
        &self,
        symbols: &Symbols<'_>,
        closer: Closer<'_>,
    ) -> Result<Option<usize>, Incomplete> {
        let mut end = self.at;
        let mut has_run_out = false;
        let matches = symbols.all_of(closer, &self.repeated, |wanted| {
            let Some((symbol, len)) = symbols.at(end) else {
                has_run_out = true;
                return false;
            };
            end += len;
            symbol == wanted
        });
        if has_run_out && !symbols.input.complete {
            Err(Incomplete)
        } else {
            Ok(matches.then_some(end))
        }
    }

    #[cfg(feature = "alloc")]
    #[cold]
    #[inline]
    fn find_by_borders(
        &mut self,
        symbols: &Symbols<'_>,
        closer: Closer<'_>,
        margins: &mut impl Margins,
    ) -> Result<Option<Span>, Incomplete> {
        let search = self.long.get_or_insert_with(|| {
            let mut wanted = alloc::vec::Vec::new();
            symbols.all_of(closer, &self.repeated, |symbol| {
                wanted.push(symbol);
                true
            });
            BorderSearch::new(wanted, self.at)
        });
        loop {
            let found = search.find(symbols);
            self.at = search.end();
            let Some(found) = found else { return Ok(None) };
            if let Some(start) = margins.before(found.start)?
                && let Some(end) = margins.after(found.end)?
            {
                return Ok(Some(start..end));
            }
            search.reject(symbols);
        }
    }
}

/// Whether a line starts at `at`. The opener lies before it, so there is a byte to look back at.
#[inline]
pub(super) fn starts_line(input: Input<'_>, at: usize) -> bool {
    match input.from(at - 1) {
        [b'\r', b'\n', ..] => false,
        [before, ..] => is_break(*before),
        [] => false,
    }
}

#[inline]
fn ends_line(input: Input<'_>, at: usize) -> Result<bool, Incomplete> {
    match input.from(at).first() {
        Some(after) => Ok(is_break(*after)),
        None if input.complete => Ok(true),
        None => Err(Incomplete),
    }
}

/// Where `wanted` first stands in `bytes`, or their length. It passes over them a word at a time.
#[inline]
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

#[inline]
pub(super) fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
