//! Resolves the names in `after` and `not_after`: it puts each set's members for the set, and reports the
//! names that can never be the last token.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::mistake::{Mistake, MistakeKind, Part, Place};
use super::spec::Spec;
use super::wording::{nearest, suggests};
use crate::grammar::ordered::{Map, Set};

/// How many members of sets all lists may name together.
const MEMBER_LIMIT: usize = 1_000_000;

/// What the last token must be.
#[derive(Default)]
pub(super) struct Condition<'a> {
    /// One of these, if there are any.
    pub(super) after: Vec<&'a str>,
    /// None of these.
    pub(super) not_after: Vec<&'a str>,
    /// Some name is left out, and has been reported.
    has_mistake: bool,
}

/// The condition of each rule, and then that of each `eof` token.
pub(super) fn resolve<'a>(spec: &'a Spec, mistakes: &mut Vec<Mistake>) -> Vec<Condition<'a>> {
    let mut names = Names::new(spec);
    names.check_declarations(mistakes);
    let mut conditions = Vec::new();
    for (index, rule) in spec.rules.iter().enumerate() {
        let place = |position| Place::Rule(index, Part::After(position));
        conditions.push(names.condition(&rule.after, &place, mistakes));
    }
    if !spec.allow_unreachable {
        report_circles(spec, &conditions, &names.ruleless, mistakes);
    }
    for (index, eof) in spec.eofs.iter().enumerate() {
        let place = |position| Place::Eof(index, Some(position));
        conditions.push(names.condition(&eof.after, &place, mistakes));
        // It is the last token for those that follow it.
        names.givers.insert(&eof.name);
    }
    if names.member_count > MEMBER_LIMIT {
        let message = format!(
            "`after` and `not_after` name too many members of sets: the limit is {MEMBER_LIMIT}"
        );
        mistakes.push(Mistake::new(MistakeKind::TooLarge, Place::Spec, message));
    }
    conditions
}

struct Names<'a> {
    spec: &'a Spec,
    /// Every token's name.
    declared: Set<&'a str>,
    /// The tokens that can come.
    givers: Set<&'a str>,
    /// Those that can though no rule of theirs has matched.
    ruleless: Set<&'a str>,
    trivia: Set<&'a str>,
    sets: Map<&'a str, &'a [String]>,
    /// The members that have been put for sets so far.
    member_count: usize,
}

impl<'a> Names<'a> {
    fn new(spec: &'a Spec) -> Self {
        let mut names = Self {
            spec,
            declared: spec.other_names.iter().map(String::as_str).collect(),
            givers: Set::default(),
            ruleless: spec.unknown.iter().map(String::as_str).collect(),
            trivia: spec.trivia.iter().map(String::as_str).collect(),
            sets: Map::default(),
            member_count: 0,
        };
        for rule in spec.rules.iter().filter(|rule| !rule.pinned_last) {
            names.declared.insert(&rule.name);
            if !rule.skip && rule.rejection.is_none() {
                names.givers.insert(&rule.name);
            }
        }
        if spec.callbacks_choose {
            names.ruleless.extend(names.declared.iter().copied());
        }
        names.givers.extend(names.ruleless.iter().copied());
        names.declared.extend(names.ruleless.iter().copied());
        names
            .declared
            .extend(spec.eofs.iter().map(|eof| &*eof.name));
        for (name, members) in &spec.sets {
            if !names.declared.contains(&**name) {
                names.sets.get_or(name, || members);
            }
        }
        names
    }

    fn check_declarations(&mut self, mistakes: &mut Vec<Mistake>) {
        for name in &self.spec.trivia {
            if !self.declared.contains(&**name) {
                mistakes.push(self.misnamed(name, Place::Spec, mistakes));
            }
        }
        for (index, (name, members)) in self.spec.sets.iter().enumerate() {
            let known = mistakes.len();
            for (position, member) in members.iter().enumerate() {
                if !self.is_usable(member) {
                    let place = Place::Set(index, Some(position));
                    mistakes.push(self.misnamed(member, place, mistakes));
                }
            }
            let is_empty = self.tokens_of(name).is_empty() && self.member_count <= MEMBER_LIMIT;
            let message = if self.declared.contains(&**name) {
                format!("`{name}` is both a set and a variant\nhelp: give the set another name")
            } else if is_empty && mistakes.len() == known {
                format!("set `{name}` has no variant\nhelp: add one, or remove the set")
            } else {
                continue;
            };
            let place = Place::Set(index, None);
            mistakes.push(Mistake::new(MistakeKind::Conflict, place, message));
        }
    }

