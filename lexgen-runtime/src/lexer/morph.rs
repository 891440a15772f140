//! Going on with another enum's rules.

use super::lex::Lex;
use super::state::Lexer;
use crate::scan::Reads;

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// A lexer for `Other`, with this one's span and extras. It starts in its first mode.
    ///
    /// ```
    /// # #[derive(lexgen::Lex, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number }
    /// # use lexgen::Lex;
    /// #[derive(Lex, Debug, PartialEq)]
    /// enum Rest {
    ///     #[regex(".+")]
    ///     Line,
    /// }
    ///
    /// let mut lexer = Token::lexer("say what?");
    /// lexer.next();
    /// assert_eq!(lexer.morph::<Rest>().spanned().next(), Some((Ok(Rest::Line), 3..9)));
    /// ```
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Lex<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`Lexer::morph`], with new extras.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Lex<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`Lexer::morph`], with default extras.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Lex<'source, Source = Token::Source, Extras: Default>,
    {
        self.morph_map_extras(|_| Default::default())
    }

    /// [`Lexer::morph`], with the extras that `map` makes of these.
    #[inline(always)]
    pub fn morph_map_extras<Other>(
        self,
        map: impl FnOnce(Token::Extras) -> Other::Extras,
    ) -> Lexer<'source, Other>
    where
        Other: Lex<'source, Source = Token::Source>,
    {
        self.note(Reads::BEFORE_AND_AFTER);
        Lexer::assemble(self.source, self.scanner.morph(), map(self.extras))
    }
}
