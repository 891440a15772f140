//! Between offsets and the protocol's positions.

use lexgen::{Columns, LineIndex};
use lsp_types::Position;

const MARK: char = '\u{FEFF}';

pub struct Lines<'text> {
    index: LineIndex<'text>,
    len: usize,
    /// The protocol counts a byte-order mark that the client has sent, and `LineIndex` does not.
    has_mark: bool,
}

impl<'text> Lines<'text> {
    pub fn new(text: &'text str) -> Self {
        Self {
            index: LineIndex::with_columns(text, Columns::Utf16),
            len: text.len(),
            has_mark: text.starts_with(MARK),
        }
    }

    pub fn position(&self, offset: usize) -> Position {
        let found = self.index.position(offset);
        let is_after_mark = self.has_mark && found.line == 1 && offset >= MARK.len_utf8();
        let character = found.column as u32 - 1 + u32::from(is_after_mark);
        Position::new(found.line as u32 - 1, character)
    }

    /// A place inside a character stands for that character's start, and one past the last line for the end.
    pub fn offset(&self, at: Position) -> usize {
        let mark_width = u32::from(self.has_mark && at.line == 0);
        let Some(character) = at.character.checked_sub(mark_width) else {
            return 0;
        };
        let of = |character: u32| {
            self.index.offset(lexgen::Position {
                line: at.line as usize + 1,
                column: character as usize + 1,
            })
        };
        of(character)
            .or(of(character.saturating_sub(1)))
            .unwrap_or(self.len)
    }
}
