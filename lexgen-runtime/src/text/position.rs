//! Lines and columns, worked out from spans on demand.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::Span;
use super::utf8::{is_continuation, mark_len};

/// The bytes between two running totals. A lookup counts through at most twice as many.
const STRIDE: usize = 128;

/// A place in a text. It prints as `LINE:COLUMN`.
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

impl Columns {
    #[inline]
    fn count(self, bytes: &[u8]) -> usize {
        let starts = || bytes.iter().filter(|&&byte| !is_continuation(byte)).count();
        match self {
            Self::Bytes => bytes.len(),
            Self::Chars => starts(),
            Self::Utf16 => starts() + bytes.iter().filter(|&&byte| byte >= 0xF0).count(),
        }
    }
}

/// Finds the line and the column of any offset in a text, in logarithmic time.
///
/// `\n`, `\r\n` and `\r` end a line. A byte-order mark takes no column.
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
        let ends_line =
            |&at: &usize| text[at] == b'\n' || text[at] == b'\r' && text.get(at + 1) != Some(&b'\n');
        line_starts.extend((0..text.len()).filter(ends_line).map(|at| at + 1));
        let mut totals = Vec::from([0]);
        text.chunks_exact(STRIDE)
            .for_each(|chunk| totals.push(totals[totals.len() - 1] + columns.count(chunk)));
        Self { text, columns, line_starts, totals }
    }

    /// The position of the byte at `offset`. An offset past the end counts as the end.
    #[inline]
    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.clamp(self.line_starts[0], self.text.len());
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let total =
            |at: usize| self.totals[at / STRIDE] + self.columns.count(&self.text[at - at % STRIDE..at]);
        Position { line, column: 1 + total(offset) - total(self.line_starts[line - 1]) }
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
