//! Random sequences of all that a parser or a callback can do to a lexer, against a plain model.
//!
//! `operations` has what can be done, written once for both. `model` lexes a small language by hand, and
//! `derived` declares it, for each engine. `LEXGEN_ROUNDS` multiplies the number of sequences.

mod derived;
mod model;
mod operations;

use fastrand::Rng;

fn rounds(count: u64, mut check: impl FnMut(&mut Rng)) {
    let factor = std::env::var("LEXGEN_ROUNDS").map_or(1, |factor| factor.parse().unwrap());
    (0..count * factor).for_each(|seed| check(&mut Rng::with_seed(seed)));
}

/// A text of `len` pieces. Capitals are the operations of a callback, and never more than three in a row.
fn text(rng: &mut Rng, len: usize) -> String {
    let plain = [
        " ", " ", "\n", "a", "bc", "/", "/a/", "(", "(", "(((", ")", "~", ".", "..", "7", "42", "?",
    ];
    let mut text = String::new();
    for _ in 0..len {
        if rng.usize(..4) == 0 {
            text.extend((0..rng.usize(1..4)).map(|_| operations::random(rng)));
            text += ["", " "][rng.usize(..2)];
            text += plain[rng.usize(..plain.len())];
        } else {
            text += plain[rng.usize(..plain.len())];
        }
    }
    text
}
