//! Lexing up to a *horizon*. The scanner reads no further, though callbacks see the whole source.

use super::fill::{Sink, fill_with};
use crate::grammar::RuleId;
use crate::lexer::items::Item;
use crate::lexer::lex::{Lex, UsesOf};
use crate::lexer::state::Lexer;
use crate::scan::error::Cause;
use crate::scan::{Block, Items, Program, Scan, Scanned};
use crate::text::source::sealed::Storage;
use crate::text::{Input, Source};

/// Gives `sink` the items of `lexer` that the text before `horizon` decides.
#[inline(never)]
pub(super) fn fill_before<'s, Token: Lex<'s>>(
    lexer: &mut Lexer<'s, Token>,
    horizon: usize,
    block: &mut Block,
    sink: &mut impl Sink<'s, Token>,
) {
    if lexer.scanner.end() <= horizon {
        fill_with(
            lexer,
            horizon,
            block,
            sink,
            #[inline(always)]
            |lexer| Bounded::new(lexer, horizon).next_item(),
        );
    }
}

/// The next item, if the text before `horizon` decides it. The lexer has not passed the horizon.
#[inline(never)]
pub(super) fn next_before<'s, Token: Lex<'s>>(
    lexer: &mut Lexer<'s, Token>,
    horizon: usize,
) -> Option<Item<'s, Token>> {
    Bounded::new(lexer, horizon).next_item()
}

/// A scan first sees only this much. The walk cannot be resumed, and a long token that meets the
/// horizon would else be read by each way of scanning in turn.
const NEAR: usize = 1 << 10;
const TINY_NEAR: usize = 5;

/// The items of a lexer whose scanner reads no further than `horizon`.
struct Bounded<'a, 's, Token: Lex<'s>> {
    lexer: &'a mut Lexer<'s, Token>,
    horizon: usize,
}

impl<'a, 's, Token: Lex<'s>> Bounded<'a, 's, Token> {
    #[inline(always)]
    fn new(lexer: &'a mut Lexer<'s, Token>, horizon: usize) -> Self {
        Self { lexer, horizon }
    }

    #[inline(always)]
    fn input_before(&self, end: usize) -> Input<'s> {
        let all = self.lexer.source.bytes();
        Input {
            bytes: &all[..end],
            offset: 0,
            complete: end == all.len(),
        }
    }

    #[inline(always)]
    fn scan_near(&mut self) -> Scanned {
        let program = Token::__program();
        let near = if program.is_tiny() { TINY_NEAR } else { NEAR };
        let end = self.horizon.min(self.lexer.scanner.end() + near);
        let input = self.input_before(self.lexer.source.find_boundary(end));
        self.lexer.scanner.scan::<UsesOf<'s, Token>>(program, input)
    }

    #[cold]
    #[inline(never)]
    fn scan_to_horizon(&mut self) -> Scanned {
        let input = self.input_before(self.horizon);
        let scanner = &mut self.lexer.scanner;
        scanner.scan_slowly::<UsesOf<'s, Token>>(Token::__resident_program(), input)
    }
}

impl<'s, Token: Lex<'s>> Items for Bounded<'_, 's, Token> {
    type Features = UsesOf<'s, Token>;
    type Item = Item<'s, Token>;

    #[inline(always)]
    fn program(&self) -> &Program<'_> {
        Token::__program()
    }

    #[inline(always)]
    fn scan(&mut self) -> Scan<Self::Item> {
        if const { Token::__USES.callbacks } {
            if self.lexer.scanner.has_peeked() {
                return Scan::Answer(self.lexer.take_peeked());
            }
            // A callback has moved past the horizon.
            if self.lexer.scanner.end() > self.horizon {
                return Scan::Answer(None);
            }
        }
        // A scan that waits for input may have read beyond what is near.
        if self.lexer.scanner.is_suspended() {
            return Scan::Scanned(self.scan_to_horizon());
        }
        Scan::Scanned(match self.scan_near() {
            Scanned::Incomplete => self.scan_to_horizon(),
            scanned => scanned,
        })
    }

    #[inline(always)]
    fn token(&mut self, rule: RuleId) -> Option<Self::Item> {
        self.lexer.token(rule)
    }

    #[inline(always)]
    fn error(&mut self, cause: Cause) -> Self::Item {
        Err(self.lexer.fail(self.lexer.found(cause)))
    }

    #[inline(always)]
    fn keep_unmatched(&mut self, cause: Cause) {
        self.lexer.kept.set_error(self.lexer.found(cause));
    }
}
