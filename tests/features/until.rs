use lexgen::{ErrorKind, Lex};

lexer! {
    #[lexgen(skip "[ \r\n]+")]
    enum Token<'s> {
        #[regex(r"\[(?<level>=*)\[", until = "]{level}]")]
        Long(&'s str),
        #[regex(r"<<(?<label>[A-Z]+)\r?\n", until_line = "{label}")]
        Document { label: &'s str, body: &'s str },
        #[token("{{", until = "}}}}")]
        Hole { body: &'s str },
        #[regex("%(?<sign>[a-z])", |lex| lex.groups().get("body"), until = "{sign}")]
        Quoted(&'s str),
        #[regex(r"[a-zA-Z]+|\[")]
        Other,
    }
}

#[test]
fn a_token_runs_through_the_closer_that_repeats_its_opener() {
    let source = "[==[ ]] ]=] ]==] [ [[é]] {{a}b}} %xabx";
    assert_eq!(
        tokens!(Token, source),
        [
            Token::Long("[==[ ]] ]=] ]==]"),
            Token::Other,
            Token::Long("[[é]]"),
            Token::Hole { body: "a}b" },
            Token::Quoted("ab")
        ]
    );
    assert_eq!(Token::Hole { body: "" }.token_text(), None);
}

#[test]
fn a_here_document_ends_only_at_a_whole_line() {
    for (source, body) in [
        ("<<END\nSEND\nENDS\n END\nEND", "SEND\nENDS\n END\n"),
        ("<<END\r\na\r\nEND\r\nx", "a\r\n"),
        ("<<END\nEND\nEND", ""),
    ] {
        assert_eq!(
            tokens!(Token, source)[0],
            Token::Document { label: "END", body }
        );
    }
}

#[test]
fn an_unclosed_one_is_an_error_from_the_opener_on() {
    assert_eq!(
        errors!(Token, "a [=[ ]] b"),
        [(ErrorKind::Unfinished, 2..10)]
    );
    assert_eq!(errors!(Token, "<<A\nAA"), [(ErrorKind::Unfinished, 0..6)]);
}

#[test]
fn ignoring_case_holds_for_the_closer_and_for_what_it_repeats() {
    lexer! {
        enum Token<'s> {
            #[regex("<(?<tag>pre|é|k)>", until = "</{tag}>", ignore(case))]
            Element { body: &'s str },
            #[token("begin", until = "endé", ignore(ascii_case))]
            Block { body: &'s str },
            #[regex("@(?<label>[a-z]+)\n", until_line = "{label}", ignore(case))]
            Document { body: &'s str },
        }
    }
    let source = "<pre>a</PRE><É>b</é><k>c</\u{212A}>BeginENDÉENDé@eof\nd\nEoF";
    let [a, b, c] = ["a", "b", "c"].map(|body| Token::Element { body });
    let expected = [
        a,
        b,
        c,
        Token::Block { body: "ENDÉ" },
        Token::Document { body: "d\n" },
    ];
    assert_eq!(tokens!(Token, source), expected);
}

#[test]
fn an_absent_group_is_no_text_in_the_closer() {
    lexer! {
        enum Token<'s> {
            #[regex(r"\$(?<tag>[a-z]+)?\$", until = "${tag}$")]
            Quoted { tag: Option<&'s str>, body: &'s str },
        }
    }
    let expected = [
        Token::Quoted {
            tag: None,
            body: "$x",
        },
        Token::Quoted {
            tag: Some("x"),
            body: "$$",
        },
    ];
    assert_eq!(tokens!(Token, "$$$x$$$x$$$$x$"), expected);
}

#[test]
fn a_brace_that_is_not_doubled_and_encloses_no_name_is_itself() {
    lexer! {
        enum Token {
            #[token("{%", until = "%}")]
            Tag,
            #[token("a", until = "{ }")]
            Spaced,
            #[regex("b(?<x>[0-9])", until = "{{{x}}")]
            Named,
            #[token("c", until = "{")]
            Open,
        }
    }
    assert_eq!(
        dump!(Token, "{%}%}a{}{ }b1{1{1}c}{"),
        "Tag:{%}%} Spaced:a{}{ } Named:b1{1{1} Open:c}{"
    );
}
