//! The regexes and the strings that are compared.

use fastrand::Rng;
use lexgen::posix::{Class, Regex, nullable};

const COUNTS: [(u32, Option<u32>); 7] = [
    (0, None),
    (1, Some(2)),
    (2, None),
    (0, Some(0)),
    (1, None),
    (0, Some(2)),
    (2, Some(2)),
];

fn leaves() -> [Regex; 6] {
    let class = |ranges: [_; 2]| Regex::class(Class::new(ranges));
    [
        Regex::zero(),
        Regex::one(),
        Regex::char('a'),
        Regex::char('b'),
        class(['a'..='a', 'é'..='é']),
        class(['a'..='b', 'é'..='é']),
    ]
}

/// Every regex of up to five constructors, from `0`, `1`, `a`, `b`, one label and three kinds of repetition.
pub fn small_regexes() -> Vec<Regex> {
    let mut by_size = vec![Vec::new(), leaves()[..4].to_vec()];
    for size in 2..=5 {
        let mut all = Vec::new();
        for r in &by_size[size - 1] {
            all.push(Regex::record("g0", r.clone()));
            all.extend(
                COUNTS[..3]
                    .iter()
                    .map(|&(min, max)| Regex::repeat(r.clone(), min, max)),
            );
        }
        for left in 1..size - 1 {
            for (r1, r2) in by_size[left]
                .iter()
                .flat_map(|r1| by_size[size - 1 - left].iter().map(move |r2| (r1, r2)))
            {
                all.extend([Regex::alt, Regex::seq].map(|join| join(r1.clone(), r2.clone())));
            }
        }
        by_size.push(all);
    }
    by_size.concat()
}

/// Every string of up to three of `a` and `b`.
pub fn small_strings() -> Vec<String> {
    let spell = |len: usize, bits: usize| (0..len).map(|at| ['a', 'b'][bits >> at & 1]).collect();
    (0..=3)
        .flat_map(|len| (0..1 << len).map(move |bits| spell(len, bits)))
        .collect()
}

pub fn regex(rng: &mut Rng, depth: u32) -> Regex {
    let choice = if depth == 0 { 0 } else { rng.usize(..9) };
    let (min, max) = COUNTS[rng.usize(..COUNTS.len())];
    let label = rng.u8(..3);
    let leaf = leaves()[[0, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 5][rng.usize(..12)]].clone();
    let mut part = || regex(rng, depth - 1);
    match choice {
        0 => leaf,
        1 | 2 => Regex::alt(part(), part()),
        3 | 4 => Regex::seq(part(), part()),
        5 | 6 => Regex::repeat(part(), min, max),
        _ => Regex::record(format!("g{label}"), part()),
    }
}

/// The regexes of a lexer's rules.
pub fn rules(rng: &mut Rng) -> Vec<Regex> {
    let count = rng.usize(1..=3);
    std::iter::repeat_with(|| regex(rng, 3))
        .filter(|r| !nullable(r))
        .take(count)
        .collect()
}

pub fn string(rng: &mut Rng) -> String {
    (0..rng.usize(..=6))
        .map(|_| ['a', 'a', 'a', 'b', 'b', 'é'][rng.usize(..6)])
        .collect()
}
