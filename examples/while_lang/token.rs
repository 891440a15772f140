//! The lexer.

use lexgen::{Lex, Span};

use crate::Problem;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(kind = Kind, modes(Code, Text), skip r"\s+", skip r"//[^\r\n]*")]
#[lexgen(reject(r"\\[^\r\n]?", mode = Text, message = r#"unknown escape: there are \n, \", \{ and \\"#))]
// A string ends with its line, so that the next lines are still lexed as code.
#[lexgen(reject(r"\r\n?|\n", mode = Text, pop, message = "the line ends inside a string"))]
pub enum Token<'s> {
    #[token("fn")]
    Fn,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("return")]
    Return,
    #[token("print")]
    Print,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    #[lexgen(name = "identifier")]
    Name(&'s str),
    #[regex("[0-9]+")]
    #[lexgen(name = "number")]
    Number(i64),
    #[regex("[-+*/%<>]|[<>=!]=")]
    Operator(&'s str),
    #[token(":=")]
    Assign,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    #[token("{", mode(Code, Text), push = Code)]
    LeftBrace,
    #[token("}", pop)]
    RightBrace,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex(r#"[^"{\\\r\n]+"#, mode = Text)]
    #[lexgen(name = "text")]
    Text(&'s str),
    #[regex(r#"\\(?<letter>[n"{\\])"#, mode = Text)]
    Escape { letter: char },
    #[token("/*", lexgen::skip, nested = "*/")]
    #[lexgen(name = "comment")]
    Comment,
    #[lexgen(eof, name = "the end of the file")]
    End,
}

/// All tokens, or every lexical error.
pub fn lex(source: &str) -> Result<Vec<(Token<'_>, Span)>, Vec<Problem>> {
    let mut tokens = Vec::new();
    let mut problems = Vec::new();
    for (item, span) in Token::lexer(source).spanned() {
        match item {
            Ok(token) => tokens.push((token, span)),
            Err(error) => problems.push(Problem::new(format!("{error:#}"), error.span())),
        }
    }
    if problems.is_empty() {
        Ok(tokens)
    } else {
        Err(problems)
    }
}
