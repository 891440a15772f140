use std::cell::Cell;

use lexgen::Lex;
use lexgen::edit::Tokens;

lexer! {
    #[lexgen(modes(Code), skip "[ \n]+", skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[0-9]+")]
        Number(u8),
        #[regex("[/*]")]
        Operator,
        #[token("{", push = Code)]
        Open,
        #[token("}", pop)]
        Close,
    }
}

/// Makes the edit, checks the items, and gives the indices of the old and the new ones that differ.
macro_rules! edit {
    ($token:ty, $tokens:ident, $text:ident, $replaced:expr, $new:expr) => {{
        let replaced = $replaced;
        $text.replace_range(replaced.clone(), $new);
        let changed = $tokens.edit(&$text, replaced);
        assert_eq!(
            $tokens.iter().collect::<Vec<_>>(),
            <$token>::lexer(&$text).spanned().collect::<Vec<_>>()
        );
        (changed.old, changed.new)
    }};
}

#[test]
fn only_the_tokens_that_read_the_edit_change() {
    let mut text = "ab 300 ".repeat(500);
    let mut tokens = Tokens::<Token>::new(&text);
    assert_eq!(
        edit!(Token, tokens, text, 701..701, "x"),
        (200..201, 200..201)
    );
    assert_eq!(edit!(Token, tokens, text, 1..1, " "), (0..1, 0..2));
    assert_eq!(
        (tokens.len(), tokens.at(1), tokens.at(2)),
        (1001, None, Some((Ok(Token::Word), 2..3)))
    );
    assert_eq!(tokens.iter_from(text.len() - 2).count(), 1);
}

#[test]
fn a_scan_that_read_far_is_found_however_far_back() {
    let mut text = format!("a /* {}*", "b ".repeat(1000));
    let mut tokens = Tokens::<Token>::new(&text);
    assert_eq!(
        edit!(Token, tokens, text, text.len()..text.len(), "/"),
        (1..1004, 1..1)
    );
}

#[test]
fn the_error_for_an_open_mode_follows_its_opener() {
    let mut text = format!("{0}{{{0}{{}}{0}", "a ".repeat(300));
    let mut tokens = Tokens::<Token>::new(&text);
    assert_eq!(edit!(Token, tokens, text, 0..0, "x").1, 0..1);
    assert_eq!(edit!(Token, tokens, text, 1000..1000, "x").1.len(), 1);
    assert_eq!(
        tokens
            .get(tokens.len() - 1)
            .unwrap()
            .0
            .unwrap_err()
            .opened_at(),
        Some(601..602)
    );
}

#[test]
fn callbacks_may_read_anything() {
    lexer! {
        #[lexgen(extras = usize, skip " ", skip("\n", |lex| lex.extras += 1))]
        enum Reading {
            #[regex("[a-z]+", |lex| lex.extras)]
            Line(usize),
            #[token("@", |lex| lex.span().start)]
            #[regex("&(?<x>a)", |lex| lex.groups().spans("x").next().map(|span| span.start))]
            #[token(">", |lex| lex.remainder().len())]
            #[token("=", |lex| lex.source().matches('a').count())]
            #[token("?", |lex| lex.peek().map_or(0, |(_, span)| span.len()))]
            #[token("!", |lex| lex.clone().next().iter().count())]
            Number(usize),
            #[regex("[0-9]{2}", |lex| lex.give_back(1))]
            Digit,
        }
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for special in ["@", "&a", ">", "=", "? ", "!", "123", "\n"] {
        let mut text = format!("{0}{special}{0}", "ab ".repeat(300));
        let mut tokens = Tokens::<Reading>::new(&text);
        for _ in 0..40 {
            let start = rng.usize(..text.len());
            edit!(
                Reading,
                tokens,
                text,
                start..start + rng.usize(..2),
                rng.choice(["", "a", " ", special]).unwrap()
            );
        }
    }
}

#[test]
#[should_panic(expected = "cannot replace 1..9 of a text of 3 bytes")]
fn a_span_that_does_not_fit_is_refused() {
    Tokens::<Token>::new("a b").edit("a", 1..9);
}

#[test]
fn a_lexer_goes_on_from_a_state() {
    let source = "{{{{ a } } }}";
    let mut lexer = Token::lexer(source);
    lexer.nth(3);
    let mut resumed = Token::lexer_from(source, lexer.span().end, &lexer.state());
    assert!(resumed.state() == lexer.state() && resumed.state() != Token::lexer("").state());
    assert!(resumed.by_ref().eq(lexer));
    assert_eq!(resumed.state(), Token::lexer("").state());
}

lexer! {
    #[lexgen(modes(Text, Digits), skip " ")]
    enum Reading {
        /// Its callback looks at the next 600 bytes, and keeps those up to the last letter.
        #[token(":", |lex| {
            lex.bump(600);
            lex.give_back(lex.slice().len() - lex.slice().trim_end_matches('.').len());
        })]
        Field,
        #[token("$", |lex| lex.remainder().is_empty())]
        Dollar(bool),
        #[token("!", |lex| lex.remainder().ends_with('a'))]
        Check,
        #[token(";", |lex| lex.last_error().is_some())]
        End(bool),
        #[regex("[a-z.]")]
        Other,
        #[regex("[0-9]", switch = Digits, |lex| lex.give_back(1))]
        Begin,
        #[regex("[0-9]+", mode = Digits, switch = Text)]
        Number,
    }
}

