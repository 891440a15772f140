//! Finds the rules that never win and the modes that nothing enters.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::compile::analysis::Unreachable;
use crate::compile::automaton::Machines;
use crate::compile::lineage::Lineage;
use crate::compile::lower::{RULE_LIMIT, Token};
use crate::compile::mistake::{Mistake, MistakeKind, Part, Place};
use crate::compile::spec::Spec;
use crate::compile::wording::list;
use crate::grammar::ordered::Map;
use crate::grammar::{RootId, RuleId};
use crate::tables::draft::Action;

const ALLOW: &str = "note: `allow_unreachable` on the rule or the enum accepts this";
const PORTED: &str = "note: if this enum comes from logos, add `#[lexgen(logos_compat)]` to it";
/// A message gives this many examples, and then only names.
const SHOWN_EXAMPLES: usize = 4;

pub(in crate::compile) fn unreachable_rules(
    spec: &Spec,
    tokens: &[Token],
    machines: &mut Machines,
    budget: usize,
    mistakes: &mut Vec<Mistake>,
) {
    let mode_count = spec.modes.len().max(1);
    let mut rule_counts = Map::<&str, usize>::default();
    spec.rules
        .iter()
        .for_each(|rule| *rule_counts.get_or(&rule.name, Default::default) += 1);
    for mode in 0..mode_count {
        // Rules times modes can be millions of mistakes, and more than one for each rule helps no one.
        if mistakes.len() > RULE_LIMIT {
            return;
        }
        for found in machines.unreachable(mode, budget / mode_count) {
            let token = &tokens[found.rule];
            // A child may override what it inherits.
            let is_inherited = token.distance(mode as u8) != Some(0);
            if is_inherited || spec.rules[token.index].allow_unreachable {
                continue;
            }
            let other_mode = better_mode(spec, token, &found, machines);
            let has_siblings = rule_counts[&spec.rules[token.index].name.as_str()] > 1;
            let message = describe(spec, tokens, &found, has_siblings, mode as u8, other_mode);
            let mut mistake = Mistake::new(
                MistakeKind::Unreachable,
                Place::Rule(token.index, Part::Pattern),
                message,
            );
            mistake.0.example = found
                .shadows
                .into_iter()
                .next()
                .map(|(_, example, _)| example);
            mistakes.push(mistake);
        }
    }
}

/// For a rule that names no mode: another mode in which nothing else takes its text.
fn better_mode<'a>(
    spec: &'a Spec,
    token: &Token,
    found: &Unreachable,
    machines: &mut Machines,
) -> Option<&'a str> {
    let rule = &spec.rules[token.index];
    let (_, example, _) = found
        .shadows
        .first()
        .filter(|_| rule.modes.is_empty() && !rule.every_mode)?;
    (1..spec.modes.len())
        .find(|&mode| !machines.matches(RootId::new(mode), example.text()))
        .map(|mode| &*spec.modes[mode])
}

