use std::io::{self, Read};

use lexgen::{Chunks, Filter, Lex, Stream, StreamError};

/// Gives at most `.1` bytes at a time.
struct Pieces<'a>(&'a [u8], usize);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..self.1])
    }
}

fn cause(error: &io::Error) -> &StreamError {
    error.get_ref().unwrap().downcast_ref().unwrap()
}

lexer! {
    #[lexgen(modes(Code, Text), extras = usize, skip(r"\s", |lex| lex.extras += 1))]
    enum Token {
        #[regex(r"(?<key>\w+)=(?<value>[0-9]+)", not_followed_by = "!+;")]
        Pair { key: String, value: u8 },
        #[regex(r"\w+", |lex| (lex.span().start, lex.extras))]
        Word(usize, usize),
        #[regex("[=!;]+", |lex| lex.give_back(lex.slice().len() - 1))]
        Mark,
        #[token("\"", push = Text)]
        #[token("\"", mode = Text, pop)]
        Quote,
        #[regex("[^\"]+", mode = Text)]
        Text,
        #[token("/*", nested = "*/")]
        Comment,
        #[token("<", |lex| !lex.source().is_empty())]
        Source,
        #[token(">", |lex| lex.remainder().len())]
        Remainder(usize),
        #[token("+", |lex| lex.bump(3))]
        Bump,
        #[token("?", |lex| lex.clone().next().is_some())]
        Ahead,
    }
}

#[test]
fn the_items_and_the_extras_are_the_iterators_however_reads_are_cut() {
    let input = "\u{FEFF}größe=12 a=300 b=1!!!; \"x € y\" /* /* */ */ § end \"open".repeat(3);
    let mut lexer = Token::lexer(&input).spanned();
    let expected: Vec<_> = lexer.by_ref().collect();
    for size in (1..12).chain([100, 1000]) {
        let mut stream = Token::stream(Pieces(input.as_bytes(), size));
        assert_eq!(
            stream.by_ref().collect::<io::Result<Vec<_>>>().unwrap(),
            expected,
            "in pieces of {size}"
        );
        assert_eq!(
            (*stream.extras(), stream.mode()),
            (lexer.extras, lexer.mode())
        );
    }
}

#[test]
fn a_callback_that_looks_outside_its_token_ends_the_stream() {
    for input in ["a <  b", "a >  b", "a +  b", "a ?  b"] {
        let found: Vec<_> = Token::stream(Pieces(input.as_bytes(), 1)).collect();
        let error = found[1].as_ref().unwrap_err();
        assert!(
            matches!(cause(error), StreamError::CallbackStrayed { offset: 2, .. })
                && found.len() == 2,
            "{found:?}"
        );
        assert!(error.to_string().contains("remainder()"));
    }
    let mut chunks = Chunks::<Token>::new();
    chunks.push(b"+abc>de");
    chunks.finish();
    assert_eq!(chunks.next_token(), Ok(Some((Ok(Token::Bump), 0..4))));
    assert_eq!(
        (chunks.next_token(), chunks.slice()),
        (Ok(Some((Ok(Token::Remainder(2)), 4..5))), Some(">"))
    );
}

#[test]
fn invalid_utf8_comes_after_the_tokens_before_it_and_has_its_offset() {
    for input in [
        &b"a b \xFF c"[..],
        b"a b \xE2\x82",
        b"a b \xE2\x82 c",
        b"a b \xF0\xE2\x82\xAC",
        b"a b \x80",
    ] {
        for size in 1..9 {
            let found: Vec<_> = Token::stream(Pieces(input, size)).collect();
            let error = found[2].as_ref().unwrap_err();
            assert_eq!(
                (found.len(), error.kind(), error.to_string()),
                (
                    3,
                    io::ErrorKind::InvalidData,
                    "invalid UTF-8 at byte 4".into()
                )
            );
        }
    }
}

