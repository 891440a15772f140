use lexgen::ErrorKind::{Conversion, Refused, Unexpected, Unfinished};
use lexgen::{Lex, Lexer};

lexer! {
    #[lexgen(skip " ")]
    enum Token {
        #[regex("\"[a-z]*\"")]
        Str,
        #[regex("[0-9]+")]
        Byte(u8),
        #[token("no", |_| Err::<(), _>(std::fmt::Error))]
        No,
    }
}

#[test]
fn each_kind_has_its_span_and_lexing_goes_on() {
    let input = "§ \"ab€ 300 no 1 \"a";
    assert_eq!(dump!(Token, input), "!§ !\"ab !€ !300 !no Byte:1 !\"a");
    let expected = [
        (Unexpected, 0..2),
        (Unfinished, 3..6),
        (Unexpected, 6..9),
        (Conversion, 10..13),
        (Refused, 14..16),
        (Unfinished, 19..21),
    ];
    assert_eq!(errors!(Token, input), expected);
}

#[test]
fn errors_name_what_they_are_about() {
    let found: Vec<lexgen::Error> = Token::lexer("§\"a 300 no")
        .filter_map(Result::err)
        .collect();
    let messages = [
        "unexpected character '§' at 0..2",
        "expected the rest of Str, found ' ' at 2..4",
        "invalid `u8` for field `0` of `Byte`: too large at 5..8",
        "invalid `no` at 9..11",
    ];
    assert_eq!(
        found.iter().map(ToString::to_string).collect::<Vec<_>>(),
        messages
    );
    assert_eq!(
        (found[1].rule(), found[2].field(), found[2].field_type()),
        (Some("Str"), Some("0"), Some("u8"))
    );
    assert_eq!(
        format!("{:#}", found[1]),
        "expected the rest of Str, found ' '"
    );
    assert!(size_of::<Option<Result<Token, lexgen::Error>>>() <= 32);
    let _: &dyn core::error::Error = &lexgen::Error::default();
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Custom {
    #[default]
    Other,
    Number(std::num::IntErrorKind),
    Seen(lexgen::ErrorKind, String),
}

impl From<std::num::ParseIntError> for Custom {
    fn from(error: std::num::ParseIntError) -> Self {
        Self::Number(*error.kind())
    }
}

#[test]
fn a_named_error_type_gets_defaults_and_converted_errors() {
    lexer! {
        #[lexgen(error = Custom)]
        enum Named {
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            Byte(u8),
            #[token("x", |_| false)]
            Error,
        }
    }
    let overflow = Custom::Number(std::num::IntErrorKind::PosOverflow);
    assert_eq!(
        items!(Named, "1?300x"),
        [
            Ok(Named::Byte(1)),
            Err(Custom::Other),
            Err(overflow),
            Err(Custom::Other)
        ]
    );
}

#[test]
fn an_error_callback_reads_the_built_in_error() {
    fn seen<'s, T: Lex<'s, Source = str>>(lexer: &mut Lexer<'s, T>) -> Custom {
        Custom::Seen(lexer.last_error().unwrap().kind(), lexer.slice().into())
    }
    lexer! { #[lexgen(error(Custom, callback = seen))] enum Path { #[regex("[0-9]+")] Byte(u8), #[token("x", |_| false)] X } }
    let expected = [(Unexpected, "?"), (Conversion, "300"), (Refused, "x")]
        .map(|(kind, text)| Err(Custom::Seen(kind, text.into())));
    assert_eq!(items!(Path, "?300x"), expected);

    lexer! { #[lexgen(error(&'s str, |lex| { lex.bump(1); lex.slice() }))] enum Closure { #[token("a")] A } }
    assert_eq!(items!(Closure, "?ba", strays), [Err("?b"), Ok(Closure::A)]);
}

#[test]
fn eof_and_unknown_make_the_spans_tile_the_input() {
    lexer! {
        enum Lossless<'s> {
            #[token("ab")]
            Ab,
            #[lexgen(unknown)]
            Unknown(&'s str),
            #[lexgen(eof)]
            End,
        }
    }
    assert_eq!(
        dump!(Lossless, "\u{FEFF}aba€ab"),
        "Unknown:\u{FEFF} Ab:ab Unknown:a Unknown:€ Ab:ab End:"
    );
    assert_eq!(
        Lossless::tokenize("?"),
        Ok(vec![(Lossless::Unknown("?"), 0..1), (Lossless::End, 1..1)])
    );
    let mut lexer = Lossless::lexer("");
    assert_eq!(
        [lexer.next(), lexer.next(), lexer.next()],
        [Some(Ok(Lossless::End)), None, None]
    );
}
