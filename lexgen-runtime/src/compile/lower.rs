//! A spec to a grammar. A rule with a mistake matches nothing, so that the others can be checked.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::mistake::{Mistake, MistakeKind, Part, Place};
use super::spec::{ModeChange, Payload, Spec};
use super::syntax::{Lowered, Lowerer, PatternText, word_ranges};
use super::wording::{pointing, suggest, syntax_mistake};
use crate::derivatives::Alphabet;
use crate::grammar::{self, Expr, ExprId, Grammar, Group, Look, RootId, RuleId, UNBOUNDED};
use crate::intern::Interner;
use crate::tables::{Action, RuleInfo};

/// Rules, with their contexts and delimiters, are numbered in 16 bits.
pub(super) const RULE_LIMIT: usize = 10_000;
const MODE_LIMIT: usize = 255;
const CONTEXT_LIMIT: usize = 1_000;
/// The size of all patterns together, with their counts multiplied out.
const TOTAL_SIZE_LIMIT: usize = 1_000_000;
const ALPHABET_COST_LIMIT: usize = 20_000_000;

/// A rule of the spec, lowered.
pub(super) struct Token {
    /// Its index in the spec.
    pub(super) index: usize,
    pub(super) priority: i64,
    pub(super) payload: Payload,
    pub(super) rule: grammar::Rule,
    pub(super) info: RuleInfo,
    pub(super) groups: Vec<Group>,
    pub(super) modes: Vec<u8>,
    /// It has a mistake.
    pub(super) failed: bool,
}

impl Token {
    /// Of equally long matches, the one with the lowest rank wins.
    pub(super) fn rank(&self) -> (Reverse<i64>, usize) {
        (Reverse(self.priority), self.index)
    }
}

struct Lowering<'a> {
    spec: &'a Spec,
    lowerer: Lowerer<'a>,
    /// The expressions of each context and each pair of delimiters.
    probes: Interner,
    mistakes: &'a mut Vec<Mistake>,
    size: usize,
}

/// The grammar, and its token rules in its order. Gives `None` if the spec is too large to go on.
pub(super) fn lower(spec: &Spec, mistakes: &mut Vec<Mistake>) -> Option<(Grammar, Vec<Token>)> {
    let too_many = |what: &str, limit: usize| {
        Mistake::new(MistakeKind::TooLarge, Place::Spec, format!("too many {what}: the limit is {limit}"))
    };
    let counts = [
        ("rules", spec.rules.len(), RULE_LIMIT),
        ("subpatterns", spec.subpatterns.len(), RULE_LIMIT),
        ("modes", spec.modes.len(), MODE_LIMIT),
    ];
    if let Some(&(what, _, limit)) = counts.iter().find(|(_, count, limit)| count > limit) {
        mistakes.push(too_many(what, limit));
        return None;
    }
    repeated(spec.modes.iter(), "mode", Place::Mode, mistakes);
    repeated(spec.subpatterns.iter().map(|(name, _)| name), "subpattern", Place::Subpattern, mistakes);
    let mut lowering = Lowering {
        spec,
        lowerer: Lowerer::new(!spec.bytes, &spec.subpatterns),
        probes: Interner::default(),
        mistakes,
        size: 0,
    };
    let mut tokens = Vec::new();
    for index in 0..spec.rules.len() {
        tokens.push(lowering.token(index));
        if lowering.size > TOTAL_SIZE_LIMIT {
            let message = format!(
                "the rules up to `{}` are too large together: the limit is {TOTAL_SIZE_LIMIT} characters and classes",
                spec.rules[index].name
            );
            lowering.mistakes.push(Mistake::new(
                MistakeKind::TooLarge,
                Place::Rule(index, Part::Pattern),
                message,
            ));
            return None;
        }
        if lowering.lowerer.has_read_too_much() {
            return None;
        }
        if lowering.probes.len() > CONTEXT_LIMIT {
            lowering.mistakes.push(too_many("distinct contexts and delimiters", CONTEXT_LIMIT));
            return None;
        }
    }
    tokens.sort_by_key(|token| token.payload);
    let mut grammar = lowering.lowerer.grammar.clone();
    let unused = PatternText::regex("");
    for error in lowering.lowerer.check_unused_subpatterns() {
        let mistake = syntax_mistake(error, (Place::Spec, &unused, ""), &spec.subpatterns, lowering.mistakes);
        lowering.mistakes.push(mistake);
    }
    assemble(&mut grammar, spec, &mut tokens, &lowering.probes);
    finish_grammar(grammar).map_err(|mistake| mistakes.push(mistake)).ok().map(|grammar| (grammar, tokens))
}

