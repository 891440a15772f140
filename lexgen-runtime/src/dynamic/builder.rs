//! The rules of a `DynLexer`. Each method is the attribute of the same name.

use alloc::vec::Vec;
use core::fmt;

use super::engine::Engine;
use super::lexer::DynLexer;
use crate::compile::{
    self as spec, Case, Eof, Lanes, Mistake, ModeChange, PatternText, Spec, Until,
};
use crate::text::Source;

/// A rule for [`Builder::rule`]. Its options mean what those of `#[token]` and `#[regex]` do.
///
/// ```
/// # use lexgen::{DynLexer, dynamic::Rule};
/// let comment = Rule::token("comment", "/*").nested("*/");
/// let comments = DynLexer::builder().rule(comment).build()?;
/// assert_eq!(comments.lexer("/* /* */ */").next().unwrap()?.span, 0..11);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule(spec::Rule);

impl Rule {
    /// A rule that matches exactly `text`.
    pub fn token(name: &str, text: &str) -> Self {
        Self(spec::Rule {
            exposes_groups: true,
            ..spec::Rule::new(name, PatternText::literal(text))
        })
    }

    /// A rule that matches `pattern`, in the regex crate's syntax.
    pub fn regex(name: &str, pattern: &str) -> Self {
        Self(spec::Rule {
            exposes_groups: true,
            ..spec::Rule::new(name, PatternText::regex(pattern))
        })
    }

    /// Its matches are no tokens.
    pub fn skip(self) -> Self {
        Self(spec::Rule {
            skip: true,
            ..self.0
        })
    }

    /// Its matches are errors, with `message` as their words.
    pub fn reject(self, message: &str) -> Self {
        Self(spec::Rule {
            rejection: Some(message.into()),
            ..self.0
        })
    }

    /// Among equally long matches the higher priority wins. It is 0 by default.
    pub fn priority(self, priority: i64) -> Self {
        Self(spec::Rule {
            priority: Some(priority),
            ..self.0
        })
    }

    /// Letters match in either case.
    pub fn ignore_case(self) -> Self {
        Self(spec::Rule {
            case: Case::Ignore,
            ..self.0
        })
    }

    /// The same, for ASCII letters only.
    pub fn ignore_ascii_case(self) -> Self {
        Self(spec::Rule {
            case: Case::IgnoreAscii,
            ..self.0
        })
    }

    /// It does not match what `pattern` matches.
    pub fn except(self, pattern: &str) -> Self {
        Self(spec::Rule {
            except: Some(PatternText::regex(pattern)),
            ..self.0
        })
    }

    /// It matches only where `pattern` comes next.
    pub fn followed_by(mut self, pattern: &str) -> Self {
        self.0.contexts.push((PatternText::regex(pattern), true));
        self
    }

    /// It matches only where `pattern` does not come next.
    pub fn not_followed_by(mut self, pattern: &str) -> Self {
        self.0.contexts.push((PatternText::regex(pattern), false));
        self
    }

    /// It runs to the balancing `closer`: exact text for [`Rule::token`], and else a pattern.
    pub fn nested(self, closer: &str) -> Self {
        let read = if self.0.pattern.literal.is_some() {
            PatternText::literal
        } else {
            PatternText::regex
        };
        Self(spec::Rule {
            nested: Some(read(closer)),
            ..self.0
        })
    }

    /// It runs on through the first `closer`: exact text, in which `{name}` stands for a group.
    pub fn until(self, closer: &str) -> Self {
        Self(spec::Rule {
            until: Some(Until {
                text: closer.into(),
                whole_line: false,
            }),
            ..self.0
        })
    }

    /// The same, where the closer must be a whole line. Its line end is not consumed.
    pub fn until_line(self, closer: &str) -> Self {
        Self(spec::Rule {
            until: Some(Until {
                text: closer.into(),
                whole_line: true,
            }),
            ..self.0
        })
    }

    /// With `until_line`: the closing line may have a match of `pattern` before the closer.
    pub fn closer_prefix(mut self, pattern: &str) -> Self {
        self.0.closer_prefix = Some(PatternText::regex(pattern));
        self
    }

    /// With `until_line`: the closing line may have a match of `pattern` after the closer.
    pub fn closer_suffix(mut self, pattern: &str) -> Self {
        self.0.closer_suffix = Some(PatternText::regex(pattern));
        self
    }

