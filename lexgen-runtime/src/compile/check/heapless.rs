//! Finds what a spec for `lexgen-core` would need an allocator for.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::parts::{has_symbol, is_ascii, parts};
use crate::compile::analysis::Example;
use crate::compile::automaton::{Machines, Overrun};
use crate::compile::closing::Closing;
use crate::compile::image::Automata;
use crate::compile::lower::Token;
use crate::compile::mistake::{Mistake, MistakeKind, Part, Place};
use crate::compile::spec::{Arity, Engine, Spec};
use crate::derivatives::{Class, State, Status};
use crate::grammar::{Expr, ExprId, Grammar, Group, Look, RuleId, UNBOUNDED};
use crate::tables::captures::HEAPLESS_TERMS;
use crate::tables::closers::{Folding, HEAPLESS_GROUPS, Piece};

const SWITCH: &str = "depend on `lexgen-posix`, which needs an allocator";
const ALLOW: &str = "add `#[lexgen(allow_rescan)]` to the enum if inputs are short or trusted";

struct Checker<'a> {
    spec: &'a Spec,
    tokens: &'a [Token],
    machines: &'a Machines,
    mistakes: &'a mut Vec<Mistake>,
}

pub(in crate::compile) fn check(
    spec: &Spec,
    tokens: &[Token],
    machines: &Machines,
    automata: Option<&Automata>,
    mistakes: &mut Vec<Mistake>,
) {
    let mut checker = Checker {
        spec,
        tokens,
        machines,
        mistakes,
    };
    if spec.engine == Engine::Derivatives {
        let message = format!(
            "`engine = derivatives` needs a heap, which `lexgen-core` lacks\nhelp: remove it, or {SWITCH}"
        );
        checker.report(Place::Spec, message, None);
    }
    for (rule, token) in RuleId::all(tokens.len()).zip(tokens) {
        checker.fields(token);
        checker.closer(rule, token, automata);
    }
    if let Some(automata) = automata {
        checker.terms();
        checker.overrun(automata);
    }
}

