//! Peeks that meet callbacks. `tests/operations` has random sequences of them.

use lexgen::{ErrorKind, Lex};

lexer! {
    #[lexgen(modes(First, Second), extras = usize)]
    enum Token {
        #[token("a", |lex| { lex.extras += 1; lex.peek().is_some_and(|(item, _)| item.is_err()) })]
        Peeking(bool),
        #[token("<", push = Second, |lex| if lex.peek().is_some() { lex.give_back(1) })]
        Begin,
        #[token("<", mode = Second)]
        Less,
        #[token(">", mode = Second, pop, |lex| lex.extras += 1)]
        End,
        #[token("!", switch = Second, |lex| lex.give_back(1))]
        #[token("!", mode = Second, switch = First, |lex| lex.give_back(1))]
        Circular,
    }
}

#[test]
fn peeks_in_a_row_stop_at_the_limit_with_an_error_that_loses_no_token() {
    let text = "a".repeat(100_000);
    let mut lexer = Token::lexer(&text).spanned();
    let (tokens, errors): (Vec<_>, Vec<_>) = lexer.by_ref().partition(|(item, _)| item.is_ok());
    assert_eq!((tokens.len(), lexer.extras), (text.len(), text.len()));
    let error = errors[0].0.clone().unwrap_err();
    let span = errors[0].1.clone();
    assert_eq!((error.kind(), span), (ErrorKind::TooDeep, 101..101));
    assert_eq!(
        format!("{error:#}"),
        "too many tokens in a row depend on the next: the limit is 100"
    );
    assert!(Token::lexer(&text[..100]).all(|item| item == Ok(Token::Peeking(false))));
}

#[test]
fn a_callback_that_has_peeked_may_still_give_its_match_back() {
    let tokens: Vec<_> = Token::lexer("<>").flatten().collect();
    assert_eq!(tokens, [Token::Begin, Token::Less, Token::End]);
}

#[test]
fn a_loop_ends_in_an_error_also_across_clones_and_peeks() {
    let expected: Vec<_> = Token::lexer("!").collect();
    assert_eq!(
        expected.last().cloned().unwrap().unwrap_err().kind(),
        ErrorKind::Loop
    );
    let mut lexer = Token::lexer("!");
    let found = std::iter::from_fn(|| {
        lexer.peek();
        lexer = lexer.clone();
        lexer.next()
    });
    assert_eq!(found.take(20).collect::<Vec<_>>(), expected);
}
