//! The tokens of JSON, with the values of its numbers and strings.

use std::borrow::Cow;

use lexgen::Lex;

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(skip r"[ \t\r\n]+")]
pub enum Json<'s> {
    #[token("true")]
    KwTrue,
    #[token("false")]
    KwFalse,
    #[token("null")]
    KwNull,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(f64),
    #[regex(r#""(?<text>([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*)""#)]
    Str(#[lexgen(unescape = Escape)] Cow<'s, str>),
}

#[derive(Lex)]
#[lexgen(escapes)]
enum Escape<'s> {
    #[regex(r"[^\\]+")]
    #[regex(r#"\\(?<itself>["\\/])"#)]
    Text(&'s str),
    #[token(r"\b", |_| '\u{8}')]
    #[token(r"\f", |_| '\u{C}')]
    #[token(r"\n", |_| '\n')]
    #[token(r"\r", |_| '\r')]
    #[token(r"\t", |_| '\t')]
    Control(char),
    #[regex(r"\\u(?<unit>[0-9a-fA-F]{4})", radix = 16)]
    Unit(u16),
}
