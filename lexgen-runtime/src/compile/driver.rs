//! The passes, in order.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::automaton::{BUILD_BUDGET, Machines, OverBudget};
use super::check::fields::{Binder, Binding};
use super::check::values::{Conversion, Origin};
use super::check::{heapless, reachability};
use super::image::Parts;
use super::lower::{Lowered, Token, lower};
use super::mistake::{Mistake, MistakeKind, Part, Place};
use super::spec::{Arity, Engine, Payload, Spec};
use crate::grammar::ordered::sort_by_key;
use crate::grammar::{Grammar, RuleId};
use crate::tables::Uses;
use crate::tables::draft::RuleInfo;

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
    /// The encoded grammar.
    pub grammar: Vec<u8>,
    /// What `Starred` reads. It is empty if the lanes have no tables.
    pub starred: Vec<u8>,
    /// The features that the image needs.
    pub uses: Uses,
    /// Each token that is not of precedent 0, and its precedent, sorted by name.
    pub precedents: Vec<(String, u8)>,
    /// What compiles, but is likely a mistake.
    pub warnings: Vec<(Place, String)>,
    /// Whether the image has automata.
    pub has_tables: bool,
    /// In the order of the spec.
    pub rules: Vec<CompiledRule>,
    /// The same for the `unknown` token, and then for each `eof` token.
    pub special: Vec<CompiledRule>,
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
    /// For each label, the slots in which the walk notes that its group opens, and closes. It is empty
    /// if the walk notes nothing for this rule.
    pub masks: Vec<[u32; 2]>,
}

