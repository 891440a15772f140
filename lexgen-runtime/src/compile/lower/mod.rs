//! Turns a spec into a grammar: it numbers the modes, parses each `rule`, and gives each mode its root.
//!
//! The rule `[a-z]+` with `followed_by = "="` becomes one expression, which ends in a look at a second root for `=`.
//!
//! A rule with a mistake stays in the grammar and matches nothing, so that the others can still be checked.

mod closers;
mod rule;

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use rule::Lowering;

use super::closing::Closing;
use super::last_token::{PRECEDENT_LIMIT, Precedents, START_LIMIT};
use super::lineage::{Lineage, Membership};
use super::mistake::{Mistake, MistakeKind, Part, Place};
use super::spec::{Payload, Spec};
use super::syntax::{Lowerer, PatternText, word_ranges};
use super::wording::{syntax_mistake, unknown_mode};
use crate::derivatives::Alphabet;
use crate::grammar::ordered::{Set, sort_by_key};
use crate::grammar::{self, Expr, ExprId, Grammar, Group, RootId, RuleId};
use crate::intern::Interner;
use crate::tables::draft::{CloserDraft, RuleInfo};
use crate::tables::{Precedent, PrecedentSet};

/// Rules, with their contexts and delimiters, are numbered in 16 bits.
pub(super) const RULE_LIMIT: usize = 10_000;
const MODE_LIMIT: usize = 255;
/// A scanner counts them in a byte.
const EOF_LIMIT: usize = 250;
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
    /// How specific its pattern is, as logos ranks it.
    pub(super) specificity: usize,
    /// The groups of its pattern.
    pub(super) groups: Vec<Group>,
    pub(super) closing: Option<Closing>,
    /// The end of the input stands in for a missing closer.
    pub(super) or_end: bool,
    /// The label of `body`, if it has a closer.
    pub(super) body: Option<u32>,
    /// Whether a callback or a field may read its groups.
    pub(super) reads_groups: bool,
    /// In the order of the modes.
    pub(super) memberships: Vec<Membership>,
    /// The starts at which it applies.
    pub(super) roots: Vec<RootId>,
    pub(super) wording: [String; 4],
    /// Why its closer may not mean what its author thinks.
    pub(super) warning: Option<String>,
    /// It has a mistake.
    pub(super) failed: bool,
}

impl Token {
    /// The modes in which it applies.
    pub(super) fn modes(&self) -> impl Iterator<Item = u8> {
        self.memberships.iter().map(|membership| membership.mode)
    }

    /// Its distance in `mode`, if it applies there.
    pub(super) fn distance(&self, mode: u8) -> Option<u8> {
        let memberships = &self.memberships;
        let index = memberships.binary_search_by_key(&mode, |membership| membership.mode);
        Some(memberships[index.ok()?].distance)
    }

    /// Of equally long matches in `mode`, the one with the lowest rank wins.
    pub(super) fn rank(&self, mode: u8) -> (Reverse<i64>, Option<u8>, usize) {
        (Reverse(self.priority), self.distance(mode), self.index)
    }

    /// The groups that fill unnamed fields: those that the closer does not repeat.
    pub(super) fn positional_groups(&self) -> impl Iterator<Item = &Group> {
        self.groups.iter().filter(|group| {
            !self
                .closing
                .as_ref()
                .is_some_and(|closing| closing.repeats(group.label))
        })
    }
}

/// The roots after the starts: one for each distinct context, and each distinct set of delimiters.
pub(super) struct Probes {
    first: RootId,
    /// For each rule of a root, its expression, and its exception plus one or else 0.
    rules: Interner,
}

impl Probes {
    pub(super) fn root(&mut self, rules: &[(ExprId, Option<ExprId>)]) -> RootId {
        let words = rules
            .iter()
            .flat_map(|&(expr, except)| [expr, except.map_or(0, |except| except + 1)]);
        RootId(self.first.0 + self.rules.intern(&words.collect::<Vec<_>>()).0)
    }

