//! Every fast path against the plain algorithm or brute force, on seeded random specs.
//!
//! `LEXGEN_SEED` picks other specs, and `LEXGEN_ROUNDS` multiplies how many there are.

mod bulk;
mod captures;
mod compare;
mod corners;
mod edits;
mod findings;
mod generate;
mod oracle;
mod spec;
mod token;

use compare::{check_split, check_stream, check_tokens};
use generate::Dice;
use lexgen::dynamic::{DynLexer, Engine, Rule};

/// Runs `check` with `count` dice, each seeded on its own.
fn rounds(count: u64, mut check: impl FnMut(&mut Dice)) {
    let setting =
        |name, default| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let first = setting("LEXGEN_SEED", 0) << 32;
    (0..count * setting("LEXGEN_ROUNDS", 1))
        .for_each(|round| check(&mut Dice::seeded(first + round)));
}

#[test]
fn small_specs_agree_with_brute_force() {
    rounds(1500, |dice| {
        let spec = dice.small_spec();
        check_tokens(
            &spec,
            &[dice.text(8), dice.text(30), dice.repetitive_text()],
        );
    });
}

#[test]
fn languages_agree_with_brute_force() {
    rounds(1000, |dice| {
        let (spec, words) = dice.language();
        check_tokens(
            &spec,
            &[
                dice.prose(&words, 6),
                dice.prose(&words, 60),
                dice.prose(&words, 90),
            ],
        );
    });
}

#[test]
fn many_short_operators_agree_with_brute_force() {
    rounds(15, |dice| {
        let mut spec = spec::TestSpec::default();
        let mut words = vec![" ".to_string()];
        for first in '!'..='~' {
            let longer = (0..1 + dice.below(3)).map(|_| {
                format!(
                    "{first}{}{}",
                    dice.pick(&["é", "a", "b", "c", "+", "-", "0", "1", "<"]),
                    dice.pick(&["", "a"])
                )
            });
            words.extend(longer.chain([first.to_string()]));
        }
        spec.rules.extend(
            words
                .iter()
                .map(|word| spec::TestRule::new(regex_syntax::escape(word))),
        );
        spec.rules.push(spec::TestRule::new(dice.pick(&[
            "[a-z]+",
            "[0-9]+",
            "[a-z]{1,3}",
        ])));
        check_tokens(&spec, &[dice.prose(&words, 400) + &words.join(" ")]);
    });
}

#[test]
fn context_anchors_exceptions_and_modes_agree_with_brute_force() {
    rounds(1500, |dice| {
        let spec = dice.rich_spec();
        check_tokens(
            &spec,
            &[dice.text(8), dice.text(30), dice.repetitive_text()],
        );
    });
}

#[test]
fn closers_and_the_last_token_agree_with_brute_force() {
    rounds(1500, |dice| {
        let spec = dice.delimited_spec();
        check_tokens(
            &spec,
            &[dice.text(12), dice.delimited_text(), dice.delimited_text()],
        );
    });
}

#[test]
fn closing_lines_with_affixes_agree_with_brute_force() {
    rounds(700, |dice| {
        let (spec, input) = dice.closing_line_case();
        check_stream(&spec, &input, dice);
        check_tokens(&spec, &[input]);
    });
}

