//! Puts an image together, and works out which features it uses.

use alloc::string::String;
use alloc::vec::Vec;

use super::automaton::{Dfa, Machines, OverBudget, Overrun};
use super::lower::Token;
use super::spec::{Lanes, Spec};
use super::syntax::word_ranges;
use crate::grammar::ordered::Map;
use crate::grammar::{Grammar, RuleId};
use crate::tables::closers::{CloserStart, Folding, Piece};
use crate::tables::draft::{
    AutomataDraft, CloserDraft, ImageDraft, KindDraft, RuleInfo, RulesDraft,
};
use crate::tables::verdict::Verdict;
use crate::tables::{FAR, Header, Precedent, PrecedentSet, Uses};

/// What the earlier passes have made of a spec.
pub(super) struct Parts<'a> {
    pub(super) spec: &'a Spec,
    pub(super) tokens: &'a [Token],
    /// One for each token.
    pub(super) infos: &'a [RuleInfo],
    pub(super) closers: &'a [CloserDraft],
    pub(super) names: &'a [String],
    /// The rules from this one on are no tokens, contexts or delimiters.
    pub(super) probes_end: RuleId,
    /// The rules whose groups the walk is to note, if it can.
    pub(super) noted: &'a [RuleId],
    pub(super) eofs: &'a [PrecedentSet],
    pub(super) unknown_precedent: Precedent,
}

/// All that a lexer on tables has beyond its rules.
pub(super) struct Automata {
    /// The minimal automaton that finds tokens.
    pub(super) matcher: Dfa,
    pub(super) overrun: Overrun,
    /// As in `Noting`.
    pub(super) masks: Map<RuleId, Vec<[u32; 2]>>,
    pub(super) tables: AutomataDraft,
    pub(super) starred: Vec<u8>,
}

