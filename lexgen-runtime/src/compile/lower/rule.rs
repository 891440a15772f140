//! One rule with its options to a token.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::{CONTEXT_LIMIT, Probes, Token};
use crate::compile::closing::{self, BODY, Closing};
use crate::compile::last_token::Precedents;
use crate::compile::lineage::{Lineage, Membership};
use crate::compile::lookalike;
use crate::compile::mistake::{Mistake, MistakeKind, Part, Place};
use crate::compile::spec::{ModeChange, Payload, Spec};
use crate::compile::syntax::{Lowered as Pattern, Lowerer, PatternText};
use crate::compile::titles::wording;
use crate::compile::wording::{pointing, syntax_mistake, unknown_mode};
use crate::grammar::ordered::Set;
use crate::grammar::{self, Expr, ExprId, Group, Look, RootId};
use crate::tables::Precedent;
use crate::tables::draft::{Action, RuleInfo};

pub(super) struct Lowering<'a> {
    pub(super) spec: &'a Spec,
    pub(super) lowerer: Lowerer<'a>,
    pub(super) probes: Probes,
    pub(super) lineage: Lineage,
    pub(super) precedents: Precedents<'a>,
    pub(super) mistakes: &'a mut Vec<Mistake>,
    pub(super) size: usize,
}

