//! The POSIX split: maximal munch first, and a search only where that meets unmatched text.

use alloc::vec::Vec;

use crate::scan::Scanned;
use crate::{Lex, Lexer, Span};

pub(crate) fn tokenize<'s, Token: Lex<'s, Extras: Default>>(
    source: &'s Token::Source,
) -> Result<Vec<(Token, Span)>, Token::Error> {
    let (program, mut lexer) = (Token::__program(), Lexer::<Token>::new(source));
    let mut tokens = Vec::new();
    let fault = loop {
        match lexer.scanner.advance(program, lexer.window.input()) {
            Scanned::Token(rule) if lexer.add_token(rule, &mut tokens)? => {}
            Scanned::Token(_) => return lexer.spanned().try_fold(tokens, push),
            Scanned::Fault(fault) => break fault,
            Scanned::End | Scanned::Incomplete => return Ok(tokens),
        }
    };
    let Some(split) = lexer.scanner.split(program, lexer.window.input()) else {
        return Err(lexer.fault(fault));
    };
    let mut again = Lexer::<Token>::new(source);
    tokens.clear();
    for (rule, span) in split {
        let cursor = again.scanner.cursor_mut();
        (cursor.start, cursor.end) = (span.start, span.end);
        if !again.add_token(rule, &mut tokens)? {
            return Err(lexer.fault(fault));
        }
    }
    Ok(tokens)
}

fn push<T, E>(mut tokens: Vec<(T, Span)>, (item, span): (Result<T, E>, Span)) -> Result<Vec<(T, Span)>, E> {
    tokens.push((item?, span));
    Ok(tokens)
}

impl<'s, Token: Lex<'s>> Lexer<'s, Token> {
    /// Adds the token for the match of `rule`, and tells whether its callback left the cursor alone.
    fn add_token(&mut self, rule: u32, tokens: &mut Vec<(Token, Span)>) -> Result<bool, Token::Error> {
        let matched = self.span();
        if let Some((item, span)) = self.item(rule as u16, matched.clone()) {
            tokens.push((item?, span));
        }
        Ok(self.span() == matched && self.peeked.is_none() && !self.scanner.cursor.modes.is_pushed())
    }
}
