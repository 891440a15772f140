use lexgen::Lex;

lexer! {
    #[lexgen(skip " ")]
    enum Token {
        #[token("if", not_after(Dot))]
        If,
        #[regex("[a-z]+")]
        Name,
        #[token(".")]
        Dot,
        #[regex("/[a-z ]+/", not_after(Name, Pattern))]
        Pattern,
        #[token("/")]
        Slash,
        #[token("!", after(Name))]
        Unwrap,
    }
}

#[test]
fn the_last_token_chooses_the_rules() {
    for (source, expected) in [
        ("/a/ / b / c", "Pattern:/a/ Slash:/ Name:b Slash:/ Name:c"),
        (
            "if /a/ x. if if",
            "If:if Pattern:/a/ Name:x Dot:. Name:if If:if",
        ),
        ("! a ! !", "!! Name:a Unwrap:! !!"),
        ("a ? /b/", "Name:a !? Pattern:/b/"),
    ] {
        assert_eq!(dump!(Token, source), expected);
    }
}

#[test]
fn peeking_and_going_back_keep_the_last_token_and_seeking_forgets_it() {
    let mut lexer = Token::lexer("a /b/");
    lexer.next();
    let checkpoint = lexer.checkpoint();
    assert_eq!(lexer.peek(), Some((&Ok(Token::Slash), 2..3)));
    assert_eq!(lexer.clone().next(), Some(Ok(Token::Slash)));
    lexer.by_ref().count();
    lexer.restore(&checkpoint);
    assert_eq!(lexer.clone().next(), Some(Ok(Token::Slash)));
    lexer.seek(1);
    assert_eq!(lexer.next(), Some(Ok(Token::Pattern)));
}

#[test]
fn the_last_token_is_the_one_that_a_callback_gave() {
    lexer! {
        #[lexgen(skip " ")]
        enum Token {
            #[regex("[a-z]+", |lex| match lex.slice() {
                "yield" => Token::Yield,
                "use" => Token::Use,
                _ => Token::Name,
            })]
            Name,
            Yield,
            Use,
            #[token("#", |_| lexgen::Skip)]
            Dropped,
            #[token("0", |_| false)]
            Refused,
            #[regex("/[a-z]/", not_after(Name))]
            Pattern,
            #[regex("<[a-z]>", after(Use))]
            Header,
            #[regex("[/<>]")]
            Sign,
        }
    }
    for (source, expected) in [
        ("yield /b/", "Yield:yield Pattern:/b/"),
        ("a /b/", "Name:a Sign:/ Name:b Sign:/"),
        ("use #<b>", "Use:use Header:<b>"),
        ("a <b>", "Name:a Sign:< Name:b Sign:>"),
        ("a 0/b/", "Name:a !0 Pattern:/b/"),
    ] {
        assert_eq!(dump!(Token, source), expected);
        assert!(
            lexgen::edit::Tokens::<Token>::new(source)
                .iter()
                .eq(spanned!(Token, source))
        );
    }
}

lexer! {
    #[lexgen(skip "[ \n]", set Ending = [Name, Closers], set Closers = [Close, Ending])]
    enum Statement {
        #[regex("[a-z]+")]
        Name,
        #[token(")")]
        Close,
        #[regex("[+#]", |lex| if lex.slice() == "#" { Statement::Comment } else { Statement::Plus })]
        Plus,
        #[regex("//[a-z]*")]
        #[lexgen(trivia)]
        Comment,
        #[lexgen(unknown, trivia)]
        Unknown,
        #[token("\n", after(Ending))]
        #[lexgen(after(Ending))]
        #[lexgen(eof)]
        Semicolon,
        #[lexgen(eof, not_after(Semicolon))]
        Unfinished,
        #[lexgen(eof)]
        End,
    }
}

#[test]
fn trivia_is_looked_past_whoever_gives_it() {
    assert_eq!(
        dump!(Statement, "a //b\n) #?\n+ #\n"),
        "Name:a Comment://b Semicolon:\n Close:) Comment:# Unknown:? Semicolon:\n Plus:+ Comment:# Unfinished: End:"
    );
}

#[test]
fn a_token_for_the_end_is_the_last_token_for_the_next() {
    assert_eq!(
        dump!(Statement, "a //b"),
        "Name:a Comment://b Semicolon: End:"
    );
    assert_eq!(dump!(Statement, "a\n"), "Name:a Semicolon:\n End:");
    assert_eq!(dump!(Statement, ""), "Unfinished: End:");
}

#[test]
fn a_parser_can_go_back_between_the_tokens_for_the_end() {
    let mut lexer = Statement::lexer("a");
    assert_eq!(lexer.nth(1), Some(Ok(Statement::Semicolon)));
    let checkpoint = lexer.checkpoint();
    assert_eq!(lexer.peek(), Some((&Ok(Statement::End), 1..1)));
    assert_eq!(lexer.by_ref().count(), 1);
    lexer.restore(&checkpoint);
    assert_eq!(lexer.collect::<Vec<_>>(), [Ok(Statement::End)]);
}
