//! The trait that the derive implements.

use core::fmt::Debug;
use core::marker::PhantomData;

use super::callback::Outcome;
use super::edit::State;
use super::field::{Fault, Found};
use super::state::Lexer;
use crate::scan::error::Error;
use crate::scan::{Features, Program, RareModeStack, StackStorage};
use crate::tables::starred::Starred;
use crate::tables::{ModeId, Precedent, Uses};
use crate::text::Source;

with_heap! {
    use alloc::vec::Vec;

    use crate::grammar::Grammar;
    use crate::posix;
    use crate::text::Span;
}

/// An enum of tokens with a lexer. Derive it: it cannot be implemented by hand.
///
/// ```
/// use lexgen::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(skip " +")]
/// enum Token<'s> {
///     #[token("if")]
///     If,
///     #[regex("[a-z]+")]
///     Name(&'s str),
/// }
///
/// assert_eq!(Token::tokenize("if iffy")?, [(Token::If, 0..2), (Token::Name("iffy"), 3..7)]);
/// # Ok::<(), lexgen::Error>(())
/// ```
pub trait Lex<'source>: Sized {
    /// State that callbacks share, from `extras = ...`. It is `()` by default.
    type Extras;
    /// `str`, or `[u8]` under `utf8 = false`.
    type Source: Source + ?Sized + 'source;
    /// The type of errors, from `error = ...`. It is [`Error`] by default.
    type Error: Default + Clone + PartialEq + Debug + 'source;
    /// The enum that `modes(...)` declares, named after this one with `Mode` appended; or `()`.
    type Mode: Mode;

    /// A lexer that takes the longest token at each point, and goes on after an error.
    ///
    /// ```
    /// # #[derive(lexgen::Lex, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number }
    /// # use lexgen::Lex;
    /// let tokens: Vec<_> = Token::lexer("a 1").map(Result::unwrap).collect();
    /// assert_eq!(tokens, [Token::Word, Token::Number]);
    /// ```
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// The same, with the extras given.
    ///
    /// ```
    /// # use lexgen::Lex;
    /// #[derive(Lex)]
    /// #[lexgen(extras = u32)]
    /// enum Token {
    ///     #[token("\n", |lex| lex.extras += 1)]
    ///     Newline,
    /// }
    ///
    /// let mut lexer = Token::lexer_with_extras("\n", 10);
    /// lexer.next();
    /// assert_eq!(lexer.extras, 11);
    /// ```
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }

    /// A lexer that goes on at `offset` as one did whose [`Lexer::state`] was `state`.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the source or inside a character, or `state` is another enum's.
    #[track_caller]
    fn lexer_from(
        source: &'source Self::Source,
        offset: usize,
        state: &State,
    ) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        state.resume(Lexer::new(source), offset)
    }

    /// The next token of `lexer`, as [`Iterator::next`] gives it.
    #[inline]
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    /// All tokens, each the longest that lets the rest be lexed: the POSIX value of [`Lex::regex`].
    ///
    /// These are the tokens of [`Lex::lexer`] whenever that meets no error. If its first error is
    /// unmatched text, the patterns alone are searched for another split, and the callbacks then
    /// run a second time, on fresh extras. There is no search if the enum has modes, an `unknown`
    /// variant or rules that are lazy or anchored, or have a closer, a context or `after`, or if a callback moves the cursor.
    ///
    /// ```
    /// # #[derive(lexgen::Lex, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number }
    /// # use lexgen::Lex;
    /// assert_eq!(Token::tokenize("a 1"), Ok(vec![(Token::Word, 0..1), (Token::Number, 2..3)]));
    /// ```
    ///
    /// # Errors
    ///
    /// The lexer's first error if no split exists, or the first failed conversion or callback.
    #[cfg(feature = "alloc")]
    fn tokenize(source: &'source Self::Source) -> Result<Vec<(Self, Span)>, Self::Error>
    where
        Self::Extras: Default,
    {
        super::tokenize::tokenize(source)
    }

    /// Folds the items of [`Lex::lexer`] on the threads of rayon's current pool. It gives one value for
    /// each piece of the text, in the text's order. A short text is one piece, on the calling thread.
    ///
    /// A piece guesses where its first token starts, and is lexed again if the guess proves wrong. So
    /// callbacks and `step` may run for items that are thrown away, and should change nothing but their
    /// value. A panic on such an item is thrown away too, though the panic hook sees it, and
    /// `panic = "abort"` ends the program. However wrong the guesses, the work at most doubles.
    ///
    /// ```
    /// # #[derive(lexgen::Lex, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number }
    /// # use lexgen::Lex;
    /// let text = "take 5 ".repeat(100_000);
    /// let counts = Token::par_fold(&text, || 0, |count, item, _span| {
    ///     *count += usize::from(item == Ok(Token::Number));
    /// });
    /// assert_eq!(counts.iter().sum::<usize>(), 100_000);
    /// ```
    #[cfg(feature = "rayon")]
    fn par_fold<A: Send>(
        source: &'source Self::Source,
        init: impl Fn() -> A,
        step: impl Fn(&mut A, Result<Self, Self::Error>, Span) + Sync,
    ) -> Vec<A>
    where
        Self: Lex<'source, Extras = ()>,
    {
        super::bulk::par_fold::<Self, A>(source, init, step)
    }

    /// Lexes what `reader` gives, in memory that follows the longest token.
    ///
    /// ```
    /// # #[derive(lexgen::Lex, Clone, Debug, PartialEq)]
    /// # #[lexgen(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number }
    /// # use lexgen::Lex;
    /// let (item, span) = Token::stream(&b" 42"[..]).next().unwrap()?;
    /// assert_eq!((item, span), (Ok(Token::Number), 1..3));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[cfg(feature = "std")]
    fn stream<R: std::io::Read>(reader: R) -> super::stream::Stream<'source, Self, R>
    where
        Self::Extras: Default,
    {
        super::stream::Stream::with_extras(reader, Default::default())
    }

    /// The record regex `((l1 : r1) + ... + (ln : rn))*` of the first mode, with the rule that wins
    /// a tie first.
    ///
    /// It has what the paper's regexes can say: assertions and contexts appear as `1`, laziness and
    /// `except` are left out, and a nested rule is its opener. Bytes appear as U+0000 to U+00FF.
    #[cfg(feature = "alloc")]
    fn regex() -> posix::Regex {
        Grammar::decode(Self::__grammar()).record_regex()
    }

    /// Answers questions about the rules, such as which of them overlap.
    #[cfg(feature = "dynamic")]
    fn inspect() -> crate::dynamic::Inspector {
        crate::dynamic::Inspector::new(Self::__program(), Self::__grammar())
    }

    #[cfg(not(feature = "alloc"))]
    super::needs_heap::methods_that_need_a_heap! {
        tokenize(&'source Self::Source);
        stream(impl Sized);
        regex();
    }

    /// The name of this token's variant.
    fn token_name(&self) -> &'static str;

    /// The text of this token's variant, if all its rules are `#[token]`s: that of the first.
    fn token_text(&self) -> Option<&'static str>;

    /// This enum, borrowing for `'b` where it borrows for `'source`.
    #[doc(hidden)]
    type __Borrowing<'b>;

    /// How a stream lends the extras to a callback.
    #[doc(hidden)]
    type __Lending;

    #[doc(hidden)]
    fn __program_as(is_resident: bool) -> &'static Program<'static>;

    /// The program as a constant, which the compiler sees through.
    #[doc(hidden)]
    #[inline(always)]
    fn __program() -> &'static Program<'static> {
        Self::__program_as(false)
    }

    /// The same program as a static, for what keeps a pointer to it.
    #[doc(hidden)]
    #[inline(always)]
    fn __resident_program() -> &'static Program<'static> {
        Self::__program_as(true)
    }

    /// The features of that program.
    #[doc(hidden)]
    const __USES: Uses = Uses::ALL;

    /// The encoded grammar. Here and in the next, the bytes are linked only if the method is called.
    #[doc(hidden)]
    fn __grammar() -> &'static [u8] {
        &[]
    }

    /// The tables of the lanes, if they can serve this enum.
    #[doc(hidden)]
    fn __starred() -> Option<Starred<'static>> {
        None
    }

    /// This token's precedent as a last token, if a callback can give it.
    #[doc(hidden)]
    #[inline(always)]
    fn __precedent(&self) -> Precedent {
        Precedent::NONE
    }

    /// Whether this token, which a callback has made, is known to equal `other`.
    #[doc(hidden)]
    fn __equals(&self, _other: &Self) -> bool {
        false
    }

    /// The first rules have no callback and no field. The next have only the match as a field.
    #[doc(hidden)]
    const __UNITS: usize = 0;
    #[doc(hidden)]
    const __SLICES: usize = 0;
    /// Whether there are no other tokens, and no callbacks.
    #[doc(hidden)]
    const __IS_PLAIN: bool = false;

    /// The token of one of the former. The compiler makes a table of it.
    #[doc(hidden)]
    #[inline(always)]
    fn __unit(_rule: usize) -> Option<Self> {
        None
    }

    /// The token of one of the latter.
    #[doc(hidden)]
    #[inline(always)]
    fn __slice(_rule: usize, _text: <Self::Source as Source>::Slice<'source>) -> Option<Self> {
        None
    }

    /// Whether `__convert` serves any rule.
    #[doc(hidden)]
    const __CONVERTS: bool = true;

    /// The token of a rule that has other fields, and no callback.
    #[doc(hidden)]
    #[inline(always)]
    fn __convert(
        _rule: u16,
        _found: Found<'_, 'source, Self>,
    ) -> Result<Option<Self>, Fault<Self::Error>> {
        Ok(None)
    }

    /// Runs a rule's callback.
    #[doc(hidden)]
    #[inline(always)]
    fn __call(_rule: u16, _lexer: &mut Lexer<'source, Self>) -> Outcome<Self, Self::Error> {
        Outcome::Skip
    }

    #[doc(hidden)]
    const __HAS_ERROR_CALLBACK: bool = false;

    /// The built-in error that `error` is or holds.
    #[doc(hidden)]
    #[inline(always)]
    fn __built_in(_error: &mut Self::Error) -> Option<&mut Error> {
        None
    }

    /// What a built-in error becomes.
    #[doc(hidden)]
    #[inline(always)]
    fn __error(_lexer: &mut Lexer<'source, Self>, _error: Error) -> Self::Error {
        Default::default()
    }
}