    /// Each set of delimiters counts once for every six of its rules, since rules are numbered in 14 bits.
    fn weight(&self) -> usize {
        let weights =
            (0..self.rules.len() as u32).map(|probe| (self.rules.get(probe).len() / 2).div_ceil(6));
        weights.sum()
    }
}

/// A spec, lowered.
pub(super) struct Lowered {
    pub(super) grammar: Grammar,
    /// In the grammar's order.
    pub(super) tokens: Vec<Token>,
    /// One for each token that has a closer.
    pub(super) closers: Vec<CloserDraft>,
    /// The rules from this one on are no tokens, contexts or delimiters.
    pub(super) probes_end: RuleId,
    pub(super) lineage: Lineage,
    /// For each `eof` token, the last tokens after which it comes.
    pub(super) eofs: Vec<PrecedentSet>,
    pub(super) unknown_precedent: Precedent,
    /// Each token that is not of precedent 0, and its precedent.
    pub(super) precedents: Vec<(String, u8)>,
}

/// Gives `None` if the spec is too large to go on.
pub(super) fn lower(spec: &Spec, mistakes: &mut Vec<Mistake>) -> Option<Lowered> {
    let counts = [
        ("rules", spec.rules.len(), RULE_LIMIT),
        ("subpatterns", spec.subpatterns.len(), RULE_LIMIT),
        ("modes", spec.modes.len(), MODE_LIMIT),
        ("`eof` tokens", spec.eofs.len(), EOF_LIMIT),
    ];
    if let Some(&(what, _, limit)) = counts.iter().find(|(_, count, limit)| count > limit) {
        mistakes.push(too_many(what, limit));
        return None;
    }
    check_names(spec, mistakes);
    let precedents = Precedents::new(spec, mistakes);
    let starts = precedents.len * spec.modes.len().max(1);
    if precedents.len > PRECEDENT_LIMIT || starts > START_LIMIT {
        let limit = PRECEDENT_LIMIT.min(START_LIMIT / spec.modes.len().max(1));
        mistakes.push(too_many(
            "kinds of last token that `after` and `not_after` tell apart",
            limit,
        ));
        return None;
    }
    let eofs = precedents.before_eofs(spec, mistakes);
    let mut lowering = Lowering {
        spec,
        lineage: Lineage::new(spec, mistakes),
        lowerer: Lowerer::new(!spec.bytes, &spec.subpatterns),
        probes: Probes {
            first: RootId::new(starts),
            rules: Interner::default(),
        },
        precedents,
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
    }
    sort_by_key(&mut tokens, |token| token.payload);
    let mut grammar = lowering.lowerer.grammar.clone();
    let delimiters = closers::delimiters(&mut grammar, &tokens, &mut lowering.probes);
    let affixes = closers::affixes(&tokens);
    if lowering.probes.weight() + affixes.len() > CONTEXT_LIMIT {
        lowering
            .mistakes
            .push(too_many("distinct contexts and delimiters", CONTEXT_LIMIT));
        return None;
    }
    let unused = PatternText::regex("");
    for error in lowering.lowerer.check_unused_subpatterns() {
        let mistake = syntax_mistake(
            error,
            (Place::Spec, &unused, ""),
            &spec.subpatterns,
            lowering.mistakes,
        );
        lowering.mistakes.push(mistake);
    }
    grammar.last_precedent = lowering.precedents.len as u32 - 1;
    assemble(&mut grammar, spec, &tokens, &lowering.probes);
    let probes_end = RuleId::new(grammar.rules.len());
    let roots = closers::Roots::new(&mut grammar, delimiters, &affixes);
    let mut closers = Vec::new();
    for (id, token) in RuleId::all(tokens.len()).zip(&tokens) {
        lowering.mistakes.extend(roots.check_or_end(spec, token));
        closers.extend(closers::draft(&mut grammar, (id, token), &roots));
    }
    let Lowering {
        precedents,
        lineage,
        ..
    } = lowering;
    let unknown_precedent = spec.unknown.as_ref().map(|name| precedents.of_name(name));
    let precedents = precedents.by_name();
    let grammar = finish_grammar(grammar)
        .map_err(|mistake| mistakes.push(mistake))
        .ok()?;
    Some(Lowered {
        grammar,
        tokens,
        closers,
        probes_end,
        lineage,
        eofs,
        unknown_precedent: unknown_precedent.unwrap_or(Precedent::NONE),
        precedents,
    })
}

