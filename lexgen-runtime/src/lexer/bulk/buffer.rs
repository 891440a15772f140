//! All tokens of a text, as arrays.

use core::iter::{FusedIterator, Zip};
use core::{fmt, slice};

use super::arrays::{Arrays, ShortSpan};
use super::fill::fill;
use crate::lexer::lex::Lex;
use crate::lexer::state::Lexer;
use crate::scan::Block;
use crate::text::{Source, Span};

/// Names the errors of a buffer's enum. A bound on `Lex` would tie every text to one lifetime.
pub trait Buffered<'source> {
    /// Its [`Lex::Error`].
    type Failure: Clone + PartialEq + fmt::Debug;
}

impl<'source, Token: Lex<'source>> Buffered<'source> for Token {
    type Failure = Token::Error;
}

/// All tokens of a text in one array, with their spans in another and the errors aside.
///
/// Together they are the items of [`Lex::lexer`]. A span takes 8 bytes. A buffer keeps its memory,
/// so lexing many texts with one allocates only when a text has more tokens than any before.
///
/// The lifetime is that of what the tokens and errors borrow. If they borrow nothing, it can be
/// `'static`, and each text may be dropped as soon as it is lexed.
///
/// ```
/// use lexgen::{Lex, TokenBuffer};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[token("=")]
///     Is,
/// }
///
/// let mut buffer = TokenBuffer::<Token>::new();
/// buffer.lex("one = ? two");
/// assert_eq!(buffer.tokens(), [Token::Word, Token::Is, Token::Word]);
/// assert_eq!(buffer.span(2), 8..11);
/// assert_eq!(buffer.errors()[0].1, 6..7);
/// ```
pub struct TokenBuffer<'source, Token: Buffered<'source>> {
    arrays: Arrays<Token, Token::Failure>,
    block: Block,
    /// The memory of the pieces after the first.
    #[cfg(feature = "rayon")]
    spare: alloc::vec::Vec<(Arrays<Token, Token::Failure>, Block)>,
}

impl<'source, Token: Buffered<'source>> TokenBuffer<'source, Token> {
    /// An empty buffer. It allocates nothing yet.
    pub fn new() -> Self {
        Self::holding(Arrays::new())
    }

    fn holding(arrays: Arrays<Token, Token::Failure>) -> Self {
        Self {
            arrays,
            block: Block::default(),
            #[cfg(feature = "rayon")]
            spare: alloc::vec::Vec::new(),
        }
    }

    /// Replaces what the buffer holds by the tokens and errors of `source`.
    ///
    /// # Panics
    ///
    /// If `source` has 4 GiB or more.
    #[track_caller]
    pub fn lex<'text>(&mut self, source: &'text <Token as Lex<'text>>::Source)
    where
        Token: Lex<'text, Error = <Token as Buffered<'source>>::Failure, Extras: Default>,
    {
        self.lex_with_extras(source, Default::default());
    }

    /// The same, with the extras given. It gives them back, as the callbacks have left them.
    ///
    /// ```
    /// # use lexgen::{Lex, TokenBuffer};
    /// #[derive(Lex)]
    /// #[lexgen(extras = u32)]
    /// enum Token {
    ///     #[token("\n", |lex| lex.extras += 1)]
    ///     Newline,
    /// }
    ///
    /// assert_eq!(TokenBuffer::<Token>::new().lex_with_extras("\n\n", 10), 12);
    /// ```
    ///
    /// # Panics
    ///
    /// If `source` has 4 GiB or more.
    #[track_caller]
    pub fn lex_with_extras<'text>(
        &mut self,
        source: &'text <Token as Lex<'text>>::Source,
        extras: <Token as Lex<'text>>::Extras,
    ) -> <Token as Lex<'text>>::Extras
    where
        Token: Lex<'text, Error = <Token as Buffered<'source>>::Failure>,
    {
        expect_short(source.len());
        self.arrays.clear();
        let mut lexer = Lexer::<Token>::with_extras(source, extras);
        fill(&mut lexer, &mut self.block, &mut self.arrays);
        lexer.extras
    }

    /// The number of tokens. It does not count the errors.
    pub fn len(&self) -> usize {
        self.arrays.tokens.len()
    }

    /// Whether there are no tokens.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The tokens, in the text's order.
    pub fn tokens(&self) -> &[Token] {
        &self.arrays.tokens
    }

    /// The span of the token at `index`.
    ///
    /// # Panics
    ///
    /// If there is no such token.
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        self.arrays.spans[index].widen()
    }

    /// The errors with their spans, in the text's order.
    pub fn errors(&self) -> &[(Token::Failure, Span)] {
        &self.arrays.errors
    }

    /// Each token with its span.
    pub fn iter(&self) -> BufferIter<'_, Token> {
        BufferIter(self.arrays.tokens.iter().zip(&self.arrays.spans))
    }
}

