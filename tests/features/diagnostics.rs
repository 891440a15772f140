//! `reject`, and the error type `Diagnostic`.

use std::net::Ipv4Addr;

use lexgen::edit::Tokens;
use lexgen::{Diagnostic, ErrorKind, Lex};

/// Its error cannot be printed.
#[derive(Clone, Debug, PartialEq)]
struct Mute;

impl std::str::FromStr for Mute {
    type Err = ();

    fn from_str(_: &str) -> Result<Self, ()> {
        Err(())
    }
}

lexer! {
    #[lexgen(error = Diagnostic, extras = u8, modes(Code, Text), skip " ")]
    #[lexgen(reject("0x", message = "a digit is missing"), reject("\n", mode = Text, pop, message = "the line ends"))]
    #[lexgen(reject("<!", |lex| lex.extras += 1, until = ">", message = "no declarations"))]
    enum Token {
        #[regex("0x[0-9a-f]+", radix = 16)]
        Number(u8),
        #[regex("@(?<host>[0-9.]+)")]
        #[lexgen(name = "address")]
        Host(Ipv4Addr),
        #[token("~")]
        Mute(Mute),
        #[token("goto", |_| Err::<(), _>("there is no goto"))]
        Goto,
        #[regex("%(?<digits>[0-9]+)")]
        Share(#[lexgen(with = str::parse)] u8),
        #[regex("<<(?<label>[A-Z]+)\n", until_line = "{label}")]
        Document,
        #[token("'", push = Text)]
        Quote,
        #[token("!", after(Number))]
        Factorial,
    }
}

#[test]
fn a_diagnostic_keeps_the_words_and_the_place() {
    use ErrorKind::{Conversion, Refused, Unexpected, Unfinished};
    for (source, kind, message) in [
        (" ?", Unexpected, "unexpected character '?' at 1..2"),
        (" 0x", Refused, "a digit is missing at 1..3"),
        ("<!a>", Refused, "no declarations at 0..4"),
        (" goto", Refused, "there is no goto at 1..5"),
        (
            "@1.2",
            Conversion,
            "invalid address: invalid IPv4 address syntax at 1..4",
        ),
        (
            "~",
            Conversion,
            "invalid `Mute` for field `0` of `Mute` at 0..1",
        ),
        (
            "%300",
            Conversion,
            "number too large to fit in target type at 1..4",
        ),
        (
            "<<END\na",
            Unfinished,
            "unfinished Document: expected a closer that matches the opener in `<<END`, found the end of the input at 0..7",
        ),
    ] {
        let error = items!(Token, source).remove(0).unwrap_err();
        assert_eq!((error.kind(), error.to_string()), (kind, message.into()));
        assert_eq!(Token::tokenize(source), Err(error));
    }
}

#[test]
fn a_rejected_match_changes_the_mode_runs_its_callback_and_is_no_last_token() {
    assert_eq!(
        dump!(Token, "'\n0x1! 0x1 0x!"),
        "Quote:' !\n Number:0x1 Factorial:! Number:0x1 !0x !!"
    );
    let mut lexer = Token::lexer("<!><!>");
    assert_eq!((lexer.by_ref().count(), lexer.extras), (2, 2));
}

#[test]
fn diagnostics_move_with_an_edit() {
    let mut text = "0x1 ".repeat(300) + "goto @1 0x ?";
    let mut tokens = Tokens::<Token>::new(&text);
    text.insert(0, ' ');
    assert!(tokens.edit(&text, 0..0).new.len() < 5);
    assert!(tokens.iter().eq(Token::lexer(&text).spanned()));
}

#[test]
fn tokenize_does_not_search_around_a_rejection() {
    lexer! {
        #[lexgen(reject("aa", message = "twice"))]
        enum Plain {
            #[token("a")]
            A,
            #[token("b")]
            B,
        }
    }
    let text = "ab".repeat(20_000) + "aa";
    assert_eq!(
        Plain::tokenize(&text).unwrap_err().to_string(),
        "twice at 40000..40002"
    );
}

#[test]
fn a_users_own_diagnostic_is_an_ordinary_error_type() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Diagnostic;
    lexer! {
        #[lexgen(error = Diagnostic)]
        enum Own {
            #[regex("[0-9.]+")]
            Host(Ipv4Addr),
        }
    }
    assert_eq!(items!(Own, "1?"), [Err(Diagnostic), Err(Diagnostic)]);
}