impl Lowering<'_> {
    pub(super) fn token(&mut self, index: usize) -> Token {
        let written = &self.spec.rules[index];
        let known = self.mistakes.len();
        let main = self.pattern(index, Part::Pattern, &written.pattern);
        let groups = self.lowerer.grammar.exprs.groups(main.expr);
        let except = written
            .except
            .as_ref()
            .map(|except| self.side_pattern(index, Part::Except, except, &groups).expr);
        if !except.is_some_and(|except| self.lowerer.grammar.exprs.facts(except).nullable) {
            self.refuse_empty(index, Part::Pattern, &written.pattern, &main);
        }
        let mut parts = vec![main.expr];
        for (number, (context, expect)) in written.contexts.iter().enumerate() {
            if self.probes.rules.len() > CONTEXT_LIMIT {
                break;
            }
            let context = self
                .side_pattern(index, Part::Context(number), context, &groups)
                .expr;
            let root = self.probes.root(&[(context, None)]);
            parts.push(self.lowerer.grammar.look(Look::Ahead(root), *expect));
        }
        let closing = self.closing(index, &groups);
        let body = closing.as_ref().map(|_| self.lowerer.label(BODY));
        if groups.iter().any(|group| Some(group.label) == body) {
            let message = "in a rule with a closer, `body` is the text before the closer\nhelp: give this group another name";
            self.report(MistakeKind::Conflict, index, Part::Pattern, message.into());
        }
        let memberships = self.memberships(index);
        let action = self.action(index);

        let rank = if self.spec.ties_specific {
            i64::try_from(main.rank).unwrap_or(i64::MAX)
        } else {
            0
        };
        let mut token = Token {
            index,
            priority: written.priority.unwrap_or(rank),
            payload: written.payload,
            specificity: main.rank,
            rule: grammar::Rule {
                expr: self.lowerer.grammar.exprs.sequence(&parts),
                except,
                ordered: main.has_lazy,
            },
            info: RuleInfo {
                skip: written.skip && written.rejection.is_none(),
                rejects: written.rejection.is_some() && !written.has_callback,
                has_groups: written.exposes_groups && (!groups.is_empty() || closing.is_some()),
                has_callback: written.has_callback,
                has_closer: closing.is_some(),
                action,
                precedent: self.precedents.of(written),
            },
            reads_groups: written.exposes_groups || !written.fields.is_empty(),
            roots: self.roots(index, &memberships),
            wording: wording(&self.lowerer.grammar, written, main.expr, closing.as_ref()),
            warning: lookalike::warning(&self.lowerer.grammar, written, main.expr),
            failed: self.mistakes.len() > known,
            groups,
            closing,
            or_end: written.or_end,
            body,
            memberships,
        };
        // A field takes the pattern's group, if it has one.
        if matches!(&written.fields[..], [field] if !field.whole)
            && token.positional_groups().next().is_some()
        {
            token.payload = Payload::Other;
        }
        token
    }

    fn memberships(&mut self, index: usize) -> Vec<Membership> {
        let written = &self.spec.rules[index];
        let mut modes: Vec<u8> = written
            .modes
            .iter()
            .enumerate()
            .map(|(at, name)| self.mode(index, Part::Mode(at), name))
            .collect();
        if modes.is_empty() && !written.every_mode {
            modes.push(0);
        }
        self.lineage.memberships(&modes, written.every_mode)
    }

    fn roots(&mut self, index: usize, memberships: &[Membership]) -> Vec<RootId> {
        let written = &self.spec.rules[index];
        let mode_count = self.spec.modes.len().max(1);
        let precedents = self.precedents.before(index);
        if precedents.is_empty() {
            let message = format!(
                "`{}` can never apply: `not_after` rules out all that `after` allows\nhelp: remove one of the two",
                written.name
            );
            self.report(MistakeKind::Conflict, index, Part::After(0), message);
        }
        let roots = |&Precedent(precedent): &Precedent| {
            let first = usize::from(precedent) * mode_count;
            let modes = memberships.iter().map(|membership| membership.mode);
            modes.map(move |mode| RootId::new(first + usize::from(mode)))
        };
        precedents.iter().flat_map(roots).collect()
    }

    fn action(&mut self, index: usize) -> Action {
        let spec = self.spec;
        let mut mode =
            |number: usize, name: &str| Some(self.mode(index, Part::Change(number), name));
        match &spec.rules[index].change {
            None => Action::default(),
            Some(ModeChange::Push(name)) => Action {
                push: mode(0, name),
                ..Action::default()
            },
            Some(ModeChange::Switch(name)) => Action {
                switch: mode(0, name),
                ..Action::default()
            },
            Some(ModeChange::SwitchAndPush(first, second)) => Action {
                switch: mode(0, first),
                push: mode(1, second),
                pop: false,
            },
            Some(ModeChange::Pop) => {
                if self.spec.modes.is_empty() {
                    let message =
                        "`pop` needs modes\nhelp: declare them with `#[lexgen(modes(...))]`";
                    self.report(
                        MistakeKind::Conflict,
                        index,
                        Part::Change(0),
                        message.into(),
                    );
                }
                Action {
                    pop: true,
                    ..Action::default()
                }
            }
        }
    }

    fn closing(&mut self, index: usize, groups: &[Group]) -> Option<Closing> {
        let written = &self.spec.rules[index];
        let affixes = self.affixes(index, groups);
        match (&written.nested, &written.until) {
            (None, None) if written.or_end => {
                let message = "`or_end` stands in for a closer, and this rule has none\n\
                    help: add `until`, `until_line` or `nested`";
                self.report(MistakeKind::Conflict, index, Part::OrEnd, message.into());
                None
            }
            (None, None) => None,
            (Some(closer), None) => {
                let lowered = self.side_pattern(index, Part::Closer, closer, groups);
                self.refuse_empty(index, Part::Closer, closer, &lowered);
                Some(Closing::Nested(lowered.expr))
            }
            (None, Some(until)) => {
                let pieces = closing::pieces(written, &until.text, groups, &self.lowerer.grammar);
                let pieces = pieces.map_err(|message| {
                    self.report(MistakeKind::Field, index, Part::Closer, message)
                });
                Some(Closing::until(
                    written,
                    until.whole_line,
                    pieces.unwrap_or_default(),
                    affixes,
                ))
            }
            (Some(_), Some(_)) => {
                let message = "`nested` and `until` contradict each other: a rule has one closer";
                self.report(MistakeKind::Conflict, index, Part::Closer, message.into());
                None
            }
        }
    }

    /// What the closing line may have before and after the closer, unless that is nothing.
    fn affixes(&mut self, index: usize, groups: &[Group]) -> Option<[ExprId; 2]> {
        let written = &self.spec.rules[index];
        let is_line = written.until.as_ref().is_some_and(|until| until.whole_line);
        let affixes = [
            ("closer_prefix", Part::CloserPrefix, &written.closer_prefix),
            ("closer_suffix", Part::CloserSuffix, &written.closer_suffix),
        ];
        let lowered = affixes.map(|(option, part, pattern)| {
            let pattern = pattern.as_ref()?;
            if !is_line {
                let message = format!(
                    "`{option}` is a part of a closing line, and this rule has none\n\
                     help: give its closer as `until_line = \"...\"`, or remove `{option}`"
                );
                self.report(MistakeKind::Conflict, index, part, message);
                return None;
            }
            Some(self.side_pattern(index, part, pattern, groups).expr)
        });
        let exprs = &mut self.lowerer.grammar.exprs;
        (lowered != [None; 2]).then(|| lowered.map(|affix| affix.unwrap_or(exprs.add(Expr::One))))
    }

    /// A context, an `except`, a closer or an affix. Its groups capture nothing, so none may seem to. One that the
    /// main pattern has too, as through a subpattern, misleads no one.
    fn side_pattern(
        &mut self,
        index: usize,
        part: Part,
        pattern: &PatternText,
        own: &[Group],
    ) -> Pattern {
        let rule = &self.spec.rules[index];
        let lowered = self.pattern(index, part, pattern);
        let is_read = rule.exposes_groups || !rule.fields.is_empty();
        let groups = if is_read {
            self.lowerer.grammar.exprs.groups(lowered.expr)
        } else {
            Vec::new()
        };
        let own: Set<u32> = own
            .iter()
            .take(if groups.is_empty() { 0 } else { own.len() })
            .map(|group| group.label)
            .collect();
        if let Some(group) = groups.iter().find(|group| !own.contains(&group.label)) {
            let (place, reason) = match part {
                Part::Except => ("`except`", "that text is what the rule does not match"),
                Part::Closer | Part::CloserPrefix | Part::CloserSuffix => {
                    ("a closer", "only the opener has groups")
                }
                _ => ("a trailing context", "a context is no part of the token"),
            };
            let name = &self.lowerer.grammar.labels[group.label as usize];
            let message = format!(
                "group `{name}` of `{}` stands in {place}, where it captures nothing: {reason}\n\
                 help: write `(?:...)` for it, or move it into the rule's pattern",
                rule.name
            );
            self.report(MistakeKind::Field, index, part, message);
        }
        lowered
    }

    fn report(&mut self, kind: MistakeKind, index: usize, part: Part, message: String) {
        self.mistakes
            .push(Mistake::new(kind, Place::Rule(index, part), message));
    }

    fn pattern(&mut self, index: usize, part: Part, pattern: &PatternText) -> Pattern {
        let rule = &self.spec.rules[index];
        let lowered = self
            .lowerer
            .lower(pattern, rule.case)
            .unwrap_or_else(|error| {
                let context = (
                    Place::Rule(index, part),
                    pattern,
                    &*format!("`{}`", rule.name),
                );
                self.mistakes.push(syntax_mistake(
                    error,
                    context,
                    &self.spec.subpatterns,
                    self.mistakes,
                ));
                Pattern::of(self.lowerer.grammar.exprs.set([]))
            });
        self.size += self.lowerer.grammar.exprs.facts(lowered.expr).size as usize;
        lowered
    }

    fn refuse_empty(&mut self, index: usize, part: Part, pattern: &PatternText, lowered: &Pattern) {
        let Some(span) = lowered.empty_part.clone() else {
            return;
        };
        let whose = if part == Part::Closer {
            "the closer of "
        } else {
            ""
        };
        let what = format!(
            "{whose}`{}` matches the empty string",
            self.spec.rules[index].name
        );
        let help = match pattern.regex[span.clone()].chars().next_back() {
            Some('*') => "a token needs at least one character: write `+` for `*`",
            _ => "a token needs at least one character",
        };
        self.mistakes.push(pointing(
            MistakeKind::Empty,
            Place::Rule(index, part),
            (pattern, span),
            &what,
            help,
        ));
    }

    fn mode(&mut self, index: usize, part: Part, name: &str) -> u8 {
        let found = self.spec.modes.iter().position(|known| known == name);
        if found.is_none() {
            self.mistakes.push(unknown_mode(
                self.spec,
                Place::Rule(index, part),
                name,
                self.mistakes,
            ));
        }
        found.unwrap_or(0) as u8
    }
}
