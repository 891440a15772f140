//! What it costs to keep a C file's tokens right while it is edited.

use std::hint::black_box;

use lexgen::Lex;
use lexgen::edit::Tokens;

use crate::corpus::file_named;
use crate::languages::c::C;
use crate::measure::{heap, race, seconds};

const KEYSTROKES: usize = 2000;

/// Backticks do not occur in the text, so one at its start changes every token.
#[derive(Lex, Clone, Copy)]
#[lexgen(modes(Code, Quoted), skip(r"\s+", mode(..)))]
enum Quoting {
    #[token("`", switch = Quoted)]
    Quote,
    #[regex(r"\w+|[^\s\w`]")]
    Code,
    #[regex(r"\w+|[^\s\w]", mode = Quoted)]
    Quoted,
}

pub fn run() {
    println!(
        "| MB | a plain lexing, ms | `Tokens::new`, ms | a keystroke, µs | share of a plain lexing | an edit that changes all, in lexings into a `Vec` | the same in `Tokens::new`s | in plain lexings | bytes a token |"
    );
    println!("|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    let file = file_named("c-sqlite");
    for len in [1_000_000, 10_000_000] {
        let mut text: String = file
            .text()
            .chars()
            .cycle()
            .filter(|&c| c.is_ascii() && c != '`')
            .take(len)
            .collect();
        let times = race(
            5,
            &[&|| _ = black_box(C::lexer(&text).count()), &|| {
                _ = black_box(Tokens::<C>::new(&text))
            }],
        );
        let mut tokens = Tokens::<C>::new(&text);
        let bytes = heap(|| _ = black_box(Tokens::<C>::new(&text))).1 as f64 / tokens.len() as f64;

        let mut rng = fastrand::Rng::with_seed(1);
        let mut typing = 0.0;
        for _ in 0..KEYSTROKES {
            let at = tokens
                .get(rng.usize(..tokens.len()))
                .expect("it is there")
                .1
                .start;
            text.insert(at, 'x');
            typing += seconds(|| _ = tokens.edit(&text, at..at)) / KEYSTROKES as f64;
        }
        assert!(
            tokens.iter().eq(C::lexer(&text).spanned()),
            "the tokens differ"
        );

        let quoted = format!("`{text}");
        let mut changing = f64::MAX;
        let whole = race(
            5,
            &[
                &|| _ = black_box(Tokens::<Quoting>::new(&text)),
                &|| _ = black_box(Quoting::lexer(&text).count()),
                &|| _ = black_box(Quoting::lexer(&text).spanned().collect::<Vec<_>>()),
            ],
        );
        for _ in 0..5 {
            let mut tokens = Tokens::<Quoting>::new(&text);
            changing = changing.min(seconds(|| {
                assert_eq!(tokens.edit(&quoted, 0..0).new, 0..tokens.len())
            }));
        }
        println!(
            "| {} | {:.1} | {:.1} | {:.1} | 1/{:.0} | {:.1} | {:.1} | {:.1} | {bytes:.1} |",
            len / 1_000_000,
            times[0] * 1e3,
            times[1] * 1e3,
            typing * 1e6,
            times[0] / typing,
            changing / whole[2],
            changing / whole[0],
            changing / whole[1]
        );
    }
}
