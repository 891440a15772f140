//! The POSIX split: maximal munch first, and a search only where that meets unmatched text.

use alloc::vec::Vec;

use super::lex::Lex;
use super::state::Lexer;
use crate::scan::error::Error;
use crate::scan::{Scanned, Scanner};
use crate::text::{Span, Window};

pub(super) fn tokenize<'s, Token: Lex<'s, Extras: Default>>(
    source: &'s Token::Source,
) -> Result<Vec<(Token, Span)>, Token::Error> {
    let (program, mut lexer) = (Token::__program(), Lexer::<Token>::new(source));
    let (input, mut tokens) = (Window::whole(source).input(), Vec::new());
    let error = loop {
        match lexer.scanner.advance(program, input.bytes, 0) {
            Scanned::Skipped | Scanned::End | Scanned::Incomplete => return Ok(tokens),
            Scanned::Error(cause) if program.unknown(cause).is_none() => {
                break Error::found(cause, program, &lexer.scanner);
            }
            scanned if lexer.add_token(scanned, &mut tokens)? => {}
            _ => return lexer.spanned().try_fold(tokens, push),
        }
    };
    let Some(split) = lexer.scanner.split(program, input) else { return Err(lexer.fail(error)) };
    let mut again = Lexer::<Token>::new(source);
    tokens.clear();
    for (rule, span) in split {
        again.scanner.move_to(span);
        if !again.add_token(Scanned::Token(rule as usize), &mut tokens)? {
            return Err(lexer.fail(error));
        }
    }
    Ok(tokens)
}

fn push<T, E>(mut tokens: Vec<(T, Span)>, (item, span): (Result<T, E>, Span)) -> Result<Vec<(T, Span)>, E> {
    tokens.push((item?, span));
    Ok(tokens)
}

impl<'s, Token: Lex<'s>> Lexer<'s, Token> {
    /// Adds the token for what was scanned, and tells whether its callback left the cursor alone.
    #[inline]
    fn add_token(&mut self, scanned: Scanned, tokens: &mut Vec<(Token, Span)>) -> Result<bool, Token::Error> {
        let matched = self.span();
        if let Some(item) = self.item(scanned) {
            tokens.push((item?, self.span()));
        }
        Ok(self.span() == matched && self.scanner.flags & Scanner::PEEKED == 0 && !self.scanner.is_pushed())
    }
}
