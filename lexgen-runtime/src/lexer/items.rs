//! From what the scanner has found to the item that the user gets.

use core::ops::ControlFlow::{self, Break, Continue};

use super::callback::Outcome;
use super::field::Found;
use super::lex::Lex;
use super::state::Lexer;
use crate::scan::error::{Cause, Error, ErrorKind};
use crate::scan::{Reads, Scanned, Scanner};
use crate::text::source::sealed::Storage;
use crate::text::{Span, Window};

impl<'source, Token: Lex<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    /// A call for each token costs a fifth of the time, and more if the item comes back through memory.
    /// But a parser's small helpers are not inlined once they hold the walk. So it is a call where
    /// that is cheapest, with a small item and no callback, unless the walk is only a few instructions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if cfg!(debug_assertions) || Self::IS_SIMPLE && Token::__program().has_loops() {
            self.next_by_call()
        } else {
            self.next_inlined()
        }
    }
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// Whether there is no callback or conversion, and an item fits two registers.
    const IS_SIMPLE: bool = Token::__IS_PLAIN
        && size_of::<Option<Result<Token, Token::Error>>>() <= 2 * size_of::<usize>();

    #[inline(never)]
    fn next_by_call(&mut self) -> Option<Result<Token, Token::Error>> {
        self.next_inlined()
    }

    #[inline(always)]
    fn next_inlined(&mut self) -> Option<Result<Token, Token::Error>> {
        loop {
            // Only a lent scanner has an offset, and that is not plain.
            let scanned = match self
                .scanner
                .try_next(Token::__program(), self.source.bytes(), 0)
            {
                Some(Scanned::End) => return None,
                // Where callbacks make other items, this one would be copied on its way out of `item`.
                Some(Scanned::Token(rule)) if !Token::__IS_PLAIN && rule < Token::__UNITS => {
                    return Token::__unit(rule).map(Ok);
                }
                Some(scanned) => scanned,
                // With no call to come back from, the walk need not save registers. A larger item would
                // come back through memory, and keep those of the walk there too.
                None if Self::IS_SIMPLE => return self.next_slowly(),
                None => match self.scan_slowly() {
                    Continue(scanned) => scanned,
                    Break(item) => return item,
                },
            };
            if let item @ Some(_) = self.item(scanned) {
                return item;
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn next_slowly(&mut self) -> Option<Result<Token, Token::Error>> {
        loop {
            match self
                .scan_slowly()
                .map_continue(|scanned| self.item(scanned))
            {
                Continue(None) => {}
                Continue(item) | Break(item) => return item,
            }
        }
    }

    /// What the scanner finds next, or else what `next` gives without it.
    #[inline(always)]
    fn scan_slowly(&mut self) -> ControlFlow<Option<Result<Token, Token::Error>>, Scanned> {
        self.note(Reads::BEFORE | Reads::AFTER);
        if self.scanner.flags & Scanner::PEEKED != 0 {
            return Break(self.take_peeked());
        }
        match self.scanner.next_slowly(
            Token::__program(),
            self.source.bytes(),
            self.scanner.offset(),
        ) {
            Scanned::End => Break(None),
            Scanned::Incomplete => {
                self.scanner.reach_outside();
                Break(None)
            }
            scanned => Continue(scanned),
        }
    }

    /// The item for what the scanner has just found, unless that is skipped.
    #[inline(always)]
    pub(super) fn item(&mut self, scanned: Scanned) -> Option<Result<Token, Token::Error>> {
        let program = Token::__program();
        let rule = match scanned {
            Scanned::Token(rule) => rule,
            Scanned::Error(cause) => {
                let error = Error::found(cause, program, &self.scanner);
                let Some(unknown) = program.unknown(cause) else {
                    return Some(Err(self.fail(error)));
                };
                self.kept.set_error(error);
                unknown
            }
            Scanned::Skipped | Scanned::End | Scanned::Incomplete => return None,
        };
        if let Some(token) = plain(rule, self.window(), self.scanner.span()) {
            return Some(Ok(token));
        }
        let found = Found {
            window: self.window(),
            scanner: &mut self.scanner,
            program,
        };
        let error = match Token::__convert(rule as u16, found) {
            Ok(Some(token)) => return Some(Ok(token)),
            Err(error) => self.fail(error),
            Ok(None) => match Token::__call(rule as u16, self) {
                Outcome::Emit(token) => return Some(Ok(token)),
                Outcome::Skip => {
                    self.scanner.skip_last(program);
                    return None;
                }
                Outcome::Error(Some(error)) => error,
                Outcome::Error(None) => self.fail(Error::new(
                    Cause::new(ErrorKind::Refused, rule as u32),
                    program,
                    self.scanner.span(),
                )),
            },
        };
        self.scanner.forget_last(program);
        Some(Err(error))
    }

    #[inline(always)]
    pub(super) fn fail(&mut self, error: Error) -> Token::Error {
        self.kept.set_error(error.clone());
        Token::__error(self, error)
    }
}

/// The token of a rule that needs no callback and no conversion.
#[inline(always)]
pub(super) fn plain<'s, Token: Lex<'s>>(
    rule: usize,
    window: Window<'s, Token::Source>,
    span: Span,
) -> Option<Token> {
    let last = Token::__UNITS + Token::__SLICES;
    if rule < Token::__UNITS || Token::__IS_PLAIN && Token::__SLICES == 0 {
        Token::__unit(rule)
    } else if rule < last || Token::__IS_PLAIN {
        Token::__slice(rule, window.get(span)?)
    } else {
        None
    }
}

/// Runs the callback of `rule`, which has groups, so that it can read them.
#[inline]
pub fn with_groups<'source, Token: Lex<'source>, R>(
    lexer: &mut Lexer<'source, Token>,
    rule: u16,
    callback: impl FnOnce(&mut Lexer<'source, Token>) -> R,
) -> R {
    let outer = lexer
        .scanner
        .replace_match(Some((rule.into(), lexer.scanner.span())));
    let returned = callback(lexer);
    lexer.scanner.replace_match(outer);
    returned
}

/// Runs the callback of `rule`, which has changed the mode, so that it may give its whole match back.
#[inline]
pub fn with_mode_change<'source, Token: Lex<'source>>(
    lexer: &mut Lexer<'source, Token>,
    rule: u16,
    callback: impl FnOnce(&mut Lexer<'source, Token>) -> Outcome<Token, Token::Error>,
) -> Outcome<Token, Token::Error> {
    let (program, matched) = (Token::__program(), lexer.scanner.span());
    lexer.scanner.flags |= Scanner::MAY_GIVE_BACK;
    let outcome = callback(lexer);
    lexer.scanner.flags &= !Scanner::MAY_GIVE_BACK;
    // Pops alone come to an end, so a loop enters some mode twice by another way.
    let is_given_back =
        lexer.scanner.end == matched.start && !program.tables.rules.get(rule.into()).pops();
    if !is_given_back || lexer.scanner.gives_back_first_time() {
        return outcome;
    }
    lexer.scanner.move_to(matched.clone());
    Outcome::Error(Some(lexer.fail(Error::new(
        Cause::new(ErrorKind::Loop, rule.into()),
        program,
        matched,
    ))))
}
