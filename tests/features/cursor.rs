use lexgen::{Lex, Lexer};

lexer! {
    #[lexgen(skip(" +", |lex| lex.extras += 100), extras = usize)]
    enum Token<'s> {
        #[regex(r"\w+", |lex| { lex.extras += 1; lex.slice() })]
        Word(&'s str),
        #[token("#", |lex| lex.bump(lex.remainder().find(';').unwrap_or(0)))]
        Hash,
        #[regex(r"\w+;;", |lex| lex.give_back(2))]
        Label,
        #[token(";")]
        Semicolon,
    }
}

#[test]
fn a_callback_may_take_more_or_give_some_back() {
    assert_eq!(
        dump!(Token, &"a #b c; d;;".repeat(30), strays),
        ["Word:a Hash:#b c Semicolon:; Label:d Semicolon:; Semicolon:;"; 30].join(" ")
    );
}

#[test]
fn peeking_leaves_the_span_and_runs_each_callback_once() {
    let mut lexer = Token::lexer("a b;c ");
    lexer.next();
    assert_eq!(lexer.peek(), Some((&Ok(Token::Word("b")), 2..3)));
    assert_eq!(lexer.peek(), Some((&Ok(Token::Word("b")), 2..3)));
    assert_eq!(
        (lexer.slice(), lexer.remainder(), lexer.extras),
        ("a", " b;c ", 102)
    );
    assert_eq!(lexer.clone().count(), 3);
    assert_eq!(
        (lexer.next(), lexer.span()),
        (Some(Ok(Token::Word("b"))), 2..3)
    );
    assert_eq!(lexer.nth(1), Some(Ok(Token::Word("c"))));
    assert_eq!((lexer.peek().is_none(), lexer.span()), (true, 4..5));
    assert_eq!((lexer.next(), lexer.extras), (None, 203));
}

#[test]
fn moving_the_cursor_drops_what_was_peeked() {
    let mut lexer = Token::lexer("a;bc;");
    lexer.next();
    lexer.peek();
    lexer.bump(2);
    assert_eq!(
        (lexer.slice(), lexer.next()),
        ("a;b", Some(Ok(Token::Word("c"))))
    );
}

#[test]
fn a_checkpoint_restores_the_place_but_not_the_extras() {
    let mut lexer = Token::lexer("a;b;c");
    lexer.next();
    lexer.peek();
    let checkpoint = lexer.checkpoint();
    let rest: Vec<_> = lexer.by_ref().collect();
    lexer.restore(&checkpoint);
    assert_eq!((lexer.span(), lexer.extras), (0..1, 3));
    assert_eq!(lexer.collect::<Vec<_>>(), rest);
}

#[test]
fn a_lexer_can_start_at_an_offset() {
    let mut lexer = Token::lexer("abc;d");
    lexer.seek(1);
    assert_eq!(
        (lexer.next(), lexer.span()),
        (Some(Ok(Token::Word("bc"))), 1..3)
    );
}

#[test]
fn a_bad_move_panics_with_its_reason_and_changes_nothing() {
    type Move = fn(&mut Lexer<'static, Token<'static>>);
    let cases: [(Move, &str); 5] = [
        (|lexer| lexer.bump(usize::MAX), "past the end"),
        (|lexer| lexer.bump(1), "inside a character"),
        (|lexer| lexer.give_back(1), "inside a character"),
        (|lexer| lexer.give_back(2), "at least one must stay"),
        (|lexer| lexer.seek(6), "past the end"),
    ];
    for (bad, reason) in cases {
        let mut lexer = Token::lexer("é€");
        lexer.next();
        let panic =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| bad(&mut lexer))).unwrap_err();
        assert!(panic.downcast_ref::<String>().unwrap().contains(reason));
        assert_eq!(lexer.slice(), "é");
    }
}

#[test]
fn a_partial_lexer_stops_before_a_token_that_may_go_on() {
    let mut lexer = Lexer::<Token>::new_partial("; ab cd");
    assert_eq!(
        lexer.by_ref().collect::<Vec<_>>(),
        [Ok(Token::Semicolon), Ok(Token::Word("ab"))]
    );
    assert_eq!((lexer.span(), lexer.remainder()), (5..5, "cd"));
    assert_eq!(
        Lexer::<Token>::partial_with_extras(";", 0).collect::<Vec<_>>(),
        [Ok(Token::Semicolon)]
    );
}

#[test]
fn peeking_at_each_token_loses_none() {
    let input = "ab c ".repeat(50);
    let mut lexer = Token::lexer(&input);
    let mut spans = Vec::new();
    while let Some((_, span)) = lexer.peek() {
        assert_eq!(
            (lexer.next(), lexer.span()),
            (Some(Ok(Token::Word(&input[span.clone()]))), span.clone())
        );
        spans.push(span);
    }
    assert_eq!(spans.len(), 100);
}

#[test]
fn a_lexer_is_small_and_can_go_to_another_thread() {
    lexer! {
        enum Small {
            #[token("a")]
            A,
        }
    }
    fn size<T: Send + Sync + std::panic::UnwindSafe>() -> usize {
        size_of::<T>()
    }
    assert!(size::<Lexer<Small>>() <= 96);
}

#[test]
fn the_last_error_outlasts_peeking_and_cloning() {
    let mut lexer = Token::lexer("? a ! b");
    lexer.next();
    lexer.peek();
    assert_eq!(lexer.clone().last_error().unwrap().span(), 0..1);
    lexer.nth(1);
    assert_eq!(
        [&lexer, &lexer.clone()].map(|lexer| lexer.last_error().unwrap().span()),
        [4..5, 4..5]
    );
}
