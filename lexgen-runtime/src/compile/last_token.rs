//! `after` and `not_after`. Tokens that no such option tells apart form a class, and each mode has a
//! start for each class. Class 0 has the tokens that no option names, and stands for no token too.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::mistake::{Mistake, MistakeKind, Part, Place};
use super::spec::{Rule, Spec};
use super::wording::{nearest, suggests};
use crate::grammar::ordered::{Map, Set};

/// How many classes there may be, and how many starts in all.
pub(super) const CLASS_LIMIT: usize = 255;
pub(super) const START_LIMIT: usize = 1_000;

pub(super) struct Classes<'a> {
    of_name: Map<&'a str, usize>,
    pub(super) len: usize,
}

impl<'a> Classes<'a> {
    pub(super) fn new(spec: &'a Spec, mistakes: &mut Vec<Mistake>) -> Self {
        let mut givers: Set<&str> = spec
            .rules
            .iter()
            .filter(|rule| !rule.skip && !rule.pinned_last && rule.rejection.is_none())
            .map(|rule| &*rule.name)
            .collect();
        // These can come though no rule of theirs has matched.
        let mut ruleless: Set<&str> = spec.unknown.iter().map(String::as_str).collect();
        if spec.callbacks_choose {
            let variants = spec
                .rules
                .iter()
                .filter(|rule| !rule.pinned_last)
                .map(|rule| &rule.name);
            ruleless.extend(variants.chain(&spec.other_names).map(String::as_str));
        }
        givers.extend(ruleless.iter().copied());
        let mut lists = Map::<&str, Vec<(usize, bool)>>::default();
        for (index, rule) in spec.rules.iter().enumerate() {
            for (position, (name, wanted)) in rule.after.iter().enumerate() {
                if givers.contains(&**name) {
                    lists.get_or(name, Default::default).push((index, *wanted));
                    continue;
                }
                let message = if spec.rules.iter().any(|rule| rule.name == *name)
                    || spec.other_names.contains(name)
                {
                    format!(
                        "`{name}` can never be the last token: no rule gives it\nhelp: remove it from this list"
                    )
                } else {
                    let nearest = suggests(mistakes)
                        .then(|| nearest(name, givers.iter().copied()))
                        .flatten();
                    format!(
                        "unknown variant `{name}`{}",
                        nearest
                            .map(|known| format!("\nhelp: did you mean `{known}`?"))
                            .unwrap_or_default()
                    )
                };
                mistakes.push(Mistake::new(
                    MistakeKind::UnknownName,
                    Place::Rule(index, Part::After(position)),
                    message,
                ));
            }
        }
        if !spec.allow_unreachable {
            report_circles(spec, &givers, &ruleless, mistakes);
        }
        let (mut classes, mut of_name) = (Map::default(), Map::default());
        for (name, lists) in lists.into_sorted() {
            let next = classes.len() + 1;
            of_name.insert(name, *classes.get_or(lists, || next));
        }
        Self {
            of_name,
            len: classes.len() + 1,
        }
    }

    pub(super) fn of(&self, rule: &Rule) -> u8 {
        self.of_name
            .get(&*rule.name)
            .filter(|_| !rule.pinned_last)
            .map_or(0, |&class| class as u8)
    }

    pub(super) fn by_name(&self) -> Vec<(String, u8)> {
        self.of_name
            .iter()
            .map(|&(name, class)| (name.into(), class as u8))
            .collect()
    }

    /// The classes after which `rule` applies.
    pub(super) fn before(&self, rule: &Rule) -> Vec<u8> {
        let named = |wanted: bool| -> Set<usize> {
            rule.after
                .iter()
                .filter(|(_, is)| *is == wanted)
                .filter_map(|(name, _)| self.of_name.get(&**name).copied())
                .collect()
        };
        let (after, not_after) = (named(true), named(false));
        let applies = |class: &usize| {
            (after.len() == 0 || after.contains(class)) && !not_after.contains(class)
        };
        (0..self.len)
            .filter(applies)
            .map(|class| class as u8)
            .collect()
    }
}

/// Reports the rules whose `after` names only tokens that, in turn, can never come.
fn report_circles(
    spec: &Spec,
    givers: &Set<&str>,
    ruleless: &Set<&str>,
    mistakes: &mut Vec<Mistake>,
) {
    let (mut waiting, mut ready) = (Map::<&str, Vec<usize>>::default(), Vec::new());
    for (index, rule) in spec.rules.iter().enumerate() {
        let wanted: Vec<&str> = rule
            .after
            .iter()
            .filter(|(_, is)| *is)
            .map(|(name, _)| name.as_str())
            .collect();
        // An unknown name has been reported.
        let needs_no_rule = |name: &&str| !givers.contains(name) || ruleless.contains(name);
        if wanted.is_empty() || rule.allow_unreachable || wanted.iter().any(needs_no_rule) {
            ready.push(index);
        }
        wanted
            .into_iter()
            .for_each(|name| waiting.get_or(name, Default::default).push(index));
    }
    let mut applies = alloc::vec![false; spec.rules.len()];
    while let Some(index) = ready.pop() {
        applies[index] = true;
        if !spec.rules[index].skip && spec.rules[index].rejection.is_none() {
            ready.extend(core::mem::take(
                waiting.get_or(&spec.rules[index].name, Vec::new),
            ));
        }
    }
    for (index, rule) in spec
        .rules
        .iter()
        .enumerate()
        .filter(|&(index, _)| !applies[index])
    {
        let message = format!(
            "`{}` can never apply: no token that its `after` names can come first\nhelp: add one that can",
            rule.name
        );
        mistakes.push(Mistake::new(
            MistakeKind::Unreachable,
            Place::Rule(index, Part::After(0)),
            message,
        ));
    }
}
