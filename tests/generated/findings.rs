//! What the checks and the inspector say, against trying every short input.

use lexgen::dynamic::{Engine, Example, MistakeKind};
use lexgen_runtime::compile::{Arity, Field, PatternText, Rule, Spec};

use crate::generate::{Dice, Palette, TINY};
use crate::oracle::Oracle;
use crate::rounds;
use crate::spec::{MODES, TestRule, TestSpec};

/// All strings over `letters` of up to `longest` of them, the shortest first.
pub fn strings(letters: &[&str], longest: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut from = 0;
    for _ in 0..longest {
        let longer: Vec<_> = all[from..]
            .iter()
            .flat_map(|prefix| {
                letters
                    .iter()
                    .map(move |letter| format!("{prefix}{letter}"))
            })
            .collect();
        from = all.len();
        all.extend(longer);
    }
    all.split_off(1)
}

fn length(bytes: &[u8]) -> usize {
    str::from_utf8(bytes).unwrap().chars().count()
}

/// An example's whole input, and where its text starts and ends.
fn spell(example: &Example) -> (String, usize, usize) {
    let input =
        String::from_utf8([example.before(), example.text(), example.after()].concat()).unwrap();
    (
        input,
        example.before().len(),
        example.before().len() + example.text().len(),
    )
}

fn index(name: &str) -> usize {
    name[1..].parse().unwrap()
}

fn contextual_spec(dice: &mut Dice) -> TestSpec {
    let mut spec = dice.splitting_spec();
    if dice.one_in(2) {
        dice.enrich(&mut spec, 4);
    }
    spec.rules.iter_mut().for_each(|rule| rule.closer = None);
    spec
}

#[test]
fn a_rule_is_reported_just_if_it_never_wins() {
    let inputs = strings(&["a", "b", "é", " "], 4);
    let mut reported = 0;
    rounds(450, |dice| {
        let spec = contextual_spec(dice);
        let oracle = Oracle::new(&spec);
        let lexer = spec.builder(Engine::Derivatives).build().unwrap();
        let error = spec
            .strict_builder(dice.pick(&[Engine::Tables, Engine::Derivatives]))
            .build()
            .err();
        let mistakes = error
            .iter()
            .flat_map(|error| error.mistakes())
            .filter(|mistake| mistake.rule().is_some());
        let mistakes: Vec<_> = mistakes.collect();
        let mut confirmed = vec![false; mistakes.len()];
        let mode_of = |name: &Option<String>| {
            MODES
                .iter()
                .position(|mode| Some(*mode) == name.as_deref())
                .unwrap_or(0)
        };
        let winners: Vec<Vec<_>> = (0..if spec.has_modes { 3 } else { 1 })
            .map(|mode| {
                inputs
                    .iter()
                    .map(|input| oracle.longest(input, 0, mode).ok())
                    .collect()
            })
            .collect();
        for lexeme in lexer.inspect().lexemes().unwrap() {
            let rule = index(&lexeme.rule);
            let mode = mode_of(&lexeme.mode);
            let first_win = inputs
                .iter()
                .zip(&winners[mode])
                .find(|(_, winner)| winner.is_some_and(|(winner, _)| winner == rule));
            if let Some(example) = &lexeme.example {
                let (input, start, end) = spell(example);
                assert_eq!(
                    oracle.longest(&input, start, mode),
                    Ok((rule, end)),
                    "{example} for {spec:?}"
                );
                let shown = length(example.text()) + length(example.after());
                assert!(
                    first_win.is_none_or(|(input, _)| length(input.as_bytes()) >= shown),
                    "{example} for {spec:?}"
                );
                continue;
            }
            assert_eq!(
                first_win, None,
                "a false alarm for {} of {spec:?}",
                lexeme.rule
            );
            // A mode may override what it inherits.
            if spec.distance(&spec.rules[rule], mode) != Some(0) {
                continue;
            }
            // A rule that matches nothing is reported once, and not for each mode.
            let in_mode = |text: String| {
                text.contains(&format!("in mode `{}`", MODES[mode])) || !text.contains("in mode")
            };
            let found = mistakes.iter().position(|mistake| {
                mistake.rule() == Some(&lexeme.rule) && in_mode(mistake.to_string())
            });
            let found = found.unwrap_or_else(|| panic!("{} is missed in {spec:?}", lexeme.rule));
            let mistake = mistakes[found];
            confirmed[found] = true;
            assert_eq!(mistake.kind(), MistakeKind::Unreachable);
            reported += 1;
            if let Some((input, start, end)) = mistake.example().map(spell) {
                assert!(
                    oracle.matches(&input, start, mode).0.contains(&(rule, end)),
                    "{mistake} for {spec:?}"
                );
                let (winner, _) = oracle.longest(&input, start, mode).unwrap();
                assert!(
                    mistake
                        .to_string()
                        .lines()
                        .next()
                        .unwrap()
                        .contains(&format!(" `R{winner}`")),
                    "{mistake} for {spec:?}"
                );
            }
            // Every rule that takes one of its matches is named.
            for (input, winner) in inputs.iter().zip(&winners[mode]).take(84) {
                if oracle
                    .matches(input, 0, mode)
                    .0
                    .contains(&(rule, input.len()))
                {
                    assert!(
                        mistake
                            .to_string()
                            .contains(&format!("`R{}`", winner.unwrap().0)),
                        "{mistake} on {input} for {spec:?}"
                    );
                }
            }
        }
        assert!(!confirmed.contains(&false), "{mistakes:?} for {spec:?}");
    });
    assert!(reported > 100, "only {reported} rules were reported");
}

