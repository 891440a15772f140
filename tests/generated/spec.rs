//! A spec as plain data, for the oracle and for `DynLexer`.

use lexgen::dynamic::{Builder, DynLexer, Engine, Rule};

pub const MODES: [&str; 3] = ["M0", "M1", "M2"];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Change {
    #[default]
    Stay,
    Push(usize),
    Pop,
    Switch(usize),
    SwitchAndPush(usize, usize),
}

/// The rules that the last token must come from, or must not.
pub type Condition = (Vec<usize>, bool);

pub fn holds(condition: &Option<Condition>, last: Option<usize>) -> bool {
    condition
        .as_ref()
        .is_none_or(|(rules, expect)| last.is_some_and(|last| rules.contains(&last)) == *expect)
}

#[derive(Clone, Debug)]
pub struct TestEof {
    /// It has the name of this rule. Beyond the rules, the name is its own.
    pub rule: usize,
    pub after: Option<Condition>,
}

#[derive(Clone, Debug, Default)]
pub struct TestRule {
    pub pattern: String,
    pub skip: bool,
    /// It overrides `skip`.
    pub rejects: bool,
    pub priority: i64,
    pub except: Option<String>,
    pub context: Option<(String, bool)>,
    pub closer: Option<String>,
    /// The closer, and whether it is a whole line. `{l}` is the opener without its first and last character.
    pub until: Option<(String, bool)>,
    /// Only with `until`.
    pub ignores_case: bool,
    /// What a closing line may have before and after the closer.
    pub prefix: Option<String>,
    pub suffix: Option<String>,
    pub or_end: bool,
    pub after: Option<Condition>,
    /// It names those rules through two sets.
    pub uses_sets: bool,
    pub is_trivia: bool,
    pub every_mode: bool,
    /// Empty for the first mode.
    pub modes: Vec<usize>,
    pub change: Change,
}

#[derive(Clone, Debug, Default)]
pub struct TestSpec {
    pub rules: Vec<TestRule>,
    pub has_modes: bool,
    pub parents: [Option<usize>; 3],
    pub eofs: Vec<TestEof>,
    pub bytes: bool,
}

impl TestRule {
    pub fn new(pattern: impl Into<String>) -> Self {
        Self {
            pattern: pattern.into(),
            ..Self::default()
        }
    }
}

impl TestSpec {
    /// If `rule` applies in `mode`: how many parents lie between that and its own.
    pub fn distance(&self, rule: &TestRule, mode: usize) -> Option<usize> {
        let is_own = match rule.every_mode {
            true => self.parents[mode].is_none(),
            false => rule.modes.contains(&mode) || rule.modes.is_empty() && mode == 0,
        };
        if is_own {
            return Some(0);
        }
        Some(self.distance(rule, self.parents[mode]?)? + 1)
    }

    /// The last token after one of `rule`.
    pub fn last_after(&self, rule: usize, last: Option<usize>) -> Option<usize> {
        let is_trivia = self.rules.get(rule).is_some_and(|rule| rule.is_trivia);
        if is_trivia { last } else { Some(rule) }
    }

    pub fn builder(&self, engine: Engine) -> Builder {
        self.strict_builder(engine).allow_unreachable()
    }

    pub fn strict_builder(&self, engine: Engine) -> Builder {
        let mut builder = DynLexer::builder().engine(engine);
        if self.has_modes {
            for (mode, parent) in MODES.into_iter().zip(self.parents) {
                builder = match parent {
                    Some(parent) => builder.inheriting_mode(mode, MODES[parent]),
                    None => builder.mode(mode),
                };
            }
        }
        for eof in &self.eofs {
            let (rules, expect) = eof.after.clone().unwrap_or_default();
            let names: Vec<String> = rules.iter().map(|rule| format!("R{rule}")).collect();
            let names: Vec<&str> = names.iter().map(String::as_str).collect();
            let (after, not_after) = names.split_at(if expect { names.len() } else { 0 });
            builder = builder.eof_when(&format!("R{}", eof.rule), after, not_after);
        }
        for (index, written) in self.rules.iter().enumerate() {
            let mut rule =
                Rule::regex(&format!("R{index}"), &written.pattern).priority(written.priority);
            rule = written
                .modes
                .iter()
                .fold(rule, |rule, &mode| rule.mode(MODES[mode]));
            rule = written
                .except
                .iter()
                .fold(rule, |rule, except| rule.except(except));
            rule = written
                .closer
                .iter()
                .fold(rule, |rule, closer| rule.nested(closer));
            rule = match &written.context {
                Some((context, true)) => rule.followed_by(context),
                Some((context, false)) => rule.not_followed_by(context),
                None => rule,
            };
            rule = match &written.until {
                Some((closer, true)) => rule.until_line(closer),
                Some((closer, false)) => rule.until(closer),
                None => rule,
            };
            if let Some(prefix) = &written.prefix {
                rule = rule.closer_prefix(prefix);
            }
            if let Some(suffix) = &written.suffix {
                rule = rule.closer_suffix(suffix);
            }
            if written.or_end {
                rule = rule.or_end();
            }
            if written.is_trivia {
                builder = builder.trivia(&format!("R{index}"));
            }
            if written.rejects {
                rule = rule.reject("no");
            }
            if written.ignores_case {
                rule = rule.ignore_case();
            }
            if let Some((others, expect)) = &written.after {
                let add = if *expect {
                    Rule::after
                } else {
                    Rule::not_after
                };
                let mut names: Vec<String> = others.iter().map(|rule| format!("R{rule}")).collect();
                if written.uses_sets {
                    let [outer, inner] = ["Outer", "Inner"].map(|set| format!("{set}{index}"));
                    builder = builder.set(&outer, &[&names[0], &inner]);
                    builder = builder.set(&inner, &[&names[1]]);
                    names = vec![outer];
                }
                rule = names.iter().fold(rule, |rule, name| add(rule, name));
            }
            rule = if written.every_mode {
                rule.every_mode()
            } else {
                rule
            };
            rule = match written.change {
                Change::SwitchAndPush(first, second) => {
                    rule.switch_and_push(MODES[first], MODES[second])
                }
                Change::Stay => rule,
                Change::Push(mode) => rule.push(MODES[mode]),
                Change::Pop => rule.pop(),
                Change::Switch(mode) => rule.switch(MODES[mode]),
            };
            builder = builder.rule(if written.skip { rule.skip() } else { rule });
        }
        builder
    }
}