impl Checker<'_> {
    fn report(&mut self, place: Place, message: String, example: Option<Example>) {
        let mut mistake = Mistake::new(MistakeKind::NeedsHeap, place, message);
        mistake.0.example = example;
        self.mistakes.push(mistake);
    }

    fn name(&self, token: &Token) -> &str {
        &self.spec.rules[token.index].name
    }

    fn example(&self, classes: &[Class]) -> Example {
        let examples = self.machines.alphabet.examples();
        let symbol = |class: &Class| {
            examples
                .iter()
                .find(|(known, _)| known == class)
                .map(|&(_, symbol)| symbol)
        };
        let symbols: Vec<u32> = classes.iter().filter_map(symbol).collect();
        Example::of_text(self.machines.grammar.spell(&symbols))
    }

    fn fields(&mut self, token: &Token) {
        if self.spec.rules[token.index]
            .fields
            .iter()
            .any(|field| field.arity == Arity::Many)
        {
            let message = format!(
                "`{}` has a `Vec`, which `lexgen-core` cannot fill\nhelp: take the text as a slice and split it, or {SWITCH}",
                self.name(token)
            );
            self.report(Place::Rule(token.index, Part::Pattern), message, None);
        }
    }

    /// Groups are found with a position for each term of a derivative, in an array.
    fn terms(&mut self) {
        let capturer = &self.machines.capturer;
        // A derivative's content is its injection, and two words for each term.
        let mut contents = capturer.live_states().map(|state| capturer.content(state));
        let Some(content) = contents.find(|content| content.len() / 2 > HEAPLESS_TERMS) else {
            return;
        };
        let token = self
            .tokens
            .get(capturer.deriver.rule_of(content[1]).index());
        let message = format!(
            "`lexgen-core` cannot find the groups of a pattern that has more than {HEAPLESS_TERMS} ways to go on at once\n\
             help: simplify it, or {SWITCH}"
        );
        self.report(
            token.map_or(Place::Spec, |token| Place::Rule(token.index, Part::Pattern)),
            message,
            None,
        );
    }

    fn overrun(&mut self, automata: &Automata) {
        let Overrun::Unbounded {
            origin,
            lead,
            looping,
            cycle,
        } = &automata.overrun
        else {
            return;
        };
        if self.spec.allow_rescan {
            return;
        }
        let dfa = &automata.matcher;
        let starts = &dfa.starts[..self.machines.grammar.start_count()];
        let matched = dfa.shortest_text(starts, &|state| state == *origin);
        let lead_in = matched.as_ref().map_or(&[][..], |(classes, _)| classes);
        let example = self.example(&[lead_in, lead, cycle, cycle, cycle].concat());
        let token_of = |state: State| match dfa.statuses[state] {
            Status::Accepts { value, .. } => self.tokens.get(value as usize),
            Status::Pending { rule, .. } => self.tokens.get(rule.index()),
            Status::Asks(_) => None,
        };
        let (culprit, what) = match (token_of(*origin), &matched) {
            (Some(short), Some((classes, _))) => {
                let long = token_of(*looping).unwrap_or(short);
                let what = format!(
                    "on {example} and so on, a scan reads to the end for `{}`, and then backs up to {}, which is `{}`",
                    self.name(long),
                    self.example(classes),
                    self.name(short)
                );
                (Some(long), what)
            }
            _ => (
                self.with_context(*origin, automata),
                format!(
                    "a trailing context reads to the end of {example} and so on, for each token"
                ),
            ),
        };
        let message = format!(
            "without a heap, lexing can take quadratic time: {what}\n\
             help: narrow the rule, or give it a closer with `until` or `nested`\nhelp: or {ALLOW}, or {SWITCH}"
        );
        let place = culprit.map_or(Place::Spec, |token| Place::Rule(token.index, Part::Pattern));
        self.report(place, message, Some(example));
    }

    /// A rule with the trailing context that starts in `start`.
    fn with_context(&self, start: State, automata: &Automata) -> Option<&Token> {
        let grammar = &self.machines.grammar;
        let is_wanted = |expr: Expr| match expr {
            Expr::Look { look, .. } => {
                matches!(grammar.looks[look as usize], Look::Ahead(root) if automata.matcher.starts[root] == start)
            }
            _ => false,
        };
        self.tokens
            .iter()
            .find(|token| parts(grammar, token.rule.expr).into_iter().any(is_wanted))
    }

    /// The closer of `until` is compared anew wherever it may start. That takes linear time if it has a
    /// bounded length, or if what starts it cannot come again and again inside it.
    fn closer(&mut self, rule: RuleId, token: &Token, automata: Option<&Automata>) {
        let Some(Closing::Until {
            whole_line,
            folding,
            pieces,
            affixes,
        }) = &token.closing
        else {
            return;
        };
        let place = Place::Rule(token.index, Part::Closer);
        let label = |piece: &Piece| {
            if let Piece::Group(label) = *piece {
                Some(label)
            } else {
                None
            }
        };
        let labels: Vec<u32> = pieces.iter().filter_map(label).collect();
        if labels.len() > HEAPLESS_GROUPS {
            let message = format!(
                "in `lexgen-core`, a closer can repeat at most {HEAPLESS_GROUPS} groups\nhelp: join them, or {SWITCH}"
            );
            return self.report(place, message, None);
        }
        if affixes.is_some_and(|affixes| self.rescans_line(token, pieces, affixes)) {
            let message = format!(
                "without a heap, lexing can take quadratic time: the closer of `{}` may start again and again inside its `closer_prefix`, and each time much of the line is read\n\
                 help: bound the prefix's length, as in `{{0,32}}`\nhelp: or {ALLOW}, or {SWITCH}",
                self.name(token),
            );
            return self.report(Place::Rule(token.index, Part::CloserPrefix), message, None);
        }
        // The symbols after which a comparison starts, or `None` if that may be any.
        let triggers: Option<Vec<u32>> = match pieces.first() {
            _ if *whole_line => Some([b'\n', b'\r'].map(u32::from).into()),
            Some(&Piece::Symbol(first @ ..0x80))
                if *folding == Folding::None || !(first as u8).is_ascii_alphabetic() =>
            {
                Some([first].into())
            }
            _ => None,
        };
        let grammar = &self.machines.grammar;
        let overlaps =
            |&label: &u32| repeats_in_group(grammar, token.rule.expr, label, triggers.as_deref());
        let Some(label) = labels
            .into_iter()
            .find(overlaps)
            .filter(|_| !self.spec.allow_rescan)
        else {
            return;
        };
        let example = automata.and_then(|Automata { matcher, .. }| {
            let opens = |state: State| matches!(matcher.statuses[state], Status::Accepts { value, .. } if RuleId(value) == rule);
            let (classes, _) = matcher.shortest_text(&matcher.starts[..grammar.start_count()], &opens)?;
            Some(self.example(&classes))
        });
        let message = format!(
            "without a heap, lexing can take quadratic time: after an opener like {} with a long `{}`, the search for the closer of `{}` backs up at each near miss\n\
             help: bound the group's length, as in `{{1,32}}`\nhelp: or {ALLOW}, or {SWITCH}",
            example.clone().unwrap_or_default(),
            grammar.labels[label as usize],
            self.name(token),
        );
        self.report(place, message, example);
    }

    /// Whether a line may have any number of places where the closer starts, and each may cost any
    /// number of steps.
    fn rescans_line(&self, token: &Token, pieces: &[Piece], [prefix, suffix]: [ExprId; 2]) -> bool {
        let grammar = &self.machines.grammar;
        let is_unbounded = |expr: ExprId| repeats(grammar, expr, None);
        if self.spec.allow_rescan || !is_unbounded(prefix) {
            return false;
        }
        let repeated: Vec<ExprId> = parts(grammar, token.rule.expr)
            .into_iter()
            .filter_map(|expr| match expr {
                Expr::Record { label, body } if pieces.contains(&Piece::Group(label)) => Some(body),
                _ => None,
            })
            .collect();
        let is_optional = |piece: &Piece| {
            let is_absent =
                |group: &Group| *piece == Piece::Group(group.label) && group.may_be_absent;
            let is_short = |&body: &ExprId| grammar.exprs.facts(body).shortest == 0;
            matches!(piece, Piece::Group(_))
                && (token.groups.iter().any(is_absent) || repeated.iter().any(is_short))
        };
        let is_in = |expr: ExprId, symbol: u32| {
            let mut parts = parts(grammar, expr).into_iter();
            parts.any(|part| has_symbol(grammar, part, symbol))
        };
        // A letter may match in another case, so any letter counts as shared.
        let is_shared = |symbol: u32| {
            (symbol as u8).is_ascii_alphabetic()
                || pieces.contains(&Piece::Symbol(symbol))
                || repeated.iter().any(|&body| is_in(body, symbol))
        };
        let overlaps = !is_ascii(grammar, prefix)
            || (0..0x80).any(|symbol| is_in(prefix, symbol) && is_shared(symbol));
        let has_long_group = repeated.iter().any(|&body| is_unbounded(body));
        overlaps && has_long_group
            || (overlaps || pieces.iter().all(is_optional)) && is_unbounded(suffix)
    }
}

/// Whether a group `label` of `pattern` `repeats` one of `symbols`.
fn repeats_in_group(
    grammar: &Grammar,
    pattern: ExprId,
    label: u32,
    symbols: Option<&[u32]>,
) -> bool {
    let is_group = |expr: Expr| matches!(expr, Expr::Record { label: own, body } if own == label && repeats(grammar, body, symbols));
    parts(grammar, pattern).into_iter().any(is_group)
}

/// Whether `pattern` has an unbounded repetition that can match one of `symbols`, or with `None` any symbol.
fn repeats(grammar: &Grammar, pattern: ExprId, symbols: Option<&[u32]>) -> bool {
    let is_wanted = |expr: Expr| match symbols {
        Some(symbols) => symbols
            .iter()
            .any(|&symbol| has_symbol(grammar, expr, symbol)),
        None => matches!(expr, Expr::Set(_)),
    };
    let is_loop = |expr: Expr| matches!(expr, Expr::Repeat { body, max: UNBOUNDED, .. } if parts(grammar, body).into_iter().any(is_wanted));
    parts(grammar, pattern).into_iter().any(is_loop)
}
