//! Items with their spans.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::lex::Lex;
use super::state::Lexer;
use crate::text::Span;

/// The items of a [`Lexer`], each with its span. It dereferences to that lexer.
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
/// let mut items = Token::lexer("one 2").spanned();
/// assert_eq!(items.next(), Some((Ok(Token::Word), 0..3)));
/// assert_eq!(items.remainder(), " 2");
/// ```
pub struct SpannedIter<'source, Token: Lex<'source>>(pub(super) Lexer<'source, Token>);

impl<'source, Token: Lex<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'source, Token: Lex<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Lex<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'source, Token: Lex<'source, Extras: Clone> + Clone> Clone for SpannedIter<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Lex<'source, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug
    for SpannedIter<'source, Token>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}
