//! The items of a text, and how an edit changes them.

use core::fmt::{self, Debug};
use core::mem;

use super::block::{Block, Resting};
use super::changed::{Changed, Edit};
use super::editable::Editable;
use super::iter::Iter;
use super::tree::Tree;
use super::update::Update;
use crate::scan::Place;
use crate::text::source::sealed::Storage;
use crate::text::utf8::mark_len;
use crate::text::{Source, Span};

/// The items of `Token::lexer(text).spanned()`, kept right while the text is edited. It does not hold the text.
///
/// Callbacks must depend only on their lexer, since they run again for some items that do not change.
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
/// assert_eq!(tokens.at(5), Some((Ok(Token::Number), 4..6)));
/// assert_eq!(tokens.at(6), None);
/// assert_eq!(tokens.index_from(6), 2);
/// ```
#[derive(Clone)]
pub struct Tokens<Token: Editable> {
    /// The last has read the end of the text. There is none if a callback has panicked.
    blocks: Tree<Block<Token>>,
    /// What lexing starts with.
    start: Resting<Token::Data>,
    /// The length of the text's byte-order mark.
    mark: usize,
    /// How many blocks have been made.
    serial: u64,
}

// For an enum that borrows, the compiler says only that it has found `new` for this impl's type.
#[allow(non_camel_case_types)]
impl<must_not_borrow: Editable> Tokens<must_not_borrow> {
    /// Lexes `text`.
    ///
    /// # Panics
    ///
    /// If `text` has 4 GiB or more.
    #[track_caller]
    pub fn new(text: &(impl AsRef<must_not_borrow::Text> + ?Sized)) -> Self
    where
        must_not_borrow::Data: Default,
    {
        Self::with_extras(text, Default::default())
    }

    /// The same, with the extras that the lexer starts with.
    #[track_caller]
    pub fn with_extras(
        text: &(impl AsRef<must_not_borrow::Text> + ?Sized),
        extras: must_not_borrow::Data,
    ) -> Self {
        let start = Resting {
            place: Place::START,
            extras,
        };
        let mut tokens = Self {
            blocks: Tree::default(),
            start,
            mark: 0,
            serial: 0,
        };
        tokens.edit(text.as_ref(), 0..0);
        tokens
    }
}

impl<Token: Editable> Tokens<Token> {
    /// Follows one edit. `text` is the new text, and `replaced` is the span of the old one that has given way.
    ///
    /// # Panics
    ///
    /// If `replaced` does not fit the two texts, or `text` has 4 GiB or more.
    #[track_caller]
    pub fn edit(&mut self, text: &Token::Text, mut replaced: Span) -> Changed {
        let old = self.blocks.total();
        let len = text.len();
        assert!(
            len < u32::MAX as usize,
            "cannot follow edits to a text of {len} bytes: it must be under 4 GiB"
        );
        // With no blocks, all of the text is new.
        if old.blocks == 0 {
            replaced = 0..0;
        }
        let old_len = old.bytes;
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
        // Near a byte-order mark, `^` depends on whether the mark was skipped.
        let old_mark = mem::replace(&mut self.mark, mark_len(text.bytes()));
        let edit = Edit {
            replaced,
            inserted,
            floor: old_mark.max(self.mark),
        };
        let update = Update::new(
            text,
            edit,
            mem::take(&mut self.blocks),
            &self.start,
            &mut self.serial,
        );
        let (blocks, changed) = update.run();
        self.blocks = blocks;
        changed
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
        // Matches that were given back leave empty items before it.
        let mut candidates = self
            .iter_from(offset)
            .take_while(|(_, span)| span.start <= offset);
        candidates.find(|(_, span)| span.contains(&offset))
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
    pub fn iter(&self) -> Iter<'_, Token> {
        self.iter_from(0)
    }

    /// The items from the first that does not lie wholly before `offset`.
    pub fn iter_from(&self, offset: usize) -> Iter<'_, Token> {
        Iter::new(&self.blocks, self.index_from(offset))
    }
}

impl<'a, Token: Editable> IntoIterator for &'a Tokens<Token> {
    type Item = (Result<Token, Token::Failure>, Span);
    type IntoIter = Iter<'a, Token>;

    fn into_iter(self) -> Iter<'a, Token> {
        self.iter()
    }
}

impl<Token: Editable<Failure: Debug> + Debug> Debug for Tokens<Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
