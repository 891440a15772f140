//! The enums of `fail/advice.rs`, changed as its messages advise.

use lexgen::Lex;

#[derive(Lex)]
pub enum List {
    #[regex("#(?<byte>[0-9])+")]
    Bytes(Vec<u8>),
}

#[derive(Lex)]
#[lexgen(modes(Text, Tag))]
pub enum Misplaced {
    #[token("<", push = Tag)]
    Open,
    #[token(">", mode = Tag)]
    Close,
    #[token("!", after(Open), mode = Tag)]
    Bang,
    #[token("&")]
    #[lexgen(name = "ampersand")]
    Amp,
}

#[derive(Lex)]
#[lexgen(modes(Text, Tag), skip(" +", mode = Tag))]
pub enum SkipInWrongMode {
    #[regex("[^<]+")]
    Text,
    #[token("<", push = Tag)]
    Open,
    #[token(">", mode = Tag, pop)]
    Close,
}

#[derive(Lex)]
#[lexgen(logos_compat)]
pub enum Ported {
    #[regex("[a-z]+")]
    Name,
    #[token("if")]
    If,
}

fn main() {}
