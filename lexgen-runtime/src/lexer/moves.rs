//! The ways to move a lexer by hand. Each drops a peeked item, and leaves the extras alone.

use super::lex::{Lex, Mode, UsesOf, mode_of};
use super::state::Lexer;
use crate::scan::{Checkpoint, Reads};
use crate::tables::ModeId;
use crate::text::Source;

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// Extends the last token by `n` bytes.
    ///
    /// ```
    /// # #[derive(lexgen::Lex, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number }
    /// # use lexgen::Lex;
    /// let mut lexer = Token::lexer("a!!");
    /// lexer.next();
    /// lexer.bump(2);
    /// assert_eq!(lexer.slice(), "a!!");
    /// ```
    ///
    /// # Panics
    ///
    /// If that passes the end of the source, or ends inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.scanner.end().wrapping_add(n);
        let is_done = end >= n && self.source.is_boundary(end) && self.scanner.try_extend(end);
        if !is_done && n > 0 {
            self.bump_slowly(n);
        }
    }

    #[cold]
    #[track_caller]
    fn bump_slowly(&mut self, n: usize) {
        let span = self.scanner.span();
        let end = span.end.saturating_add(n);
        if self.can_move_to(end, "bump") {
            self.scanner.move_to(span.start..end);
        }
    }

    /// Shortens the last token by `n` bytes, which are then lexed again.
    ///
    /// ```
    /// # #[derive(lexgen::Lex, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number }
    /// # use lexgen::Lex;
    /// let mut lexer = Token::lexer("abc");
    /// lexer.next();
    /// lexer.give_back(2);
    /// assert_eq!((lexer.slice(), lexer.remainder()), ("a", "bc"));
    /// ```
    ///
    /// # Panics
    ///
    /// If that ends the token inside a character, or leaves nothing of it. Only the callback of a rule that
    /// changes the mode may give back all, so that the new mode lexes the text.
    #[track_caller]
    #[inline]
    pub fn give_back(&mut self, n: usize) {
        let span = self.scanner.span();
        if n > 0 {
            assert!(
                n < span.len() || n == span.len() && self.scanner.may_give_back_all(),
                "cannot give back {n} bytes of the token at {span:?}: at least one must stay"
            );
            if self.can_move_to(span.end - n, "give back") {
                self.scanner.move_to(span.start..span.end - n);
            }
        }
    }

    /// Goes on from the byte `offset`, in the same mode. Spans stay offsets in the whole source,
    /// and anchors still see what comes before.
    ///
    /// ```
    /// # #[derive(lexgen::Lex, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number }
    /// # use lexgen::Lex;
    /// let mut lexer = Token::lexer("a 1");
    /// lexer.seek(2);
    /// assert_eq!(lexer.next(), Some(Ok(Token::Number)));
    /// ```
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the source, or inside a character.
    #[track_caller]
    #[inline]
    pub fn seek(&mut self, offset: usize) {
        self.note(Reads::BEFORE);
        if self.can_move_to(offset, "seek") {
            self.scanner.seek::<UsesOf<'source, Token>>(
                Token::__program(),
                self.window().input(),
                offset,
            );
        }
    }

    /// The place and the mode stack, in constant time.
    ///
    /// ```
    /// # #[derive(lexgen::Lex, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number }
    /// # use lexgen::Lex;
    /// let mut lexer = Token::lexer("a 1");
    /// let start = lexer.checkpoint();
    /// lexer.next();
    /// lexer.restore(&start);
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
    /// ```
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.scanner.place().clone().convert())
    }

    /// Returns to `checkpoint`. Callbacks run again on the tokens after it, and the extras are not
    /// rolled back: clone the lexer to keep those too.
    ///
    /// # Panics
    ///
    /// It may, if `checkpoint` was taken on another source or for another enum.
    #[track_caller]
    #[inline]
    pub fn restore(&mut self, checkpoint: &Checkpoint) {
        self.note(Reads::BEFORE);
        let span = checkpoint.0.span();
        if self.can_move_to(span.start, "restore") && self.can_move_to(span.end, "restore") {
            self.scanner.go_to(&mut checkpoint.0.clone().convert());
        }
    }

    /// The mode in which the next token is lexed.
    #[inline]
    pub fn mode(&self) -> Token::Mode {
        mode_of(self.scanner.mode())
    }

    /// Enters `mode`, as a rule with `push` does.
    #[inline]
    pub fn push_mode(&mut self, mode: Token::Mode) {
        self.scanner
            .push_mode(Token::__program(), ModeId(mode.__index()));
    }

    /// Leaves the current mode and gives it, or gives `None` if no mode was pushed.
    #[inline]
    pub fn pop_mode(&mut self) -> Option<Token::Mode> {
        self.scanner.pop_mode().map(mode_of)
    }

    /// Replaces the current mode, as a rule with `switch` does.
    #[inline]
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        self.scanner.switch_mode(ModeId(mode.__index()));
    }

    /// False if `at` may be right, but lies outside what a stream has at hand.
    #[inline(always)]
    #[track_caller]
    fn can_move_to(&self, at: usize, action: &str) -> bool {
        let window = self.window();
        let is_outside =
            at < self.scanner.span().start || at > window.input().end() && !window.complete;
        if is_outside && self.scanner.buffer_offset().is_some() {
            self.scanner.note(Reads::OUT_OF_REACH);
            return false;
        }
        window.expect_boundary(at, action);
        // The callback may read up to there and give that back. The byte there has shown it to be a boundary.
        self.scanner.note_reach(at + 1);
        true
    }
}
