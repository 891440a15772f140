//! Takes a lexer's items in bulk: from the lanes where they have some, and else from the walk.

use crate::grammar::RuleId;
use crate::lexer::items::{Item, plain};
use crate::lexer::lex::{Lex, UsesOf};
use crate::lexer::state::Lexer;
use crate::scan::{Batch, Block, Lanes};
use crate::text::source::sealed::Storage;
use crate::text::{Source, Span, Window};

/// Where the items go, in the text's order.
pub(super) trait Sink<'s, Token: Lex<'s>> {
    fn push(&mut self, item: Item<'s, Token>, span: Span);

    /// Takes all of `batch`, whose rules need no callback and no conversion.
    #[inline(always)]
    fn extend(&mut self, batch: Batch<'_>, source: &'s Token::Source) {
        for (rule, span) in batch.matches() {
            self.push(Ok(plain_token(rule, source, span.clone())), span);
        }
    }

    /// The number of tokens so far. It may count errors too.
    fn len(&self) -> usize;
}

/// The token for a match from the lanes, whose rule needs no callback and no conversion.
#[inline(always)]
pub(in crate::lexer) fn plain_token<'s, Token: Lex<'s>>(
    rule: RuleId,
    source: &'s Token::Source,
    span: Span,
) -> Token {
    // Where there is no branch on the rule, the optimiser makes many tokens at once.
    let token = if Token::__SLICES == 0 && Token::__IS_PLAIN {
        inline_if_optimised!(Token::__unit, fn(usize) -> Option<Token>, rule.index())
    } else {
        plain(rule, Window::whole(source), span)
    };
    token.expect("the lanes give only whole tokens")
}

/// Gives `sink` all further items of `lexer`.
#[inline(never)]
pub(super) fn fill<'s, Token: Lex<'s>>(
    lexer: &mut Lexer<'s, Token>,
    block: &mut Block,
    sink: &mut impl Sink<'s, Token>,
) {
    fill_with(
        lexer,
        lexer.source.len(),
        block,
        sink,
        #[inline(always)]
        |lexer| lexer.next(),
    );
}

/// Gives `sink` the items that `next` would. It reads no further than `horizon`, and nor do the lanes.
#[inline(always)]
pub(super) fn fill_with<'s, Token: Lex<'s>>(
    lexer: &mut Lexer<'s, Token>,
    horizon: usize,
    block: &mut Block,
    sink: &mut impl Sink<'s, Token>,
    next: impl Fn(&mut Lexer<'s, Token>) -> Option<Item<'s, Token>>,
) {
    let bytes = &lexer.source.bytes()[..horizon];
    let start = lexer.scanner.end();
    let mut lanes =
        Token::__starred().map(|starred| Lanes::new(starred, bytes, block, start, sink.len()));
    let mut due_at = 0;
    while let Some(item) = next(lexer) {
        let span = lexer.scanner.span();
        sink.push(item, span.clone());
        if span.end >= due_at {
            due_at = take_batch(lexer, lanes.as_mut(), sink);
        }
    }
}

/// Takes what the lanes have, and tells where to ask them again. It is kept out of the walk's loop,
/// which needs the registers.
#[inline(never)]
fn take_batch<'s, Token: Lex<'s>>(
    lexer: &mut Lexer<'s, Token>,
    lanes: Option<&mut Lanes<'_>>,
    sink: &mut impl Sink<'s, Token>,
) -> usize {
    let Some(lanes) = lanes else {
        return usize::MAX;
    };
    let program = Token::__program();
    if lexer.scanner.end() < lanes.due_at(program) {
        return lanes.due_at(program);
    }
    let batch = lanes.batch::<UsesOf<'s, Token>>(&lexer.scanner, program, sink.len());
    if Token::__IS_PLAIN {
        sink.extend(batch, lexer.source);
        lanes.pass_batch::<UsesOf<'s, Token>>(&mut lexer.scanner, program);
    } else {
        let taken = take_one_by_one(lexer, batch, sink);
        lanes.pass(taken);
    }
    lanes.due_at(program)
}

/// Makes an item of each match, for as long as the scanner is then where the lanes expect it. Gives
/// the number of matches taken.
#[inline(always)]
fn take_one_by_one<'s, Token: Lex<'s>>(
    lexer: &mut Lexer<'s, Token>,
    batch: Batch<'_>,
    sink: &mut impl Sink<'s, Token>,
) -> usize {
    let program = Token::__program();
    for (index, (rule, span)) in batch.matches().enumerate() {
        let scanner = &mut lexer.scanner;
        scanner.take_match::<UsesOf<'s, Token>>(rule, span.clone(), program);
        if rule.index() < Token::__UNITS + Token::__SLICES {
            sink.push(Ok(plain_token(rule, lexer.source, span.clone())), span);
            continue;
        }
        let expected_root = scanner.root::<UsesOf<'s, Token>>(program);
        if let Some(item) = lexer.token(rule) {
            sink.push(item, lexer.scanner.span());
        }
        // A callback may move, peek or change the mode, and an error changes the last token.
        let scanner = &lexer.scanner;
        let root = scanner.root::<UsesOf<'s, Token>>(program);
        if scanner.end() != span.end || root != expected_root || !scanner.is_plain() {
            return index + 1;
        }
    }
    batch.len()
}