impl Parts<'_> {
    pub(super) fn automata(
        &self,
        machines: &mut Machines,
        mut matcher: Dfa,
        budget: usize,
    ) -> Result<Automata, OverBudget> {
        let has_groups = self.rules_with_groups(&machines.grammar);
        let capturer = has_groups
            .contains(&true)
            .then(|| machines.capturer_dfa(has_groups.into_iter(), budget))
            .transpose()?;
        matcher.stop_probes(RuleId::new(self.infos.len())..self.probes_end);
        let noting = (capturer.as_ref())
            .and_then(|capturer| machines.noting(&matcher, capturer, self.noted));
        let walked = noting.as_ref().map_or(&matcher, |noting| &noting.dfa);
        let (table, starts, origins) = machines.matcher_tables(walked, self.infos);
        let mut capturer = capturer.map(|capturer| machines.capturer_tables(&capturer));
        if let (Some(capturer), Some(noting)) = (&mut capturer, &noting) {
            capturer.slots = origins.iter().map(|&state| noting.slots[state]).collect();
        }
        let has_lanes = match self.spec.lanes {
            Lanes::Never => false,
            // Without loops the walk is faster.
            Lanes::WherePaying => !table.loops.is_empty(),
            Lanes::Always => true,
        };
        let starred = has_lanes
            .then(|| machines.starred(&matcher, &table, self.infos))
            .flatten();
        let intervals = machines
            .alphabet
            .intervals()
            .filter(|_| machines.grammar.text);
        Ok(Automata {
            overrun: matcher.overrun(&machines.grammar, self.probes_end),
            matcher,
            masks: noting.map(|noting| noting.masks).unwrap_or_default(),
            tables: AutomataDraft {
                classes: intervals
                    .map(|(first, _, class)| (first, class.0))
                    .collect(),
                matcher: table,
                starts,
                capturer,
            },
            starred: starred.map_or(Vec::new(), |starred| starred.to_bytes()),
        })
    }

    /// For each rule of `grammar`, whether a field, a callback or a closer reads its groups.
    fn rules_with_groups(&self, grammar: &Grammar) -> Vec<bool> {
        let mut has_groups: Vec<bool> = self.infos.iter().map(|info| info.has_groups).collect();
        has_groups.resize(grammar.rules.len(), false);
        let with_closers = (0..self.infos.len()).filter(|&rule| self.infos[rule].has_closer);
        for (rule, closer) in with_closers.zip(self.closers) {
            match &closer.kind {
                KindDraft::Nested {
                    start: CloserStart::Rule(inside),
                    ..
                } => has_groups[*inside] = has_groups[rule],
                KindDraft::Nested { .. } => {}
                KindDraft::Until { pieces, .. } => {
                    has_groups[rule] |= pieces.iter().any(|piece| matches!(piece, Piece::Group(_)))
                }
            }
        }
        has_groups
    }

    pub(super) fn header(&self, grammar: &Grammar, automata: Option<&Automata>) -> Header {
        let spec = self.spec;
        let is_regular = |token: &Token| !token.rule.ordered && token.info.only_matches();
        Header {
            uses: self.uses(grammar, automata),
            rule_count: self.tokens.len() as u16,
            mode_count: grammar.mode_names.len() as u8,
            unknown_precedent: self.unknown_precedent,
            text: !spec.bytes,
            skips_mark: !spec.bytes && !spec.keeps_mark,
            searches: spec.modes.is_empty()
                && grammar.last_precedent == 0
                && spec.unknown.is_none()
                && grammar.looks.is_empty()
                && self.tokens.iter().all(is_regular),
            is_heapless: spec.is_heapless,
        }
    }

    fn uses(&self, grammar: &Grammar, automata: Option<&Automata>) -> Uses {
        let any_rule = |has: fn(&RuleInfo) -> bool| self.infos.iter().any(has);
        let any_closer =
            |has: fn(&KindDraft) -> bool| self.closers.iter().any(|closer| has(&closer.kind));
        let on_tables = |has: &dyn Fn(&Automata) -> bool| automata.is_some_and(has);
        let switches = self.infos.iter().filter_map(|rule| rule.action.switch);
        let switch_count = switches.count();
        let longest_symbol = if grammar.text { 4 } else { 1 };
        Uses {
            tables: automata.is_some(),
            derivatives: automata.is_none(),
            skips: any_rule(|rule| rule.skip),
            one_byte_cells: on_tables(&|automata| automata.tables.matcher.has_one_byte_cells()),
            two_byte_cells: on_tables(&|automata| !automata.tables.matcher.has_one_byte_cells()),
            loops: on_tables(&|automata| !automata.tables.matcher.loops.is_empty()),
            chains: on_tables(&|automata| {
                automata.tables.matcher.first_chained < automata.tables.matcher.statuses.len()
            }),
            looks: !grammar.looks.is_empty(),
            varied_starts: on_tables(&|automata| {
                let mut entries = automata
                    .tables
                    .starts
                    .rows
                    .iter()
                    .flat_map(|row| &row[..128]);
                entries.any(|&(verdict, _)| verdict == Verdict::UNREAD)
            }),
            memo: !self.spec.is_heapless
                && on_tables(
                    &|automata| !matches!(automata.overrun, Overrun::AtMost(symbols) if symbols * longest_symbol <= FAR),
                ),
            modes: grammar.mode_names.len() > 1,
            switches: switch_count > 0,
            frequent_switches: 2 * switch_count > self.infos.len(),
            stack: any_rule(|rule| rule.action.push.is_some() || rule.action.pop),
            actions: any_rule(|rule| rule.acts()),
            rejects: any_rule(|rule| rule.rejects),
            acting_skips: any_rule(|rule| rule.acts() && rule.skip),
            nesting: any_closer(|kind| matches!(kind, KindDraft::Nested { .. })),
            until: any_closer(|kind| matches!(kind, KindDraft::Until { .. })),
            affixes: any_closer(|kind| {
                matches!(
                    kind,
                    KindDraft::Until {
                        affixes: Some(_),
                        ..
                    }
                )
            }),
            case_folding: any_closer(|kind| {
                matches!(
                    kind,
                    KindDraft::Until {
                        folding: Folding::Unicode,
                        ..
                    }
                )
            }),
            after: grammar.last_precedent > 0,
            trivia: grammar.last_precedent > 0 && !self.spec.trivia.is_empty(),
            eof: !self.eofs.is_empty(),
            unknown: self.spec.unknown.is_some(),
            groups: self.rules_with_groups(grammar).contains(&true),
            notes: on_tables(&|automata| automata.masks.len() > 0),
            callbacks: self.spec.has_error_callback || any_rule(|rule| rule.has_callback),
            group_callbacks: any_rule(|rule| rule.has_callback && rule.has_groups),
            mode_callbacks: any_rule(|rule| rule.has_callback && rule.changes_mode()),
        }
    }

    pub(super) fn image(
        &self,
        header: Header,
        grammar: &Grammar,
        automata: Option<AutomataDraft>,
    ) -> Vec<u8> {
        let wordings: Vec<String> = self
            .tokens
            .iter()
            .flat_map(|token| token.wording.clone())
            .collect();
        let rules = RulesDraft {
            infos: self.infos,
            closers: self.closers,
            eofs: self.eofs,
            names: self.names,
            wordings: &wordings,
            ..bare_rules(grammar)
        };
        ImageDraft {
            header,
            rules,
            automata,
        }
        .to_bytes()
    }
}

/// The image of a grammar that is only asked for the groups of its one rule, on derivatives.
#[cfg(feature = "dynamic")]
pub(crate) fn pattern_image(grammar: &Grammar) -> Vec<u8> {
    let uses = Uses {
        derivatives: true,
        groups: true,
        looks: !grammar.looks.is_empty(),
        ..Uses::default()
    };
    let header = Header {
        uses,
        text: true,
        ..Header::default()
    };
    ImageDraft {
        header,
        rules: bare_rules(grammar),
        automata: None,
    }
    .to_bytes()
}

fn bare_rules(grammar: &Grammar) -> RulesDraft<'_> {
    let words = if grammar.needs_unicode() {
        word_ranges()
    } else {
        Vec::new()
    };
    RulesDraft {
        grammar,
        infos: &[],
        closers: &[],
        eofs: &[],
        names: &[],
        wordings: &[],
        words,
    }
}
