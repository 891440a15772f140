use lexgen::Lex;

lexer! {
    #[lexgen(skip r"\s+", skip "//.*")]
    enum Token<'s> {
        #[token("if")]
        If,
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
        Ident(&'s str),
        #[regex("[0-9]+")]
        Int(u64),
        #[token("!=")]
        #[token("<>")]
        Unequal,
        #[token(";", lexgen::skip)]
        Semicolon,
        Unused,
    }
}

#[test]
fn the_longest_match_wins_and_then_the_first_rule() {
    let expected = [
        Token::If,
        Token::Ident("iffoo"),
        Token::Int(7),
        Token::Unequal,
        Token::Unequal,
        Token::Ident("größe"),
    ];
    assert_eq!(tokens!(Token, "if iffoo 7 != <> ; größe // if"), expected);
}

#[test]
fn priority_beats_order_and_skip_rules_come_last() {
    lexer! {
        #[lexgen(skip "[a-z ]", skip("zz", priority = 3))]
        enum Ranked {
            #[regex("[0-9]+", priority = -1)]
            Number,
            #[regex("[a-z]{2}")]
            Pair,
            #[token("ab", priority = 1)]
            Ab,
            #[token("0")]
            Zero,
            #[token("q")]
            Q,
        }
    }
    assert_eq!(
        dump!(Ranked, "ab ac zz a q 0 00"),
        "Ab:ab Pair:ac Q:q Zero:0 Number:00"
    );
}

#[test]
fn the_lexer_tells_where_it_is() {
    let mut lexer = Token::lexer(" if x ");
    assert_eq!((lexer.span(), lexer.remainder()), (0..0, " if x "));
    lexer.next();
    assert_eq!(
        (
            lexer.span(),
            lexer.slice(),
            lexer.remainder(),
            lexer.source()
        ),
        (1..3, "if", " x ", " if x ")
    );
    assert_eq!(
        format!("{lexer:?}"),
        r#"Lexer { source: " if x ", span: 1..3, extras: () }"#
    );
    let mut spanned = lexer.spanned();
    assert_eq!(spanned.clone().next(), Some((Ok(Token::Ident("x")), 4..5)));
    assert_eq!(spanned.by_ref().count(), 1);
    assert_eq!(
        (spanned.span(), spanned.slice(), spanned.next()),
        (6..6, "", None)
    );
    assert_eq!(Token::lexer("").next(), None);
}

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start_and_if_no_rule_wants_it() {
    assert_eq!(Token::tokenize("\u{FEFF}if"), Ok(vec![(Token::If, 3..5)]));
    assert_eq!(
        dump!(Token, "\u{FEFF}\u{FEFF}if\u{FEFF}"),
        "!\u{FEFF} If:if !\u{FEFF}"
    );
    lexer! { enum Wanted { #[token("\u{FEFF}")] Mark } }
    assert_eq!(tokens!(Wanted, "\u{FEFF}"), [Wanted::Mark]);
}

#[test]
fn a_token_may_be_longer_than_a_batch_reaches() {
    let long = "x".repeat(70_000);
    let input = format!("a {long}{}b //{long}\n{long}", " ".repeat(70_000));
    assert_eq!(
        tokens!(Token, &input),
        ["a", &long, "b", &long].map(Token::Ident)
    );
}

#[test]
fn tokens_know_their_names_and_literals() {
    let names = [Token::If, Token::Int(1), Token::Unequal, Token::Unused]
        .map(|token| (token.token_name(), token.token_text()));
    assert_eq!(
        names,
        [
            ("If", Some("if")),
            ("Int", None),
            ("Unequal", Some("!=")),
            ("Unused", None)
        ]
    );
}

#[test]
fn the_enum_is_a_record_regex() {
    lexer! { #[lexgen(skip " ")] enum Small { #[token("if")] Key, #[regex("[a-z]+")] Id } }
    assert_eq!(
        Small::regex().to_string(),
        r"((Key : if) + (Id : [a-z]{1,}) + (skip : \x20))*"
    );
    let value = lexgen::posix::lexer(&Small::regex(), "if iffoo").unwrap();
    assert_eq!(
        value.labelled_strings(),
        [
            ("Key", "if".into()),
            ("skip", " ".into()),
            ("Id", "iffoo".into())
        ]
    );
}

#[test]
fn a_lexer_can_be_shared_between_threads() {
    fn is_shareable(_: &(impl Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe)) {}
    let mut lexer = Token::lexer("if 1");
    lexer.next();
    is_shareable(&lexer);
    assert!(size_of_val(&lexer) <= 96);
    assert_eq!(
        std::thread::spawn(move || lexer.next()).join().unwrap(),
        Some(Ok(Token::Int(1)))
    );
}
