//! Usage: race-hand-written LANGUAGE FILE...
//!
//! Checks that lexgen and the language's hand-written lexer agree on the files. Then prints the number of
//! tokens, and the best seconds of ours and theirs in the tight loop, and of ours and theirs with branching.

mod javascript;
mod python;
mod rust;
mod toml;

use std::hash::{Hash, Hasher};
use std::hint::black_box;
use std::ops::Range;

type Span = Range<usize>;

/// What a parser would do with a token. The sides must agree on this, as on the span.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Class {
    Name,
    Keyword,
    Literal,
    Open,
    Close,
    Layout,
    Other,
    Error,
}

/// One side of a race.
trait Side: Default {
    type Kind: Copy;

    fn lex(&mut self, source: &str, emit: impl FnMut(Self::Kind, Span));

    /// This is not timed: the consumer reads the answers from a table.
    fn class(kind: Self::Kind) -> Class;

    /// The tokens to compare. A side that overrides this says what it normalises. It is not timed.
    fn normalise(tokens: Vec<(Self::Kind, Span)>) -> Vec<(Class, Span)> {
        tokens
            .into_iter()
            .map(|(kind, span)| (Self::class(kind), span))
            .collect()
    }
}

/// The number of a variant. `as` cannot give it for an enum with fields, but its hash is that number.
#[inline(always)]
fn number<Kind>(kind: Kind) -> u8 {
    struct Bits(u8);
    impl Hasher for Bits {
        #[inline(always)]
        fn write(&mut self, bytes: &[u8]) {
            self.0 = bytes.iter().fold(0, |bits, byte| bits | byte);
        }

        fn finish(&self) -> u64 {
            self.0.into()
        }
    }
    let mut bits = Bits(0);
    std::mem::discriminant(&kind).hash(&mut bits);
    bits.0
}

#[derive(Default)]
struct Tally {
    names: usize,
    last_keyword: usize,
    literal_bytes: usize,
    depth: isize,
    deepest: isize,
    others: usize,
}

/// All sides call this one function, each with its own table, so that none gets better code for it.
/// The arms differ in shape, so that the compiler keeps the branch.
#[inline(never)]
fn consume(tally: &mut Tally, classes: &[Class; 256], kind: u8, span: Span) {
    match classes[usize::from(kind)] {
        Class::Name => tally.names = tally.names.rotate_left(5) ^ span.end,
        Class::Keyword => tally.last_keyword = span.start,
        Class::Literal => tally.literal_bytes += span.end - span.start,
        Class::Open => {
            tally.depth += 1;
            tally.deepest = tally.deepest.max(tally.depth);
        }
        Class::Close => tally.depth -= 1,
        Class::Layout | Class::Other | Class::Error => tally.others += 1,
    }
}

struct Racer<S> {
    side: S,
    /// The class of each kind that `tokens` has met, by its number.
    classes: [Class; 256],
}

impl<S: Side> Racer<S> {
    fn new() -> Self {
        Self {
            side: S::default(),
            classes: [Class::Error; 256],
        }
    }

    fn tokens(&mut self, source: &str) -> Vec<(Class, Span)> {
        let mut tokens = Vec::new();
        self.side.lex(source, |kind, span| {
            self.classes[usize::from(number(kind))] = S::class(kind);
            tokens.push((kind, span));
        });
        S::normalise(tokens)
    }

    #[inline(never)]
    fn tight(&mut self, source: &str) {
        let mut sum = 0usize;
        self.side.lex(source, |kind, span| {
            sum = (sum ^ span.start).wrapping_add(span.end + usize::from(number(kind)));
        });
        black_box(sum);
    }

    #[inline(never)]
    fn branching(&mut self, source: &str) {
        let mut tally = Tally::default();
        self.side.lex(source, |kind, span| {
            consume(&mut tally, &self.classes, number(kind), span)
        });
        black_box(&tally);
    }

    fn time(&mut self, run: fn(&mut Self, &str), sources: &[String]) -> f64 {
        let start = cpu_seconds();
        sources
            .iter()
            .for_each(|source| run(self, black_box(source)));
        cpu_seconds() - start
    }
}

fn cpu_seconds() -> f64 {
    let mut now = libc::timespec {
        tv_sec: 0,
        tv_nsec: 0,
    };
    // SAFETY: `now` is a valid place for the answer.
    assert_eq!(
        unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut now) },
        0
    );
    now.tv_sec as f64 + now.tv_nsec as f64 * 1e-9
}

/// Gives the number of tokens, or the first place where the sides differ or meet an error.
fn compare(ours: &[(Class, Span)], theirs: &[(Class, Span)]) -> Result<usize, String> {
    let differs = |&at: &usize| ours.get(at) != theirs.get(at) || ours[at].0 == Class::Error;
    match (0..ours.len().max(theirs.len())).find(differs) {
        Some(at) => Err(format!(
            "lexgen has {:?}, and the peer {:?}",
            ours.get(at),
            theirs.get(at)
        )),
        None => Ok(ours.len()),
    }
}

fn race<Ours: Side, Theirs: Side>(paths: &[String]) -> Result<(), String> {
    let mut ours = Racer::<Ours>::new();
    let mut theirs = Racer::<Theirs>::new();
    let mut sources = Vec::new();
    let mut count = 0;
    for path in paths {
        let source = std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
        count += compare(&ours.tokens(&source), &theirs.tokens(&source))
            .map_err(|error| format!("{path}: {error}"))?;
        sources.push(source);
    }
    let mut best = [f64::MAX; 4];
    let mut rounds = 0;
    let begin = cpu_seconds();
    while rounds < 50 || cpu_seconds() - begin < 6.0 {
        let times = [
            ours.time(Racer::tight, &sources),
            theirs.time(Racer::tight, &sources),
            ours.time(Racer::branching, &sources),
            theirs.time(Racer::branching, &sources),
        ];
        best = std::array::from_fn(|at| best[at].min(times[at]));
        rounds += 1;
    }
    println!(
        "{count} {}",
        best.map(|seconds| seconds.to_string()).join(" ")
    );
    Ok(())
}

fn main() -> Result<(), String> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match args
        .split_first()
        .map(|(language, paths)| (language.as_str(), paths))
    {
        Some(("javascript", paths)) => race::<javascript::Ours, javascript::Oxc>(paths),
        Some(("python", paths)) => race::<python::Ours, python::Ruff>(paths),
        Some(("rust", paths)) => race::<rust::Ours, rust::Rustc>(paths),
        Some(("toml", paths)) => race::<toml::Ours, toml::TomlParser>(paths),
        _ => Err("usage: race-hand-written javascript|python|rust|toml FILE...".into()),
    }
}