/// The rules, once their fields have found their groups.
struct Bound {
    /// In the order of the spec.
    rules: Vec<CompiledRule>,
    /// By id.
    infos: Vec<RuleInfo>,
    /// The rules whose groups the walk is to note, if it can.
    noted: Vec<RuleId>,
    warnings: Vec<(Place, String)>,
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
            Place::Mode(index) | Place::Unentered(index) | Place::Parent(index) => (1, index),
            Place::Set(index, _) => (2, index),
            Place::Subpattern(index) => (3, index),
            Place::Rule(index, _) => (4, index),
            Place::Eof(index, _) => (5, index),
        };
        sort_by_key(&mut mistakes, order);
        // Each rule that uses a faulty subpattern has reported it.
        mistakes.dedup();
        for mistake in &mut mistakes {
            mistake.0.rule = match mistake.place() {
                Place::Rule(index, _) => Some(self.rules[index].name.clone()),
                Place::Eof(index, _) => Some(self.eofs[index].name.clone()),
                _ => None,
            };
        }
        Err(mistakes)
    }

    fn build(&self, lowered: Lowered, mistakes: &mut Vec<Mistake>) -> Compiled {
        let Lowered {
            grammar,
            tokens,
            closers,
            probes_end,
            lineage,
            eofs,
            unknown_precedent,
            precedents,
        } = lowered;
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
            reachability::unentered_modes(self, tokens, &lineage, mistakes);
        }

        let binder = Binder::new(
            self,
            tokens,
            &mut machines,
            mistakes,
            self.share_of_each_field(budget),
        );
        let Bound {
            mut rules,
            infos,
            noted,
            warnings,
        } = self.bind_fields(tokens, binder, &mut names);
        let special = self.special_rules(tokens.len(), eofs.len(), &mut names);

        let parts = Parts {
            spec: self,
            tokens,
            infos: &infos,
            closers: &closers,
            names: &names,
            probes_end,
            noted: &noted,
            eofs: &eofs,
            unknown_precedent,
        };
        let automata =
            match matcher.map(|matcher| parts.automata(&mut machines, matcher?, build_budget)) {
                Some(Err(OverBudget(rule))) if self.engine == Engine::Tables => {
                    mistakes.push(self.over_budget(tokens, rule));
                    None
                }
                outcome => outcome.and_then(Result::ok),
            };
        if self.is_heapless {
            heapless::check(self, tokens, &machines, automata.as_ref(), mistakes);
        }
        for (rule, masks) in automata.iter().flat_map(|automata| automata.masks.iter()) {
            rules[tokens[*rule].index].masks.clone_from(masks);
        }
        let header = parts.header(&machines.grammar, automata.as_ref());
        let (starred, tables) = automata
            .map(|automata| (automata.starred, automata.tables))
            .unzip();
        Compiled {
            warnings,
            has_tables: tables.is_some(),
            uses: header.uses,
            image: parts.image(header, &machines.grammar, tables),
            grammar: machines.grammar.encode(),
            starred: starred.unwrap_or_default(),
            rules,
            special,
            precedents,
        }
    }

    /// The checks of all fields together get a quarter of `budget`.
    fn share_of_each_field(&self, budget: usize) -> usize {
        let fields: usize = self.rules.iter().map(|rule| rule.fields.len()).sum();
        budget / 4 / fields.max(1)
    }

    /// Finds each field's group, and so learns which rules need their groups at run time.
    fn bind_fields(
        &self,
        tokens: &[Token],
        mut binder: Binder<'_>,
        names: &mut Vec<String>,
    ) -> Bound {
        let mut rules = vec![CompiledRule::default(); tokens.len()];
        let mut infos = Vec::new();
        let mut noted = Vec::new();
        for (id, token) in (0..).zip(tokens) {
            let bindings = binder.bind(RuleId::from(id), names);
            let fills_from_groups = bindings
                .iter()
                .any(|binding| binding.origin != Origin::Whole);
            let has_groups = token.info.has_groups || fills_from_groups;
            infos.push(RuleInfo {
                has_groups,
                ..token.info
            });
            // A slot holds one position, so the walk cannot note the iterations for a `Vec`.
            let mut fields = self.rules[token.index].fields.iter();
            let fills_singly = fills_from_groups && fields.all(|field| field.arity != Arity::Many);
            let is_tested = self.notes_all_groups && token.info.has_groups;
            if (fills_singly || is_tested) && !token.info.has_closer {
                noted.push(RuleId::from(id));
            }
            rules[token.index] = CompiledRule {
                id,
                payload: token.payload,
                has_groups,
                bindings,
                masks: Vec::new(),
            };
        }
        let mut warnings = binder.warnings;
        for token in tokens {
            if let Some(warning) = &token.warning {
                warnings.push((Place::Rule(token.index, Part::Closer), warning.clone()));
            }
        }
        Bound {
            rules,
            infos,
            noted,
            warnings,
        }
    }

    /// The `unknown` token and the `eof` tokens, whose ids follow those of the rules.
    fn special_rules(
        &self,
        first_id: usize,
        eofs: usize,
        names: &mut Vec<String>,
    ) -> Vec<CompiledRule> {
        let numbered = |id: usize| CompiledRule {
            id: id as u16,
            ..CompiledRule::default()
        };
        let mut special: Vec<CompiledRule> = (first_id..=first_id + eofs).map(numbered).collect();
        if let Some(field) = &self.unknown_field {
            special[0].bindings.push(Binding {
                origin: Origin::Whole,
                conversion: Conversion::Other,
                names: names.len() as u32,
                holds_bytes: false,
            });
            names.extend_from_slice(field);
        }
        special
    }

    fn over_budget(&self, tokens: &[Token], rule: RuleId) -> Mistake {
        let help = "help: simplify it, or add `#[lexgen(engine = derivatives)]` to the enum, which builds states only as input needs them";
        let (place, culprit) = match tokens.get(rule.index()) {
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

impl Compiled {
    /// The automaton in Graphviz's language and in Mermaid's, unless it is too large to build.
    pub fn drawings(&self) -> Option<[String; 2]> {
        let drawing = Machines::new(Grammar::decode(&self.grammar))
            .drawing()
            .ok()?;
        Some([drawing.graphviz(), drawing.mermaid()])
    }
}
