//! A user's program, under the strictest lints. `.ci/downstream` builds it outside the checkout.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

use lexgen::Lex;

/// Uses each kind of code that the derive writes.
#[derive(Lex, Debug, PartialEq)]
#[lexgen(modes(Code, Text), extras = usize, skip " +", skip("\n", |lex| lex.extras += 1))]
enum Token<'s> {
    #[token("if")]
    #[token("when")]
    If,
    #[regex(r"v(?<major>[0-9]+)(-(?<tag>[a-z]+))?")]
    Version { major: u32, tag: Option<&'s str> },
    #[regex("#(?<digit>[0-9])+")]
    Digits(Vec<u8>),
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("(?<sign>[+-])[0-9]+", |lex| (lex.groups().get("sign") == Some("-"), lex.slice().len()))]
    Signed(bool, usize),
    #[regex("[A-Z]+", |lex| lex.slice())]
    Upper(&'s str),
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[token("/*", lexgen::skip, nested = "*/")]
    Comment,
    #[lexgen(eof)]
    End,
}

/// The other engine, on bytes, with an error type of its own.
#[derive(Lex, Debug, PartialEq)]
#[lexgen(engine = derivatives, utf8 = false, error(usize, |lex| lex.span().start))]
enum Bytes {
    #[regex(b"\xFF+")]
    High,
}

fn main() {
    let tokens: Vec<_> = Token::lexer("if v1-rc #12").flatten().collect();
    assert_eq!(
        tokens,
        [
            Token::If,
            Token::Version {
                major: 1,
                tag: Some("rc")
            },
            Token::Digits(vec![1, 2]),
            Token::End
        ]
    );
    assert_eq!(
        Bytes::lexer(b"\xFF?").collect::<Vec<_>>(),
        [Ok(Bytes::High), Err(1)]
    );
}