    /// With any closer: the end of the input closes the token too.
    pub fn or_end(mut self) -> Self {
        self.0.or_end = true;
        self
    }

    /// It applies only if the last token has the name `token`, or any other that is named so.
    pub fn after(mut self, token: &str) -> Self {
        self.0.after.push((token.into(), true));
        self
    }

    /// It does not apply if the last token has the name `token`.
    pub fn not_after(mut self, token: &str) -> Self {
        self.0.after.push((token.into(), false));
        self
    }

    /// What messages call it.
    pub fn name(self, name: &str) -> Self {
        Self(spec::Rule {
            title: Some(name.into()),
            ..self.0
        })
    }

    /// It is accepted though it never wins.
    pub fn allow_unreachable(self) -> Self {
        Self(spec::Rule {
            allow_unreachable: true,
            ..self.0
        })
    }

    /// It applies in every mode, as with `mode(..)`.
    pub fn every_mode(self) -> Self {
        Self(spec::Rule {
            every_mode: true,
            ..self.0
        })
    }

    /// It applies in `mode`, and in any other that is named so. By default that is the first mode.
    pub fn mode(mut self, mode: &str) -> Self {
        self.0.modes.push(mode.into());
        self
    }

    /// It enters `mode`. This replaces an earlier `push`, `pop` or `switch`, as those do.
    pub fn push(self, mode: &str) -> Self {
        Self(spec::Rule {
            change: Some(ModeChange::Push(mode.into())),
            ..self.0
        })
    }

    /// It returns to the mode before the last push.
    pub fn pop(self) -> Self {
        Self(spec::Rule {
            change: Some(ModeChange::Pop),
            ..self.0
        })
    }

    /// It replaces the current mode with `mode`.
    pub fn switch(self, mode: &str) -> Self {
        Self(spec::Rule {
            change: Some(ModeChange::Switch(mode.into())),
            ..self.0
        })
    }

    /// It replaces the current mode with `switch`, and then enters `push`.
    pub fn switch_and_push(self, switch: &str, push: &str) -> Self {
        Self(spec::Rule {
            change: Some(ModeChange::SwitchAndPush(switch.into(), push.into())),
            ..self.0
        })
    }
}

/// The rules and options of a [`DynLexer`], from [`DynLexer::builder`].
///
/// ```
/// # use lexgen::{DynLexer, dynamic::Rule};
/// let strings = DynLexer::builder()
///     .mode("code")
///     .mode("text")
///     .rule(Rule::token("open", "'").push("text"))
///     .rule(Rule::regex("letters", "[^']+").mode("text"))
///     .rule(Rule::token("close", "'").mode("text").pop())
///     .build()?;
/// assert_eq!(strings.lexer("'tea'").nth(1).unwrap()?.name, "letters");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    spec: Spec,
    /// Where the token from `eof` stands among the spec's.
    plain_eof: Option<usize>,
    engine: Engine,
}

impl DynLexer {
    /// A builder with no rules yet.
    pub fn builder() -> Builder {
        Builder::default()
    }
}

impl Builder {
    /// Adds a rule. Of equally long matches with equal priorities, the earlier rule wins.
    pub fn rule(mut self, rule: Rule) -> Self {
        self.spec.rules.push(rule.0);
        self
    }

    /// Lets patterns say `(?&name)` for `pattern`.
    pub fn subpattern(mut self, name: &str, pattern: &str) -> Self {
        self.spec
            .subpatterns
            .push((name.into(), PatternText::regex(pattern)));
        self
    }

    /// Declares a mode. The first is the start.
    pub fn mode(mut self, name: &str) -> Self {
        self.spec.modes.push(name.into());
        self
    }

    /// Declares a mode that has all the rules of `parent`, as `modes(Name: Parent)` does.
    pub fn inheriting_mode(mut self, name: &str, parent: &str) -> Self {
        let index = self.spec.modes.len();
        self.spec.parents.push((index, parent.into()));
        self.mode(name)
    }

    /// Lets `after` and `not_after` say `name` for all of `members`.
    pub fn set(mut self, name: &str, members: &[&str]) -> Self {
        let members = members.iter().map(|&member| member.into());
        self.spec.sets.push((name.into(), members.collect()));
        self
    }

    /// Makes `after` and `not_after` look past the tokens of this name.
    pub fn trivia(mut self, name: &str) -> Self {
        self.spec.trivia.push(name.into());
        self
    }

