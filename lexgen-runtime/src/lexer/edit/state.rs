//! What a lexer knows between two tokens, without its offset.

use core::hash::{Hash, Hasher};

use crate::lexer::lex::{Lex, UsesOf};
use crate::lexer::state::Lexer;
use crate::scan::{Place, ProgramId};

/// A lexer's modes and what it remembers of its last token. It is tied to no offset, and holds no extras.
///
/// Two lexers with equal states and extras give the same tokens on the same text.
///
/// ```
/// use lexgen::Lex;
///
/// #[derive(Lex)]
/// #[lexgen(modes(Code, Text))]
/// enum Token {
///     #[token("'", push = Text)]
///     #[token("'", mode = Text, pop)]
///     Quote,
/// }
///
/// let mut lexer = Token::lexer("''");
/// let outside = lexer.state();
/// lexer.next();
/// assert_ne!(lexer.state(), outside);
/// lexer.next();
/// assert_eq!(lexer.state(), outside);
/// ```
#[derive(Clone, Debug)]
pub struct State {
    /// `None` for the state at the start, which is the same for every enum.
    program: Option<ProgramId>,
    place: Place,
}

impl Default for State {
    /// The state of a new lexer, of any enum.
    fn default() -> Self {
        Self {
            program: None,
            place: Place::START,
        }
    }
}

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        self.program == other.program && self.place.agrees_with(&other.place)
    }
}

impl Eq for State {}

impl Hash for State {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.place.digest().hash(state);
    }
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// The state after the last item, for [`Lex::lexer_from`]. It takes constant time.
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
        let place: Place = self.scanner.place().clone().convert();
        let program = (!place.agrees_with(&Place::START)).then(|| Token::__program().id());
        State { program, place }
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
        let program = Token::__program();
        assert!(
            self.program.is_none_or(|own| own == program.id()),
            "the state is that of another enum's lexer"
        );
        let window = lexer.window();
        window.expect_boundary(offset, "seek");
        lexer
            .scanner
            .resume::<UsesOf<'s, Token>>(program, window.input(), offset, &self.place);
        lexer
    }
}
