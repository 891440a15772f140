//! A lexer from rules that are known only at run time.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::{Builder, DynError, DynToken, Engine, Inspector};
use crate::error::Cause;
use crate::grammar::{Grammar, RuleId};
use crate::scan::{ABSENT, Program, Scanned, Scanner};
use crate::source::Window;
use crate::spec::{Compiled, Spec};
use crate::{Checkpoint, Groups, Source, Span, posix};

pub(super) type Item<'lexer> = Result<DynToken<'lexer>, DynError>;

/// A lexer whose rules are known only at run time. It is `Send` and `Sync`.
///
/// ```
/// use lexgen::dynamic::{DynLexer, Rule};
///
/// let lexer = DynLexer::builder()
///     .rule(Rule::token("If", "if"))
///     .rule(Rule::regex("Name", "[a-z]+"))
///     .rule(Rule::regex("Space", " +").skip())
///     .build()?;
/// let names: Vec<_> = lexer.tokenize("if iffy")?.iter().map(|token| token.name).collect();
/// assert_eq!(names, ["If", "Name"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct DynLexer<S: ?Sized = str> {
    parts: Parts,
    source: PhantomData<fn(&S)>,
}

#[derive(Clone)]
struct Parts {
    spec: Spec,
    image: Vec<u8>,
    engine: Engine,
    /// The scanner's number for each rule of the spec, and the other way round.
    ids: Vec<RuleId>,
    indices: Vec<usize>,
    /// The names of the `eof` and `unknown` tokens.
    special: [String; 2],
}

impl DynLexer {
    /// A builder with no rules yet.
    pub fn builder() -> Builder {
        Builder::default()
    }
}

impl<S: Source + ?Sized> DynLexer<S> {
    pub(super) fn new(spec: Spec, compiled: Compiled, special: [String; 2], engine: Engine) -> Self {
        let ids: Vec<RuleId> = compiled.rules.iter().map(|rule| rule.id.into()).collect();
        let mut indices = vec![0; ids.len()];
        ids.iter().enumerate().for_each(|(index, &id)| indices[id as usize] = index);
        Self {
            parts: Parts { spec, image: compiled.image, engine, ids, indices, special },
            source: PhantomData,
        }
    }

    /// An iterator that takes the longest token at each point, as [`Lex::lexer`](crate::Lex::lexer).
    pub fn lexer<'a>(&'a self, source: &'a S) -> DynTokens<'a, S> {
        DynTokens {
            lexer: self,
            program: self.program(),
            window: Window::whole(source),
            scanner: Scanner::new(),
        }
    }

    /// All tokens, each the longest that lets the rest be lexed, as [`Lex::tokenize`](crate::Lex::tokenize).
    ///
    /// # Errors
    ///
    /// The iterator's first error, if no split exists.
    pub fn tokenize<'a>(&'a self, source: &'a S) -> Result<Vec<DynToken<'a>>, DynError> {
        let mut tokens = self.lexer(source);
        tokens.by_ref().collect::<Result<_, _>>().or_else(|error| {
            let split = tokens.scanner.split(&tokens.program, tokens.window.input()).ok_or(error)?;
            Ok(split.into_iter().map(|(rule, span)| self.token(rule, span)).collect())
        })
    }

    /// The named groups of `token`, which this lexer found in `source`. Any other token has none.
    pub fn groups<'a>(&'a self, source: &'a S, token: &DynToken<'_>) -> Groups<'a, S> {
        let mut tokens = self.lexer(source);
        let fits = source.slice(token.span.clone()).is_some();
        if fits {
            tokens.seek(token.span.start);
        }
        let rule = self.parts.ids.get(token.rule).filter(|_| fits);
        Groups::new(
            &mut tokens.scanner,
            &tokens.program,
            tokens.window,
            rule.map(|&rule| (rule, token.span.clone())),
        )
    }

    /// The record regex, as [`Lex::regex`](crate::Lex::regex).
    pub fn regex(&self) -> posix::Regex {
        Grammar::decode(self.program().grammar).record_regex()
    }

    /// Answers questions about the rules, such as which of them overlap.
    pub fn inspect(&self) -> Inspector {
        Inspector::new(&self.program())
    }

    /// What the derive fills fields from, for tests: each group's name and span, if it matched.
    #[doc(hidden)]
    pub fn located(&self, source: &S, token: &DynToken<'_>) -> Vec<(String, Span)> {
        let (program, mut scanner) = (self.program(), Scanner::new());
        let names = Grammar::decode(program.grammar).labels;
        let mut spans = vec![[ABSENT; 2]; names.len()];
        scanner.place(token.span.clone());
        let rule = self.parts.ids[token.rule];
        if program.rule(rule).has_groups {
            scanner.locate(&program, Window::whole(source).input(), rule, spans.as_flattened_mut());
        }
        names
            .into_iter()
            .zip(spans)
            .filter(|(_, [start, _])| *start != ABSENT)
            .map(|(name, [start, end])| (name, start..end))
            .collect()
    }

    /// The compiled lexer, for tests that damage it.
    #[doc(hidden)]
    pub fn image_mut(&mut self) -> &mut [u8] {
        &mut self.parts.image
    }

    pub(super) fn program(&self) -> Program<'_> {
        let image = &self.parts.image;
        match self.parts.engine {
            Engine::Derivatives => Program::on_derivatives(image),
            Engine::FewDerivatives => Program::on_few_derivatives(image),
            Engine::Tables => Program::on_tables(image),
            Engine::Portable => Program::on_tables(image).portable(),
        }
    }

    /// The item for what `scanner` has just found.
    pub(super) fn item(
        &self,
        scanned: Scanned,
        scanner: &Scanner,
        program: &Program<'_>,
        window: Window<'_, S>,
    ) -> Option<Item<'_>> {
        let span = scanner.span();
        match scanned {
            Scanned::Token(rule) => Some(Ok(self.token(rule, span))),
            Scanned::Fault(fault) => {
                Some(Err(DynError::new(Cause::of(fault, program, window.input(), span.start), program, span)))
            }
            Scanned::End | Scanned::Incomplete => None,
        }
    }

    fn token(&self, id: RuleId, span: Span) -> DynToken<'_> {
        let Parts { spec, indices, special, .. } = &self.parts;
        let rule = indices.get(id as usize).copied().unwrap_or(id as usize);
        match spec.rules.get(rule) {
            Some(written) => {
                DynToken { name: &written.name, rule, literal: written.pattern.literal_text(), span }
            }
            None => DynToken { name: &special[rule - indices.len()], rule, literal: None, span },
        }
    }
}

