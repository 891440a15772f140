//! `tests/dynamic/findings.rs` builds the same specs at run time.

use lexgen::Lex;

#[derive(Lex)]
enum Unreachable {
    #[regex("[a-z]+")]
    Name,
    #[token("until")]
    Until,
    #[regex("[0-9]", except = "[0-9]")]
    Nothing,
    #[token("+", followed_by = "=")]
    Outrun,
    #[token("+=")]
    Longer,
    #[regex("[a-c]", lexgen::skip)]
    Blank,
}

#[derive(Lex)]
#[lexgen(subpattern digit = "[0-9]")]
enum Patterns {
    #[regex("a*")]
    Empty,
    #[regex("(b")]
    Unclosed,
    #[regex("c(?=d)")]
    Ahead,
    #[regex("(?&digt)")]
    Misspelt,
    #[regex(r"(?-u:\xFF)")]
    Invalid,
}

#[derive(Lex)]
#[lexgen(modes(Code, Text))]
enum Names {
    #[token("(", push = Txet)]
    Open,
    #[token("!", after(Opne))]
    Mark,
    #[token("?", after(Open), not_after(Open))]
    Never,
    #[regex("q(?<tag>[a-z])", until = "{tg}")]
    Quote,
    #[regex("r(?<tag>[a-z])+'", until = "{tag}")]
    Repeated,
}

#[derive(Lex)]
#[lexgen(modes(Code, Text))]
enum Modes {
    #[token("a", mode(..))]
    Letter,
}

fn main() {}
