use std::collections::HashMap;
use std::str::FromStr;

use lexgen::Lex;

#[test]
fn type_parameters_are_fixed_by_type_or_stay_open() {
    lexer! {
        #[lexgen(type S = &str, type N = u8)]
        enum Fixed<S, N: Copy> { #[regex("[a-z]+")] Word(S), #[regex("[0-9]+")] Number(N) }
    }
    assert_eq!(
        tokens!(Fixed<_, _>, "ab1"),
        [Fixed::Word("ab"), Fixed::Number(1)]
    );

    lexer! { enum Open<N = u8, const K: usize = 1> where N: FromStr { #[regex("[0-9]+")] Number(N), #[token("k", |_| K)] K(usize) } }
    assert_eq!(tokens!(Open<f32, 3>, "2k"), [Open::Number(2.0), Open::K(3)]);
}

#[test]
fn the_sources_lifetime_is_the_only_one_or_is_named() {
    lexer! {
        #[lexgen(extras = HashMap<&'s str, &'a str>)]
        enum Only<'a> { #[regex("[a-z]", |lex| lex.extras.get(lex.slice()).copied())] Known(&'a str) }
    }
    assert_eq!(
        Only::lexer_with_extras("a", HashMap::from([("a", "b")])).next(),
        Some(Ok(Only::Known("b")))
    );

    lexer! {
        #[lexgen(lifetime = 'src, extras = &'other str)]
        enum Two<'other, 'src: 'other> { #[token("a")] Own(&'src str), #[token("b", |lex| lex.extras)] Lent(&'other str) }
    }
    assert_eq!(
        Two::lexer_with_extras("ab", "x")
            .flatten()
            .collect::<Vec<_>>(),
        [Two::Own("a"), Two::Lent("x")]
    );

    lexer! { #[lexgen(lifetime = none, extras = &'s str)] enum Free<'s> { #[token("a", |lex| lex.extras)] Lent(&'s str) } }
    let token = Free::lexer_with_extras(&String::from("a"), "x").next();
    assert_eq!(token, Some(Ok(Free::Lent("x"))));
}

#[test]
fn discriminants_cfg_and_odd_variants_are_left_alone() {
    lexer! {
        #[repr(u8)]
        enum Odd {
            #[token("a")]
            Error = 1 << 4,
            #[cfg(any())]
            #[token("b")]
            Gone,
            #[cfg_attr(all(), token("b"))]
            Mode() = 3,
            #[token("c")]
            Source {} = 200,
        }
    }
    assert_eq!(
        tokens!(Odd, "abc"),
        [Odd::Error, Odd::Mode(), Odd::Source {}]
    );
    lexer! { enum Never {} }
    assert_eq!(Never::lexer("ab").count(), 2);
}

#[test]
fn a_macro_may_supply_patterns_callbacks_and_types() {
    macro_rules! make {
        ($name:ident, $skip:literal, $pattern:expr, $callback:expr, $plain:path, $ty:ty, $priority:literal) => {
            lexer! {
                #[lexgen(skip $skip)]
                enum $name {
                    #[regex($pattern, $callback, priority = $priority)]
                    Length(usize),
                    #[regex("#(?<n>[0-9])?")]
                    Digit($ty),
                    #[token(",", $plain)]
                    Comma,
                }
            }
        };
    }
    make!(
        Made,
        " ",
        "[a-z]+",
        |lex| lex.slice().len(),
        lexgen::skip,
        Option<u8>,
        2
    );
    assert_eq!(
        tokens!(Made, "abc, #1"),
        [Made::Length(3), Made::Digit(Some(1))]
    );
}

#[allow(dead_code, non_camel_case_types)]
mod hostile {
    #![no_implicit_prelude]
    use ::lexgen as renamed;

    struct Result;
    struct Option;
    struct Some;
    struct Ok;
    struct str;
    struct u16;
    mod core {}
    mod lexgen {}

    lexer! {
        #[lexgen(crate = renamed, modes(First))]
        pub enum Token {
            #[regex("(?<n>[0-9])+")]
            Digits(::std::vec::Vec<u8>),
            #[token("a", |_| true)]
            None,
            #[token(" ", renamed::skip)]
            Space,
        }
    }
}

#[test]
fn shadowed_names_and_a_renamed_crate_do_not_matter() {
    assert_eq!(
        tokens!(hostile::Token, "12 a"),
        [hostile::Token::Digits(vec![1, 2]), hostile::Token::None]
    );
}
