//! Time and memory at ten times the input, on ordinary input and on the worst that we know.

use std::hint::black_box;

use lexgen::Lex;

use crate::corpus::files_of;
use crate::languages::{c::C, rust::Rust};
use crate::measure::{heap, seconds};
use crate::speed::contender;

#[derive(Lex)]
enum Run {
    #[token("a")]
    One,
    #[regex("a*b")]
    Many,
}

#[derive(Lex)]
#[lexgen(modes(Only))]
enum Deep {
    #[token("(", push = Only)]
    Open,
    #[regex("(a|aa)*(?<end>b)")]
    Captured(char),
}

#[derive(Lex)]
#[lexgen(engine = derivatives)]
enum Tail<'s> {
    #[regex("[ab]*(?<tail>a[ab]{20})")]
    Tail(&'s str),
}

fn count<'s, T: Lex<'s, Source = str, Extras = ()>>(text: &'s str) {
    black_box(T::lexer(text).map(black_box).count());
}

fn tokenize<'s, T: Lex<'s, Source = str, Extras = ()>>(text: &'s str) {
    black_box(T::tokenize(text).is_ok());
}

/// Each case is run at a tenth of `size` and at `size`, or less where it says so.
pub fn run(size: usize) {
    let repeat = |piece: &str, len: usize| piece.repeat(len.div_ceil(piece.len()));
    let source = files_of("c")[0]
        .text()
        .lines()
        .skip(100_000)
        .take(1000)
        .map(|line| format!("{line}\n"))
        .collect::<String>();
    let coin = |len: usize| {
        let mut rng = fastrand::Rng::with_seed(1);
        (0..len)
            .map(|_| if rng.bool() { 'a' } else { 'b' })
            .collect()
    };
    let logos = contender("logos", "c").expect("the peers are built");
    type Case<'a> = (
        &'a str,
        usize,
        &'a dyn Fn(usize) -> String,
        &'a dyn Fn(&str),
    );
    let cases: &[Case] = &[
        ("C source", size, &|len| repeat(&source, len), &|text| {
            count::<C>(text)
        }),
        (
            "`a` and `a*b` on a run of `a`",
            size,
            &|len| repeat("a", len),
            &|text| count::<Run>(text),
        ),
        (
            "the same, `tokenize()`",
            size,
            &|len| repeat("a", len),
            &|text| tokenize::<Run>(text),
        ),
        (
            "the same, failing at the last byte",
            size,
            &|len| repeat("a", len) + "?",
            &|text| tokenize::<Run>(text),
        ),
        (
            "unclosed `/* x `",
            size,
            &|len| repeat("/* x ", len),
            &|text| count::<C>(text),
        ),
        (
            "the same, logos",
            200_000,
            &|len| repeat("/* x ", len),
            &|text| _ = black_box((logos.sum)(text)),
        ),
        (
            "the same, `tokenize()`",
            size,
            &|len| repeat("/* x ", len),
            &|text| tokenize::<C>(text),
        ),
        (
            "the same, failing at the last byte",
            size,
            &|len| repeat("/* x ", len) + "@",
            &|text| tokenize::<C>(text),
        ),
        ("one token", size, &|len| repeat("x", len), &|text| {
            count::<C>(text)
        }),
        (
            "one token with a group",
            size,
            &|len| repeat("a", len) + "b",
            &|text| {
                Deep::lexer(text).for_each(|item| assert!(matches!(item, Ok(Deep::Captured('b')))))
            },
        ),
        ("errors only", size, &|len| repeat("@", len), &|text| {
            count::<C>(text)
        }),
        ("open modes", size, &|len| repeat("(", len), &|text| {
            count::<Deep>(text)
        }),
        ("nested openers", size, &|len| repeat("/*", len), &|text| {
            count::<Rust>(text)
        }),
        (
            "`[ab]*(?<tail>a[ab]{20})` on derivatives",
            size.min(10_000_000),
            &coin,
            &|text| {
                assert!(
                    matches!(Tail::lexer(text).next(), Some(Ok(Tail::Tail(tail))) if tail.len() == 21)
                );
            },
        ),
        (
            "the position of each byte of one line",
            size.min(10_000_000),
            &|len| repeat("é", len),
            &|text| {
                let index = lexgen::LineIndex::new(text);
                (0..text.len()).for_each(|at| _ = black_box(index.position(at)));
            },
        ),
    ];
    println!(
        "| input | MB | seconds | times a tenth | heap, MB | heap of a tenth |\n|---|--:|--:|--:|--:|--:|"
    );
    for (name, size, input, work) in cases {
        let [(small, small_heap), (large, large_heap)] = [size / 10, *size].map(|len| {
            let text = input(len);
            let mut time = 0.0;
            let peak = heap(|| time = seconds(|| work(&text))).1;
            (time, peak as f64 / 1e6)
        });
        println!(
            "| {name} | {} | {large:.3} | {:.1} | {large_heap:.1} | {small_heap:.1} |",
            *size as f64 / 1e6,
            large / small
        );
    }
}
