//! The features that need no heap. Test this package alone too: beside `lexgen-posix`, its runtime has one.

extern crate lexgen_core as lexgen;

use lexgen::{ErrorKind, Lex};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(modes(Code), kind = Kind, skip " ", skip(r"/\*", nested = r"\*/"))]
enum Token<'s> {
    #[regex(r"@(?<key>[a-z]+)(=(?<value>[0-9]{1,3}))?")]
    Setting { key: &'s str, value: Option<u8> },
    #[regex(r"\p{L}+", followed_by = r"\(")]
    Call(&'s str),
    #[regex(r"\p{L}+")]
    Name(&'s str),
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]")]
    Long { body: &'s str },
    #[regex("<(?<tag>[a-z]{1,8})>", until = "</{tag}>", ignore(case))]
    Element { body: &'s str },
    #[token("!", after(Name))]
    Unwrap,
    #[token("?", |lex| lex.peek().is_some())]
    Peeking(bool),
    #[token("(", push = Code)]
    Open,
    #[token(")", pop)]
    Close,
}

fn errors(source: &str) -> Vec<(ErrorKind, lexgen::Span)> {
    let errors = Token::lexer(source).filter_map(Result::err);
    errors.map(|error| (error.kind(), error.span())).collect()
}

#[test]
fn fields_closers_contexts_and_the_last_token_work_together() {
    let source = "@a=12 @b /* /* */ */ größe(x!) [=[ ]] ]=] <b>é</B>";
    let expected = [
        Token::Setting {
            key: "a",
            value: Some(12),
        },
        Token::Setting {
            key: "b",
            value: None,
        },
        Token::Call("größe"),
        Token::Open,
        Token::Name("x"),
        Token::Unwrap,
        Token::Close,
        Token::Long { body: " ]] " },
        Token::Element { body: "é" },
    ];
    assert_eq!(
        Token::lexer(source).map(Result::unwrap).collect::<Vec<_>>(),
        expected
    );
    assert_eq!(expected[2].kind(), Kind::Call);
}

#[test]
fn errors_have_their_kinds_and_messages() {
    use ErrorKind::{Conversion, NothingToPop, Unexpected, Unfinished};
    let expected = [
        (Unexpected, 0..1),
        (NothingToPop, 1..2),
        (Conversion, 5..8),
        (Unfinished, 8..12),
    ];
    assert_eq!(errors("!)@a=300/* a"), expected);
    let error = Token::lexer("(").nth(1).unwrap().unwrap_err();
    assert_eq!(
        format!("{error:#}"),
        "`(` is still open at the end of the input"
    );
}

#[test]
fn the_ninth_push_is_an_error_and_leaves_the_stack_as_it_was() {
    assert_eq!(errors("(((((((())))))))"), []);
    assert_eq!(errors("((((((((())))))))"), [(ErrorKind::TooDeep, 8..9)]);
    let mut lexer = Token::lexer("a");
    (0..9).for_each(|_| lexer.push_mode(TokenMode::Code));
    assert_eq!(
        lexer.next().unwrap().unwrap_err().kind(),
        ErrorKind::TooDeep
    );
    assert_eq!(lexer.next(), Some(Ok(Token::Name("a"))));
    assert_eq!(std::iter::from_fn(|| lexer.pop_mode()).count(), 8);
}

#[test]
fn three_callbacks_in_a_row_may_peek() {
    assert_eq!(errors("???a"), []);
    assert_eq!(errors("????a"), [(ErrorKind::TooDeep, 4..4)]);
    assert_eq!(Token::lexer(&"?".repeat(50)).flatten().count(), 50);
}

#[test]
fn a_place_can_be_saved_in_every_way() {
    let mut lexer = Token::lexer("(a!)");
    lexer.nth(1);
    let checkpoint = lexer.checkpoint();
    let state = lexer.state();
    let rest = [Ok(Token::Unwrap), Ok(Token::Close)];
    assert_eq!(lexer.peek(), Some((&rest[0], 2..3)));
    assert!(lexer.clone().eq(rest.clone()));
    assert!(lexer.by_ref().eq(rest.clone()));
    lexer.restore(&checkpoint);
    assert!(lexer.eq(rest.clone()));
    assert!(Token::lexer_from("!)", 0, &state).eq(rest));
}

#[test]
fn with_allow_rescan_a_scan_backs_up_any_distance() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(allow_rescan)]
    enum Token {
        #[regex("<[^>]*>")]
        Tag,
        #[token("<")]
        Less,
        #[token("a", followed_by = "a*b")]
        Before,
        #[regex("[ab]")]
        Letter,
    }
    let text = format!("<><{}b{}", "a".repeat(300), "a".repeat(300));
    let count = |wanted: Token| {
        Token::lexer(&text)
            .flatten()
            .filter(|token| *token == wanted)
            .count()
    };
    assert_eq!(
        [Token::Tag, Token::Less, Token::Before, Token::Letter].map(count),
        [1, 1, 300, 301]
    );
}

#[test]
fn values_and_rejections_need_no_heap() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexgen(reject("0x", message = "a digit is missing"))]
    enum Token {
        #[regex(
            "(?<negative>-)?(?<value>0x[0-9a-f_]+)(?<unit>[ms]*)",
            radix = 16,
            separator = "_"
        )]
        Amount {
            negative: bool,
            value: u16,
            #[lexgen(with = str::len)]
            unit: usize,
        },
        #[regex(r"[0-9_]+\.[0-9]", separator = "_")]
        Float(f32),
        #[token("^")]
        Mark(lexgen::Span),
    }
    let mut lexer = Token::lexer("-0x1_0ms1_0.5^0x");
    let expected = [
        Token::Amount {
            negative: true,
            value: 16,
            unit: 2,
        },
        Token::Float(10.5),
        Token::Mark(13..14),
    ];
    assert!(lexer.by_ref().take(3).eq(expected.map(Ok)));
    assert_eq!(
        lexer.next().unwrap().unwrap_err().to_string(),
        "a digit is missing at 14..16"
    );
}

#[test]
fn closing_lines_may_have_affixes() {
    #[derive(Lex, Debug, PartialEq)]
    enum Block<'s> {
        #[regex(
            "<<(?<label>[A-Z]+)\n",
            until_line = "{label}",
            closer_prefix = "[ \t]*",
            closer_suffix = " *"
        )]
        #[regex(
            "(?<fence>~+)\n",
            until_line = "{fence}",
            closer_prefix = " {0,3}",
            closer_suffix = "~*",
            or_end
        )]
        Text { body: &'s str },
    }
    for (source, body) in [
        ("<<A\n AB\n\tA ", " AB\n"),
        ("~~\n~\n ~~~", "~\n"),
        ("~\na", "a"),
    ] {
        assert_eq!(Block::lexer(source).next(), Some(Ok(Block::Text { body })));
    }
}
