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
