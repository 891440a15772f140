#![forbid(single_use_lifetimes, unused_lifetimes)]

use lexgen::Lex;

#[derive(Lex)]
#[lexgen(kind = Kind)]
pub enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
}

#[derive(Lex)]
#[lexgen(kind = PairKind, lifetime = 'a)]
pub enum Pair<'a, 'b> {
    #[regex("[a-z]+")]
    Name(&'a str),
    Other(&'b str),
}

fn main() {}