fn too_many(what: &str, limit: usize) -> Mistake {
    let message = format!("too many {what}: the limit is {limit}");
    Mistake::new(MistakeKind::TooLarge, Place::Spec, message)
}

/// Reports names that are declared twice, and modes that are excused but never declared.
fn check_names(spec: &Spec, mistakes: &mut Vec<Mistake>) {
    repeated(spec.modes.iter(), "mode", Place::Mode, mistakes);
    repeated(
        spec.subpatterns.iter().map(|(name, _)| name),
        "subpattern",
        Place::Subpattern,
        mistakes,
    );
    let set_names = spec.sets.iter().map(|(name, _)| name);
    repeated(set_names, "set", |index| Place::Set(index, None), mistakes);
    for (index, name) in spec
        .unentered_modes
        .iter()
        .enumerate()
        .filter(|(_, name)| !spec.modes.contains(name))
    {
        mistakes.push(unknown_mode(spec, Place::Unentered(index), name, mistakes));
    }
}

fn repeated<'n>(
    names: impl Iterator<Item = &'n String>,
    what: &str,
    place: fn(usize) -> Place,
    mistakes: &mut Vec<Mistake>,
) {
    let mut seen = Set::default();
    for (index, name) in names.enumerate().filter(|(_, name)| !seen.insert(*name)) {
        mistakes.push(Mistake::new(
            MistakeKind::Conflict,
            place(index),
            format!("{what} `{name}` is declared twice"),
        ));
    }
}

fn assemble(grammar: &mut Grammar, spec: &Spec, tokens: &[Token], probes: &Probes) {
    grammar.mode_names = if spec.modes.is_empty() {
        vec![String::new()]
    } else {
        spec.modes.clone()
    };
    grammar.roots = vec![Vec::new(); grammar.start_count()];
    for (id, token) in RuleId::all(tokens.len()).zip(tokens) {
        grammar.rules.push(token.rule);
        grammar
            .rule_names
            .push(spec.rules[token.index].name.clone());
        token
            .roots
            .iter()
            .filter(|_| !token.failed)
            .for_each(|&root| grammar.roots[root].push(id));
    }
    for (root, rules) in grammar.roots.iter_mut().enumerate() {
        let mode = (root % grammar.mode_names.len()) as u8;
        sort_by_key(rules, |&rule| tokens[rule].rank(mode));
    }
    for rules in (0..probes.rules.len() as u32).map(|probe| probes.rules.get(probe).as_chunks().0) {
        let rule = |&[expr, except]: &[u32; 2]| grammar::Rule {
            expr,
            except: except.checked_sub(1),
            ordered: false,
        };
        grammar.roots.push(
            RuleId::all(grammar.rules.len() + rules.len())
                .skip(grammar.rules.len())
                .collect(),
        );
        grammar.rules.extend(rules.iter().map(rule));
    }
}

/// Adds the sets that anchors tell apart, so that each class of symbols lies on one kind of side.
pub(crate) fn finish_grammar(mut grammar: Grammar) -> Result<Grammar, Mistake> {
    if grammar.has_anchors() {
        for set in ["\n\n", "\r\r", "09AZ__az", "\0\x7F"] {
            grammar.exprs.set(
                set.as_bytes()
                    .as_chunks()
                    .0
                    .iter()
                    .map(|&[first, last]| (first.into(), last.into())),
            );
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
        return Err(Mistake::new(
            MistakeKind::TooLarge,
            Place::Spec,
            message.into(),
        ));
    }
    Ok(grammar)
}