    /// Emits an empty token of this name at the end. A second call renames it.
    pub fn eof(mut self, name: &str) -> Self {
        if let Some(index) = self.plain_eof {
            self.spec.eofs[index].name = name.into();
            return self;
        }
        self.plain_eof = Some(self.spec.eofs.len());
        self.eof_when(name, &[], &[])
    }

    /// Adds a token for the end, as `#[lexgen(eof, after(..), not_after(..))]` does. Either list may be
    /// empty. Such tokens come in the order of adding.
    pub fn eof_when(mut self, name: &str, after: &[&str], not_after: &[&str]) -> Self {
        let wanted = after.iter().map(|&name| (name.into(), true));
        let unwanted = not_after.iter().map(|&name| (name.into(), false));
        self.spec.eofs.push(Eof {
            name: name.into(),
            after: wanted.chain(unwanted).collect(),
        });
        self
    }

    /// Emits a token of this name for unmatched text, instead of an error.
    pub fn unknown(mut self, name: &str) -> Self {
        self.spec.unknown = Some(name.into());
        self
    }

    /// Takes default priorities from the patterns, as `ties = specific` does.
    pub fn ties_specific(mut self) -> Self {
        self.spec.ties_specific = true;
        self
    }

    /// Accepts rules that never win and modes that no rule enters.
    pub fn allow_unreachable(mut self) -> Self {
        self.spec.allow_unreachable = true;
        self
    }

    /// Accepts that no rule enters `mode`.
    pub fn allow_unreachable_mode(mut self, mode: &str) -> Self {
        self.spec.unentered_modes.push(mode.into());
        self
    }

    #[doc(hidden)]
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// What `export_dir` would write for these rules, for tests of the checker.
    #[doc(hidden)]
    pub fn certificate(mut self, is_for_bytes: bool) -> Option<alloc::string::String> {
        self.spec.bytes = is_for_bytes;
        self.spec.notes_all_groups = true;
        let rules: Vec<&spec::Rule> = self.spec.rules.iter().collect();
        self.spec.compile().ok()?.certificate(&rules)
    }

    /// A lexer for text.
    ///
    /// # Errors
    ///
    /// All the mistakes that the derive would report.
    pub fn build(self) -> Result<DynLexer, SpecError> {
        self.finish()
    }

    /// A lexer for bytes, as with `utf8 = false`. Under `(?-u)`, `\xFF` is a byte.
    ///
    /// # Errors
    ///
    /// All the mistakes that the derive would report.
    pub fn build_bytes(self) -> Result<DynLexer<[u8]>, SpecError> {
        self.finish()
    }

    fn finish<S: Source + ?Sized>(mut self) -> Result<DynLexer<S>, SpecError> {
        self.spec.bytes = !S::IS_TEXT;
        self.spec.engine = match self.engine {
            Engine::Either => spec::Engine::Either,
            Engine::Derivatives | Engine::FewDerivatives => spec::Engine::Derivatives,
            Engine::Tables | Engine::Portable | Engine::TinyLanes | Engine::Heapless => {
                spec::Engine::Tables
            }
        };
        self.spec.is_heapless = self.engine == Engine::Heapless;
        self.spec.allow_rescan = true;
        self.spec.notes_all_groups = self.engine == Engine::TinyLanes;
        self.spec.lanes = if self.engine == Engine::TinyLanes {
            Lanes::Always
        } else {
            Lanes::WherePaying
        };
        let compiled = self.spec.compile().map_err(SpecError)?;
        Ok(DynLexer::new(self.spec, compiled, self.engine))
    }
}

/// Why a [`Builder`] gave no lexer. It prints all its mistakes.
///
/// ```
/// # use lexgen::{DynLexer, dynamic::Rule};
/// let builder = DynLexer::builder().rule(Rule::regex("word", "[a-z]+")).rule(Rule::token("if", "if"));
/// let error = builder.build().unwrap_err();
/// assert_eq!(error.mistakes().len(), 1);
/// assert!(error.to_string().contains("can never"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpecError(Vec<Mistake>);

impl SpecError {
    /// At least one, in the order of the rules.
    pub fn mistakes(&self) -> &[Mistake] {
        &self.0
    }
}

impl fmt::Display for SpecError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, mistake) in self.0.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { "\n\n" })?;
            if let Some(rule) = mistake.rule() {
                write!(f, "in rule `{rule}`: ")?;
            }
            mistake.fmt(f)?;
        }
        Ok(())
    }
}

impl core::error::Error for SpecError {}
