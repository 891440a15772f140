//! The passes, in order.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::automaton::{BUILD_BUDGET, Dfa, Machines, OverBudget};
use super::check::fields::{Binder, Binding, Origin};
use super::check::reachability;
use super::lower::{Lowered, Token, lower};
use super::mistake::{Mistake, MistakeKind, Part, Place};
use super::spec::{Engine, Payload, Spec};
use super::syntax::word_ranges;
use crate::grammar::Grammar;
use crate::grammar::ordered::sort_by_key;
use crate::tables::closers::{CloserDraft, CloserStart, KindDraft, Piece};
use crate::tables::{Action, AutomataDraft, Header, RuleInfo, RulesDraft, Tables, Writer};

/// The steps that the checks may take when there are tables to build, and when there are none.
const CHECK_BUDGET: usize = 80_000_000;
const QUICK_CHECK_BUDGET: usize = 8_000_000;
/// The steps for tables that a lexer can do without: a few hundredths of a second, optimised.
const QUICK_BUILD_BUDGET: usize = 10_000_000;

/// A spec that has no mistakes.
#[derive(Debug)]
pub struct Compiled {
    /// What `Program` reads.
    pub image: Vec<u8>,
    /// Whether the image has automata.
    pub has_tables: bool,
    /// In the order of the spec.
    pub rules: Vec<CompiledRule>,
    /// The same for the `eof` token and the `unknown` token.
    pub special: [CompiledRule; 2],
}

/// What became of a rule.
#[derive(Clone, Debug, Default)]
pub struct CompiledRule {
    /// The number by which the scanner reports it.
    pub id: u16,
    /// What its token holds.
    pub payload: Payload,
    /// Whether anything reads its groups.
    pub has_groups: bool,
    /// One for each field.
    pub bindings: Vec<Binding>,
}

impl Spec {
    /// Checks the spec and writes its image, or gives all its mistakes in the order of its rules.
    pub fn compile(&self) -> Result<Compiled, Vec<Mistake>> {
        let mut mistakes = Vec::new();
        let compiled = lower(self, &mut mistakes).map(|lowered| self.build(lowered, &mut mistakes));
        if let Some(compiled) = compiled.filter(|_| mistakes.is_empty()) {
            return Ok(compiled);
        }
        let order = |mistake: &Mistake| match mistake.place() {
            Place::Spec => (0, 0),
            Place::Mode(index) | Place::Unentered(index) => (1, index),
            Place::Subpattern(index) => (2, index),
            Place::Rule(index, _) => (3, index),
        };
        sort_by_key(&mut mistakes, order);
        // Each rule that uses a faulty subpattern has reported it.
        mistakes.dedup();
        for mistake in &mut mistakes {
            if let Place::Rule(index, _) = mistake.place() {
                mistake.0.rule = Some(self.rules[index].name.clone());
            }
        }
        Err(mistakes)
    }

    fn build(
        &self,
        Lowered {
            grammar,
            tokens,
            closers,
        }: Lowered,
        mistakes: &mut Vec<Mistake>,
    ) -> Compiled {
        let tokens = &tokens[..];
        let mut names: Vec<String> = grammar
            .rule_names
            .iter()
            .chain(&grammar.mode_names)
            .cloned()
            .collect();
        let mut machines = Machines::new(grammar);
        let build_budget = if self.engine == Engine::Either {
            QUICK_BUILD_BUDGET
        } else {
            BUILD_BUDGET
        };
        let matcher =
            (self.engine != Engine::Derivatives).then(|| machines.matcher_dfa(build_budget));
        let is_thorough = self.engine == Engine::Tables && matches!(matcher, Some(Ok(_)));
        let budget = if is_thorough {
            CHECK_BUDGET
        } else {
            QUICK_CHECK_BUDGET
        };
        if !self.allow_unreachable {
            reachability::unreachable_rules(self, tokens, &mut machines, budget, mistakes);
            reachability::unentered_modes(self, tokens, mistakes);
        }

        let field_count = self
            .rules
            .iter()
            .map(|rule| rule.fields.len())
            .sum::<usize>()
            .max(1);
        let budget = budget / 4 / field_count;
        let mut binder = Binder::new(self, tokens, &mut machines, mistakes, budget);
        let (mut rules, mut infos) = (vec![CompiledRule::default(); tokens.len()], Vec::new());
        for (id, token) in (0..).zip(tokens) {
            let bindings = binder.bind(id.into(), &mut names);
            let fills_from_groups = bindings
                .iter()
                .any(|binding| binding.origin != Origin::Whole);
            infos.push(RuleInfo {
                has_groups: token.info.has_groups || fills_from_groups,
                ..token.info
            });
            rules[token.index] = CompiledRule {
                id,
                payload: token.payload,
                has_groups: infos[usize::from(id)].has_groups,
                bindings,
            };
        }

        let mut special = [0, 1].map(|after| CompiledRule {
            id: tokens.len() as u16 + after,
            ..CompiledRule::default()
        });
        if let Some(field) = &self.unknown_field {
            special[1].bindings.push(Binding {
                origin: Origin::Whole,
                names: names.len() as u32,
                holds_bytes: false,
            });
            names.extend_from_slice(field);
        }

        let (grammar, header) = (&*machines.grammar, self.header(&machines.grammar, tokens));
        let wordings: Vec<String> = tokens
            .iter()
            .flat_map(|token| token.wording.clone())
            .collect();
        let mut image = write_rules(header, grammar, (&infos, &closers), [&names, &wordings]);
        let tables = matcher
            .map(|matcher| automata(&mut machines, matcher?, &infos, &closers, build_budget));
        match &tables {
            Some(Ok(tables)) => tables.write(&mut image),
            Some(Err(OverBudget(rule))) if self.engine == Engine::Tables => {
                mistakes.push(self.over_budget(tokens, *rule))
            }
            _ => {}
        }
        Compiled {
            image: image.0,
            has_tables: matches!(tables, Some(Ok(_))),
            rules,
            special,
        }
    }

