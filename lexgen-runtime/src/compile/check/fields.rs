//! Matches a variant's fields with its rule's groups.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::values::{Conversion, Numbers, Origin, bodies, conversions, truth_values};
use crate::compile::analysis::{Count, Example};
use crate::compile::automaton::Machines;
use crate::compile::lower::Token;
use crate::compile::mistake::{Mistake, MistakeKind, Part, Place};
use crate::compile::spec::{Arity, Field, Spec};
use crate::compile::wording::{list, nearest, suggests};
use crate::grammar::ordered::{Map, Set};
use crate::grammar::{Grammar, Group, RuleId};

/// How one field is filled.
#[derive(Clone, Copy, Debug)]
pub struct Binding {
    /// What fills it.
    pub origin: Origin,
    /// How its text becomes its value.
    pub conversion: Conversion,
    /// Where the program's names have its rule, itself, its type and what messages call it.
    pub names: u32,
    /// It is a `Vec<u8>` that holds the bytes of one match, and not a number for each.
    pub holds_bytes: bool,
}

pub(in crate::compile) struct Binder<'a> {
    spec: &'a Spec,
    tokens: &'a [Token],
    machines: &'a mut Machines,
    mistakes: &'a mut Vec<Mistake>,
    /// The steps for each search for an example.
    budget: usize,
    /// Each token's name with each label that one of its rules has, or `None` if one has a mistake.
    offered: Set<(&'a str, Option<u32>)>,
    /// Each token's name with each label that may repeat in one of its rules.
    repeating: Set<(&'a str, u32)>,
    /// Each token's name with each label that can match `true` or `false`, if it has a `bool`.
    boolean: Set<(&'a str, u32)>,
    labels: Map<String, u32>,
    pub(in crate::compile) warnings: Vec<(Place, String)>,
}

impl<'a> Binder<'a> {
    pub(in crate::compile) fn new(
        spec: &'a Spec,
        tokens: &'a [Token],
        machines: &'a mut Machines,
        mistakes: &'a mut Vec<Mistake>,
        budget: usize,
    ) -> Self {
        let mut offered = Set::default();
        let mut repeating = Set::default();
        for token in tokens {
            let labels = token
                .groups
                .iter()
                .map(|group| Some(group.label))
                .chain(token.body.map(Some))
                .chain(token.failed.then_some(None));
            offered.extend(labels.map(|label| (spec.rules[token.index].name.as_str(), label)));
            let repeats = token.groups.iter().filter(|group| group.may_repeat);
            repeating
                .extend(repeats.map(|group| (spec.rules[token.index].name.as_str(), group.label)));
        }
        let boolean = boolean_groups(spec, tokens, &machines.grammar);
        let labels = machines.grammar.labels.iter().cloned().zip(0..).collect();
        Self {
            spec,
            tokens,
            machines,
            mistakes,
            budget,
            offered,
            repeating,
            boolean,
            labels,
            warnings: Vec::new(),
        }
    }

    /// Binds the fields of the rule `id`, and adds what their errors call them to `names`.
    pub(in crate::compile) fn bind(&mut self, id: RuleId, names: &mut Vec<String>) -> Vec<Binding> {
        let token = &self.tokens[id];
        let rule = &self.spec.rules[token.index];
        let body = token.body.map(|label| Group {
            label,
            may_be_absent: false,
            may_repeat: false,
        });
        let groups: Map<u32, Group> = token
            .groups
            .iter()
            .chain(&body)
            .map(|&group| (group.label, group))
            .collect();
        self.check_closer(id);
        let origins = if token.failed {
            Vec::new()
        } else {
            self.origins(token, &groups)
        };
        let holds_bytes = |position: usize| {
            let field = &rule.fields[position];
            let is_single = matches!(origins.get(position), Some(&Origin::Group(label)) if !self.repeating.contains(&(&rule.name, label)));
            let is_number = rule.radix.is_some() || field.has_option;
            is_single
                && self.spec.bytes
                && field.arity == Arity::Many
                && field.ty == "u8"
                && !is_number
        };
        let holds_bytes: Vec<bool> = (0..rule.fields.len()).map(holds_bytes).collect();
        let is_whole_list = |position: usize| {
            rule.fields[position].arity == Arity::Many
                && origins.get(position) == Some(&Origin::Whole)
        };
        let conversions = conversions(rule, &|position| {
            !holds_bytes[position] && !is_whole_list(position)
        });
        let mut fields: Vec<(Origin, Conversion)> =
            origins.iter().copied().zip(conversions).collect();
        let numbers = Numbers {
            grammar: &self.machines.grammar,
            rule,
            token,
            fields: &fields,
        };
        if !token.failed && fields.len() == rule.fields.len() {
            self.mistakes.extend(numbers.mistakes());
            self.warnings.extend(
                numbers
                    .warning()
                    .map(|warning| (Place::Rule(token.index, Part::Pattern), warning)),
            );
        }

        let mut bindings = Vec::new();
        for (position, (field, (origin, conversion))) in
            rule.fields.iter().zip(&mut fields).enumerate()
        {
            let name = field.name.clone().unwrap_or_else(|| format!("{position}"));
            if let Origin::Group(label) = *origin {
                let mut group = groups[&label];
                if self.tells_presence(token, field, label) {
                    *conversion = Conversion::Presence;
                    group.may_be_absent = false;
                }
                self.check_count(id, group, field, &name);
            }
            bindings.push(Binding {
                origin: *origin,
                conversion: *conversion,
                names: names.len() as u32,
                holds_bytes: holds_bytes[position],
            });
            let title = match (&rule.title, &field.name) {
                (Some(title), Some(name)) if rule.fields.len() > 1 => {
                    format!("`{name}` in {title}")
                }
                (title, _) => title.clone().unwrap_or_default(),
            };
            names.extend([rule.name.clone(), name, field.ty.clone(), title]);
        }
        bindings
    }

    /// Whether `field` is a `bool` that says if the group `label` is there.
    fn tells_presence(&self, token: &Token, field: &Field, label: u32) -> bool {
        let name = self.spec.rules[token.index].name.as_str();
        is_bool(field) && Some(label) != token.body && !self.boolean.contains(&(name, label))
    }

    fn origins(&mut self, token: &Token, groups: &Map<u32, Group>) -> Vec<Origin> {
        let rule = &self.spec.rules[token.index];
        let positional: Vec<Group> = token.positional_groups().copied().collect();
        match rule.fields.as_slice() {
            [] => Vec::new(),
            [Field { name: Some(_), .. }, ..] => rule
                .fields
                .iter()
                .map(|field| self.by_name(token, groups, field))
                .collect(),
            [only] if only.whole || positional.is_empty() => Vec::from([Origin::Whole]),
            fields if fields.len() == positional.len() => positional
                .iter()
                .map(|group| Origin::Group(group.label))
                .collect(),
            fields => {
                let counted = |count: usize, noun: &str| {
                    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
                };
                let names = list(
                    positional
                        .iter()
                        .map(|&group| format!("`{}`", self.name_of(group))),
                );
                let message = format!(
                    "`{}` has {}, but its pattern names {}{}{names}\nhelp: each field takes one group `(?<name>...)`, in order",
                    rule.name,
                    counted(fields.len(), "field"),
                    counted(positional.len(), "group"),
                    if names.is_empty() { "" } else { ": " },
                );
                self.report(token, message, None);
                Vec::new()
            }
        }
    }

    fn by_name(&mut self, token: &Token, groups: &Map<u32, Group>, field: &Field) -> Origin {
        let rule = &self.spec.rules[token.index];
        let name = field.name.as_deref().unwrap_or_default();
        let label = self.labels.get(name).copied();
        if let Some(label) = label.filter(|label| groups.get(label).is_some()) {
            return Origin::Group(label);
        }
        let help = match [label, None]
            .into_iter()
            .any(|label| self.offered.contains(&(&rule.name, label)))
        {
            true if field.arity != Arity::One => return Origin::Absent,
            true if label.is_some_and(|label| self.tells_presence(token, field, label)) => {
                return Origin::Absent;
            }
            true => {
                format!(
                    "add `(?<{name}>...)` to this pattern, or make the field an `Option<{}>`",
                    field.ty
                )
            }
            false => match suggests(self.mistakes)
                .then(|| self.nearest_spare(token, name))
                .flatten()
            {
                Some(group) => format!("the pattern has a group `{group}`; give the two one name"),
                None => format!("mark its part of the pattern with `(?<{name}>...)`"),
            },
        };
        self.report(
            token,
            format!(
                "field `{name}` of `{}` has no group\nhelp: {help}",
                rule.name
            ),
            None,
        );
        Origin::Absent
    }

    /// A group that fills no field: one that is spelt like `name`, or else the first.
    fn nearest_spare(&self, token: &Token, name: &str) -> Option<&str> {
        let fields = self.spec.rules[token.index].fields.iter();
        let taken: Set<&str> = fields.filter_map(|field| field.name.as_deref()).collect();
        let groups = token.groups.iter().map(|&group| self.name_of(group));
        let mut spare = groups.filter(|group| !taken.contains(group));
        nearest(name, spare.clone()).or_else(|| spare.next())
    }

    fn check_count(&mut self, id: RuleId, group: Group, field: &Field, name: &str) {
        let token = &self.tokens[id];
        let doubts = [
            (
                group.may_repeat && field.arity != Arity::Many,
                Count::Many,
                "may match more than once",
                "a `Vec",
            ),
            (
                group.may_be_absent && field.arity == Arity::One,
                Count::Never,
                "may be absent",
                "an `Option",
            ),
        ];
        for (_, count, what, wrapper) in doubts.into_iter().filter(|(doubtful, ..)| *doubtful) {
            let found =
                self.machines
                    .may_match((id, &token.roots), group.label, count, self.budget);
            let Some(example) = found else { continue };
            let message = format!(
                "group `{}` of `{}` {what}{}\nhelp: make field `{name}` {wrapper}<{}>`",
                self.name_of(group),
                self.spec.rules[token.index].name,
                example
                    .as_ref()
                    .map(|example| format!(", as in {example}"))
                    .unwrap_or_default(),
                self.element(field, count),
            );
            return self.report(token, message, example);
        }
    }

    /// The type of one match that advice should name. A list of lists is never what is meant.
    fn element<'f>(&self, field: &'f Field, count: Count) -> &'f str {
        let inner = ["Vec<", "Option<"]
            .iter()
            .find_map(|wrapper| field.ty.strip_prefix(wrapper)?.strip_suffix('>'));
        match inner.filter(|_| count == Count::Many) {
            Some("u8") if self.spec.bytes => "&[u8]",
            inner => inner.unwrap_or(&field.ty),
        }
    }

    /// A group that the closer repeats must match at most once.
    fn check_closer(&mut self, id: RuleId) {
        let token = &self.tokens[id];
        let Some(closing) = token.closing.as_ref().filter(|_| !token.failed) else {
            return;
        };
        let is_doubtful = |group: &&Group| group.may_repeat && closing.repeats(group.label);
        for group in token.groups.iter().filter(is_doubtful) {
            let found =
                self.machines
                    .may_match((id, &token.roots), group.label, Count::Many, self.budget);
            let Some(example) = found else { continue };
            let message = format!(
                "the closer of `{}` repeats group `{}`, which may match more than once{}\nhelp: put the `*` or `+` inside the group, so that it matches once",
                self.spec.rules[token.index].name,
                self.name_of(*group),
                example
                    .as_ref()
                    .map(|example| format!(", as in {example}"))
                    .unwrap_or_default(),
            );
            return self.report(token, message, example);
        }
    }

    fn name_of(&self, group: Group) -> &str {
        &self.machines.grammar.labels[group.label as usize]
    }

    fn report(&mut self, token: &Token, message: String, example: Option<Example>) {
        let mut mistake = Mistake::new(
            MistakeKind::Field,
            Place::Rule(token.index, Part::Pattern),
            message,
        );
        mistake.0.example = example;
        self.mistakes.push(mistake);
    }
}

fn is_bool(field: &Field) -> bool {
    field.ty == "bool" && field.arity == Arity::One && !field.has_option
}

/// Each token's name with each label that can match `true` or `false`, if the token has a `bool`.
fn boolean_groups<'a>(spec: &'a Spec, tokens: &[Token], grammar: &Grammar) -> Set<(&'a str, u32)> {
    let mut found = Set::default();
    let mut is_truth_value = None;
    for token in tokens {
        let rule = &spec.rules[token.index];
        if rule.fields.iter().any(is_bool) {
            let is_truth_value = is_truth_value.get_or_insert_with(|| truth_values(grammar));
            let labels = token.groups.iter().map(|group| group.label);
            let is_boolean = |&label: &u32| {
                bodies(grammar, token.rule.expr, label).any(|body| is_truth_value[body as usize])
            };
            found.extend(
                labels
                    .filter(is_boolean)
                    .map(|label| (rule.name.as_str(), label)),
            );
        }
    }
    found
}