fn repeated<'n>(
    names: impl Iterator<Item = &'n String>,
    what: &str,
    place: fn(usize) -> Place,
    mistakes: &mut Vec<Mistake>,
) {
    let mut seen = alloc::collections::BTreeSet::new();
    for (index, name) in names.enumerate().filter(|(_, name)| !seen.insert(*name)) {
        mistakes.push(Mistake::new(
            MistakeKind::Conflict,
            place(index),
            format!("{what} `{name}` is declared twice"),
        ));
    }
}

fn assemble(grammar: &mut Grammar, spec: &Spec, tokens: &mut [Token], probes: &Interner) {
    grammar.mode_names = if spec.modes.is_empty() { vec![String::new()] } else { spec.modes.clone() };
    grammar.roots = vec![Vec::new(); grammar.mode_names.len()];
    for (id, token) in (0..).zip(&*tokens) {
        grammar.rules.push(token.rule);
        grammar.rule_names.push(spec.rules[token.index].name.clone());
        token
            .modes
            .iter()
            .filter(|_| !token.failed)
            .for_each(|&mode| grammar.roots[usize::from(mode)].push(id));
    }
    grammar.roots.iter_mut().for_each(|rules| rules.sort_by_key(|&rule| tokens[rule as usize].rank()));
    for exprs in (0..probes.len() as u32).map(|probe| probes.get(probe)) {
        let first = grammar.rules.len() as RuleId;
        grammar.roots.push((first..).take(exprs.len()).collect());
        grammar.rules.extend(exprs.iter().map(|&expr| grammar::Rule { expr, except: None, ordered: false }));
    }
    for (root, closer) in tokens.iter_mut().filter_map(|token| token.info.nested.as_mut()) {
        *closer = grammar.roots[*root as usize][0];
    }
}

/// Adds the sets that anchors tell apart, so that each class of symbols lies on one kind of side.
pub(crate) fn finish_grammar(mut grammar: Grammar) -> Result<Grammar, Mistake> {
    if grammar.has_anchors() {
        for set in ["\n\n", "\r\r", "09AZ__az", "\0\x7F"] {
            grammar
                .exprs
                .set(set.as_bytes().as_chunks().0.iter().map(|&[first, last]| (first.into(), last.into())));
        }
    }
    if grammar.text && grammar.needs_unicode() {
        let words = grammar.exprs.set(word_ranges());
        if let Expr::Set(set) = grammar.exprs.get(words) {
            grammar.word_set = Some(set);
        }
    }
    if Alphabet::cost(&grammar) > ALPHABET_COST_LIMIT {
        let message = "the patterns pass the limit on distinct characters and classes";
        return Err(Mistake::new(MistakeKind::TooLarge, Place::Spec, message.into()));
    }
    Ok(grammar)
}

