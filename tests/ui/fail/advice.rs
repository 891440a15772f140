//! `pass/advice.rs` follows each piece of advice.

use lexgen::Lex;

#[derive(Lex)]
enum List {
    #[regex("#(?<byte>[0-9])+")]
    Bytes(Option<Vec<u8>>),
}

#[derive(Lex)]
#[lexgen(modes(Text, Tag))]
enum Misplaced {
    #[token("<", push = Tag)]
    Open,
    #[token(">")]
    #[lexgen(mode = Tag)]
    Close,
    #[token("!", preceded_by = "<")]
    Bang,
    #[token("&", name = "ampersand")]
    Amp,
}

#[derive(Lex)]
#[lexgen(modes(Text, Tag), skip " +")]
enum SkipInWrongMode {
    #[regex("[^<]+")]
    Text,
    #[token("<", push = Tag)]
    Open,
    #[token(">", mode = Tag, pop)]
    Close,
}

#[derive(Lex)]
enum Ported {
    #[regex("[a-z]+")]
    Name,
    #[token("if")]
    If,
}

fn main() {}
