//! Rust, against rustc_lexer. We take its set of tokens, so nothing is normalised: spaces and comments are
//! tokens, a keyword is a name, and punctuation comes one character at a time.
//!
//! rustc_lexer does a little more than we do. It notes a number's base, where a literal's suffix starts, and
//! whether a comment is documentation.

use lexgen::Lex;
use ra_ap_rustc_lexer::{Cursor, FrontmatterAllowed, TokenKind as Kind};

use crate::{Class, Side, Span};

#[derive(Lex, Clone, Copy)]
#[lexgen(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexgen(subpattern digits = "[0-9][0-9_]*")]
#[lexgen(subpattern exponent = "[eE][+-]?_*(?&digits)")]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"\p{Pattern_White_Space}+")] Space,
    #[regex(r"//[^\n]*")] LineComment,
    #[token("/*", nested = "*/")] BlockComment,
    #[regex("(?&name)")] Name,
    #[regex("r#(?&name)")] RawName,
    #[regex("'(r#)?(?&name)")] Lifetime,

    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    #[regex(r"(?&digits)\.", not_followed_by = r"[.\p{XID_Start}_]")]
    Float,
    #[regex("(?&digits)(?&name)?")] Int,
    #[regex(r"b?'([^'\\\n]|\\([^\nxu]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}))'(?&name)?")] Char,
    #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*"(?&name)?"#)] Str,
    #[regex(r##"[bc]?r(?<hashes>#*)""##, until = "\"{hashes}")] RawStr,

    #[token("(")] LParen, #[token("[")] LBracket, #[token("{")] LBrace,
    #[token(")")] RParen, #[token("]")] RBracket, #[token("}")] RBrace,
    #[token(".")] Dot, #[token(",")] Comma, #[token(":")] Colon, #[token(";")] Semicolon, #[token("=")] Equal,
    #[token("<")] Less, #[token(">")] Greater, #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star,
    #[token("/")] Slash, #[token("%")] Percent, #[token("&")] Amp, #[token("|")] Pipe, #[token("^")] Caret,
    #[token("!")] Not, #[token("?")] Question, #[token("~")] Tilde, #[token("@")] At, #[token("#")] Hash,
    #[token("$")] Dollar,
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
            T::Name | T::RawName | T::Lifetime => Class::Name,
            T::Float | T::Int | T::Char | T::Str | T::RawStr => Class::Literal,
            T::LParen | T::LBracket | T::LBrace => Class::Open,
            T::RParen | T::RBracket | T::RBrace => Class::Close,
            T::Space | T::LineComment | T::BlockComment => Class::Layout,
            T::Invalid => Class::Error,
            _ => Class::Other,
        }
    }
}

#[derive(Default)]
pub struct Rustc;

impl Side for Rustc {
    type Kind = Kind;

    #[inline(always)]
    fn lex(&mut self, source: &str, mut emit: impl FnMut(Kind, Span)) {
        let mut cursor = Cursor::new(source, FrontmatterAllowed::No);
        let mut start = 0;
        while start < source.len() {
            let token = cursor.advance_token();
            let end = start + token.len as usize;
            emit(token.kind, start..end);
            start = end;
        }
    }

    fn class(kind: Kind) -> Class {
        use Kind as K;
        match kind {
            K::Ident | K::RawIdent | K::UnknownPrefix | K::Lifetime { .. } | K::RawLifetime => {
                Class::Name
            }
            K::Literal { .. } => Class::Literal,
            K::OpenParen | K::OpenBracket | K::OpenBrace => Class::Open,
            K::CloseParen | K::CloseBracket | K::CloseBrace => Class::Close,
            K::Whitespace | K::LineComment { .. } | K::BlockComment { .. } => Class::Layout,
            K::Unknown | K::InvalidIdent => Class::Error,
            _ => Class::Other,
        }
    }
}
