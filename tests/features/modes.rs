use lexgen::{ErrorKind, Lex};

use crate::{dump, errors, on_small_stack};

lexer! {
    #[lexgen(modes(Code, Text), skip " ", skip("~", mode = Text), skip("%", mode(Code, Text), switch = Text))]
    enum Token {
        #[token("\"", push = Text)]
        #[token("\"", mode = Text, pop)]
        Quote,
        #[token("{", mode(Code, Text), push = Code)]
        Open,
        #[token("}", pop)]
        Close,
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-z ]+", mode = Text)]
        Chars,
        #[lexgen(eof)]
        End,
    }
}

#[test]
fn strings_interpolate_with_no_callback() {
    assert_eq!(
        dump::<Token>("a \"b ~{ c \"d\" }\""),
        "Name:a Quote:\" Chars:b  Open:{ Name:c Quote:\" Chars:d Quote:\" Close:} Quote:\" End:"
    );
    assert_eq!(dump::<Token>("a %b c"), "Name:a Chars:b c End:");
}

#[test]
fn a_pop_with_nothing_pushed_and_an_open_mode_are_errors() {
    assert_eq!(dump::<Token>("}{\"a"), "!} Open:{ Quote:\" Chars:a ! End:");
    assert_eq!(errors::<Token>("}{\"a"), [(ErrorKind::NothingToPop, 0..1), (ErrorKind::UnclosedMode, 4..4)]);
    assert_eq!(Token::tokenize("\"").unwrap_err().mode(), Some("Text"));
}

#[test]
fn a_parser_reads_and_changes_the_mode() {
    let mut lexer = Token::lexer("a b c\"d e");
    assert_eq!((lexer.pop_mode(), lexer.next()), (None, Some(Ok(Token::Name))));
    lexer.peek();
    lexer.push_mode(TokenMode::Text);
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Chars)), " b c"));
    assert_eq!(lexer.pop_mode(), Some(TokenMode::Text));
    lexer.peek();
    assert_eq!(lexer.mode(), TokenMode::Code);
    lexer.next();
    assert_eq!(lexer.mode(), TokenMode::Text);
    lexer.switch_mode(TokenMode::Code);
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Name)), "d"));
}

#[test]
fn a_checkpoint_covers_a_stack_of_any_depth() {
    on_small_stack(|| {
        let input = "\"{".repeat(100_000) + &"}\"".repeat(100_000);
        let mut lexer = Token::lexer(&input);
        lexer.nth(199_999);
        let checkpoint = lexer.checkpoint();
        for _ in 0..2 {
            assert_eq!(lexer.by_ref().map(Result::unwrap).count(), 200_001);
            lexer.restore(&checkpoint);
        }
    });
}
