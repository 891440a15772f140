//! The items of a text, and how an edit changes them.

use core::fmt::{self, Debug};
use core::mem;
use core::ops::Range;

use super::block::{Block, Context};
use super::relex::{Relexer, empty_block};
use super::stacks::Stacks;
use super::tree::{Summary, Tree};
use crate::lexer::lex::Lex;
use crate::text::source::sealed::Storage;
use crate::text::utf8::mark_len;
use crate::text::{Source, Span};

/// An enum whose tokens can follow edits: it is `Clone`, it does not borrow, and its extras are `Clone`
/// and `PartialEq`. Every such enum has this trait.
pub trait Editable:
    Clone
    + for<'s> Lex<
        's,
        Source = <Self as Editable>::Text,
        Extras = <Self as Editable>::Data,
        Error = <Self as Editable>::Failure,
    >
{
    /// Its [`Lex::Source`].
    type Text: Source + AsRef<Self::Text> + ?Sized + 'static;
    /// Its [`Lex::Extras`].
    type Data: Clone + PartialEq;
    /// Its [`Lex::Error`].
    type Failure: Clone + 'static;
}

impl<T, S: Source + AsRef<S> + ?Sized + 'static, X: Clone + PartialEq, E: Clone + 'static> Editable
    for T
where
    T: Clone + for<'s> Lex<'s, Source = S, Extras = X, Error = E>,
{
    type Text = S;
    type Data = X;
    type Failure = E;
}

/// The items of `Token::lexer(text).spanned()`, kept right while the text is edited. It does not hold the text.
///
/// Callbacks must depend only on their lexer, since they run again for some items that do not change.
#[derive(Clone)]
pub struct Tokens<Token: Editable> {
    /// There is at least one. The last has read the end of the text.
    blocks: Tree<Block<Token>>,
    stacks: Stacks,
    /// The length of the text's byte-order mark.
    mark: usize,
    serial: u64,
}

/// Which items an edit has changed. The others have only moved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Changed {
    /// The indices of the items that are gone.
    pub old: Range<usize>,
    /// The indices of those that have taken their place.
    pub new: Range<usize>,
}

/// A place after an item of the old text.
struct OldPlace<'a, Token: Editable> {
    before: Summary,
    block: &'a Block<Token>,
    index: usize,
}

impl<Token: Editable> Tokens<Token> {
    /// Lexes `text`.
    ///
    /// # Panics
    ///
    /// If `text` has 4 GiB or more.
    #[track_caller]
    pub fn new(text: &(impl AsRef<Token::Text> + ?Sized)) -> Self
    where
        Token::Data: Default,
    {
        Self::with_extras(text, Default::default())
    }

    /// The same, with the extras that the lexer starts with.
    #[track_caller]
    pub fn with_extras(text: &(impl AsRef<Token::Text> + ?Sized), extras: Token::Data) -> Self {
        let mut block = empty_block(0, Context::default(), extras);
        block.summary.reach = 1;
        let mut tokens = Self {
            blocks: Tree::leaf(block, 0),
            stacks: Stacks::default(),
            mark: 0,
            serial: 0,
        };
        tokens.edit(text.as_ref(), 0..0);
        tokens
    }

    /// Follows one edit. `text` is the new text, and `replaced` is the span of the old one that has given way.
    ///
    /// # Panics
    ///
    /// If `replaced` does not fit the two texts, or `text` has 4 GiB or more.
    #[track_caller]
    pub fn edit(&mut self, text: &Token::Text, replaced: Span) -> Changed {
        let (old_len, len) = (self.blocks.total().bytes, text.len());
        assert!(
            len < u32::MAX as usize,
            "cannot follow edits to a text of {len} bytes: it must be under 4 GiB"
        );
        assert!(
            replaced.start <= replaced.end
                && replaced.end <= old_len
                && old_len - replaced.len() <= len,
            "cannot replace {replaced:?} of a text of {old_len} bytes to get one of {len}"
        );
        let inserted = replaced.start..len - (old_len - replaced.end);
        assert!(
            text.is_boundary(inserted.start) && text.is_boundary(inserted.end),
            "cannot replace {replaced:?}: it starts or ends inside a character"
        );
        let first = self
            .blocks
            .find(|prefix| prefix.reach > replaced.start)
            .map_or(0, |(before, _)| before.blocks);
        let (changed, is_at_end) = self.relex(text, first, inserted);
        // The error for a mode that stays open points at its opener, which the edit may have moved.
        let last = self.blocks.total().blocks - 1;
        let final_context = self
            .blocks
            .get(last)
            .and_then(|(_, block)| block.entries.last())
            .map(|entry| entry.context);
        if !is_at_end && final_context.is_some_and(|context| context.stack != 0) {
            self.relex(text, last, len..len);
        }
        changed
    }

