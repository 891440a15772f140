//! The items of a `Tokens`, in order.

use core::fmt;
use core::iter::FusedIterator;

use super::block::Block;
use super::editable::Editable;
use super::tree::{Summary, Tree};
use crate::text::Span;

/// The items and their spans, from [`Tokens::iter`](super::Tokens::iter).
///
/// ```
/// # use lexgen::Lex;
/// # #[derive(Lex, Clone, Debug, PartialEq)]
/// # #[lexgen(skip " +")]
/// # enum Token {
/// #     #[regex("[a-z]+")]
/// #     Word,
/// #     #[regex("[0-9]+")]
/// #     Number,
/// # }
/// let tokens = lexgen::edit::Tokens::<Token>::new("one 22 three");
/// let spans: Vec<_> = tokens.iter_from(5).map(|(_, span)| span).collect();
/// assert_eq!(spans, [4..6, 7..12]);
/// ```
#[derive(Clone)]
pub struct Iter<'a, Token: Editable> {
    blocks: &'a Tree<Block<Token>>,
    /// The block of the last item, and what lies before it.
    current: Option<(Summary, &'a Block<Token>)>,
    index: usize,
}

impl<'a, Token: Editable> Iter<'a, Token> {
    pub(super) fn new(blocks: &'a Tree<Block<Token>>, index: usize) -> Self {
        Self {
            blocks,
            current: None,
            index,
        }
    }
}

impl<Token: Editable> Iterator for Iter<'_, Token> {
    type Item = (Result<Token, Token::Failure>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        let index = self.index;
        let has_item =
            |(before, block): &(Summary, &Block<Token>)| index < before.items + block.entries.len();
        let find = || self.blocks.find(|prefix| prefix.items > index);
        let (before, block) = self.current.filter(has_item).or_else(find)?;
        self.current = Some((before, block));
        self.index += 1;
        Some(block.item(index - before.items, before.bytes))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.blocks.total().items - self.index;
        (len, Some(len))
    }
}

impl<Token: Editable> ExactSizeIterator for Iter<'_, Token> {}

impl<Token: Editable> FusedIterator for Iter<'_, Token> {}

impl<Token: Editable> fmt::Debug for Iter<'_, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iter")
            .field("index", &self.index)
            .finish_non_exhaustive()
    }
}
