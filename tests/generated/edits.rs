//! Tokens that follow edits, against a fresh lexer after each one.

use std::cell::Cell;

use lexgen::__private::{ByValue, Fault, Found, Program};
use lexgen::edit::Tokens;
use lexgen::{Error, Lex, Source};
use lexgen_runtime::compile::{Case, Engine, ModeChange, PatternText, Rule, Spec, Until};

use crate::generate::Dice;
use crate::spec::{Change, MODES, TestSpec};

thread_local!(static PROGRAM: Cell<Option<&'static Program<'static>>> = const { Cell::new(None) });

/// What the derive would write, for the program of the moment. It holds the rule's number.
macro_rules! token {
    ($name:ident, $source:ty) => {
        #[derive(Clone, Debug, PartialEq)]
        struct $name(u16);

        impl<'s> Lex<'s> for $name {
            type Extras = ();
            type Source = $source;
            type Error = Error;
            type Mode = ();
            type __Borrowing<'b> = Self;
            type __Lending = ByValue;

            fn token_name(&self) -> &'static str {
                stringify!($name)
            }
            fn token_text(&self) -> Option<&'static str> {
                None
            }
            fn __program_as(_: bool) -> &'static Program<'static> {
                PROGRAM.get().unwrap()
            }
            fn __convert(rule: u16, _: Found<'_, 's, Self>) -> Result<Option<Self>, Fault<Error>> {
                Ok(Some(Self(rule)))
            }
            fn __error(_: &mut lexgen::Lexer<'s, Self>, error: Error) -> Error {
                error
            }
            fn __built_in(error: &mut Error) -> Option<&mut Error> {
                Some(error)
            }
        }
    };
}
token!(InText, str);
token!(InBytes, [u8]);

fn install(written: &TestSpec, engine: Engine, has_eof: bool) {
    let mode = |&mode: &usize| MODES[mode].to_string();
    let rules = written.rules.iter().enumerate().map(|(index, rule)| Rule {
        priority: Some(rule.priority),
        skip: rule.skip,
        rejection: rule.rejects.then(|| "no".into()),
        case: if rule.ignores_case {
            Case::Ignore
        } else {
            Case::Exact
        },
        except: rule.except.as_deref().map(PatternText::regex),
        contexts: rule
            .context
            .iter()
            .map(|(context, expect)| (PatternText::regex(context), *expect))
            .collect(),
        nested: rule.closer.as_deref().map(PatternText::regex),
        until: rule.until.clone().map(|(text, whole_line)| Until {
            text: text.into(),
            whole_line,
        }),
        after: (rule.after.iter())
            .flat_map(|(others, expect)| others.iter().map(|other| (format!("R{other}"), *expect)))
            .collect(),
        every_mode: rule.every_mode,
        modes: rule.modes.iter().map(mode).collect(),
        change: match &rule.change {
            Change::Stay => None,
            Change::Pop => Some(ModeChange::Pop),
            Change::Push(next) => Some(ModeChange::Push(mode(next))),
            Change::Switch(next) => Some(ModeChange::Switch(mode(next))),
            Change::SwitchAndPush(first, second) => {
                Some(ModeChange::SwitchAndPush(mode(first), mode(second)))
            }
        },
        ..Rule::new(&format!("R{index}"), PatternText::regex(&rule.pattern))
    });
    let modes = if written.has_modes {
        MODES.map(String::from).into()
    } else {
        Vec::new()
    };
    let spec = Spec {
        bytes: written.bytes,
        allow_unreachable: true,
        engine,
        has_eof,
        modes,
        rules: rules.collect(),
        ..Spec::default()
    };
    let compiled = spec.compile().unwrap();
    let program = if compiled.has_tables {
        Program::on_tables(compiled.image.leak())
    } else {
        Program::on_derivatives(compiled.image.leak(), compiled.grammar.leak())
    };
    PROGRAM.set(Some(Box::leak(Box::new(program))));
}

fn follow_edits<T>(dice: &mut Dice, spec: &TestSpec, mut text: String, view: fn(&str) -> &T::Text)
where
    T: lexgen::edit::Editable<Data = (), Failure = Error> + PartialEq + std::fmt::Debug,
{
    let mut tokens = Tokens::<T>::new(view(&text));
    let mut old: Vec<_> = T::lexer(view(&text)).spanned().collect();
    for _ in 0..12 {
        let (anywhere, before) = (dice.below(text.len() + 1), text.clone());
        let within = |at: usize| before.as_str().find_boundary(at.min(before.len()));
        let start = within(dice.pick(&[0, 3, usize::MAX, anywhere, anywhere, anywhere, anywhere]));
        let replaced = start..within(start + dice.pick(&[0, 0, 1, 1, 3, 40, 400]));
        let copied = within(dice.below(text.len() + 1));
        let copied = &before[copied..within(copied + dice.pick(&[1, 2, 9, 300]))];
        let typed = dice.text(2);
        text.replace_range(
            replaced.clone(),
            dice.pick(&["", "\u{FEFF}", copied, copied, &typed, &typed]),
        );

        let changed = tokens.edit(view(&text), replaced.clone());
        let new: Vec<_> = T::lexer(view(&text)).spanned().collect();
        let case = || format!("{spec:?} from {before:?} to {text:?} at {replaced:?}, {changed:?}");
        assert!(tokens.iter().eq(new.iter().cloned()), "{}", case());
        assert!(
            old[..changed.old.start] == new[..changed.new.start],
            "{}",
            case()
        );
        let growth = text.len().wrapping_sub(before.len());
        let outline = |(item, span): &(Result<T, Error>, lexgen::Span), growth: usize| {
            (
                item.clone().map_err(|error| format!("{error:#}")),
                [span.start, span.end].map(|at| at.wrapping_add(growth)),
            )
        };
        let moved = old[changed.old.end..]
            .iter()
            .map(|item| outline(item, growth));
        assert!(
            moved.eq(new[changed.new.end..].iter().map(|item| outline(item, 0))),
            "{}",
            case()
        );
        let offset = dice.below(text.len() + 1);
        assert_eq!(
            tokens.at(offset).as_ref(),
            new.iter().find(|(_, span)| span.contains(&offset))
        );
        old = new;
    }
}

#[test]
fn tokens_equal_a_fresh_lexers_after_any_edits() {
    crate::rounds(300, |dice| {
        let (spec, input) = dice.any_case();
        let (input, engine) = (
            input.repeat(dice.pick(&[1, 3, 8])),
            dice.pick(&[Engine::Tables, Engine::Derivatives]),
        );
        install(&spec, engine, dice.one_in(2));
        if spec.bytes {
            follow_edits::<InBytes>(dice, &spec, input, str::as_bytes);
        } else {
            follow_edits::<InText>(dice, &spec, input, |text| text);
        }
    });
}
