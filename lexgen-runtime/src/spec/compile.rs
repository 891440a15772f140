//! The passes, in order.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::fields::Binder;
use super::lower::{Token, lower};
use super::{Binding, Mistake, MistakeKind, Origin, Part, Place, Spec, check};
use crate::automaton::{Image, Machines, OverBudget};
use crate::grammar::Grammar;
use crate::scan::{Action, Header, Program, RuleInfo};

/// The steps that the checks may take when there are tables to build, and when there are none.
const CHECK_BUDGET: usize = 80_000_000;
const QUICK_CHECK_BUDGET: usize = 8_000_000;

/// A spec that has no mistakes.
#[derive(Debug)]
pub struct Compiled {
    /// What `Program` reads.
    pub image: Vec<u8>,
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
    /// Whether anything reads its groups.
    pub has_groups: bool,
    /// One for each field.
    pub bindings: Vec<Binding>,
}

impl Spec {
    /// Checks the spec and writes its image, or gives all its mistakes in the order of its rules.
    pub fn compile(&self) -> Result<Compiled, Vec<Mistake>> {
        let mut mistakes = Vec::new();
        let compiled =
            lower(self, &mut mistakes).map(|(grammar, tokens)| self.build(grammar, &tokens, &mut mistakes));
        if let Some(compiled) = compiled.filter(|_| mistakes.is_empty()) {
            return Ok(compiled);
        }
        let order = |mistake: &Mistake| match mistake.place() {
            Place::Spec => (0, 0),
            Place::Mode(index) => (1, index),
            Place::Subpattern(index) => (2, index),
            Place::Rule(index, _) => (3, index),
        };
        mistakes.sort_by_key(order);
        // Each rule that uses a faulty subpattern has reported it.
        mistakes.dedup();
        for mistake in &mut mistakes {
            if let Place::Rule(index, _) = mistake.place() {
                mistake.0.rule = Some(self.rules[index].name.clone());
            }
        }
        Err(mistakes)
    }

    fn build(&self, grammar: Grammar, tokens: &[Token], mistakes: &mut Vec<Mistake>) -> Compiled {
        let mut names: Vec<String> = grammar.rule_names.iter().chain(&grammar.mode_names).cloned().collect();
        let mut machines = Machines::new(grammar);
        let matcher = (!self.on_derivatives).then(|| machines.matcher_dfa());
        let budget = if matches!(matcher, Some(Ok(_))) { CHECK_BUDGET } else { QUICK_CHECK_BUDGET };
        if !self.allow_unreachable {
            check::unreachable_rules(self, tokens, &mut machines, budget, mistakes);
            check::unentered_modes(self, tokens, mistakes);
        }

        let field_count = self.rules.iter().map(|rule| rule.fields.len()).sum::<usize>().max(1);
        let budget = budget / 4 / field_count;
        let mut binder = Binder::new(self, tokens, &mut machines, mistakes, budget);
        let (mut rules, mut infos) = (vec![CompiledRule::default(); tokens.len()], Vec::new());
        for (id, token) in (0..).zip(tokens) {
            let bindings = binder.bind(id.into(), &mut names);
            let fills_from_groups = bindings.iter().any(|binding| binding.origin != Origin::Whole);
            infos.push(RuleInfo { has_groups: token.info.has_groups || fills_from_groups, ..token.info });
            rules[token.index] = CompiledRule { id, has_groups: infos[usize::from(id)].has_groups, bindings };
        }

        let mut special =
            [0, 1].map(|after| CompiledRule { id: tokens.len() as u16 + after, ..CompiledRule::default() });
        if let Some(field) = &self.unknown_field {
            special[1].bindings.push(Binding { origin: Origin::Whole, names: names.len() as u32 });
            names.extend_from_slice(field);
        }

        let mut image = Image::new(self.header(&machines.grammar, tokens), &machines.grammar, &infos, &names);
        let tables = matcher.map(|matcher| image.add_tables(matcher?, &mut machines, &infos));
        if let Some(Err(OverBudget(rule))) = tables {
            mistakes.push(self.over_budget(tokens, rule));
        }
        Compiled { image: image.0, rules, special }
    }

    fn header(&self, grammar: &Grammar, tokens: &[Token]) -> Header {
        let is_regular = |token: &Token| {
            !token.rule.ordered && token.info.nested.is_none() && token.info.action == Action::Stay
        };
        Header {
            text: !self.bytes,
            skips_mark: !self.bytes && !self.keeps_mark,
            searches: self.modes.is_empty()
                && !self.has_unknown
                && grammar.looks.is_empty()
                && tokens.iter().all(is_regular),
            has_eof: self.has_eof,
            has_unknown: self.has_unknown,
            rule_count: tokens.len() as u16,
        }
    }

    fn over_budget(&self, tokens: &[Token], rule: u32) -> Mistake {
        let help = "help: simplify it, or add `#[lexgen(engine = derivatives)]` to the enum, which builds states only as input needs them";
        let (place, culprit) = match tokens.get(rule as usize) {
            Some(token) => {
                (Place::Rule(token.index, Part::Pattern), format!("`{}`", self.rules[token.index].name))
            }
            None => (Place::Spec, "a trailing context or a delimiter".into()),
        };
        Mistake::new(
            MistakeKind::TooLarge,
            place,
            format!("the automaton passes its budget, mostly because of {culprit}\n{help}"),
        )
    }
}

impl Compiled {
    /// The automaton in Graphviz's language and in Mermaid's, unless it is too large to build.
    pub fn drawings(&self) -> Option<[String; 2]> {
        let drawing =
            Machines::new(Grammar::decode(Program::on_tables(&self.image).grammar)).drawing().ok()?;
        Some([drawing.graphviz(), drawing.mermaid()])
    }
}
