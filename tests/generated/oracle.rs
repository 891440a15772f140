//! Maximal munch by brute force: sets of positions, carried through regex-syntax's own tree.

use lexgen::Span;
use regex_syntax::hir::{Class, Hir, HirKind, Look};

use crate::spec::{TestRule, TestSpec, holds};

struct Parsed {
    pattern: Hir,
    except: Option<Hir>,
    context: Option<(Hir, bool)>,
    closer: Option<Hir>,
    affixes: [Hir; 2],
}

impl Parsed {
    fn is_in_context(&self, input: &str, end: usize) -> bool {
        self.context
            .as_ref()
            .is_none_or(|(context, expect)| ends(context, input, end).is_empty() != *expect)
    }
}

pub struct Oracle<'a> {
    spec: &'a TestSpec,
    rules: Vec<Parsed>,
}

fn parse(pattern: &str) -> Hir {
    regex_syntax::ParserBuilder::new()
        .utf8(false)
        .build()
        .parse(pattern)
        .unwrap()
}

pub fn is_nullable(pattern: &str) -> bool {
    parse(pattern).properties().minimum_len() == Some(0)
}

/// One search in `input`. `furthest` is the end of the last character that any path could take.
struct Walk<'a> {
    input: &'a str,
    furthest: usize,
}

impl Walk<'_> {
    fn ends(&mut self, hir: &Hir, starts: Vec<usize>) -> Vec<usize> {
        let mut ends = match hir.kind() {
            _ if starts.is_empty() => starts,
            HirKind::Empty => starts,
            HirKind::Literal(literal) => str::from_utf8(&literal.0)
                .unwrap()
                .chars()
                .fold(starts, |starts, wanted| self.step(starts, |c| c == wanted)),
            HirKind::Class(Class::Unicode(class)) => self.step(starts, |c| {
                let index = class.ranges().partition_point(|range| range.end() < c);
                class
                    .ranges()
                    .get(index)
                    .is_some_and(|range| range.start() <= c)
            }),
            HirKind::Class(Class::Bytes(class)) => self.step(starts, |c| {
                class
                    .iter()
                    .any(|range| (range.start().into()..=range.end().into()).contains(&c))
            }),
            HirKind::Look(look) => starts
                .into_iter()
                .filter(|&at| self.holds(*look, at))
                .collect(),
            HirKind::Capture(capture) => self.ends(&capture.sub, starts),
            HirKind::Concat(items) => items
                .iter()
                .fold(starts, |starts, item| self.ends(item, starts)),
            HirKind::Alternation(items) => items
                .iter()
                .flat_map(|item| self.ends(item, starts.clone()))
                .collect(),
            HirKind::Repetition(repetition) => {
                let mut fresh = (0..repetition.min)
                    .fold(starts, |starts, _| self.ends(&repetition.sub, starts));
                let mut all = fresh.clone();
                for _ in repetition.min..repetition.max.unwrap_or(u32::MAX) {
                    fresh = self.ends(&repetition.sub, fresh);
                    fresh.retain(|end| all.last() < Some(end) || all.binary_search(end).is_err());
                    if fresh.is_empty() {
                        break;
                    }
                    fresh.iter().for_each(|&end| {
                        all.insert(all.partition_point(|&known| known < end), end)
                    });
                }
                all
            }
        };
        if ends.len() > 1 {
            ends.sort_unstable();
            ends.dedup();
        }
        ends
    }

    fn step(&mut self, mut starts: Vec<usize>, takes: impl Fn(char) -> bool) -> Vec<usize> {
        starts.retain_mut(|at| {
            let c = self
                .input
                .get(*at..)
                .and_then(|rest| rest.chars().next())
                .filter(|&c| takes(c));
            *at += c.map_or(0, char::len_utf8);
            c.is_some()
        });
        self.furthest = self.furthest.max(starts.last().copied().unwrap_or(0));
        starts
    }

    fn holds(&self, look: Look, at: usize) -> bool {
        let before = self.input[..at].chars().next_back();
        let after = self.input[at..].chars().next();
        let word = |c: Option<char>| c.is_some_and(regex_syntax::is_word_character);
        let ascii_word = |c: Option<char>| word(c.filter(char::is_ascii));
        match look {
            Look::Start => before.is_none(),
            Look::End => after.is_none(),
            Look::StartLF => before.is_none_or(|c| c == '\n'),
            Look::EndLF => after.is_none_or(|c| c == '\n'),
            Look::WordUnicode => word(before) != word(after),
            Look::WordUnicodeNegate => word(before) == word(after),
            Look::WordAscii => ascii_word(before) != ascii_word(after),
            Look::WordEndUnicode => word(before) && !word(after),
            _ => unreachable!("{look:?} is not generated"),
        }
    }
}

fn ends(hir: &Hir, input: &str, at: usize) -> Vec<usize> {
    Walk { input, furthest: 0 }.ends(hir, vec![at])
}