impl Lowering<'_> {
    fn token(&mut self, index: usize) -> Token {
        let (written, known) = (&self.spec.rules[index], self.mistakes.len());
        let main = self.pattern(index, Part::Pattern, &written.pattern);
        let except = written.except.as_ref().map(|except| self.pattern(index, Part::Except, except).expr);
        if !except.is_some_and(|except| self.lowerer.grammar.exprs.facts(except).nullable) {
            self.refuse_empty(index, Part::Pattern, &written.pattern, &main);
        }
        let mut parts = vec![main.expr];
        for (number, (context, expect)) in written.contexts.iter().enumerate() {
            if self.probes.len() > CONTEXT_LIMIT {
                break;
            }
            let context = self.pattern(index, Part::Context(number), context).expr;
            let root = self.probe(&[context]);
            parts.push(self.lowerer.grammar.look(Look::Ahead(root), *expect));
        }
        let nested = written.nested.as_ref().map(|closer| (self.delimiters(index, &main, closer), 0));
        let mut modes: Vec<u8> = written
            .modes
            .iter()
            .enumerate()
            .map(|(at, name)| self.mode(index, Part::Mode(at), name))
            .collect();
        modes.extend(modes.is_empty().then_some(0));
        modes.sort_unstable();
        modes.dedup();
        let action = match &written.change {
            None => Action::STAY,
            Some(ModeChange::Push(name)) => {
                Action { push: self.mode(index, Part::Change, name), ..Action::STAY }
            }
            Some(ModeChange::Switch(name)) => {
                Action { switch: self.mode(index, Part::Change, name), ..Action::STAY }
            }
            Some(ModeChange::Pop) => Action { pop: true, ..Action::STAY },
        };
        if action.pop && self.spec.modes.is_empty() {
            let message = "`pop` needs modes\nhelp: declare them with `#[lexgen(modes(...))]`";
            self.mistakes.push(Mistake::new(
                MistakeKind::Conflict,
                Place::Rule(index, Part::Change),
                message.into(),
            ));
        }
        let rank = if self.spec.ties_specific { i64::try_from(main.rank).unwrap_or(i64::MAX) } else { 0 };
        let groups = self.lowerer.grammar.exprs.groups(main.expr);
        Token {
            index,
            priority: written.priority.unwrap_or(rank),
            // A field takes the pattern's group, if it has one.
            payload: match &written.fields[..] {
                [field] if !field.whole && !groups.is_empty() => Payload::Other,
                _ => written.payload,
            },
            rule: grammar::Rule {
                expr: self.lowerer.grammar.exprs.sequence(&parts),
                except,
                ordered: main.has_lazy,
            },
            info: RuleInfo {
                skip: written.skip,
                has_groups: written.exposes_groups && !groups.is_empty(),
                action,
                nested,
            },
            groups,
            modes,
            failed: self.mistakes.len() > known,
        }
    }

    fn pattern(&mut self, index: usize, part: Part, pattern: &PatternText) -> Lowered {
        let rule = &self.spec.rules[index];
        let lowered = self.lowerer.lower(pattern, rule.case).unwrap_or_else(|error| {
            let context = (Place::Rule(index, part), pattern, &*format!("`{}`", rule.name));
            self.mistakes.push(syntax_mistake(error, context, &self.spec.subpatterns, self.mistakes));
            Lowered::of(self.lowerer.grammar.exprs.set([]))
        });
        self.size += self.lowerer.grammar.exprs.facts(lowered.expr).size as usize;
        lowered
    }

    fn refuse_empty(&mut self, index: usize, part: Part, pattern: &PatternText, lowered: &Lowered) {
        let Some(span) = lowered.empty_part.clone() else { return };
        let whose = if part == Part::Nested { "the closer of " } else { "" };
        let what = format!("{whose}`{}` matches the empty string", self.spec.rules[index].name);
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

    /// The root that finds the next closer or opener. Where both end together, it is the closer.
    fn delimiters(&mut self, index: usize, opener: &Lowered, closer: &PatternText) -> RootId {
        let rule = &self.spec.rules[index];
        if rule.except.is_some()
            || !rule.contexts.is_empty()
            || self.lowerer.grammar.exprs.facts(opener.expr).has_record
        {
            let message = "a rule with `nested` can have no `except`, no trailing context and no named group";
            self.mistakes.push(Mistake::new(
                MistakeKind::Conflict,
                Place::Rule(index, Part::Nested),
                message.into(),
            ));
        }
        let lowered = self.pattern(index, Part::Nested, closer);
        self.refuse_empty(index, Part::Nested, closer, &lowered);
        let grammar = &mut self.lowerer.grammar;
        let body = grammar.exprs.set([(0, grammar.symbol_count() - 1)]);
        let anything = grammar.exprs.add(Expr::Repeat { body, min: 0, max: UNBOUNDED, lazy: false });
        let delimiters =
            [lowered.expr, opener.expr].map(|delimiter| grammar.exprs.add(Expr::Seq(anything, delimiter)));
        self.probe(&delimiters)
    }

    fn probe(&mut self, exprs: &[ExprId]) -> RootId {
        self.spec.modes.len().max(1) as RootId + self.probes.intern(exprs).0
    }

    fn mode(&mut self, index: usize, part: Part, name: &str) -> u8 {
        let found = self.spec.modes.iter().position(|known| known == name);
        if found.is_none() {
            let help = suggest(
                name,
                self.spec.modes.iter().map(String::as_str),
                "#[lexgen(modes(...))]",
                self.mistakes,
            );
            let message = format!("unknown mode `{name}`\nhelp: {help}");
            self.mistakes.push(Mistake::new(MistakeKind::UnknownName, Place::Rule(index, part), message));
        }
        found.unwrap_or(0) as u8
    }
}