    fn can_be_last(&self, name: &str) -> bool {
        self.givers.contains(name) && !self.trivia.contains(name)
    }

    fn is_usable(&self, name: &str) -> bool {
        self.can_be_last(name) || self.sets.get(name).is_some()
    }

    fn condition(
        &mut self,
        written: &'a [(String, bool)],
        place: &dyn Fn(usize) -> Place,
        mistakes: &mut Vec<Mistake>,
    ) -> Condition<'a> {
        let mut condition = Condition::default();
        for (position, (name, is_wanted)) in written.iter().enumerate() {
            if !self.is_usable(name) {
                mistakes.push(self.misnamed(name, place(position), mistakes));
            }
            let tokens = self.tokens_of(name);
            condition.has_mistake |= tokens.is_empty();
            if *is_wanted {
                condition.after.extend(tokens);
            } else {
                condition.not_after.extend(tokens);
            }
        }
        condition
    }

    /// The last tokens that `name` stands for. A set may hold sets, and even itself.
    fn tokens_of(&mut self, name: &'a str) -> Vec<&'a str> {
        let mut tokens = Vec::new();
        let mut seen = Set::default();
        let mut pending = vec![name];
        while let Some(name) = pending.pop() {
            if !seen.insert(name) {
                continue;
            }
            match self.sets.get(name) {
                Some(_) if self.member_count > MEMBER_LIMIT => break,
                Some(members) => {
                    self.member_count += members.len();
                    pending.extend(members.iter().map(String::as_str));
                }
                None => tokens.extend(self.can_be_last(name).then_some(name)),
            }
        }
        tokens
    }

    fn misnamed(&self, name: &str, place: Place, earlier: &[Mistake]) -> Mistake {
        let never = |reason: &str| {
            format!(
                "`{name}` can never be the last token: {reason}\nhelp: remove it from this list"
            )
        };
        let message = if !self.declared.contains(name) {
            let sets = self.spec.sets.iter().map(|(name, _)| &**name);
            let known = self.givers.iter().copied().chain(sets);
            match suggests(earlier).then(|| nearest(name, known)).flatten() {
                Some(known) => format!("unknown variant `{name}`\nhelp: did you mean `{known}`?"),
                None if matches!(place, Place::Set(..)) => format!(
                    "unknown variant `{name}`\nhelp: a set lists variants of this enum, or other sets"
                ),
                None => format!("unknown variant `{name}`"),
            }
        } else if self.trivia.contains(name) {
            never("it is `trivia`")
        } else {
            never("no rule gives it")
        };
        Mistake::new(MistakeKind::UnknownName, place, message)
    }
}

/// Reports the rules whose `after` names only tokens that, in turn, can never come.
fn report_circles(
    spec: &Spec,
    conditions: &[Condition<'_>],
    ruleless: &Set<&str>,
    mistakes: &mut Vec<Mistake>,
) {
    let mut waiting = Map::<&str, Vec<usize>>::default();
    let mut ready = Vec::new();
    for (index, (rule, condition)) in spec.rules.iter().zip(conditions).enumerate() {
        let is_exempt = rule.allow_unreachable || condition.has_mistake;
        let wanted = &condition.after;
        if is_exempt || wanted.is_empty() || wanted.iter().any(|name| ruleless.contains(name)) {
            ready.push(index);
        }
        for name in wanted {
            waiting.get_or(name, Vec::new).push(index);
        }
    }
    let mut applies = vec![false; spec.rules.len()];
    while let Some(index) = ready.pop() {
        applies[index] = true;
        let rule = &spec.rules[index];
        if !rule.skip && rule.rejection.is_none() {
            ready.append(waiting.get_or(&rule.name, Vec::new));
        }
    }
    for index in (0..spec.rules.len()).filter(|&index| !applies[index]) {
        let message = format!(
            "`{}` can never apply: no token that its `after` names can come first\nhelp: add one that can",
            spec.rules[index].name
        );
        let place = Place::Rule(index, Part::After(0));
        mistakes.push(Mistake::new(MistakeKind::Unreachable, place, message));
    }
}
