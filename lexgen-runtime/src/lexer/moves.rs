//! The ways to move a lexer by hand. Each drops a peeked item, and leaves the extras alone.

use super::Lexer;
use crate::scan::Cursor;
use crate::{Lex, Mode};

/// A lexer's place and mode stack, from [`Lexer::checkpoint`]. It does not hold the extras.
#[derive(Clone, Debug)]
pub struct Checkpoint(pub(crate) Cursor);

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// Extends the last token by `n` bytes.
    ///
    /// # Panics
    ///
    /// If that passes the end of the source, or ends inside a character.
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.scanner.cursor.end.saturating_add(n);
        if n > 0 && self.can_move_to(end, "bump") {
            self.cursor_mut().end = end;
        }
    }

    /// Shortens the last token by `n` bytes, which are then lexed again.
    ///
    /// # Panics
    ///
    /// If that leaves nothing of the token, or ends it inside a character.
    #[track_caller]
    pub fn give_back(&mut self, n: usize) {
        let span = self.span();
        if n > 0 {
            assert!(
                n < span.len(),
                "cannot give back {n} bytes of the token at {span:?}: at least one must stay"
            );
            if self.can_move_to(span.end - n, "give back") {
                self.cursor_mut().end -= n;
            }
        }
    }

    /// Goes on from the byte `offset`, in the same mode. Spans stay offsets in the whole source,
    /// and anchors still see what comes before.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the source, or inside a character.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        if self.can_move_to(offset, "seek") {
            self.peeked = None;
            self.scanner.seek(Token::__program(), self.window.input(), offset);
        }
    }

    /// The place and the mode stack, in constant time.
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.scanner.cursor.clone())
    }

    /// Returns to `checkpoint`. Callbacks run again on the tokens after it, and the extras are not
    /// rolled back: clone the lexer to keep those too.
    ///
    /// # Panics
    ///
    /// It may, if `checkpoint` was taken on another source or for another enum.
    #[track_caller]
    pub fn restore(&mut self, checkpoint: &Checkpoint) {
        if self.can_move_to(checkpoint.0.start, "restore") && self.can_move_to(checkpoint.0.end, "restore") {
            *self.cursor_mut() = checkpoint.0.clone();
        }
    }

    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> Token::Mode {
        Token::Mode::__ALL[usize::from(self.scanner.cursor.modes.current())]
    }

    /// Enters `mode`, as a rule with `push` does.
    pub fn push_mode(&mut self, mode: Token::Mode) {
        self.cursor_mut().modes.push(mode.__index());
    }

    /// Leaves the current mode and gives it, or gives `None` if no mode was pushed.
    pub fn pop_mode(&mut self) -> Option<Token::Mode> {
        let mode = self.mode();
        self.cursor_mut().modes.pop().then_some(mode)
    }

    /// Replaces the current mode, as a rule with `switch` does.
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.cursor_mut().modes.switch(mode.__index());
    }

    fn cursor_mut(&mut self) -> &mut Cursor {
        self.peeked = None;
        self.scanner.cursor_mut()
    }

    /// False if `at` may be right, but lies outside what a stream has at hand.
    #[track_caller]
    fn can_move_to(&self, at: usize, action: &str) -> bool {
        let end = self.window.input().end();
        let goes_back = at < self.scanner.cursor.start;
        if (goes_back || at > end && !self.window.complete) && self.stray() {
            return false;
        }
        self.window.expect_boundary(at, action);
        true
    }
}