fn describe(
    spec: &Spec,
    tokens: &[Token],
    found: &Unreachable,
    has_siblings: bool,
    mode: u8,
    other_mode: Option<&str>,
) -> String {
    let token = &tokens[found.rule];
    let rule = &spec.rules[token.index];
    let subject = match rule.pinned_last {
        true => format!("this `{}` rule", rule.name),
        false if has_siblings => format!("this rule of `{}`", rule.name),
        false => format!("`{}`", rule.name),
    };
    if found.shadows.is_empty() {
        return format!(
            "{subject} can never match: its pattern, with its options, matches nothing\nhelp: correct the rule, or remove it\n{ALLOW}"
        );
    }
    let name = |winner: RuleId| format!("`{}`", spec.rules[tokens[winner].index].name);
    let (shown, others) = found
        .shadows
        .split_at(found.shadows.len().min(SHOWN_EXAMPLES));
    let taken = shown.iter().map(|(winner, example, outruns)| {
        format!(
            "{example} is taken by {}{}",
            if *outruns { "a longer match of " } else { "" },
            name(*winner)
        )
    });
    let others = (!others.is_empty()).then(|| {
        format!(
            "the rest by {}",
            list(others.iter().map(|(winner, ..)| name(*winner)))
        )
    });
    let rivals = found
        .shadows
        .iter()
        .filter(|(.., outruns)| !outruns)
        .map(|(winner, ..)| *winner);
    let help = match rivals.min_by_key(|&rival| tokens[rival].rank(mode)) {
        None => "the longest match wins, so narrow the longer rule, or remove this one".into(),
        Some(best) if spec.rules[tokens[best].index].name == rule.name => "remove this rule".into(),
        Some(best) => {
            let raise = format!(
                "raise its priority with `priority = {}`",
                tokens[best].priority.saturating_add(1)
            );
            let can_move = !rule.pinned_last && tokens[best].priority == token.priority;
            if can_move {
                format!("move `{}` above {}, or {raise}", rule.name, name(best))
            } else {
                raise
            }
        }
    };
    let help = match other_mode {
        Some(other) if rule.skip || rule.pinned_last => {
            format!(
                "a rule applies only in the first mode, unless it names another: add `mode = {other}`"
            )
        }
        Some(other) => {
            format!(
                "{help}\nhelp: if it is meant for another mode, name that, as in `mode = {other}`"
            )
        }
        None => help,
    };
    let is_ranked_higher = |(winner, _, outruns): &(RuleId, _, bool)| {
        !outruns && tokens[*winner].specificity < token.specificity
    };
    let is_like_logos =
        spec.may_be_ported && spec.modes.is_empty() && found.shadows.iter().all(is_ranked_higher);
    let help = if is_like_logos {
        format!("{help}\n{PORTED}")
    } else {
        help
    };
    let in_mode = match spec.modes.len() {
        0 | 1 => String::new(),
        _ => format!(" in mode `{}`", spec.modes[usize::from(mode)]),
    };
    format!(
        "{subject} can never match{in_mode}: {}\nhelp: {help}\n{ALLOW}",
        list(taken.chain(others))
    )
}

pub(in crate::compile) fn unentered_modes(
    spec: &Spec,
    tokens: &[Token],
    lineage: &Lineage,
    mistakes: &mut Vec<Mistake>,
) {
    // A misspelt mode may be the very one that seems to have no way in.
    if mistakes.iter().any(|mistake| {
        matches!(
            mistake.place(),
            Place::Mode(_)
                | Place::Parent(_)
                | Place::Unentered(_)
                | Place::Rule(_, Part::Change(_) | Part::Mode(_))
        )
    }) {
        return;
    }
    let mut entered = vec![false; spec.modes.len().max(1)];
    let mut pending = vec![0];
    pending.extend((0..spec.modes.len() as u8).filter(|&mode| {
        spec.unentered_modes
            .contains(&spec.modes[usize::from(mode)])
    }));
    while let Some(mode) = pending.pop() {
        if core::mem::replace(&mut entered[usize::from(mode)], true) {
            continue;
        }
        // A parent is of use though only its children are entered.
        pending.extend(lineage.parent(mode));
        for token in tokens.iter().filter(|token| token.distance(mode).is_some()) {
            let Action { switch, push, .. } = token.info.action;
            pending.extend([switch, push].into_iter().flatten());
        }
    }
    for (mode, name) in spec
        .modes
        .iter()
        .enumerate()
        .filter(|&(mode, _)| !entered[mode])
    {
        let message = format!(
            "nothing enters mode `{name}`\nhelp: give a rule of a mode in use `push = {name}` or `switch = {name}`\n\
             note: if a parser or a callback enters it, add `#[lexgen(allow_unreachable({name}))]` to the enum"
        );
        mistakes.push(Mistake::new(
            MistakeKind::Unreachable,
            Place::Mode(mode),
            message,
        ));
    }
}
