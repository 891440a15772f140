//! The POSIX split: maximal munch first, and a search only where that meets unmatched text.

use alloc::vec::{self, Vec};

use super::bulk::plain_token;
use super::lex::{Lex, UsesOf};
use super::state::Lexer;
use crate::grammar::RuleId;
use crate::scan::error::{Cause, Error};
use crate::scan::{Block, Items, Lanes, Program, Scan, Scanned};
use crate::text::{Span, Window};

pub(super) fn tokenize<'s, Token: Lex<'s, Extras: Default>>(
    source: &'s Token::Source,
) -> Result<Vec<(Token, Span)>, Token::Error> {
    let mut tokens = Vec::new();
    let mut munching = Collecting::<Token>::new(source, None);
    let error = match munching.collect(&mut tokens) {
        Ok(()) => return Ok(tokens),
        Err(Stop::Refused(error)) => return Err(error),
        Err(Stop::Unmatched(error)) => error,
    };
    let lexer = &mut munching.lexer;
    let input = Window::whole(source).input();
    let split = if munching.has_moved {
        None
    } else {
        lexer
            .scanner
            .split::<UsesOf<'s, Token>>(Token::__program(), input)
    };
    if let Some(split) = split {
        tokens.clear();
        let mut replaying = Collecting::<Token>::new(source, Some(split.into_iter()));
        match replaying.collect(&mut tokens) {
            Ok(()) if replaying.has_moved => {}
            Ok(()) => return Ok(tokens),
            Err(Stop::Refused(error)) => return Err(error),
            Err(Stop::Unmatched(_)) => unreachable!("a split has only tokens"),
        }
    }
    Err(lexer.fail(error))
}

/// Why there are no more tokens.
enum Stop<E> {
    /// The scanner's error. The user has not been told of it, since there may be another split.
    Unmatched(Error),
    /// A conversion or a callback has failed.
    Refused(E),
}

struct Collecting<'s, Token: Lex<'s>> {
    lexer: Lexer<'s, Token>,
    /// The matches of a split, to be taken in place of the scanner's.
    split: Option<vec::IntoIter<(RuleId, Span)>>,
    /// A callback has moved the cursor or lexed on, so the patterns alone do not tell the tokens.
    has_moved: bool,
}

impl<'s, Token: Lex<'s, Extras: Default>> Collecting<'s, Token> {
    fn new(source: &'s Token::Source, split: Option<vec::IntoIter<(RuleId, Span)>>) -> Self {
        Self {
            lexer: Lexer::new(source),
            split,
            has_moved: false,
        }
    }

    #[inline(never)]
    fn collect(&mut self, tokens: &mut Vec<(Token, Span)>) -> Result<(), Stop<Token::Error>> {
        // A callback or a conversion branches on the rule, and then the walk is faster.
        let starred = if Token::__IS_PLAIN && self.split.is_none() {
            Token::__starred()
        } else {
            None
        };
        let bytes = Window::whole(self.lexer.source).input().bytes;
        let mut block = Block::default();
        let mut lanes = starred.map(|starred| Lanes::new(starred, bytes, &mut block, 0, 0));
        loop {
            if Token::__IS_PLAIN
                && let Some(lanes) = &mut lanes
                && self.lexer.scanner.end() >= lanes.due_at(Token::__program())
            {
                self.collect_from(lanes, tokens);
            }
            let Some(item) = self.next_item() else {
                return Ok(());
            };
            tokens.push((item?, self.lexer.scanner.span()));
        }
    }

    /// It is kept out of the walk's loop, which needs the registers.
    #[inline(never)]
    fn collect_from(&mut self, lanes: &mut Lanes<'_>, tokens: &mut Vec<(Token, Span)>) {
        let program = Token::__program();
        let source = self.lexer.source;
        let scanner = &mut self.lexer.scanner;
        let batch = lanes.batch::<UsesOf<'s, Token>>(scanner, program, tokens.len());
        let make = |(rule, span): (RuleId, Span)| (plain_token(rule, source, span.clone()), span);
        tokens.extend(batch.matches().map(make));
        lanes.pass_batch::<UsesOf<'s, Token>>(scanner, program);
    }

    /// The next match of the split. It ends early once the split no longer holds.
    #[cold]
    fn replay(&mut self) -> Scanned {
        match self.split.as_mut().and_then(Iterator::next) {
            Some((rule, span)) if !self.has_moved => {
                self.lexer.scanner.move_to(span);
                Scanned::Token(rule.index())
            }
            _ => Scanned::End,
        }
    }
}

impl<'s, Token: Lex<'s, Extras: Default>> Items for Collecting<'s, Token> {
    type Features = UsesOf<'s, Token>;
    type Item = Result<Token, Stop<Token::Error>>;

    #[inline(always)]
    fn program(&self) -> &Program<'_> {
        Token::__program()
    }

    #[inline(always)]
    fn scan(&mut self) -> Scan<Self::Item> {
        if self.split.is_some() {
            return Scan::Scanned(self.replay());
        }
        if Token::__USES.callbacks && self.lexer.scanner.has_peeked() {
            return Scan::Answer(
                self.lexer
                    .take_peeked()
                    .map(|item| item.map_err(Stop::Refused)),
            );
        }
        let input = Window::whole(self.lexer.source).input();
        Scan::Scanned(
            self.lexer
                .scanner
                .scan::<Self::Features>(Token::__program(), input),
        )
    }

    #[inline(always)]
    fn token(&mut self, rule: RuleId) -> Option<Self::Item> {
        let matched = self.lexer.scanner.span();
        let item = self.lexer.token(rule);
        if Token::__USES.callbacks {
            let scanner = &self.lexer.scanner;
            self.has_moved |=
                scanner.span() != matched || scanner.has_peeked() || scanner.place().depth() > 0;
        }
        Some(item?.map_err(Stop::Refused))
    }

    #[inline(always)]
    fn error(&mut self, cause: Cause) -> Self::Item {
        Err(Stop::Unmatched(self.lexer.found(cause)))
    }

    #[inline(always)]
    fn keep_unmatched(&mut self, cause: Cause) {
        self.lexer.kept.set_error(self.lexer.found(cause));
    }
}
