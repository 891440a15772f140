//! A lexer from rules that are known only at run time.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::engine::Engine;
use super::inspect::Inspector;
use super::token::DynToken;
use crate::compile::{Compiled, Spec};
use crate::grammar::{Grammar, RuleId};
use crate::posix;
use crate::scan::{ABSENT, AnyFeatures, Edges, Notes, Noting, Program, Scanned, Scanner};
use crate::tables::ModeId;
use crate::tables::starred::Starred;
use crate::text::{Source, Span, Window};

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
    grammar: Vec<u8>,
    starred: Vec<u8>,
    engine: Engine,
    /// The scanner's number for each rule of the spec, and the other way round.
    ids: Vec<RuleId>,
    indices: Vec<usize>,
    /// Those of each rule of the spec. Only tests have any.
    masks: Vec<Vec<[u32; 2]>>,
}

impl<S: Source + ?Sized> DynLexer<S> {
    pub(super) fn new(spec: Spec, compiled: Compiled, engine: Engine) -> Self {
        let ids: Vec<RuleId> = compiled.rules.iter().map(|rule| rule.id.into()).collect();
        let mut indices = vec![0; ids.len()];
        ids.iter()
            .enumerate()
            .for_each(|(index, &id)| indices[id] = index);
        let engine = if engine == Engine::Either && !compiled.has_tables {
            Engine::Derivatives
        } else {
            engine
        };
        Self {
            parts: Parts {
                spec,
                image: compiled.image,
                grammar: compiled.grammar,
                starred: compiled.starred,
                engine,
                ids,
                indices,
                masks: compiled.rules.into_iter().map(|rule| rule.masks).collect(),
            },
            source: PhantomData,
        }
    }

    /// The record regex, as [`Lex::regex`](crate::Lex::regex).
    pub fn regex(&self) -> posix::Regex {
        Grammar::decode(&self.parts.grammar).record_regex()
    }

    /// Answers questions about the rules, such as which of them overlap.
    pub fn inspect(&self) -> Inspector {
        Inspector::new(&self.program(), &self.parts.grammar)
    }

    /// What the derive fills fields from, for tests: each group's name and span, if it matched.
    #[doc(hidden)]
    pub fn located(&self, source: &S, token: &DynToken<'_>) -> Vec<(String, Span)> {
        let program = self.program();
        let mut scanner: Scanner = Scanner::START;
        let names = Grammar::decode(&self.parts.grammar).labels;
        let mut spans = vec![[ABSENT; 2]; names.len()];
        scanner.move_to(token.span.clone());
        let rule = self.parts.ids[token.rule];
        if program.tables.rules.get(rule).has_groups() {
            let input = Window::whole(source).input();
            scanner.locate::<AnyFeatures>(&program, input, rule, spans.as_flattened_mut());
        }
        named(names, spans.into_iter().map(Edges::from))
    }

    /// The same from the walk's notes, if it takes `token` in the first mode and has notes for it.
    #[doc(hidden)]
    pub fn noted(&self, source: &S, token: &DynToken<'_>) -> Option<Vec<(String, Span)>> {
        let masks = self
            .parts
            .masks
            .get(token.rule)
            .filter(|masks| !masks.is_empty())?;
        let mut scanner: Scanner = Scanner::START;
        let mut notes = Notes::default();
        scanner.move_to(token.span.start..token.span.start);
        let input = Window::whole(source).input();
        let scanned = scanner.try_scan::<AnyFeatures>(&self.program(), input, &mut notes)?;
        let is_same = matches!(scanned, Scanned::Token(id) if self.token(RuleId::new(id), scanner.span()) == *token);
        let notes = notes.take(token.span.end).filter(|_| is_same)?;
        let groups = masks.iter().map(|&masks| notes.group(masks));
        Some(named(Grammar::decode(&self.parts.grammar).labels, groups))
    }

    /// The compiled lexer, for tests that damage it.
    #[doc(hidden)]
    pub fn image_mut(&mut self) -> &mut [u8] {
        &mut self.parts.image
    }

    /// It is public, like the next, for tests that run an enum's code on generated rules.
    #[doc(hidden)]
    pub fn program(&self) -> Program<'_> {
        let Parts { image, grammar, .. } = &self.parts;
        match self.parts.engine {
            Engine::Derivatives => Program::on_derivatives(image, grammar),
            Engine::FewDerivatives => Program::on_derivatives(image, grammar)
                .with_tiny_cache()
                .tiny(),
            Engine::Either | Engine::Tables | Engine::Heapless => Program::on_tables(image),
            Engine::TinyLanes => Program::on_tables(image).tiny(),
            Engine::Portable => Program::on_tables(image).portable(),
        }
    }

    /// The tables of the lanes, if they can serve these rules.
    #[doc(hidden)]
    pub fn starred(&self) -> Option<Starred<'_>> {
        Starred::read(&self.parts.starred)
    }

    /// The name of `mode`, if the lexer has modes.
    pub(super) fn mode_name(&self, mode: ModeId) -> Option<&str> {
        self.parts
            .spec
            .modes
            .get(usize::from(mode.0))
            .map(String::as_str)
    }

    /// Does `change` with the mode `name`, and tells whether there is such a mode.
    pub(super) fn with_mode(&self, name: &str, change: impl FnOnce(ModeId)) -> bool {
        let index = self.parts.spec.modes.iter().position(|mode| mode == name);
        index.map(|index| change(ModeId(index as u8))).is_some()
    }

    /// The scanner's number for the rule of `token`, unless that is `eof` or `unknown`.
    pub(super) fn id_of(&self, token: &DynToken<'_>) -> Option<RuleId> {
        self.parts.ids.get(token.rule).copied()
    }

    #[inline]
    pub(super) fn token(&self, id: RuleId, span: Span) -> DynToken<'_> {
        let Parts { spec, indices, .. } = &self.parts;
        let Some(&rule) = indices.get(id.index()) else {
            return self.special_token(id.index() - indices.len(), span);
        };
        let written = &spec.rules[rule];
        DynToken {
            name: &written.name,
            rule,
            literal: written.pattern.literal_text(),
            span,
        }
    }

    /// The `unknown` token for 0, and else an `eof` token. `DynToken::rule` has the first two the other
    /// way round.
    fn special_token(&self, number: usize, span: Span) -> DynToken<'_> {
        let spec = &self.parts.spec;
        let (name, offset) = match number {
            0 => (spec.unknown.as_deref().unwrap_or_default(), 1),
            1 => (&*spec.eofs[0].name, 0),
            _ => (&*spec.eofs[number - 1].name, number),
        };
        DynToken {
            name,
            rule: spec.rules.len() + offset,
            literal: None,
            span,
        }
    }
}

fn named(names: Vec<String>, groups: impl Iterator<Item = Edges>) -> Vec<(String, Span)> {
    let present = names
        .into_iter()
        .zip(groups)
        .filter(|(_, group)| group.is_present);
    present
        .map(|(name, group)| (name, group.start..group.end))
        .collect()
}

impl<S: ?Sized> Clone for DynLexer<S> {
    fn clone(&self) -> Self {
        Self {
            parts: self.parts.clone(),
            source: PhantomData,
        }
    }
}

impl<S: ?Sized> fmt::Debug for DynLexer<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("DynLexer")?;
        f.debug_list()
            .entries(self.parts.spec.rules.iter().map(|rule| &rule.name))
            .finish()
    }
}
