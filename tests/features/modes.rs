use lexgen::{ErrorKind, Lex};

use crate::on_small_stack;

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
        dump!(Token, "a \"b ~{ c \"d\" }\""),
        "Name:a Quote:\" Chars:b  Open:{ Name:c Quote:\" Chars:d Quote:\" Close:} Quote:\" End:"
    );
    assert_eq!(dump!(Token, "a %b c"), "Name:a Chars:b c End:");
}

#[test]
fn a_pop_with_nothing_pushed_and_an_open_mode_are_errors() {
    assert_eq!(dump!(Token, "}{\"a"), "!} Open:{ Quote:\" Chars:a ! End:");
    assert_eq!(
        errors!(Token, "}{\"a"),
        [
            (ErrorKind::NothingToPop, 0..1),
            (ErrorKind::UnclosedMode, 4..4)
        ]
    );
    assert_eq!(Token::tokenize("\"").unwrap_err().mode(), Some("Text"));
}

#[test]
fn a_parser_reads_and_changes_the_mode() {
    let mut lexer = Token::lexer("a b c\"d e");
    assert_eq!(
        (lexer.pop_mode(), lexer.next()),
        (None, Some(Ok(Token::Name)))
    );
    lexer.peek();
    lexer.push_mode(TokenMode::Text);
    assert_eq!(
        (lexer.next(), lexer.slice()),
        (Some(Ok(Token::Chars)), " b c")
    );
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

lexer! {
    #[lexgen(modes(Head, Body, Inner, Raw), allow_unreachable(Raw), skip(" ", mode(..)))]
    enum Staged {
        #[token("(", switch = Body, push = Inner)]
        Open,
        #[token(")", mode = Inner, pop)]
        Close,
        #[regex("[a-z]", mode = Body)]
        Letter,
        #[token("x", mode = Body, allow_unreachable)]
        Shadowed,
        #[regex("[^ ]+", mode = Raw)]
        Text,
    }
}

#[test]
fn a_pop_returns_to_the_mode_that_was_switched_to() {
    assert_eq!(
        dump!(Staged, " ( ) a x ("),
        "Open:( Close:) Letter:a Letter:x !("
    );
    assert_eq!(
        dump!(Staged, " ( ) a x ("),
        "Open:( Close:) Letter:a Letter:x !("
    );
}

#[test]
fn an_unclosed_mode_tells_which_token_opened_it() {
    assert_eq!(
        Staged::tokenize("  ( ").unwrap_err().opened_at(),
        Some(2..3)
    );
    assert_eq!(Staged::tokenize("?").unwrap_err().opened_at(), None);
}

#[test]
fn a_parser_changes_the_mode_of_a_stream() {
    let mut stream = Staged::stream(&b"(a) ("[..]);
    stream.push_mode(StagedMode::Raw);
    assert_eq!(stream.next().unwrap().unwrap(), (Ok(Staged::Text), 0..3));
    assert_eq!(
        (stream.pop_mode(), stream.mode()),
        (Some(StagedMode::Raw), StagedMode::Head)
    );
    assert_eq!(stream.next().unwrap().unwrap(), (Ok(Staged::Open), 4..5));
}

#[test]
fn a_rule_that_changes_the_mode_may_hand_its_match_on_but_not_in_a_circle() {
    lexer! {
        #[lexgen(modes(A, B))]
        enum Handed {
            #[regex("[a-z]", again, switch = B)]
            #[token("z", again, mode = B, switch = A)]
            Again,
            #[regex("[a-y]+", mode = B)]
            Word,
        }
    }
    fn again(lexer: &mut lexgen::Lexer<Handed>) -> lexgen::Skip {
        lexer.give_back(1);
        lexgen::Skip
    }
    assert_eq!(dump!(Handed, "ab"), "Word:ab");
    assert_eq!(errors!(Handed, "z"), [(lexgen::ErrorKind::Loop, 0..1)]);
}

#[test]
fn an_unknown_token_keeps_the_error_that_it_stands_for() {
    lexer! {
        enum Lossless {
            #[token("ab")]
            Pair,
            #[lexgen(unknown)]
            Unknown,
        }
    }
    let mut lexer = Lossless::lexer("a");
    assert_eq!(lexer.next(), Some(Ok(Lossless::Unknown)));
    assert_eq!(
        lexer.last_error().map(|error| error.kind()),
        Some(lexgen::ErrorKind::Unfinished)
    );
}
