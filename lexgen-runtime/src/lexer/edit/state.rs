//! What a lexer knows between two tokens, without its place.

use alloc::vec::Vec;

use crate::lexer::lex::Lex;
use crate::lexer::state::Lexer;

/// A lexer's modes and what it remembers of its last token. It holds no offset, and no extras.
///
/// Two lexers with equal states and extras give the same items on the same text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State {
    program: usize,
    pushed: Vec<u8>,
    mode: u8,
    last: u8,
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// The state after the last item, for [`Lex::lexer_from`].
    ///
    /// ```
    /// # use lexgen::Lex;
    /// #[derive(Lex, Debug, PartialEq)]
    /// #[lexgen(modes(Code, Text))]
    /// enum Token {
    ///     #[token("'", push = Text)]
    ///     #[token("'", mode = Text, pop)]
    ///     Quote,
    ///     #[regex("[a-z]+", mode = Text)]
    ///     Letters,
    /// }
    ///
    /// let mut lexer = Token::lexer("'a'");
    /// lexer.next();
    /// assert_eq!(Token::lexer_from("'abc'", 1, &lexer.state()).next(), Some(Ok(Token::Letters)));
    /// ```
    pub fn state(&self) -> State {
        let mut pushed: Vec<u8> = self.scanner.stack().1.map(|frame| frame.mode).collect();
        pushed.reverse();
        State {
            program: Token::__program().id(),
            pushed,
            mode: self.scanner.mode(),
            last: self.scanner.last(),
        }
    }
}

impl State {
    /// Brings a new lexer to `offset` and into this state.
    #[track_caller]
    pub(crate) fn resume<'s, Token: Lex<'s>>(
        &self,
        mut lexer: Lexer<'s, Token>,
        offset: usize,
    ) -> Lexer<'s, Token> {
        assert!(
            self.program == Token::__program().id(),
            "the state is that of another enum's lexer"
        );
        lexer.seek(offset);
        lexer.scanner.enter(&self.pushed, self.mode, self.last);
        lexer
    }
}
