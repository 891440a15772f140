use lexgen::ErrorKind;

lexer! {
    #[lexgen(skip r"[\r\n]")]
    enum Token<'s> {
        #[regex(r"<<(?<label>[A-Z]+)\r?\n", until_line = "{label}", closer_prefix = r"\t*")]
        Document { body: &'s str },
        #[regex("(?<fence>~{3,})\n", or_end, until_line = "{fence}", closer_suffix = "~* *")]
        Fence { body: &'s str },
        #[token("'", until = "'", or_end)]
        Quote { body: &'s str },
        #[token("(", nested = ")", or_end)]
        Nest { body: &'s str },
    }
}

#[test]
fn a_prefix_and_a_suffix_are_in_the_token_and_not_in_its_body() {
    let body = "\tEND \r\n xEND\r\n";
    assert_eq!(
        spanned!(Token, &format!("<<END\r\n{body}\t\tEND\r\n"))
            .map(|(item, span)| (format!("{item:?}"), span))
            .collect::<Vec<_>>(),
        [(format!("Ok(Document {{ body: {body:?} }})"), 0..26)]
    );
    let body = "~~~\n~~~~ a\n ~~~~\n";
    assert_eq!(
        tokens!(Token, "~~~~\n~~~\n~~~~ a\n ~~~~\n~~~~~~  \n''"),
        [Token::Fence { body }, Token::Quote { body: "" }]
    );
    assert_eq!(errors!(Token, "<<A\n A"), [(ErrorKind::Unfinished, 0..6)]);
}

#[test]
fn with_or_end_the_body_of_an_open_token_is_all_the_rest() {
    for (source, expected) in [
        ("'a", Token::Quote { body: "a" }),
        ("'a'", Token::Quote { body: "a" }),
        ("'", Token::Quote { body: "" }),
        ("(a(b)", Token::Nest { body: "a(b)" }),
        ("(a(b))", Token::Nest { body: "a(b)" }),
        ("~~~\na~~~", Token::Fence { body: "a~~~" }),
        ("~~~\na\n~~~", Token::Fence { body: "a\n" }),
    ] {
        assert_eq!(tokens!(Token, source), [expected]);
    }
}

#[test]
fn in_a_rule_without_a_closer_or_end_is_a_callback() {
    fn or_end(lexer: &mut lexgen::Lexer<Own>) -> usize {
        lexer.slice().len()
    }
    lexer! {
        enum Own {
            #[regex("a+", or_end)]
            Run(usize),
        }
    }
    assert_eq!(tokens!(Own, "aa"), [Own::Run(2)]);
}
