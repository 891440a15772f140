//! Tokens that follow edits, against a fresh lexer after each one.

use lexgen::dynamic::Engine;
use lexgen::edit::Tokens;
use lexgen::{Error, Source};

use crate::generate::Dice;
use crate::spec::TestSpec;
use crate::token::{Compiled, InBytes, InText};

fn follow_edits<T>(dice: &mut Dice, spec: &TestSpec, mut text: String, view: fn(&str) -> &T::Text)
where
    T: lexgen::edit::Editable<Data = (), Failure = Error> + PartialEq + std::fmt::Debug,
{
    let mut tokens = Tokens::<T>::new(view(&text));
    let mut old: Vec<_> = T::lexer(view(&text)).spanned().collect();
    for _ in 0..12 {
        let anywhere = dice.below(text.len() + 1);
        let before = text.clone();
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
        let input = input.repeat(dice.pick(&[1, 3, 8]));
        let engine = dice.pick(&[Engine::Tables, Engine::Derivatives]);
        let mut builder = spec.builder(engine);
        if dice.one_in(2) {
            builder = builder.eof("End");
        }
        Compiled::new(builder, spec.bytes).install();
        if spec.bytes {
            follow_edits::<InBytes>(dice, &spec, input, str::as_bytes);
        } else {
            follow_edits::<InText>(dice, &spec, input, |text| text);
        }
    });
}
