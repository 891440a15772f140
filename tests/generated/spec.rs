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
    /// The rules that the last token must come from, or must not.
    pub after: Option<(Vec<usize>, bool)>,
    pub every_mode: bool,
    /// Empty for the first mode.
    pub modes: Vec<usize>,
    pub change: Change,
}

#[derive(Clone, Debug, Default)]
pub struct TestSpec {
    pub rules: Vec<TestRule>,
    pub has_modes: bool,
    pub bytes: bool,
}

impl TestRule {
    pub fn new(pattern: impl Into<String>) -> Self {
        Self {
            pattern: pattern.into(),
            ..Self::default()
        }
    }

    pub fn applies_in(&self, mode: usize) -> bool {
        self.every_mode || self.modes.contains(&mode) || self.modes.is_empty() && mode == 0
    }
}

impl TestSpec {
    pub fn builder(&self, engine: Engine) -> Builder {
        self.strict_builder(engine).allow_unreachable()
    }

    pub fn strict_builder(&self, engine: Engine) -> Builder {
        let mut builder = DynLexer::builder().engine(engine);
        if self.has_modes {
            builder = MODES.into_iter().fold(builder, Builder::mode);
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
                rule = others
                    .iter()
                    .fold(rule, |rule, other| add(rule, &format!("R{other}")));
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
