use lexgen::Lex;

#[test]
fn a_range_is_not_a_float() {
    lexer! {
        #[lexgen(skip " ")]
        enum Token {
            #[regex(r"[0-9]+\.[0-9]*", not_followed_by = r"\.")]
            Float,
            #[regex("[0-9]+")]
            Int,
            #[token("..")]
            Range,
        }
    }
    assert_eq!(
        dump!(Token, "1..2 3. 4.5 6."),
        "Int:1 Range:.. Int:2 Float:3. Float:4.5 Float:6."
    );
}

#[test]
fn a_head_and_a_context_that_overlap_split_right() {
    lexer! { enum Token<'s> { #[regex("z(?<xs>x*)", followed_by = "xy*")] Head(&'s str), #[regex("[xyz]")] Letter } }
    assert_eq!(
        tokens!(Token, "zxxxyz"),
        [
            Token::Head("xx"),
            Token::Letter,
            Token::Letter,
            Token::Letter
        ]
    );
}

#[test]
fn a_context_adds_nothing_to_the_length() {
    lexer! { #[lexgen(allow_unreachable)] enum Token { #[token("a", followed_by = "bc", not_followed_by = "bcd")] A, #[token("ab")] Ab, #[regex("[b-d]")] Other } }
    assert_eq!(dump!(Token, "abc"), "Ab:ab Other:c");
}

#[test]
fn anchors_mean_what_they_do_in_the_regex_crate() {
    lexer! {
        #[lexgen(skip r"[ \r\n]")]
        enum Token {
            #[regex(r"\A#!")]
            Shebang,
            #[regex("(?m:^)#")]
            Directive,
            #[regex(r"#[a-z]*(\n|$)")]
            Comment,
            #[regex("(?mR);$")]
            LastOnLine,
            #[regex(r"\bin\b")]
            In,
            #[regex(r"\w|[#!;]")]
            Other,
        }
    }
    assert_eq!(
        dump!(Token, "\u{FEFF}#!#!\n# in éin iné; ;\r\n #c"),
        "Shebang:#! Other:# Other:! Directive:# In:in Other:é Other:i Other:n Other:i Other:n Other:é Other:; LastOnLine:; Comment:#c"
    );
    let mut lexer = Token::lexer("\u{FEFF}#! xin");
    lexer.seek(7);
    assert_eq!(lexer.next(), Some(Ok(Token::Other)));
    lexer.seek(3);
    assert_eq!(lexer.next(), Some(Ok(Token::Shebang)));
}
