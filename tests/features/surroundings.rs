//! The derive among a user's own names, macros and lints.

use lexgen::{Lex, Lexer, skip};

#[allow(non_upper_case_globals, dead_code)]
mod names {
    const rule: u8 = 0;
    const text: u8 = 0;
    const lexer: u8 = 0;
    const found: u8 = 0;
    const groups: u8 = 0;
    const error: u8 = 0;
    const returned: u8 = 0;
    const value0: u8 = 0;

    lexer! {
        #[lexgen(kind = Kind)]
        pub enum Token<'s> {
            #[token("+")]
            Plus,
            #[regex("[a-z]+")]
            Word(&'s str),
            #[regex("(?<a>[0-9]):(?<b>[0-9])")]
            #[token("=", |_| (0, 0))]
            Pair(u8, u8),
        }
    }
}

#[test]
fn a_users_constants_do_not_capture_the_derives_locals() {
    use names::Token::*;
    assert_eq!(
        tokens!(names::Token, "+a1:2="),
        [Plus, Word("a"), Pair(1, 2), Pair(0, 0)]
    );
}

#[test]
#[deny(non_camel_case_types, deprecated)]
fn waived_lints_reach_all_that_is_declared() {
    #[derive(Lex, Debug)]
    #[allow(non_camel_case_types)]
    #[lexgen(modes(first), kind = kind)]
    enum token {
        #[token("a")]
        lower,
        #[deprecated]
        #[token("b")]
        Old,
        #[cfg(not(test))]
        #[token("c")]
        Absent,
    }
    assert_eq!(dump!(token, "abc"), "lower:a Old:b !c");
    assert_eq!(
        (
            token::lower.kind(),
            kind::ALL.len(),
            token::lexer("").mode()
        ),
        (kind::lower, 2, tokenMode::first)
    );
}

#[test]
fn patterns_may_be_built_from_literals_and_callbacks_by_calls() {
    const OCTAL: u32 = 8;
    fn radix<'s>(base: u32) -> impl Fn(&mut Lexer<'s, Token<'s>>) -> Option<u32> {
        move |lexer| u32::from_str_radix(lexer.slice(), base).ok()
    }
    lexer! {
        #[lexgen(skip concat!(' ', "+"))]
        enum Token<'s> {
            #[token(stringify!(begin))]
            Begin,
            #[regex(concat!("[0-", 7, concat!("]", "+")), radix(OCTAL))]
            Number(u32),
            #[regex("#[a-z]*", skip)]
            #[token("!")]
            Mark(&'s str),
        }
    }
    assert_eq!(
        tokens!(Token, "begin  17 #no !"),
        [Token::Begin, Token::Number(15), Token::Mark("!")]
    );
}