/// The modes of a lexer. The derive implements it for the enum that `modes(...)` declares.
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
/// lexer.next();
/// assert_eq!(lexer.mode(), TokenMode::Text);
/// ```
pub trait Mode: Copy + Eq + Debug + 'static {
    #[doc(hidden)]
    const __ALL: &'static [Self];

    #[doc(hidden)]
    fn __index(self) -> u8;

    /// How a lexer stores its mode stack.
    #[doc(hidden)]
    type __Stack: StackStorage;
}

/// The one mode of an enum that declares none.
impl Mode for () {
    const __ALL: &'static [Self] = &[()];

    type __Stack = RareModeStack;

    fn __index(self) -> u8 {
        0
    }
}

pub(super) type StackOf<'s, Token> = <<Token as Lex<'s>>::Mode as Mode>::__Stack;

#[inline]
pub(super) fn mode_of<M: Mode>(id: ModeId) -> M {
    M::__ALL[usize::from(id.0)]
}

/// The features of an enum, for the scanner.
pub(super) struct UsesOf<'s, Token>(PhantomData<(&'s (), Token)>);

impl<'s, Token: Lex<'s>> Features for UsesOf<'s, Token> {
    const USES: Uses = Token::__USES;

    #[inline(always)]
    fn program<'a>(_: &'a Program<'a>) -> &'a Program<'a> {
        Token::__program()
    }

    #[inline(always)]
    fn resident<'a>(_: &'a Program<'a>) -> &'a Program<'a> {
        Token::__resident_program()
    }
}

/// For `token_text`: no literal is empty, so the empty string stands for none.
#[inline]
pub fn non_empty(text: &'static str) -> Option<&'static str> {
    Some(text).filter(|text| !text.is_empty())
}