#[test]
fn an_endless_token_stops_at_the_limit_and_many_short_ones_do_not() {
    let endless = b"a \"".chain(io::repeat(b'x'));
    let error = Stream::<Token, _>::with_extras(endless, 0)
        .with_limit(100_000)
        .find_map(Result::err)
        .unwrap();
    assert!(matches!(
        cause(&error),
        StreamError::TooLong {
            offset: 3,
            limit: 100_000,
            ..
        }
    ));
    let input = "word ".repeat(1000);
    assert_eq!(
        Token::stream(Pieces(input.as_bytes(), 7))
            .with_limit(10)
            .map(Result::unwrap)
            .count(),
        1000
    );
}

#[test]
fn a_reader_that_would_block_can_be_asked_again_and_one_that_fails_ends_the_stream() {
    struct Script(Vec<io::Result<&'static [u8]>>);
    impl Read for Script {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.remove(0)?.read(buffer)
        }
    }
    let script = Script(vec![
        Ok(b"a"),
        Err(io::ErrorKind::WouldBlock.into()),
        Ok(b"b c"),
        Err(io::ErrorKind::BrokenPipe.into()),
    ]);
    let found: Vec<_> = Token::stream(script)
        .map(|item| item.map(|(_, span)| span).map_err(|error| error.kind()))
        .collect();
    assert_eq!(
        found,
        [
            Err(io::ErrorKind::WouldBlock),
            Ok(0..2),
            Err(io::ErrorKind::BrokenPipe)
        ]
    );
}

#[test]
fn an_enum_that_borrows_is_lent_its_tokens() {
    lexer! {
        #[lexgen(utf8 = false, skip " ")]
        enum Borrowing<'a> {
            #[regex(br"[^ ]+", |lex| if lex.slice() == b"no" { Filter::Skip } else { Filter::Emit(lex.slice()) })]
            Word(&'a [u8]),
        }
    }
    let mut stream = Borrowing::stream(Pieces(b"one no no t\xFFo", 2));
    let mut words = Vec::new();
    while let Some(read) = stream
        .next_with(|item, span| item.map(|Borrowing::Word(word)| words.push((word.to_vec(), span))))
    {
        read.unwrap().unwrap();
    }
    assert_eq!(
        words,
        [(b"one".to_vec(), 0..3), (b"t\xFFo".to_vec(), 10..13)]
    );
}

#[test]
fn generic_tokens_borrowed_extras_and_peeking_callbacks_stream_too() {
    lexer! {
        #[lexgen(skip " ", extras = &'s mut Vec<String>)]
        enum Generic<'s, N: std::str::FromStr> {
            #[regex("[a-z]+", |lex| { let word = lex.slice(); lex.extras.push(word.into()); word })]
            Word(&'s str),
            #[regex("[0-9]+")]
            Number(N),
            #[token("-", |lex| matches!(lex.peek(), Some((Ok(Generic::Number(_)), _))))]
            Sign,
        }
    }
    let mut words = Vec::new();
    let mut shown = Vec::new();
    let mut stream = lexgen::Stream::<Generic<u8>, _>::with_extras(&b"a -3 bc"[..], &mut words);
    while let Some(read) = stream.next_with(|item, _| format!("{:?}", item.unwrap())) {
        shown.push(read.unwrap());
    }
    assert_eq!(shown, ["Word(\"a\")", "Sign", "Number(3)", "Word(\"bc\")"]);
    assert_eq!(words, ["a", "bc"]);
}

#[test]
fn the_limit_does_not_depend_on_how_reads_are_cut() {
    for (len, is_refused) in [(90, false), (101, true), (5000, true)] {
        let text = format!("a {} b", "c".repeat(len));
        for piece in [1, 7, 200, 8000] {
            let last = Token::stream(Pieces(text.as_bytes(), piece))
                .with_limit(100)
                .last()
                .unwrap();
            let refused_at = last.err().map(|error| cause(&error).offset());
            assert_eq!(
                refused_at,
                is_refused.then_some(2),
                "{len} bytes in pieces of {piece}"
            );
        }
    }
}