#[test]
fn on_ascii_the_two_ways_to_ignore_case_agree() {
    fn class(dice: &mut Dice, depth: usize) -> String {
        let part = |dice: &mut Dice| match depth {
            0 => dice
                .pick(&[
                    "x",
                    "X",
                    "a-f",
                    "Z-a",
                    "[:upper:]",
                    "[:^lower:]",
                    r"\p{Ll}",
                    r"\P{Lu}",
                    r"\W",
                ])
                .into(),
            _ => class(dice, depth - 1),
        };
        let left = part(dice);
        let right = part(dice);
        format!(
            "[{}{left}{}{right}]",
            dice.pick(&["", "^"]),
            dice.pick(&["", "&&", "--", "~~"])
        )
    }
    let input: String = (' '..='~').collect();
    rounds(150, |dice| {
        let depth = dice.below(3);
        let pattern = class(dice, depth);
        let [ascii, full] = [Rule::ignore_ascii_case, Rule::ignore_case].map(|fold| {
            let rules = [
                fold(Rule::regex("In", &pattern)),
                Rule::regex("Out", "[ -~]"),
            ];
            let lexer = rules
                .into_iter()
                .fold(DynLexer::builder().allow_unreachable(), |all, rule| {
                    all.rule(rule)
                });
            let lexer = lexer.build().unwrap();
            lexer
                .lexer(&input)
                .map(|item| item.unwrap().rule)
                .collect::<Vec<_>>()
        });
        assert_eq!(ascii, full, "{pattern}");
    });
}

#[test]
fn a_few_rich_rules_in_a_language_agree_with_brute_force() {
    rounds(300, |dice| {
        let (mut spec, words) = dice.language();
        dice.enrich(&mut spec, 8);
        check_tokens(&spec, &[dice.prose(&words, 60), dice.prose(&words, 60)]);
    });
}

#[test]
fn a_stream_equals_the_iterator_wherever_it_is_cut() {
    rounds(600, |dice| {
        let (spec, input) = dice.any_case();
        check_stream(&spec, &input, dice);
    });
}

#[test]
fn tokenize_gives_the_labelled_strings_of_the_papers_value() {
    let mut searched = 0;
    rounds(1500, |dice| {
        searched += check_split(&dice.splitting_spec(), dice)
    });
    assert!(searched > 50, "only {searched} inputs needed the search");
}

#[test]
fn moving_the_cursor_gives_what_a_fresh_lexer_would() {
    rounds(200, |dice| {
        let (mut spec, words) = dice.language();
        spec.bytes = false;
        let lexer = spec.builder(Engine::Tables).build().unwrap();
        let input = dice.prose(&words, 120);
        let mut moved = lexer.lexer(&input);
        for _ in 0..12 {
            let at = lexgen::Source::find_boundary(input.as_str(), dice.below(input.len() + 1));
            let mut fresh = lexer.lexer(&input);
            let count = dice.below(40);
            fresh.seek(at);
            moved.seek(at);
            let checkpoint = moved.checkpoint();
            let expected = fresh.take(count).collect::<Vec<_>>();
            assert_eq!(moved.by_ref().take(count).collect::<Vec<_>>(), expected);
            moved.restore(&checkpoint);
            assert_eq!(moved.clone().take(count).collect::<Vec<_>>(), expected);
        }
    });
}

#[test]
fn the_text_that_a_message_expects_finishes_its_rule() {
    let mut named = 0;
    rounds(1500, |dice| {
        let mut spec = dice.small_spec();
        spec.bytes = false;
        spec.rules.truncate(1);
        let rule = &mut spec.rules[0];
        rule.skip = false;
        rule.pattern = format!(
            "c({}){}",
            rule.pattern,
            dice.pick(&["ab", "a+b", "éb{2}", "(ab)+"])
        );
        let input = format!("c{}", dice.text(3));
        let [tables, derivatives] = [Engine::Tables, Engine::Derivatives]
            .map(|engine| spec.builder(engine).build().unwrap());
        let message = |lexer: &DynLexer| {
            lexer
                .lexer(&input)
                .next()
                .unwrap()
                .err()
                .map(|error| error.to_string())
        };
        assert_eq!(message(&tables), message(&derivatives));
        let Some(message) = message(&tables) else {
            return;
        };
        if let Some((before, _)) = message.split_once("`, found the end") {
            let finished = input + &before.rsplit('`').next().unwrap().replace(r"\n", "\n");
            assert!(
                tables.lexer(&finished).next().unwrap().is_ok(),
                "{message} for {spec:?} on {finished:?}"
            );
            named += 1;
        }
    });
    assert!(named > 50, "only {named} messages named a text");
}