    fn header(&self, grammar: &Grammar, tokens: &[Token]) -> Header {
        let is_regular = |token: &Token| !token.rule.ordered && token.info.only_matches();
        Header {
            text: !self.bytes,
            skips_mark: !self.bytes && !self.keeps_mark,
            searches: self.modes.is_empty()
                && grammar.last_classes == 0
                && !self.has_unknown
                && grammar.looks.is_empty()
                && tokens.iter().all(is_regular),
            has_eof: self.has_eof,
            has_unknown: self.has_unknown,
            has_skips: tokens.iter().any(|token| token.info.skip),
            has_actions: tokens.iter().any(|token| token.info.acts()),
            has_closers: tokens.iter().any(|token| token.info.has_closer),
            has_switches: tokens
                .iter()
                .any(|token| token.info.action.switch != Action::NONE),
            has_after: grammar.last_classes > 0,
            mode_count: grammar.mode_names.len() as u8,
            rule_count: tokens.len() as u16,
        }
    }

    fn over_budget(&self, tokens: &[Token], rule: u32) -> Mistake {
        let help = "help: simplify it, or add `#[lexgen(engine = derivatives)]` to the enum, which builds states only as input needs them";
        let (place, culprit) = match tokens.get(rule as usize) {
            Some(token) => (
                Place::Rule(token.index, Part::Pattern),
                format!("`{}`", self.rules[token.index].name),
            ),
            None => (Place::Spec, "a trailing context or a delimiter".into()),
        };
        Mistake::new(
            MistakeKind::TooLarge,
            place,
            format!("the automaton passes its budget, mostly because of {culprit}\n{help}"),
        )
    }
}

/// All of an image that the run-time engine needs.
pub(crate) fn write_rules(
    header: Header,
    grammar: &Grammar,
    (infos, closers): (&[RuleInfo], &[CloserDraft]),
    [names, wordings]: [&[String]; 2],
) -> Writer {
    let (words, mut image) = (
        if grammar.needs_unicode() {
            word_ranges()
        } else {
            Vec::new()
        },
        Writer::default(),
    );
    RulesDraft {
        header,
        grammar,
        infos,
        closers,
        names,
        wordings,
        words,
    }
    .write(&mut image);
    image
}

fn automata(
    machines: &mut Machines,
    matcher: Dfa,
    infos: &[RuleInfo],
    closers: &[CloserDraft],
    budget: usize,
) -> Result<AutomataDraft, OverBudget> {
    let mut has_groups: Vec<bool> = infos.iter().map(|info| info.has_groups).collect();
    has_groups.resize(machines.grammar.rules.len(), false);
    for (rule, closer) in (0..infos.len())
        .filter(|&rule| infos[rule].has_closer)
        .zip(closers)
    {
        match &closer.kind {
            KindDraft::Nested {
                start: CloserStart::Rule(inside),
                ..
            } => has_groups[*inside as usize] = has_groups[rule],
            KindDraft::Until { pieces, .. } => {
                has_groups[rule] |= pieces.iter().any(|piece| matches!(piece, Piece::Group(_)))
            }
            KindDraft::Nested { .. } => {}
        }
    }
    let capturer = has_groups
        .contains(&true)
        .then(|| machines.capturer_tables(&has_groups, budget))
        .transpose()?;
    let (matcher, starts) = machines.matcher_tables(matcher, infos);
    let intervals = machines
        .alphabet
        .intervals()
        .filter(|_| machines.grammar.text);
    Ok(AutomataDraft {
        classes: intervals.map(|(first, _, class)| (first, class)).collect(),
        matcher,
        starts,
        capturer,
    })
}

impl Compiled {
    /// The automaton in Graphviz's language and in Mermaid's, unless it is too large to build.
    pub fn drawings(&self) -> Option<[String; 2]> {
        let drawing = Machines::new(Grammar::decode(Tables::read(&self.image).rules.grammar))
            .drawing()
            .ok()?;
        Some([drawing.graphviz(), drawing.mermaid()])
    }
}