impl<'a> Oracle<'a> {
    pub fn new(spec: &'a TestSpec) -> Self {
        let rules = spec.rules.iter().map(|rule| Parsed {
            pattern: parse(&format!(
                "{}{}",
                if rule.ignores_case { "(?i)" } else { "" },
                rule.pattern
            )),
            except: rule.except.as_deref().map(parse),
            context: rule
                .context
                .as_ref()
                .map(|(context, expect)| (parse(context), *expect)),
            closer: rule.closer.as_deref().map(parse),
            affixes: [&rule.prefix, &rule.suffix].map(|affix| {
                let flags = if rule.ignores_case { "(?i)" } else { "" };
                parse(&format!("{flags}{}", affix.as_deref().unwrap_or_default()))
            }),
        });
        Self {
            spec,
            rules: rules.collect(),
        }
    }

    /// Each rule of `mode` with each end of a match from `at`, and how far any rule could go.
    pub fn matches(&self, input: &str, at: usize, mode: usize) -> (Vec<(usize, usize)>, usize) {
        self.matches_after(None, input, at, mode)
    }

    fn matches_after(
        &self,
        last: Option<usize>,
        input: &str,
        at: usize,
        mode: usize,
    ) -> (Vec<(usize, usize)>, usize) {
        let mut found = Vec::new();
        let mut walk = Walk {
            input,
            furthest: at,
        };
        for (index, (rule, written)) in self.rules.iter().zip(&self.spec.rules).enumerate() {
            if self.spec.distance(written, mode).is_some() && holds(&written.after, last) {
                let excepted = rule
                    .except
                    .as_ref()
                    .map(|except| ends(except, input, at))
                    .unwrap_or_default();
                let own = walk.ends(&rule.pattern, vec![at]).into_iter();
                found.extend(
                    own.filter(|&end| {
                        end > at && !excepted.contains(&end) && rule.is_in_context(input, end)
                    })
                    .map(|end| (index, end)),
                );
            }
        }
        (found, walk.furthest)
    }

    /// The rule and the end of the longest match from `at`, or how far any rule could go.
    pub fn longest(&self, input: &str, at: usize, mode: usize) -> Result<(usize, usize), usize> {
        self.longest_after(None, input, at, mode)
    }

    /// The same, where the last token came from the rule `last`.
    pub fn longest_after(
        &self,
        last: Option<usize>,
        input: &str,
        at: usize,
        mode: usize,
    ) -> Result<(usize, usize), usize> {
        let (found, furthest) = self.matches_after(last, input, at, mode);
        let rank = |&(rule, end): &(usize, usize)| {
            let written = &self.spec.rules[rule];
            let nearness = std::cmp::Reverse((self.spec.distance(written, mode), rule));
            (end, written.priority, nearness)
        };
        found.into_iter().max_by_key(rank).ok_or(furthest)
    }

    /// What closes a token of `rule`, if its pattern matches `opener` in `mode`. `None` if it is unclosed.
    pub fn close(&self, rule: usize, mode: usize, input: &str, opener: Span) -> Option<Span> {
        let the_end = self.spec.rules[rule]
            .or_end
            .then_some(input.len()..input.len());
        self.closer(rule, mode, input, opener).or(the_end)
    }

    fn closer(&self, rule: usize, mode: usize, input: &str, opener: Span) -> Option<Span> {
        let written = &self.spec.rules[rule];
        let mut end = opener.end;
        if let Some((closer, whole_line)) = &written.until {
            let mut label = input[opener].chars();
            label.next();
            label.next_back();
            let closer = closer.replace("{l}", label.as_str());
            // The generated letters have one length in both cases.
            let is_closer = |text: &str| {
                text == closer
                    || written.ignores_case && text.to_lowercase() == closer.to_lowercase()
            };
            let [prefix, suffix] = &self.rules[rule].affixes;
            let closing = |at: usize| {
                let after = at + closer.len();
                input.get(at..after).filter(|text| is_closer(text))?;
                if !whole_line {
                    return Some(at..after);
                }
                let start = input[..at].rfind(['\r', '\n'])? + 1;
                let rest = input[after..].find(['\r', '\n']);
                let line = start..rest.map_or(input.len(), |len| after + len);
                let is_line = start >= end && !input[start - 1..].starts_with("\r\n");
                let fits = ends(prefix, input, line.start).contains(&at)
                    && ends(suffix, input, after).contains(&line.end);
                (is_line && fits).then_some(line)
            };
            return (end..=input.len()).find_map(closing);
        }
        let Some(closer) = &self.rules[rule].closer else {
            return Some(end..end);
        };
        let shares = |(other, _): &(&TestRule, _)| {
            other.closer == written.closer && self.spec.distance(other, mode).is_some()
        };
        let openers: Vec<&Parsed> = self
            .spec
            .rules
            .iter()
            .zip(&self.rules)
            .filter(shares)
            .map(|(_, rule)| rule)
            .collect();
        let mut depth = 1;
        while depth > 0 {
            let starts: Vec<usize> = (end..input.len()).collect();
            let all = |hir| {
                Walk { input, furthest: 0 }
                    .ends(hir, starts.clone())
                    .into_iter()
            };
            let opened = openers
                .iter()
                .filter_map(|rule| all(&rule.pattern).find(|&end| rule.is_in_context(input, end)));
            let closed = all(closer).next()?;
            let opened = opened.min().unwrap_or(usize::MAX);
            (end, depth) = if closed <= opened {
                (closed, depth - 1)
            } else {
                (opened, depth + 1)
            };
        }
        // The generated closers are plain text.
        Some(end - written.closer.as_ref()?.len()..end)
    }
}
