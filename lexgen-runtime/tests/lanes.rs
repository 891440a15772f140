//! The lanes give the tokens of the walk, and run only where they pay.

use lexgen::__private::{Counts, counted};
use lexgen::Lex;
use lexgen::dynamic::Engine;

#[allow(dead_code)]
#[path = "../../tests/generated/compare.rs"]
mod compare;
#[allow(dead_code)]
#[path = "../../tests/generated/generate.rs"]
mod generate;
#[allow(dead_code)]
#[path = "../../tests/generated/oracle.rs"]
mod oracle;
#[allow(dead_code)]
#[path = "../../tests/generated/spec.rs"]
mod spec;

use compare::items;
use generate::Dice;
use spec::TestRule;

#[test]
fn generated_specs_agree_across_every_seam() {
    let mut with_lanes = [0; 2];
    for dice in &mut (0..700).map(Dice::seeded).collect::<Vec<_>>() {
        let (mut spec, text) = dice.any_case();
        spec.bytes = false;
        spec.rules.iter_mut().for_each(|rule| rule.context = None);
        if dice.one_in(2) {
            spec.rules.push(TestRule {
                every_mode: true,
                priority: -9,
                ..TestRule::new("(?s:.)")
            });
        }
        let input: String = (0..4).map(|_| text.clone() + &dice.text(20)).collect();
        let lexer = spec.builder(Engine::TinyLanes).build().unwrap();
        let expected = items(lexer.lexer(&input), false);
        let counts = counted(|| {
            assert_eq!(
                items(lexer.lexer(&input), true),
                expected,
                "{spec:?} on {input:?}"
            )
        });
        with_lanes[usize::from(spec.has_modes)] += usize::from(counts.lane_tokens > 20);
    }
    assert!(
        with_lanes.iter().all(|&count| count > 20),
        "the lanes ran for only {with_lanes:?} specs"
    );
}

#[test]
fn generated_languages_agree_on_whole_blocks() {
    let mut lane_tokens = 0;
    for dice in &mut (0..30).map(Dice::seeded).collect::<Vec<_>>() {
        let (mut spec, words) = dice.language();
        spec.bytes = false;
        spec.rules.push(TestRule {
            priority: -9,
            ..TestRule::new("(?s:.)")
        });
        let input: String = (0..250).map(|_| dice.prose(&words, 60)).collect();
        for engine in [Engine::Tables, Engine::Portable] {
            let lexer = spec.builder(engine).build().unwrap();
            let expected = items(lexer.lexer(&input), false);
            lane_tokens +=
                counted(|| assert!(items(lexer.lexer(&input), true) == expected, "{spec:?}"))
                    .lane_tokens;
        }
    }
    assert!(
        lane_tokens > 10_000,
        "only {lane_tokens} tokens came from the lanes"
    );
}

#[derive(Lex, Debug, PartialEq)]
#[lexgen(modes(Text, Tag), skip(" +", mode(..)), skip("#[^\n]*\n", mode(..)))]
enum Markup<'s> {
    #[regex("[a-zé]+", mode(..))]
    Word(&'s str),
    #[token("<", switch = Tag)]
    Open,
    #[token(">", mode = Tag, switch = Text)]
    Close,
    #[regex("\"[^\"]*\"", mode = Tag)]
    Value,
    #[token("-", after(Word))]
    Hyphen,
    #[token("-")]
    Minus,
    #[token("{", nested = "}")]
    Block,
}

/// What `tokenize` does on `text`, and its number of tokens, which must be the iterator's.
fn tokenized(text: &str) -> (Counts, usize) {
    let expected: Vec<_> = Markup::lexer(text)
        .spanned()
        .map(|(item, span)| (item.unwrap(), span))
        .collect();
    (
        counted(|| assert!(Markup::tokenize(text).unwrap() == expected)),
        expected.len(),
    )
}

#[test]
fn tokenize_takes_most_short_tokens_from_the_lanes_through_modes_and_misses() {
    let line = "a b-c <a \"é c\" d> - and <b> x #<\"\n";
    let (counts, tokens) = tokenized(&(line.repeat(50) + "café {<\"{}} ").repeat(60));
    assert!(
        counts.lane_tokens > tokens * 3 / 4,
        "{counts:?} for {tokens} tokens"
    );
}

#[test]
fn where_the_lanes_do_not_pay_they_are_tried_ever_more_rarely() {
    let long_tokens = format!("<\"{}\"> ", "x".repeat(300)).repeat(1000);
    assert_eq!(tokenized(&long_tokens).0.lane_tokens, 0);
    let text = "a {} b {}".repeat(100_000);
    let (counts, tokens) = tokenized(&text);
    assert!(
        (1..tokens / 30).contains(&counts.lane_tokens) && counts.steps < 2 * text.len(),
        "{counts:?}"
    );
}
