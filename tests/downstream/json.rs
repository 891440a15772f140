//! A JSON lexer that gives a digest of its items. It is run in wasm and natively, and its size is measured.

use lexgen::Lex;

#[derive(Lex, Clone, Copy)]
#[lexgen(skip r"[ \t\r\n]+")]
enum Token {
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    Text,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    Number,
    #[regex("true|false|null")]
    Constant,
    #[regex(r"[\[\]{},:]")]
    Mark,
}

pub fn digest(text: &str) -> u32 {
    Token::lexer(text)
        .spanned()
        .fold(0, |digest, (item, span)| {
            let kind = item.map_or(9, |token| token as usize);
            digest
                .wrapping_mul(31)
                .wrapping_add((kind + span.start + 7 * span.end) as u32)
        })
}