impl<S: ?Sized> Clone for DynLexer<S> {
    fn clone(&self) -> Self {
        Self { parts: self.parts.clone(), source: PhantomData }
    }
}

impl<S: ?Sized> fmt::Debug for DynLexer<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("DynLexer")?;
        f.debug_list().entries(self.parts.spec.rules.iter().map(|rule| &rule.name)).finish()
    }
}

/// The tokens of a source, from [`DynLexer::lexer`]. Its methods are those of [`Lexer`](crate::Lexer).
pub struct DynTokens<'a, S: ?Sized = str> {
    lexer: &'a DynLexer<S>,
    program: Program<'a>,
    window: Window<'a, S>,
    scanner: Scanner,
}

impl<'a, S: Source + ?Sized> DynTokens<'a, S> {
    /// The bytes of the last token or error.
    pub fn span(&self) -> Span {
        self.scanner.span()
    }

    /// The text of the last token or error.
    pub fn slice(&self) -> S::Slice<'a> {
        self.window.slice(self.span())
    }

    /// The source after the last token.
    pub fn remainder(&self) -> S::Slice<'a> {
        self.window.slice(self.span().end..self.window.source.len())
    }

    /// The next item, without moving on. Each call lexes it again.
    pub fn peek(&mut self) -> Option<Result<DynToken<'a>, DynError>> {
        let (before, item) = (self.checkpoint(), self.next());
        self.restore(&before);
        item
    }

    /// The place and the mode stack, in constant time.
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.scanner.cursor.clone())
    }

    /// Returns to `checkpoint`.
    ///
    /// # Panics
    ///
    /// It may, if `checkpoint` was taken on another source or lexer.
    #[track_caller]
    pub fn restore(&mut self, checkpoint: &Checkpoint) {
        self.window.expect_boundary(checkpoint.0.end, "restore");
        *self.scanner.cursor_mut() = checkpoint.0.clone();
    }

    /// Goes on from the byte `offset`, in the same mode.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the source, or inside a character.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        self.window.expect_boundary(offset, "seek");
        self.scanner.seek(&self.program, self.window.input(), offset);
    }

    /// The mode in which the next token is lexed, if the lexer has modes.
    pub fn mode(&self) -> Option<&'a str> {
        self.lexer.parts.spec.modes.get(usize::from(self.scanner.cursor.modes.current())).map(String::as_str)
    }

    /// Enters `mode`, and tells whether there is such a mode.
    #[must_use]
    pub fn push_mode(&mut self, mode: &str) -> bool {
        self.mode_index(mode).map(|mode| self.scanner.cursor_mut().modes.push(mode)).is_some()
    }

    /// Leaves the current mode and gives it, or gives `None` if no mode was pushed.
    pub fn pop_mode(&mut self) -> Option<&'a str> {
        self.mode().filter(|_| self.scanner.cursor_mut().modes.pop())
    }

    /// Replaces the current mode, and tells whether there is such a mode.
    #[must_use]
    pub fn switch_mode(&mut self, mode: &str) -> bool {
        self.mode_index(mode).map(|mode| self.scanner.cursor_mut().modes.switch(mode)).is_some()
    }

    fn mode_index(&self, name: &str) -> Option<u8> {
        self.lexer.parts.spec.modes.iter().position(|mode| mode == name).map(|index| index as u8)
    }
}

impl<'a, S: Source + ?Sized> Iterator for DynTokens<'a, S> {
    type Item = Result<DynToken<'a>, DynError>;

    fn next(&mut self) -> Option<Self::Item> {
        let scanned = self.scanner.advance(&self.program, self.window.input());
        self.lexer.item(scanned, &self.scanner, &self.program, self.window)
    }
}

impl<S: ?Sized> Clone for DynTokens<'_, S> {
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), ..*self }
    }
}

impl<S: ?Sized> fmt::Debug for DynTokens<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DynTokens").field("span", &self.scanner.span()).finish_non_exhaustive()
    }
}
