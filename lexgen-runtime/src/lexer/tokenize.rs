//! The POSIX split: maximal munch first, and a search only where that meets unmatched text.

use alloc::vec::Vec;

use super::items::plain;
use super::lex::Lex;
use super::state::Lexer;
use crate::scan::error::Error;
use crate::scan::{Lanes, Scanned, Scanner};
use crate::text::{Span, Window};

pub(super) fn tokenize<'s, Token: Lex<'s, Extras: Default>>(
    source: &'s Token::Source,
) -> Result<Vec<(Token, Span)>, Token::Error> {
    let (program, mut lexer) = (Token::__program(), Lexer::<Token>::new(source));
    let (input, mut tokens) = (Window::whole(source).input(), Vec::new());
    let mut lanes = Lanes::new(&lexer.scanner, program, 0);
    let error = loop {
        // A callback or a conversion branches on the rule, and then the walk is faster.
        if Token::__IS_PLAIN && lanes.are_due(&lexer.scanner, program) {
            lexer.collect_from(&mut lanes, &mut tokens);
        }
        match lexer.scanner.advance(program, input.bytes, 0) {
            Scanned::Skipped | Scanned::End | Scanned::Incomplete => return Ok(tokens),
            Scanned::Error(cause) if program.unknown(cause).is_none() => {
                break Error::found(cause, program, &lexer.scanner);
            }
            scanned if lexer.add_token(scanned, &mut tokens)? => {}
            _ => return lexer.spanned().try_fold(tokens, push),
        }
    };
    let Some(split) = lexer.scanner.split(program, input) else {
        return Err(lexer.fail(error));
    };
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

fn push<T, E>(
    mut tokens: Vec<(T, Span)>,
    (item, span): (Result<T, E>, Span),
) -> Result<Vec<(T, Span)>, E> {
    tokens.push((item?, span));
    Ok(tokens)
}

impl<'s, Token: Lex<'s>> Lexer<'s, Token> {
    /// It is kept out of the walk's loop, which needs the registers.
    #[inline(never)]
    fn collect_from(&mut self, lanes: &mut Lanes, tokens: &mut Vec<(Token, Span)>) {
        let window = Window::whole(self.source);
        lanes.collect(
            &mut self.scanner,
            Token::__program(),
            window.input().bytes,
            tokens,
            |rule, span| {
                (
                    plain(rule as usize, window, span.clone())
                        .expect("the lanes give only whole tokens"),
                    span,
                )
            },
        );
    }

    /// Adds the token for what was scanned, and tells whether its callback left the cursor alone.
    #[inline]
    fn add_token(
        &mut self,
        scanned: Scanned,
        tokens: &mut Vec<(Token, Span)>,
    ) -> Result<bool, Token::Error> {
        let matched = self.span();
        if let Some(item) = self.item(scanned) {
            tokens.push((item?, self.span()));
        }
        Ok(self.span() == matched
            && self.scanner.flags & Scanner::PEEKED == 0
            && !self.scanner.is_pushed())
    }
}