#[test]
fn overlaps_and_searches_agree_with_brute_force() {
    let inputs = strings(&["a", "b", "é"], 5);
    let mut searches = 0;
    rounds(300, |dice| {
        let spec = dice.splitting_spec();
        let oracle = Oracle::new(&spec);
        let lexer = spec.builder(Engine::Tables).build().unwrap();
        let whole = |input: &str| -> Vec<usize> {
            oracle
                .matches(input, 0, 0)
                .0
                .into_iter()
                .filter(|&(_, end)| end == input.len())
                .map(|(rule, _)| rule)
                .collect()
        };
        let overlaps = lexer.inspect().overlaps().unwrap();
        for overlap in &overlaps {
            let (input, ..) = spell(&overlap.example);
            assert!(
                overlap
                    .rules
                    .iter()
                    .all(|rule| whole(&input).contains(&index(rule))),
                "{overlap} for {spec:?}"
            );
            assert_eq!(
                oracle.longest(&input, 0, 0),
                Ok((index(&overlap.winner), input.len()))
            );
        }
        for input in &inputs {
            let rules = whole(input);
            for pair in rules
                .iter()
                .flat_map(|&a| rules.iter().filter(move |&&b| a < b).map(move |&b| [a, b]))
            {
                let found = overlaps
                    .iter()
                    .find(|overlap| overlap.rules.iter().all(|rule| pair.contains(&index(rule))));
                assert!(
                    found.is_some_and(
                        |overlap| length(overlap.example.text()) <= length(input.as_bytes())
                    ),
                    "{pair:?} on {input} for {spec:?}"
                );
            }
        }

        let needs_search = |input: &str| {
            lexer.lexer(input).any(|item| item.is_err()) && lexer.tokenize(input).is_ok()
        };
        let shortest = inputs
            .iter()
            .find(|input| needs_search(input))
            .map(|input| length(input.as_bytes()));
        let example = lexer
            .inspect()
            .needs_search()
            .unwrap()
            .map(|example| spell(&example).0);
        assert!(
            example.as_deref().is_none_or(needs_search),
            "{example:?} for {spec:?}"
        );
        assert_eq!(
            example
                .map(|input| length(input.as_bytes()))
                .filter(|&len| len <= 5),
            shortest,
            "{spec:?}"
        );
        searches += usize::from(shortest.is_some());
    });
    assert!(searches > 20, "only {searches} specs needed a search");
}

#[test]
fn a_field_needs_option_or_vec_just_if_some_token_does() {
    let inputs = strings(&["a", "b", "é"], 5);
    let mut reported = 0;
    rounds(300, |dice| {
        let pattern = dice.token_pattern(
            Palette {
                groups: true,
                ..TINY
            },
            4,
        );
        let spec = TestSpec {
            rules: vec![TestRule::new(&pattern)],
            ..TestSpec::default()
        };
        let lexer = spec.builder(Engine::Tables).build().unwrap();
        let count = |input: &str| {
            let token = lexer
                .lexer(input)
                .next()?
                .ok()
                .filter(|token| token.span.end == input.len())?;
            Some(lexer.groups(input, &token).spans("x").count())
        };
        for (arity, fits) in [(Arity::One, 1..=1), (Arity::Optional, 0..=1)]
            .into_iter()
            .filter(|_| pattern.contains("<x>"))
        {
            let fields = vec![Field {
                has_option: false,
                name: Some("x".into()),
                ty: "T".into(),
                arity,
                whole: false,
            }];
            let rules = vec![Rule {
                fields,
                ..Rule::new("R", PatternText::regex(&pattern))
            }];
            match (Spec {
                rules,
                ..Spec::default()
            })
            .compile()
            {
                Ok(_) => assert!(
                    inputs
                        .iter()
                        .filter_map(|input| count(input))
                        .all(|count| fits.contains(&count)),
                    "{pattern}"
                ),
                Err(mistakes) => {
                    let count = count(&spell(mistakes[0].example().unwrap()).0).unwrap();
                    assert!(
                        !fits.contains(&count)
                            && mistakes[0].to_string().contains(if count == 0 {
                                "Option"
                            } else {
                                "Vec"
                            }),
                        "{pattern}"
                    );
                    reported += 1;
                }
            }
        }
    });
    assert!(reported > 40, "only {reported} fields were reported");
}

/// On bytes, a Unicode `\b` leaves the search undecided.
#[test]
fn where_the_search_cannot_decide_a_field_is_judged_by_its_patterns_shape() {
    let cases = [
        ("(?<x>a)|(?<x>b)c|(?<x>c){1}", Arity::One),
        ("(?<x>a)(?<x>b){0}(?<y>c)*", Arity::One),
        ("(?<x>a)|(?<x>b)|c", Arity::Optional),
        ("a(?<x>b){0,1}", Arity::Optional),
        ("a((?<x>b)+){0}", Arity::Optional),
        ("(?<x>a){1,2}", Arity::Many),
        ("(?<x>a(?<x>b))", Arity::Many),
        ("(?<x>a)b(c|(?<y>d)(?<x>e))", Arity::Many),
    ];
    for (pattern, expected) in cases {
        let fits = |&arity: &Arity| {
            let fields = vec![Field {
                has_option: false,
                name: Some("x".into()),
                ty: "T".into(),
                arity,
                whole: false,
            }];
            let rules = vec![Rule {
                fields,
                ..Rule::new("R", PatternText::regex(&format!(r"({pattern})\b")))
            }];
            Spec {
                rules,
                bytes: true,
                engine: lexgen_runtime::compile::Engine::Derivatives,
                ..Spec::default()
            }
            .compile()
            .is_ok()
        };
        assert_eq!(
            [Arity::One, Arity::Optional, Arity::Many]
                .into_iter()
                .find(fits),
            Some(expected),
            "{pattern}"
        );
    }
}
