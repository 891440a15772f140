//! TOML, against toml_parser. We take its set of tokens, so nothing is normalised: spaces and comments are
//! tokens, and a bare key, a number or a date is made of words and dots. Neither side does extra work.

use lexgen::Lex;
use toml_parser::Source;
use toml_parser::lexer::TokenKind as Kind;

use crate::{Class, Side, Span};

#[derive(Lex, Clone, Copy)]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"[ \t]+")] Space,
    #[regex(r"\r?\n")] LineBreak,
    #[regex(r"#[^\r\n]*")] Comment,
    #[regex("[A-Za-z0-9_:+-]+")] Word,
    #[regex(r#""([^"\\\n]|\\.)*""#)] Basic,
    #[regex(r#""""("{0,2}([^"\\]|\\(?s:.)))*"{3,5}"#)] LongBasic,
    #[regex(r"'[^'\n]*'")] Literal,
    #[regex("'''('{0,2}[^'])*'{3,5}")] LongLiteral,
    #[token("[")] LBracket, #[token("{")] LBrace, #[token("]")] RBracket, #[token("}")] RBrace,
    #[token(".")] Dot, #[token(",")] Comma, #[token("=")] Equal,
    #[lexgen(eof)] End,
    Invalid,
}

#[derive(Default)]
pub struct Ours;

impl Side for Ours {
    type Kind = Token;

    #[inline(always)]
    fn lex(&mut self, source: &str, mut emit: impl FnMut(Token, Span)) {
        for (item, span) in Token::lexer(source).spanned() {
            emit(item.unwrap_or(Token::Invalid), span);
        }
    }

    fn class(kind: Token) -> Class {
        use Token as T;
        match kind {
            T::Word => Class::Name,
            T::Basic | T::LongBasic | T::Literal | T::LongLiteral => Class::Literal,
            T::LBracket | T::LBrace => Class::Open,
            T::RBracket | T::RBrace => Class::Close,
            T::Space | T::LineBreak | T::Comment => Class::Layout,
            T::Dot | T::Comma | T::Equal | T::End => Class::Other,
            T::Invalid => Class::Error,
        }
    }
}

#[derive(Default)]
pub struct TomlParser;

impl Side for TomlParser {
    type Kind = Kind;

    #[inline(always)]
    fn lex(&mut self, source: &str, mut emit: impl FnMut(Kind, Span)) {
        for token in Source::new(source).lex() {
            emit(token.kind(), token.span().start()..token.span().end());
        }
    }

    fn class(kind: Kind) -> Class {
        use Kind as K;
        match kind {
            K::Atom => Class::Name,
            K::BasicString | K::MlBasicString | K::LiteralString | K::MlLiteralString => {
                Class::Literal
            }
            K::LeftSquareBracket | K::LeftCurlyBracket => Class::Open,
            K::RightSquareBracket | K::RightCurlyBracket => Class::Close,
            K::Whitespace | K::Newline | K::Comment => Class::Layout,
            K::Dot | K::Comma | K::Equals | K::Eof => Class::Other,
        }
    }
}
