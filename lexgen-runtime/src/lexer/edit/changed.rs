//! Which items an edit has changed, by comparing the old ones with the new.

use core::iter;
use core::ops::Range;

use super::block::{Block, Entry};
use super::editable::Editable;
use super::tree::Tree;
use crate::text::Span;

/// Which items an edit has changed. The others have only moved.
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
/// let mut tokens = lexgen::edit::Tokens::<Token>::new("one two three");
/// // Without the space, two words become one.
/// let changed = tokens.edit("onetwo three", 3..4);
/// assert_eq!((changed.old, changed.new), (0..2, 0..1));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Changed {
    /// The indices of the items that are gone.
    pub old: Range<usize>,
    /// The indices of those that have taken their place.
    pub new: Range<usize>,
}

pub(super) struct Edit {
    /// The span in the old text, and the one that has its place in the new.
    pub(super) replaced: Span,
    pub(super) inserted: Span,
    /// The end of a byte-order mark in either text. No block ends before the offset after it.
    pub(super) floor: usize,
}

/// Where a piece of text lies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Before,
    After,
}

impl Edit {
    /// How far from the edit an assertion can see it: one character.
    pub(super) const fn margin<Token: Editable>() -> usize {
        if Token::__USES.looks { 4 } else { 0 }
    }

    /// The offset in the old text for `offset` in the new, which lies on `side`.
    pub(super) fn old_offset(&self, offset: usize, side: Side) -> usize {
        match side {
            Side::Before => offset,
            Side::After => offset - self.inserted.end + self.replaced.end,
        }
    }

    /// Whether `span` of the new text lies on `side`, out of sight of the edit.
    fn is_clear<Token: Editable>(&self, span: &Span, side: Side) -> bool {
        match side {
            Side::Before => span.end + Self::margin::<Token>() <= self.inserted.start,
            Side::After => span.start >= self.inserted.end + Self::margin::<Token>(),
        }
    }
}

/// Some blocks, and where they start in their text.
pub(super) struct Run<'a, Token: Editable> {
    pub(super) blocks: &'a Tree<Block<Token>>,
    pub(super) base: usize,
}

/// An item of a run.
struct Located<'a, Token: Editable> {
    block: &'a Block<Token>,
    base: usize,
    index: usize,
}

impl<'a, Token: Editable> Run<'a, Token> {
    fn items(&self) -> impl DoubleEndedIterator<Item = Located<'a, Token>> {
        let blocks = (0..self.blocks.total().blocks).filter_map(|index| self.blocks.get(index));
        blocks.flat_map(|(before, block)| {
            let base = self.base + before.bytes;
            (0..block.entries.len()).map(move |index| Located { block, base, index })
        })
    }

    /// How many items at the start, and how many more at the end, are those of `old`. The former must lie
    /// on the first of `sides`, and the latter on the second.
    pub(super) fn unchanged_ends(
        &self,
        old: &Self,
        edit: &Edit,
        sides: [Side; 2],
    ) -> (usize, usize) {
        let is_same = |side| {
            move |(old, new): &(Located<'_, Token>, Located<'_, Token>)| {
                new.is_moved(old, edit, side)
            }
        };
        let front = iter::zip(old.items(), self.items())
            .take_while(is_same(sides[0]))
            .count();
        let left = old.blocks.total().items.min(self.blocks.total().items) - front;
        let from_end = iter::zip(old.items().rev(), self.items().rev()).take(left);
        (front, from_end.take_while(is_same(sides[1])).count())
    }
}

impl<Token: Editable> Located<'_, Token> {
    /// Whether this item lies on `side` of the edit, and is known to be `old` in the new text.
    fn is_moved(&self, old: &Self, edit: &Edit, side: Side) -> bool {
        let entry = &self.block.entries[self.index];
        let old_entry = &old.block.entries[old.index];
        let span = entry.span(self.base);
        if !edit.is_clear::<Token>(&span, side)
            || old_entry.span(old.base)
                != (edit.old_offset(span.start, side)..edit.old_offset(span.end, side))
        {
            return false;
        }
        match (&entry.token, &old_entry.token) {
            (Some(_), Some(_)) if entry.rule != Entry::<Token>::BY_CALLBACK => {
                entry.rule == old_entry.rule
            }
            (Some(token), Some(old_token)) => token.__equals(old_token),
            (None, None) => self.has_error_of(old),
            _ => false,
        }
    }

    fn has_error_of(&self, old: &Self) -> bool {
        let mut error = self.block.error(self.index, self.base);
        let mut old_error = old.block.error(old.index, old.base);
        match (
            Token::__built_in(&mut error),
            Token::__built_in(&mut old_error),
        ) {
            // Their spans move with the text.
            (Some(new), Some(old)) if new.has_message_of(old) => old.clone_from(new),
            _ => {}
        }
        are_equal::<Token>(&error, &old_error)
    }
}

/// Only `Lex` knows that errors can be compared.
fn are_equal<'s, Token: crate::lexer::lex::Lex<'s>>(
    error: &Token::Error,
    other: &Token::Error,
) -> bool {
    error == other
}
