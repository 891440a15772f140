//! The lexer.

use lexgen::{Lex, Span};

use crate::Problem;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(kind = Kind, modes(Code, Text), skip r"\s+", skip r"//[^\r\n]*")]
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
    /// A string ends with its line, so that the next lines are still lexed as code.
    #[regex(r"\r\n?|\n", mode = Text, pop)]
    UnclosedString,
    #[token("/*", lexgen::skip, nested = "*/")]
    Comment,
    #[lexgen(eof, name = "the end of the file")]
    End,
}

/// All tokens, or every lexical error.
pub fn lex(source: &str) -> Result<Vec<(Token<'_>, Span)>, Vec<Problem>> {
    let (mut tokens, mut problems) = (Vec::new(), Vec::new());
    for (item, span) in Token::lexer(source).spanned() {
        match item {
            Ok(Token::UnclosedString) => problems.push(Problem::new(
                "the line ends inside a string",
                span.start..span.start,
            )),
            Ok(token) => tokens.push((token, span)),
            Err(error) => problems.push(Problem::new(describe(&error), error.span())),
        }
    }
    if problems.is_empty() {
        Ok(tokens)
    } else {
        Err(problems)
    }
}

fn describe(error: &lexgen::Error) -> String {
    match (error.rule(), error.mode()) {
        (Some("Number"), _) => "this number does not fit in 64 bits".into(),
        (Some("Escape"), _) => r#"unknown escape: there are \n, \", \{ and \\"#.into(),
        (Some("Comment"), _) => "this comment is never closed".into(),
        (Some("RightBrace"), _) => "this `}` closes nothing".into(),
        (_, Some("Text")) => "the file ends inside a string".into(),
        (_, Some(_)) => "the file ends before a `}`".into(),
        _ => format!("{error:#}"),
    }
}