#[cfg(feature = "rayon")]
impl<'source, Token: Buffered<'source, Failure: Send> + Send> TokenBuffer<'source, Token> {
    /// As [`TokenBuffer::lex`], on the threads of rayon's current pool.
    ///
    /// A short text stays on the calling thread. A long one is cut into pieces, as for
    /// [`Lex::par_fold`], and callbacks may run for items that are thrown away. The buffer keeps the
    /// pieces' arrays for the next text, so it takes up to twice the memory.
    ///
    /// ```
    /// # use lexgen::{Lex, TokenBuffer};
    /// # #[derive(Lex)]
    /// # #[lexgen(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let text = "many words ".repeat(100_000);
    /// let mut buffer = TokenBuffer::<Token>::new();
    /// buffer.par_lex(&text);
    /// assert_eq!(buffer.len(), 200_000);
    /// ```
    ///
    /// # Panics
    ///
    /// If `source` has 4 GiB or more.
    #[track_caller]
    pub fn par_lex<'text>(&mut self, source: &'text <Token as Lex<'text>>::Source)
    where
        Token: Lex<'text, Error = <Token as Buffered<'source>>::Failure, Extras = ()>,
    {
        use core::mem;

        use rayon::prelude::{ParallelDrainRange, ParallelExtend};

        use super::pieces::{lex_pieces, piece_count};

        expect_short(source.len());
        let count = piece_count::<Token>(source);
        if count == 1 {
            return self.lex(source);
        }
        // The first piece writes where its items belong.
        let own = mem::replace(&mut self.arrays, Arrays::new());
        self.spare.insert(0, (own, mem::take(&mut self.block)));
        if self.spare.len() < count {
            self.spare
                .resize_with(count, || (Arrays::new(), Block::default()));
        }
        self.spare.iter_mut().for_each(|(arrays, _)| arrays.clear());
        lex_pieces::<Token, _>(source, &mut self.spare[..count], Arrays::clear);
        (self.arrays, self.block) = self.spare.remove(0);

        // Inside the pool, the threads stay awake from one array to the next.
        rayon::scope(|_| {
            for (piece, _) in &mut self.spare[..count - 1] {
                self.arrays.tokens.par_extend(piece.tokens.par_drain(..));
                self.arrays.spans.par_extend(piece.spans.par_drain(..));
                self.arrays.errors.append(&mut piece.errors);
            }
        });
    }
}

#[inline]
#[track_caller]
fn expect_short(len: usize) {
    assert!(
        u32::try_from(len).is_ok(),
        "a TokenBuffer takes a text of less than 4 GiB, and this one has {len} bytes: use `lexer` or `par_fold`"
    );
}

impl<'source, Token: Buffered<'source>> Default for TokenBuffer<'source, Token> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'source, Token: Buffered<'source> + Clone> Clone for TokenBuffer<'source, Token> {
    fn clone(&self) -> Self {
        Self::holding(self.arrays.clone())
    }
}

impl<'source, Token: Buffered<'source> + PartialEq> PartialEq for TokenBuffer<'source, Token> {
    fn eq(&self, other: &Self) -> bool {
        self.arrays == other.arrays
    }
}

impl<'source, Token: Buffered<'source> + fmt::Debug> fmt::Debug for TokenBuffer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenBuffer")
            .field("tokens", &self.iter())
            .field("errors", &self.errors())
            .finish()
    }
}

impl<'a, 'source, Token: Buffered<'source>> IntoIterator for &'a TokenBuffer<'source, Token> {
    type Item = (&'a Token, Span);
    type IntoIter = BufferIter<'a, Token>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The tokens of a [`TokenBuffer`], each with its span.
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
/// let mut buffer = lexgen::TokenBuffer::<Token>::new();
/// buffer.lex("one 2");
/// assert_eq!(buffer.iter().last(), Some((&Token::Number, 4..5)));
/// ```
pub struct BufferIter<'a, Token>(Zip<slice::Iter<'a, Token>, slice::Iter<'a, ShortSpan>>);

impl<'a, Token> Iterator for BufferIter<'a, Token> {
    type Item = (&'a Token, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|(token, span)| (token, span.widen()))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<Token> DoubleEndedIterator for BufferIter<'_, Token> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        let (token, span) = self.0.next_back()?;
        Some((token, span.widen()))
    }
}

impl<Token> ExactSizeIterator for BufferIter<'_, Token> {}

impl<Token> FusedIterator for BufferIter<'_, Token> {}

impl<Token> Clone for BufferIter<'_, Token> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<Token: fmt::Debug> fmt::Debug for BufferIter<'_, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
