use lexgen::Lex;

lexer! {
    #[lexgen(kind = Kind, skip " ", skip(r"\(\*", nested = r"\*\)", name = "comment"))]
    enum Token<'s> {
        #[token("->")]
        Arrow,
        #[regex("'[a-z]*'")]
        #[lexgen(name = "string")]
        Text(&'s str),
        #[regex("(?<value>[0-9]+)", not_followed_by = "[0-9x]")]
        Number { value: u8 },
        #[regex(r"[a-z]{2,}\b", except = "no")]
        #[lexgen(name = "variable")]
        Variable,
        #[lexgen(eof, name = "the end")]
        Error,
    }
}

#[test]
fn a_kind_is_a_variant_without_its_fields() {
    let kinds: Vec<Kind> = Token::lexer("-> 'a' 1 va")
        .map(|item| item.unwrap().kind())
        .collect();
    assert_eq!(kinds, Kind::ALL);
    assert!(kinds.is_sorted());
    assert_eq!(
        (Kind::try_from(Kind::Number as u16), Kind::try_from(5)),
        (Ok(Kind::Number), Err(5))
    );
    assert_eq!(
        Kind::ALL.map(|kind| kind.to_string()),
        ["`->`", "string", "Number", "variable", "the end"]
    );
}

#[test]
fn messages_say_what_was_expected_and_found() {
    for (source, message) in [
        ("-x", "unfinished `->`: expected '>', found 'x'"),
        (
            "'a",
            "unfinished string: expected `'`, found the end of the input",
        ),
        (
            "(* a",
            "unfinished comment: expected `*)`, found the end of the input",
        ),
        ("1x", "Number cannot stand before 'x'"),
        ("no", "this text is not allowed as variable"),
    ] {
        assert_eq!(
            format!("{:#}", Token::lexer(source).find_map(Result::err).unwrap()),
            message
        );
    }
}

#[test]
fn kinds_can_have_the_numbers_of_their_variants() {
    const BASE: i32 = 70_000;
    lexer! {
        #[lexgen(kind = Wide, same_discriminants)]
        #[repr(i32)]
        enum WithFields {
            #[regex("[0-9]+")]
            Number(u8) = -1,
            #[token("+")]
            Plus = BASE + 1,
            #[token("*")]
            Star,
        }
    }
    lexer! {
        #[lexgen(kind = Plain, same_discriminants)]
        enum WithoutRepr {
            #[token("a")]
            A = 5,
            #[token("b")]
            B,
        }
    }
    let kinds = tokens!(WithFields, "1+*")
        .into_iter()
        .map(|token| token.kind() as i32);
    assert_eq!(kinds.collect::<Vec<_>>(), [-1, 70_001, 70_002]);
    assert_eq!(
        [-1, 0, 70_002].map(Wide::try_from),
        [Ok(Wide::Number), Err(0), Ok(Wide::Star)]
    );
    assert_eq!(
        [0, 6].map(Plain::try_from),
        [Err(0_u16), Ok(WithoutRepr::B.kind())]
    );
}
