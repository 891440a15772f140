use lexgen::{ErrorKind, Lex};

use crate::on_small_stack;

lexer! {
    #[lexgen(skip " ")]
    enum Token {
        #[token("ab")]
        Ab,
        #[token("a")]
        A,
        #[token("bc")]
        Bc,
        #[regex("[0-9]+")]
        Byte(u8),
    }
}

#[test]
fn each_token_is_the_longest_that_lets_the_rest_be_lexed() {
    assert_eq!(dump!(Token, "abc"), "Ab:ab !c");
    assert_eq!(
        Token::tokenize("\u{FEFF}ab abc"),
        Ok(vec![(Token::Ab, 3..5), (Token::A, 6..7), (Token::Bc, 7..9)])
    );
}

#[test]
fn with_no_split_the_error_is_the_iterators_first() {
    assert_eq!(Token::tokenize("abc?").unwrap_err().span(), 2..3);
}

#[test]
fn a_failed_conversion_is_never_searched_around() {
    for (input, span) in [("300 abc", 0..3), ("abc 300", 4..7)] {
        let error = Token::tokenize(input).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Conversion, span));
    }
}

#[test]
fn callbacks_run_again_on_fresh_extras_and_the_end_is_still_emitted() {
    lexer! {
        #[lexgen(extras = u8)]
        enum Counted {
            #[regex("ab?|bc", |lex| { lex.extras += 1; lex.extras })]
            Nth(u8),
            #[token("!", |lex| lex.bump(1))]
            Bang,
            #[lexgen(eof)]
            End,
        }
    }
    assert_eq!(
        Counted::tokenize("abc"),
        Ok(vec![
            (Counted::Nth(1), 0..1),
            (Counted::Nth(2), 1..3),
            (Counted::End, 3..3)
        ])
    );
    // Once a callback has moved the cursor, before the error or in the split, there is no search.
    assert_eq!(Counted::tokenize("!aabc").unwrap_err().span(), 4..5);
    assert_eq!(Counted::tokenize("abc!a").unwrap_err().span(), 2..3);
}

#[test]
fn rules_beyond_the_regular_ones_turn_the_search_off() {
    lexer! { enum Anchored { #[regex("ab?|bc")] Word, #[regex("x$")] Last } }
    lexer! { enum Lazy { #[regex("ab?|bc")] Word, #[regex("x+?")] Few } }
    lexer! { enum Excepted { #[regex("ab?|bc|c", except = "c")] Word } }
    assert!(Anchored::tokenize("abc").is_err() && Lazy::tokenize("abc").is_err());
    assert_eq!(Excepted::tokenize("abc").unwrap().len(), 2);
}

#[test]
fn the_search_needs_no_stack() {
    on_small_stack(|| {
        let input = "abc".repeat(50_000);
        assert_eq!(Token::tokenize(&input).unwrap().len(), 100_000);
        assert_eq!(Token::tokenize(&(input + "?")).unwrap_err().span(), 2..3);
    });
}
