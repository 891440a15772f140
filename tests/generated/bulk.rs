//! `TokenBuffer` and `par_fold` against the iterator, with lanes and pieces of a few bytes.

use std::fmt::Debug;

use lexgen::dynamic::Engine;
use lexgen::{Error, Lex, Span, TokenBuffer};

use crate::generate::Dice;
use crate::spec::{TestRule, TestSpec};
use crate::token::{Calling, Compiled, InBytes, InText, Plain};

fn check<'s, T>(source: &'s T::Source, case: &dyn Fn() -> String)
where
    T: Lex<'s, Extras = (), Error = Error> + Clone + PartialEq + Debug + Send,
{
    let expected: Vec<_> = T::lexer(source).spanned().collect();
    let merged = |buffer: &TokenBuffer<'s, T>| {
        let tokens = buffer.iter().map(|(token, span)| (Ok(token.clone()), span));
        let errors = buffer.errors().iter().cloned();
        let errors = errors.map(|(error, span)| (Err(error), span));
        tokens
            .chain(errors)
            .collect::<Vec<(Result<T, Error>, Span)>>()
    };
    let mut tokens_first = expected.clone();
    tokens_first.sort_by_key(|(item, _)| item.is_err());

    let mut buffer = TokenBuffer::<T>::new();
    buffer.lex(source);
    assert_eq!(merged(&buffer), tokens_first, "{}", case());
    #[cfg(feature = "rayon")]
    {
        buffer.par_lex(source);
        assert_eq!(merged(&buffer), tokens_first, "on threads, {}", case());
        let pieces = T::par_fold(source, Vec::new, |all, item, span| all.push((item, span)));
        assert_eq!(pieces.concat(), expected, "folded, {}", case());
    }
}

fn check_every_token(pool: &rayon::ThreadPool, compiled: Compiled, spec: &TestSpec, text: &str) {
    pool.broadcast(|_| compiled.install());
    pool.install(|| {
        let case = || format!("{spec:?} on {text:?}");
        if spec.bytes {
            check::<InBytes>(text.as_bytes(), &case);
        } else {
            check::<InText>(text, &case);
            check::<Plain>(text, &case);
            check::<Calling>(text, &case);
        }
    });
}

fn pool() -> rayon::ThreadPool {
    let builder = rayon::ThreadPoolBuilder::new().num_threads(3);
    builder.build().unwrap()
}

/// Without errors, the lanes go further.
fn match_everything(spec: &mut TestSpec) {
    spec.rules.push(TestRule {
        every_mode: true,
        priority: -9,
        ..TestRule::new("(?s:.)")
    });
}

#[test]
fn the_items_are_the_iterators_wherever_the_text_is_cut() {
    let pool = pool();
    crate::rounds(500, |dice| {
        let (mut spec, text) = dice.any_case();
        if dice.one_in(2) {
            match_everything(&mut spec);
        }
        let mut input = dice.pick(&["", "", "", "\u{FEFF}"]).to_string();
        for _ in 0..dice.pick(&[1, 3]) {
            input += &(dice.text(20) + &text);
        }
        let engine = dice.pick(&[Engine::TinyLanes, Engine::TinyLanes, Engine::FewDerivatives]);
        let mut builder = spec.builder(engine);
        if dice.one_in(2) {
            builder = builder.eof("End");
        }
        if dice.one_in(5) {
            builder = builder.unknown("Unknown");
        }
        check_every_token(&pool, Compiled::new(builder, spec.bytes), &spec, &input);
    });
}

#[test]
fn the_items_are_the_iterators_with_lanes_and_pieces_of_full_size() {
    let pool = pool();
    crate::rounds(3, |dice: &mut Dice| {
        let (mut spec, words) = dice.language();
        match_everything(&mut spec);
        let mut input = String::new();
        while input.len() < 270_000 {
            input += &dice.prose(&words, 60);
        }
        let compiled = Compiled::new(spec.builder(Engine::Tables), spec.bytes);
        check_every_token(&pool, compiled, &spec, &input);
    });
}
