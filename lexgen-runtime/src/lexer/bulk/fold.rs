//! Folds the items of each piece of a text into a value of its own.

use alloc::vec::Vec;

use super::fill::{Sink, fill};
use super::pieces::{lex_pieces, piece_count};
use crate::lexer::items::Item;
use crate::lexer::lex::Lex;
use crate::lexer::state::Lexer;
use crate::scan::Block;
use crate::text::Span;

pub(in crate::lexer) fn par_fold<'s, Token: Lex<'s, Extras = ()>, A: Send>(
    source: &'s Token::Source,
    init: impl Fn() -> A,
    step: impl Fn(&mut A, Item<'s, Token>, Span) + Sync,
) -> Vec<A> {
    let start = || Folding {
        value: init(),
        step: &step,
        item_count: 0,
    };
    let mut pieces: Vec<_> = (0..piece_count::<Token>(source))
        .map(|_| (start(), Block::default()))
        .collect();
    if let [(only, block)] = &mut pieces[..] {
        fill(&mut Lexer::<Token>::new(source), block, only);
    } else {
        lex_pieces::<Token, _>(source, &mut pieces, |piece| *piece = start());
    }
    pieces.into_iter().map(|(piece, _)| piece.value).collect()
}

/// The pieces lie side by side, and each thread writes to its own. So they share no line of the cache.
#[repr(align(128))]
struct Folding<'a, A, Step> {
    value: A,
    step: &'a Step,
    item_count: usize,
}

impl<'s, Token, A, Step> Sink<'s, Token> for Folding<'_, A, Step>
where
    Token: Lex<'s>,
    Step: Fn(&mut A, Item<'s, Token>, Span),
{
    #[inline(always)]
    fn push(&mut self, item: Item<'s, Token>, span: Span) {
        self.item_count += 1;
        (self.step)(&mut self.value, item, span);
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.item_count
    }
}
