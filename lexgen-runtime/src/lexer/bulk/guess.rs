//! Guesses a lexer's place just after a cut, by lexing the *lead*: a little of the text before it.
//!
//! A lexer that starts anywhere soon finds the true boundaries, unless it has started inside a string.
//! Then it takes what is quoted for code, and the code for strings. A wrong guess costs only time.

use super::horizon::next_before;
use crate::lexer::lex::{Lex, UsesOf};
use crate::lexer::state::Lexer;
use crate::text::source::sealed::Storage;
use crate::text::{Source, Window};

const LEAD: usize = 2 << 10;
const TINY_LEAD: usize = 7;

/// Whether `lexer` has given the last item that belongs before `cut`.
pub(super) fn has_passed<'s, Token: Lex<'s>>(lexer: &Lexer<'s, Token>, cut: usize) -> bool {
    // A place does not tell what has been peeked at.
    lexer.scanner.end() > cut && !lexer.scanner.has_peeked()
}

/// A lexer that `has_passed` the cut, without reading beyond `horizon`. At 0 it is the true one.
pub(super) fn guess<'s, Token: Lex<'s, Extras = ()>>(
    source: &'s Token::Source,
    cut: usize,
    horizon: usize,
) -> Option<Lexer<'s, Token>> {
    let mut lexer = Lexer::<Token>::new(source);
    if cut == 0 {
        return Some(lexer);
    }
    let is_tiny = Token::__program().is_tiny();
    let lead = if is_tiny { TINY_LEAD } else { LEAD };
    let start = cut.saturating_sub(lead);
    // Fewer tokens span the start of a line than any other offset.
    let mut bytes = source.bytes()[start..cut].iter();
    let line = bytes.position(|&byte| byte == b'\n').map_or(0, |at| at + 1);
    restart(&mut lexer, start + line);

    let mut follows_error = false;
    let mut may_read_again = lead;
    while !has_passed(&lexer, cut) {
        let is_token = next_before(&mut lexer, horizon)?.is_ok();
        let span = lexer.scanner.span();
        // Errors suggest quoted text. If so, this token starts with a quote that opens nothing.
        if follows_error && is_token && span.end <= cut && (2..may_read_again).contains(&span.len())
        {
            may_read_again -= span.len();
            restart(&mut lexer, span.start + 1);
        }
        follows_error = !is_token;
    }
    Some(lexer)
}

fn restart<'s, Token: Lex<'s>>(lexer: &mut Lexer<'s, Token>, at: usize) {
    let input = Window::whole(lexer.source).input();
    let at = lexer.source.find_boundary(at);
    let scanner = &mut lexer.scanner;
    scanner.seek::<UsesOf<'s, Token>>(Token::__program(), input, at);
}
