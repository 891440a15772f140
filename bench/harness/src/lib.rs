//! What every contender feeds its tokens to, so that all do the same work.

use std::hint::black_box;
use std::ops::Range;

/// The kind that stands for an error.
pub const ERROR: u16 = u16::MAX;

pub type Token = (u16, Range<usize>);

pub trait Sink: Default {
    fn token(&mut self, kind: u16, start: usize, end: usize);
}

/// Uses each token's kind and span, with no branch.
#[derive(Default)]
pub struct Sum(pub u64);

impl Sink for Sum {
    #[inline(always)]
    fn token(&mut self, kind: u16, start: usize, end: usize) {
        self.0 = self.0.wrapping_add(u64::from(kind) + (start ^ end) as u64);
    }
}

/// Takes one of five branches by the token's kind, as a parser does.
#[derive(Default)]
pub struct Branch(pub u64);

impl Sink for Branch {
    #[inline(always)]
    fn token(&mut self, kind: u16, start: usize, end: usize) {
        // Values of five types pass through `black_box`, so that the arms cannot be merged.
        self.0 = match kind % 5 {
            0 => self.0.wrapping_add(black_box(start as u64)),
            1 => self.0 ^ u64::from(black_box(end as u32)),
            2 => self.0.wrapping_sub(black_box(kind).into()),
            3 => self.0.rotate_left(black_box(end as u8).into()),
            _ => self.0.wrapping_mul(black_box([start, end])[0] as u64 | 1),
        };
    }
}

impl Sink for Vec<Token> {
    fn token(&mut self, kind: u16, start: usize, end: usize) {
        self.push((kind, start..end));
    }
}

/// One generator's lexer for one spec. A NUL follows every whole input, for those with a sentinel.
#[derive(Clone, Copy)]
pub struct Contender {
    pub tool: &'static str,
    pub spec: &'static str,
    pub sum: fn(&str) -> Sum,
    pub branch: fn(&str) -> Branch,
    pub tokens: fn(&str) -> Vec<Token>,
}

/// The contender for a module that has `fn run<S: Sink>(&str) -> S`.
#[macro_export]
macro_rules! contender {
    ($tool:expr, $spec:expr, $module:ident) => {
        $crate::Contender {
            tool: $tool,
            spec: $spec,
            sum: $module::run,
            branch: $module::run,
            tokens: $module::run,
        }
    };
}

/// A way to lex a whole text.
#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    /// A loop over the iterator that fills arrays of tokens, spans and errors.
    Loop,
    Buffer,
    ParallelBuffer,
    /// `par_fold` with a `Sum`.
    ParallelFold,
}

/// Lexes one text at each call, into the same arrays. It gives the number of tokens.
pub type Filler<'s> = Box<dyn FnMut() -> usize + Send + 's>;

/// One derive's lexer for one spec, in bulk.
pub struct Bulk {
    pub spec: &'static str,
    pub filler: for<'s> fn(&'s str, Way) -> Filler<'s>,
}
