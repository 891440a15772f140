//! `after` and `not_after`. Tokens that no such option tells apart form a precedent, and each mode has a
//! start for each precedent. Precedent 0 has the tokens that no option names, and stands for no token too.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::conditions::{self, Condition};
use super::mistake::{Mistake, MistakeKind, Place};
use super::spec::{Rule, Spec};
use crate::grammar::ordered::{Map, Set};
use crate::tables::{Precedent, PrecedentSet};

/// How many precedents there may be, and how many starts in all.
pub(super) const PRECEDENT_LIMIT: usize = Precedent::TRIVIA.0 as usize;
pub(super) const START_LIMIT: usize = 1_000;

pub(super) struct Precedents<'a> {
    /// Those of the rules, and then those of the `eof` tokens.
    conditions: Vec<Condition<'a>>,
    of_name: Map<&'a str, Precedent>,
    pub(super) len: usize,
}

impl<'a> Precedents<'a> {
    /// The caller must hold `len` against the limit before it asks for any precedent.
    pub(super) fn new(spec: &'a Spec, mistakes: &mut Vec<Mistake>) -> Self {
        let conditions = conditions::resolve(spec, mistakes);
        let lists = conditions
            .iter()
            .flat_map(|condition| [&condition.after, &condition.not_after]);
        let mut mentions = Map::<&str, Vec<usize>>::default();
        for (index, list) in lists.enumerate() {
            for name in list {
                mentions.get_or(name, Vec::new).push(index);
            }
        }
        let mut precedents = Map::default();
        let mut of_name = Map::default();
        for (name, mut lists) in mentions.into_sorted() {
            lists.dedup();
            let next = precedents.len() + 1;
            of_name.insert(name, Precedent(*precedents.get_or(lists, || next) as u8));
        }
        // Where nothing asks for the last token, nothing has to look past one.
        if precedents.len() > 0 {
            for name in &spec.trivia {
                of_name.insert(name, Precedent::TRIVIA);
            }
        }
        Self {
            conditions,
            of_name,
            len: precedents.len() + 1,
        }
    }

    pub(super) fn of_name(&self, name: &str) -> Precedent {
        self.of_name.get(name).copied().unwrap_or(Precedent::NONE)
    }

    pub(super) fn of(&self, rule: &Rule) -> Precedent {
        if rule.pinned_last {
            Precedent::NONE
        } else {
            self.of_name(&rule.name)
        }
    }

    /// The tokens that are not of precedent 0, sorted by name.
    pub(super) fn by_name(self) -> Vec<(String, u8)> {
        let sorted = self.of_name.into_sorted().into_iter();
        sorted
            .map(|(name, precedent)| (name.into(), precedent.0))
            .collect()
    }

    /// The precedents after which the condition at `index` holds.
    pub(super) fn before(&self, index: usize) -> Vec<Precedent> {
        let named =
            |names: &[&str]| -> Set<u8> { names.iter().map(|name| self.of_name(name).0).collect() };
        let after = named(&self.conditions[index].after);
        let not_after = named(&self.conditions[index].not_after);
        let holds = |precedent: &u8| {
            (after.len() == 0 || after.contains(precedent)) && !not_after.contains(precedent)
        };
        (0..self.len as u8).filter(holds).map(Precedent).collect()
    }

    /// For each `eof` token, the precedents of the input's last token with which it comes. One that comes is
    /// the last token for the next. That is worked out here, so the scanner's own last token stays.
    pub(super) fn before_eofs(
        &self,
        spec: &Spec,
        mistakes: &mut Vec<Mistake>,
    ) -> Vec<PrecedentSet> {
        let mut lasts: Vec<Precedent> = (0..self.len as u8).map(Precedent).collect();
        let mut sets = Vec::new();
        for (index, eof) in spec.eofs.iter().enumerate() {
            let allowed = self.before(spec.rules.len() + index);
            let mut set = PrecedentSet::EMPTY;
            for (precedent, last) in lasts.iter_mut().enumerate() {
                if allowed.contains(last) {
                    set.insert(Precedent(precedent as u8));
                    *last = self.of_name(&eof.name).replacing(*last);
                }
            }
            if set == PrecedentSet::EMPTY && !spec.allow_unreachable {
                let message = format!(
                    "`{}` can never come at the end: its `after` and `not_after` allow no token that can be the last there\n\
                     help: change them, or move it above the other `eof` variants",
                    eof.name
                );
                let place = Place::Eof(index, None);
                mistakes.push(Mistake::new(MistakeKind::Unreachable, place, message));
            }
            sets.push(set);
        }
        sets
    }
}
