//! Matches a variant's fields with its rule's groups.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::lower::Token;
use super::wording::{list, nearest};
use super::{Mistake, MistakeKind, Part, Place, Spec};
use crate::automaton::Machines;
use crate::automaton::analysis::Count;
use crate::grammar::RuleId;

/// A field that a rule's match must fill.
#[derive(Clone, Debug)]
pub struct Field {
    /// Its name, unless it is a tuple's.
    pub name: Option<String>,
    /// Its type, without the `Option` or `Vec` around it.
    pub ty: String,
    /// How many matches it holds.
    pub arity: Arity,
    /// It takes the whole match, whatever groups there are.
    pub whole: bool,
}

/// How many matches a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arity {
    /// `T`
    One,
    /// `Option<T>`
    Optional,
    /// `Vec<T>`
    Many,
}

/// What fills a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The whole match.
    Whole,
    /// The groups with this label.
    Group(u32),
    /// Nothing: only other rules of the variant have its group.
    Absent,
}

/// How one field is filled.
#[derive(Clone, Copy, Debug)]
pub struct Binding {
    /// What fills it.
    pub origin: Origin,
    /// Where the program's names have its rule, itself and its type.
    pub names: u32,
}

pub(super) struct Binder<'a> {
    pub(super) spec: &'a Spec,
    pub(super) tokens: &'a [Token],
    pub(super) machines: &'a mut Machines,
    pub(super) names: &'a mut Vec<String>,
    pub(super) mistakes: &'a mut Vec<Mistake>,
    /// The steps for each search for an example.
    pub(super) budget: usize,
}

impl Binder<'_> {
    pub(super) fn bind(&mut self, id: RuleId) -> Vec<Binding> {
        let token = &self.tokens[id as usize];
        let rule = &self.spec.rules[token.index];
        let origins = if token.failed { Vec::new() } else { self.origins(token) };
        let bind = |(position, (field, origin)): (usize, (&Field, Origin))| {
            let name = field.name.clone().unwrap_or_else(|| format!("{position}"));
            if let Origin::Group(label) = origin {
                self.check_count(id, label, field, &name);
            }
            self.names.extend([rule.name.clone(), name, field.ty.clone()]);
            Binding { origin, names: self.names.len() as u32 - 3 }
        };
        rule.fields.iter().zip(origins).enumerate().map(bind).collect()
    }

    fn origins(&mut self, token: &Token) -> Vec<Origin> {
        let (rule, grammar) = (&self.spec.rules[token.index], self.machines.grammar.clone());
        let groups = || token.labels.iter().map(|&label| grammar.labels[label as usize].as_str());
        let message = match rule.fields.as_slice() {
            [] => return Vec::new(),
            [Field { name: Some(_), .. }, ..] => {
                return rule.fields.iter().map(|field| self.by_name(token, field)).collect();
            }
            [only] if only.whole || token.labels.is_empty() => return Vec::from([Origin::Whole]),
            fields if fields.len() == token.labels.len() => {
                return token.labels.iter().copied().map(Origin::Group).collect();
            }
            fields => {
                let counted =
                    |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
                let names = list(groups().map(|name| format!("`{name}`")));
                format!(
                    "`{}` has {}, but its pattern names {}{}{names}\nhelp: each field takes one group `(?<name>...)`, in order",
                    rule.name,
                    counted(fields.len(), "field"),
                    counted(token.labels.len(), "group"),
                    if names.is_empty() { "" } else { ": " },
                )
            }
        };
        self.mistakes.push(Mistake::new(
            MistakeKind::Field,
            Place::Rule(token.index, Part::Pattern),
            message,
        ));
        Vec::new()
    }

    fn by_name(&mut self, token: &Token, field: &Field) -> Origin {
        let (rule, name) = (&self.spec.rules[token.index], field.name.as_deref().unwrap_or_default());
        let name_of = |label: &u32| self.machines.grammar.labels[*label as usize].as_str();
        let find = |token: &Token| token.labels.iter().copied().find(|label| name_of(label) == name);
        if let Some(label) = find(token) {
            return Origin::Group(label);
        }
        let mut siblings = self.tokens.iter().filter(|other| self.spec.rules[other.index].name == rule.name);
        let help = match siblings.any(|sibling| sibling.failed || find(sibling).is_some()) {
            true if field.arity != Arity::One => return Origin::Absent,
            true => {
                format!("add `(?<{name}>...)` to this pattern, or make the field an `Option<{}>`", field.ty)
            }
            false => {
                let spare =
                    token.labels.iter().map(name_of).filter(|&group| {
                        rule.fields.iter().all(|field| field.name.as_deref() != Some(group))
                    });
                match nearest(name, spare) {
                    Some(group) => format!("the pattern has a group `{group}`; give the two one name"),
                    None => format!("mark its part of the pattern with `(?<{name}>...)`"),
                }
            }
        };
        let message = format!("field `{name}` of `{}` has no group\nhelp: {help}", rule.name);
        self.mistakes.push(Mistake::new(
            MistakeKind::Field,
            Place::Rule(token.index, Part::Pattern),
            message,
        ));
        Origin::Absent
    }

    fn check_count(&mut self, id: RuleId, label: u32, field: &Field, name: &str) {
        let checks = [
            (Count::Many, "may match more than once", "a `Vec"),
            (Count::Never, "may be absent", "an `Option"),
        ];
        let needed = match field.arity {
            Arity::One => 2,
            Arity::Optional => 1,
            Arity::Many => 0,
        };
        for &(count, what, wrapper) in &checks[..needed] {
            let Some(example) = self.machines.may_match(id, label, count, self.budget) else { continue };
            let index = self.tokens[id as usize].index;
            let message = format!(
                "group `{}` of `{}` {what}{}\nhelp: make field `{name}` {wrapper}<{}>`",
                self.machines.grammar.labels[label as usize],
                self.spec.rules[index].name,
                example.as_ref().map(|example| format!(", as in {example}")).unwrap_or_default(),
                field.ty,
            );
            let mut mistake = Mistake::new(MistakeKind::Field, Place::Rule(index, Part::Pattern), message);
            mistake.0.example = example;
            return self.mistakes.push(mistake);
        }
    }
}
