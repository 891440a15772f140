//! Peeking, and the last error. A lexer has room for one of the two, so peeking moves both to the heap.

use alloc::boxed::Box;

use super::lex::Lex;
use super::state::Lexer;
use crate::scan::error::Error;
use crate::scan::{Checkpoint, Scanned, Scanner};
use crate::text::Span;

pub(super) enum Kept<Item> {
    Error(Error),
    Boxed(Option<Box<Peeked<Item>>>),
}

#[derive(Clone)]
pub(super) struct Peeked<Item> {
    error: Option<Error>,
    /// The next item, and the scanner after it. They count only while the scanner is `PEEKED`.
    item: Option<Item>,
    after: Checkpoint,
}

impl<Item> Kept<Item> {
    #[inline(always)]
    pub(super) fn error(&self) -> Option<&Error> {
        match self {
            Self::Error(error) => Some(error),
            Self::Boxed(peeked) => peeked.as_ref()?.error.as_ref(),
        }
    }

    #[inline(always)]
    pub(super) fn set_error(&mut self, error: Error) {
        match self {
            Self::Error(last) => *last = error,
            Self::Boxed(None) => *self = Self::Error(error),
            Self::Boxed(Some(peeked)) => peeked.error = Some(error),
        }
    }

    /// What a clone of a lexer with `scanner` keeps.
    #[inline(always)]
    pub(super) fn for_clone(&self, scanner: &Scanner) -> Self
    where
        Item: Clone,
    {
        match self {
            Self::Error(error) => Self::Error(error.clone()),
            Self::Boxed(None) => Self::Boxed(None),
            Self::Boxed(Some(peeked)) => peeked.for_clone(scanner.flags & Scanner::PEEKED != 0),
        }
    }
}

impl<Item: Clone> Peeked<Item> {
    #[cold]
    fn for_clone(&self, has_item: bool) -> Kept<Item> {
        if has_item {
            Kept::Boxed(Some(Box::new(self.clone())))
        } else {
            self.error.clone().map_or(Kept::Boxed(None), Kept::Error)
        }
    }
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// The next item and its span, without moving on.
    ///
    /// Its callback runs now, so the extras are those after it. It runs again only if the cursor
    /// or the mode is changed before the item is taken. A lexer's first peek allocates.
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
        if self.scanner.flags & Scanner::PEEKED == 0 {
            let before = self.scanner.checkpoint();
            let (item, after) = (self.next(), self.scanner.checkpoint());
            // A callback may have peeked too. What it saw is dropped, and will be lexed again.
            self.scanner.restore(&before);
            self.scanner.flags |= Scanner::PEEKED;
            match &mut self.kept {
                Kept::Boxed(Some(peeked)) => (peeked.item, peeked.after) = (item, after),
                kept => {
                    *kept = Kept::Boxed(Some(Box::new(Peeked {
                        error: kept.error().cloned(),
                        item,
                        after,
                    })))
                }
            }
        }
        let Kept::Boxed(Some(peeked)) = &self.kept else {
            return None;
        };
        Some((peeked.item.as_ref()?, peeked.after.span.clone()))
    }

    /// Drops an item that a stream's callback has peeked at, since it may borrow the stream's buffer. Tells
    /// whether it can be lexed again: not if a callback for it may have changed the extras.
    pub(super) fn drop_peeked(&mut self) -> bool {
        if self.scanner.flags & Scanner::PEEKED == 0 {
            return true;
        }
        self.scanner.forget_ahead();
        let (program, input) = (Token::__program(), self.window().input());
        size_of::<Token::Extras>() == 0
            || match self
                .scanner
                .clone()
                .advance_out_of_line(program, input.bytes, input.offset)
            {
                Scanned::Token(rule) => !program.tables.rules.has_callback(rule as u32),
                Scanned::Error(_) => !Token::__HAS_ERROR_CALLBACK,
                _ => true,
            }
    }

    /// Moves on to the item that was peeked at.
    #[inline(always)]
    pub(super) fn take_peeked(&mut self) -> Option<Result<Token, Token::Error>> {
        let Kept::Boxed(Some(peeked)) = &mut self.kept else {
            return None;
        };
        self.scanner.restore(&peeked.after);
        peeked.item.take()
    }
}