    /// Lexes from the block `first` until the old items are right again. Tells too whether that was at the end.
    fn relex(&mut self, text: &Token::Text, first: usize, inserted: Span) -> (Changed, bool) {
        let Self {
            blocks,
            stacks,
            mark,
            serial,
        } = self;
        let (total, start) = (
            blocks.total(),
            blocks.get(first).expect("the block was found"),
        );
        let (growth, before) = (text.len().wrapping_sub(total.bytes), start.0);
        // Near a byte-order mark, `^` depends on whether the mark was skipped.
        let floor = mem::replace(mark, mark_len(text.bytes())).max(*mark);
        // An assertion looks back at one character.
        let look_behind = match (
            Token::__program().tables.rules.has_looks(),
            Token::Text::IS_TEXT,
        ) {
            (false, _) => 0,
            (true, true) => 1,
            (true, false) => 4,
        };
        let last_pinned = blocks
            .find(|prefix| prefix.pinned == total.pinned)
            .filter(|_| total.pinned > 0);
        let pinned_end = last_pinned.map_or(0, |(before, block)| {
            match before.blocks + 1 == total.blocks {
                true => usize::MAX,
                false => before.bytes + block.summary.bytes,
            }
        });

        let mut relexer = Relexer::new(
            (text, inserted.start, floor),
            start,
            (blocks, stacks, serial),
        );
        let (mut count, mut unchanged) = (before.items, before.items);
        let (mut old, mut agreed) = (
            OldPlace {
                before,
                block: start.1,
                index: 0,
            },
            None,
        );
        let mut stop = None;
        while relexer.step() {
            count += 1;
            unchanged = if relexer.frontier <= inserted.start {
                count
            } else {
                unchanged
            };
            if let Some((end, context, extras)) = relexer.resting_place()
                && end >= inserted.end + look_behind
                && let old_end = end.wrapping_sub(growth)
                && old_end > floor
                && old_end >= pinned_end
                && old.advance(blocks, old_end)
                && old.agrees(context, extras)
                && count > unchanged
            {
                agreed = agreed.or(Some((old.before.items + old.index + 1, count)));
                // The rest of the old block is lexed too, to learn anew how far it reads.
                if old.index + 1 == old.block.entries.len() && old.before.blocks + 1 < total.blocks
                {
                    stop = Some((old.before.blocks + 1, end));
                    break;
                }
            }
            relexer.close_if_full();
        }
        let (kept, end) = stop.unwrap_or((total.blocks, text.len()));
        let fresh = relexer.finish(end);
        let (head, tail) = mem::take(blocks).split(kept);
        *blocks = head.split(first).0.join(fresh).join(tail);

        let (old_end, new_end) = agreed.unwrap_or((total.items, count));
        let unchanged = unchanged.min(old_end);
        (
            Changed {
                old: unchanged..old_end,
                new: unchanged..new_end,
            },
            stop.is_none(),
        )
    }

    /// How many items there are.
    pub fn len(&self) -> usize {
        self.blocks.total().items
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item at `index`, and its span.
    pub fn get(&self, index: usize) -> Option<(Result<Token, Token::Failure>, Span)> {
        let (before, block) = self.blocks.find(|prefix| prefix.items > index)?;
        Some(block.item(index - before.items, before.bytes))
    }

    /// The item that covers the byte at `offset`. There is none in skipped text.
    pub fn at(&self, offset: usize) -> Option<(Result<Token, Token::Failure>, Span)> {
        self.get(self.index_from(offset))
            .filter(|(_, span)| span.contains(&offset))
    }

    /// The index of the first item that does not lie wholly before `offset`, or else the number of items.
    pub fn index_from(&self, offset: usize) -> usize {
        let last = self.blocks.total().blocks;
        self.blocks
            .find(|prefix| prefix.bytes > offset || prefix.blocks == last)
            .map_or(0, |(before, block)| {
                let is_before = |span: Span| span.end <= offset && span.start < offset;
                before.items
                    + block
                        .entries
                        .partition_point(|entry| is_before(entry.span(before.bytes)))
            })
    }

    /// All items, with their spans.
    pub fn iter(&self) -> impl Iterator<Item = (Result<Token, Token::Failure>, Span)> {
        self.iter_from(0)
    }

    /// The items from the first that does not lie wholly before `offset`.
    pub fn iter_from(
        &self,
        offset: usize,
    ) -> impl Iterator<Item = (Result<Token, Token::Failure>, Span)> {
        let index = self.index_from(offset);
        let first = self.blocks.find(|prefix| prefix.items > index);
        core::iter::successors(first, |(before, _)| self.blocks.get(before.blocks + 1)).flat_map(
            move |(before, block)| {
                (index.saturating_sub(before.items)..block.entries.len())
                    .map(move |at| block.item(at, before.bytes))
            },
        )
    }
}

impl<'a, Token: Editable> OldPlace<'a, Token> {
    /// Moves on to the first item that ends at `end` or later, and tells whether it ends there.
    #[inline]
    fn advance(&mut self, blocks: &'a Tree<Block<Token>>, end: usize) -> bool {
        if end > self.before.bytes + self.block.summary.bytes {
            let Some((before, block)) = blocks.find(|prefix| prefix.bytes >= end) else {
                return false;
            };
            *self = Self {
                before,
                block,
                index: 0,
            };
        }
        while let Some(entry) = self.block.entries.get(self.index) {
            let found = entry.span(self.before.bytes).end;
            if found >= end {
                return found == end;
            }
            self.index += 1;
        }
        false
    }

    #[inline]
    fn agrees(&self, context: Context, extras: &Token::Data) -> bool {
        let entry = &self.block.entries[self.index];
        entry.is_resumable
            && entry.context == context
            && self.block.extras[entry.extras as usize] == *extras
    }
}

impl<Token: Editable<Failure: Debug> + Debug> Debug for Tokens<Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
