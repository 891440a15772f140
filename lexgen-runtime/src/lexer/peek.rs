//! Peeking: the lexer takes the next item, keeps it with the place after it, and goes back.

use super::items::Item;
use super::kept::{HEAPLESS_PEEKS, Kept, PEEKS};
use super::lex::Lex;
use super::state::Lexer;
use crate::scan::error::{Cause, Error};
use crate::text::Span;

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// The next item and its span, without moving on.
    ///
    /// Its callback runs now, so the extras are those after it. It runs again only if the cursor
    /// or the mode is changed before the item is taken. A lexer's first peek allocates.
    ///
    /// A callback may peek too, and so may the callback that this runs. After 100 such peeks in a row,
    /// or 3 in `lexgen-core`, the next item is an empty [`TooDeep`](crate::ErrorKind::TooDeep) error.
    ///
    /// ```
    /// # #[derive(lexgen::Lex, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number }
    /// # use lexgen::Lex;
    /// let mut lexer = Token::lexer("a");
    /// assert_eq!(lexer.peek(), Some((&Ok(Token::Word), 0..1)));
    /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
    /// ```
    #[inline]
    pub fn peek(&mut self) -> Option<(&Result<Token, Token::Error>, Span)> {
        if !self.scanner.has_peeked() {
            // Only the callback for the error at the limit gets this far. It must not start another.
            if Token::__HAS_ERROR_CALLBACK && self.scanner.peek_depth() > Self::peek_limit() {
                return None;
            }
            let mut before = self.scanner.place().clone();
            let item = if const { Token::__USES.callbacks } {
                self.next_within_limit()
            } else {
                self.next()
            };
            // What the item's callback has peeked at comes after the item.
            let has_peeked_further = Token::__USES.callbacks && self.scanner.has_peeked();
            let peeked = self.kept.peeked_mut();
            if const { Token::__USES.callbacks } {
                peeked.make_way(has_peeked_further);
            }
            peeked.next.item = item;
            self.scanner.go_back_to(&mut before, &mut peeked.next.after);
            self.scanner.set_peeked();
        }
        let peeked = &self.kept.peeked()?.next;
        Some((peeked.item.as_ref()?, peeked.after.span()))
    }

    #[inline(always)]
    fn peek_limit() -> u8 {
        let is_heapless = !cfg!(feature = "alloc") || Token::__program().tables.header.is_heapless;
        if is_heapless { HEAPLESS_PEEKS } else { PEEKS }
    }

    /// The item to peek at. Its callback may peek in turn, and the limit keeps that off the stack's end.
    #[inline(always)]
    fn next_within_limit(&mut self) -> Option<Item<'source, Token>> {
        let depth = self.scanner.peek_depth();
        self.scanner.set_peek_depth(depth + 1);
        let item = if depth < Self::peek_limit() {
            self.next()
        } else {
            Some(Err(self.refuse_peek()))
        };
        self.scanner.set_peek_depth(depth);
        item
    }

    /// The error takes no text, so no token is lost.
    #[cold]
    fn refuse_peek(&mut self) -> Token::Error {
        let here = self.scanner.end()..self.scanner.end();
        self.scanner.move_to(here.clone());
        let cause = Cause::too_many_peeks(Self::peek_limit());
        self.refuse(Error::new(cause, Token::__resident_program(), here))
    }

    /// Moves on to the item that was peeked at.
    #[inline(always)]
    pub(super) fn take_peeked(&mut self) -> Option<Item<'source, Token>> {
        let Kept::Both(Some(peeked)) = &mut self.kept else {
            return None;
        };
        let item = peeked.next.item.take();
        self.scanner.go_to(&mut peeked.next.after);
        if const { Token::__USES.callbacks } && peeked.move_up() {
            self.scanner.set_peeked();
        }
        item
    }
}
