//! Lines and columns, worked out from spans on demand.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::Span;
use super::utf8::{is_continuation, mark_len};

/// The bytes between two running totals. A lookup counts through at most twice as many.
const STRIDE: usize = 128;

/// A place in a text. It prints as `LINE:COLUMN`.
///
/// ```
/// let position = lexgen::LineIndex::new("one\ntwo").position(6);
/// assert_eq!((position.line, position.column), (2, 3));
/// assert_eq!(position.to_string(), "2:3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// What columns count.
///
/// ```
/// use lexgen::{Columns, LineIndex};
///
/// let column = |columns| LineIndex::with_columns("🦀!", columns).position(4).column;
/// assert_eq!([Columns::Chars, Columns::Utf16, Columns::Bytes].map(column), [2, 3, 5]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Columns {
    /// Characters: Unicode scalar values.
    #[default]
    Chars,
    /// Bytes of UTF-8.
    Bytes,
    /// Units of UTF-16, as the Language Server Protocol counts by default.
    Utf16,
}

/// The length of the character at the front of `bytes`. Ill-formed bytes count as they show: as one
/// U+FFFD for each longest run that starts a character, and for each other byte.
#[inline]
fn character_len(bytes: &[u8]) -> usize {
    let front = bytes[..bytes.len().min(4)].utf8_chunks().next();
    front.map_or(0, |front| {
        front
            .valid()
            .chars()
            .next()
            .map_or(front.invalid().len(), char::len_utf8)
    })
}

#[inline]
fn starts_character(text: &[u8], at: usize) -> bool {
    let is_inside = |start: usize| start + character_len(&text[start..]) > at;
    text.get(at).is_none_or(|&byte| !is_continuation(byte))
        || !(at.saturating_sub(3)..at)
            .rfind(|&start| !is_continuation(text[start]))
            .is_some_and(is_inside)
}

/// Finds the line and the column of any offset in a text, in logarithmic time.
///
/// `\n`, `\r\n` and `\r` end a line. A byte-order mark takes no column, and bytes that are not UTF-8
/// take those of the U+FFFDs that `String::from_utf8_lossy` shows for them.
///
/// ```
/// use lexgen::{Columns, LineIndex};
///
/// let text = "one\r\n\u{1F980} two";
/// let two = text.find("two").unwrap();
/// assert_eq!(LineIndex::new(text).position(two).to_string(), "2:3");
/// assert_eq!(LineIndex::with_columns(text, Columns::Utf16).position(two).column, 4);
/// ```
#[derive(Clone)]
pub struct LineIndex<'text> {
    text: &'text [u8],
    columns: Columns,
    /// Whether the text is well-formed, so that each byte tells by itself whether it starts a character.
    is_utf8: bool,
    line_starts: Vec<usize>,
    /// The columns in the text before each multiple of `STRIDE`.
    totals: Vec<usize>,
}

impl<'text> LineIndex<'text> {
    /// An index of `text`, a `str` or bytes, whose columns count characters.
    pub fn new(text: &'text (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self::with_columns(text, Columns::Chars)
    }

    /// An index of `text` whose columns count in `columns`.
    pub fn with_columns(text: &'text (impl AsRef<[u8]> + ?Sized), columns: Columns) -> Self {
        Self::build(text.as_ref(), columns)
    }

    #[inline]
    fn build(text: &'text [u8], columns: Columns) -> Self {
        let mut line_starts = Vec::from([mark_len(text)]);
        let ends_line = |&at: &usize| {
            text[at] == b'\n' || text[at] == b'\r' && text.get(at + 1) != Some(&b'\n')
        };
        line_starts.extend((0..text.len()).filter(ends_line).map(|at| at + 1));
        let is_utf8 = str::from_utf8(text).is_ok();
        let mut index = Self {
            text,
            columns,
            is_utf8,
            line_starts,
            totals: Vec::from([0]),
        };
        let mut total = 0;
        for end in (STRIDE..=text.len()).step_by(STRIDE) {
            total += index.count(end - STRIDE..end);
            index.totals.push(total);
        }
        index
    }

    /// The columns of the characters that start in `span`.
    #[inline]
    fn count(&self, span: Span) -> usize {
        let text = self.text;
        let bytes = &self.text[span.clone()];
        let has_pairs = self.columns == Columns::Utf16;
        if self.columns == Columns::Bytes || bytes.is_ascii() {
            span.len()
        } else if self.is_utf8 {
            let pairs = if has_pairs {
                bytes.iter().filter(|&&byte| byte >= 0xF0).count()
            } else {
                0
            };
            pairs + bytes.iter().filter(|&&byte| !is_continuation(byte)).count()
        } else {
            let starts = span.filter(|&at| starts_character(text, at));
            starts
                .map(|at| {
                    if has_pairs && character_len(&text[at..]) == 4 {
                        2
                    } else {
                        1
                    }
                })
                .sum()
        }
    }

    /// The position of the byte at `offset`. An offset past the end counts as the end, and one
    /// between `\r` and `\n` as the end of that line.
    #[inline]
    pub fn position(&self, offset: usize) -> Position {
        let mut offset = offset.clamp(self.line_starts[0], self.text.len());
        if self.text[..offset].ends_with(b"\r") && self.text[offset..].starts_with(b"\n") {
            offset -= 1;
        }
        let line = self.line_starts.partition_point(|&start| start <= offset);
        Position {
            line,
            column: 1 + self.total(offset) - self.total(self.line_starts[line - 1]),
        }
    }

    /// The offset at `position`: the inverse of [`LineIndex::position`].
    ///
    /// As in the Language Server Protocol, a column past the line's end is that end. A line that does not
    /// exist, or a column inside a character, gives `None`.
    ///
    /// ```
    /// use lexgen::{LineIndex, Position};
    ///
    /// let index = LineIndex::new("é\r\nx");
    /// let offsets = [(1, 2), (1, 9), (2, 1), (3, 1)].map(|(line, column)| index.offset(Position { line, column }));
    /// assert_eq!(offsets, [Some(2), Some(2), Some(4), None]);
    /// ```
    #[inline]
    pub fn offset(&self, position: Position) -> Option<usize> {
        let start = *self.line_starts.get(position.line.checked_sub(1)?)?;
        let end = self
            .line_starts
            .get(position.line)
            .map_or(self.text.len(), |&next| {
                next - if self.text[start..next].ends_with(b"\r\n") {
                    2
                } else {
                    1
                }
            });
        let wanted = self
            .total(start)
            .saturating_add(position.column.checked_sub(1)?);
        if wanted >= self.total(end) {
            return Some(end);
        }
        let mut at =
            start.max((self.totals.partition_point(|&total| total <= wanted) - 1) * STRIDE);
        let mut total = self.total(at);
        while total < wanted
            || total == wanted && self.columns != Columns::Bytes && !starts_character(self.text, at)
        {
            total += self.count(at..at + 1);
            at += 1;
        }
        (total == wanted && starts_character(self.text, at)).then_some(at)
    }

    /// The columns in all the text before `at`.
    #[inline]
    fn total(&self, at: usize) -> usize {
        self.totals[at / STRIDE] + self.count(at - at % STRIDE..at)
    }

    /// The positions of the start of `span` and of its end, which is one past its last character.
    #[inline]
    pub fn range(&self, span: Span) -> Range<Position> {
        self.position(span.start)..self.position(span.end)
    }
}

impl fmt::Debug for LineIndex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineIndex")
            .field("lines", &self.line_starts.len())
            .field("columns", &self.columns)
            .finish_non_exhaustive()
    }
}