/// Replaces one byte, checks the tokens against a fresh lexer, and gives how many have changed.
fn replace_byte(mut text: String, at: usize, new: &str) -> usize {
    let mut tokens = lexgen::edit::Tokens::<Reading>::new(&text);
    text.replace_range(at..at + 1, new);
    let changed = tokens.edit(&text, at..at + 1);
    assert!(tokens.iter().eq(Reading::lexer(&text).spanned()));
    changed.new.len()
}

#[test]
fn text_that_was_bumped_over_and_given_back_has_been_read() {
    replace_byte(format!(":a{}", ".".repeat(900)), 500, "b");
}

#[test]
fn a_callback_sees_the_last_error_however_far_back() {
    let text = format!("?{};", "a".repeat(3000));
    replace_byte(text.clone(), 2999, "b");
    replace_byte(text, 0, "b");
}

#[test]
fn an_edit_may_make_an_error_before_it_that_a_callback_sees() {
    let text = format!("!{};{}", "a".repeat(300), "a".repeat(3000));
    replace_byte(text, 3301, "b");
}

#[test]
fn a_token_whose_text_has_changed_has_changed() {
    let mut text = "ab 3 ".repeat(50);
    let mut tokens = Tokens::<Token>::new(&text);
    assert_eq!(edit!(Token, tokens, text, 6..7, "x"), (2..3, 2..3));
}

thread_local! {
    static WORDS_LEXED: Cell<usize> = const { Cell::new(0) };
}

lexer! {
    #[lexgen(skip " ")]
    enum Counted {
        #[regex("[a-z]+", |_| WORDS_LEXED.set(WORDS_LEXED.get() + 1))]
        Word,
    }
}

#[test]
fn an_edit_lexes_only_the_text_near_it() {
    let mut text = "word ".repeat(20_000);
    let mut tokens = Tokens::<Counted>::new(&text);
    assert_eq!(WORDS_LEXED.take(), 20_000);
    text.insert(50_001, 'x');
    tokens.edit(&text, 50_001..50_001);
    assert!((1..500).contains(&WORDS_LEXED.get()));
}

#[test]
fn a_callback_that_has_read_the_rest_does_not_change_the_tokens_after_it() {
    let changed = replace_byte(format!("${}", "a".repeat(9000)), 8000, "?");
    assert!(changed < 200, "{changed}");
}

#[test]
fn an_empty_item_covers_no_offset() {
    let tokens = lexgen::edit::Tokens::<Reading>::new("a12");
    assert_eq!(tokens.get(1), Some((Ok(Reading::Begin), 1..1)));
    assert_eq!(tokens.at(1), Some((Ok(Reading::Number), 1..3)));
}
