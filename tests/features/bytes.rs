use lexgen::{ErrorKind, Lex, Source};

lexer! {
    #[lexgen(utf8 = false, subpattern high = b"[\x80-\xBF]")]
    enum Token<'s> {
        #[token(b"\xCA\xFE")]
        Magic,
        #[regex(b"\x00(?<data>(?&high)+)")]
        Data(&'s [u8]),
        #[regex(r"\p{Greek}+\b")]
        Greek(&'s str),
        #[regex(b"n.")]
        Text(String),
        #[regex("u(?&high)")]
        Mixed,
    }
}

#[test]
fn byte_strings_are_bytes_and_strings_stay_unicode() {
    let expected = [
        Token::Magic,
        Token::Data(b"\x80\xBF"),
        Token::Text("n1".into()),
        Token::Mixed,
        Token::Greek("αβ"),
    ];
    assert_eq!(
        tokens!(Token, b"\xCA\xFE\x00\x80\xBFn1u\x80\xCE\xB1\xCE\xB2"),
        expected
    );
}

#[test]
fn errors_cover_bytes_and_text_fields_must_be_utf8() {
    let expected = [
        (ErrorKind::Unexpected, 0..1),
        (ErrorKind::Unfinished, 1..2),
        (ErrorKind::Conversion, 2..4),
    ];
    assert_eq!(errors!(Token, b"\xFF\xCAn\xFF"), expected);
    assert_eq!(
        Token::tokenize(b"\xFF").unwrap_err().to_string(),
        "unexpected byte 0xFF at 0..1"
    );
    assert!(Token::tokenize("\u{FEFF}".as_bytes()).is_err());
}

#[test]
fn the_older_spelling_works_and_bytes_that_spell_text_need_none() {
    lexer! { #[lexgen(source = [u8])] enum Old { #[regex(b"[^a]")] Other } }
    lexer! { enum Text { #[token(b"\xC3\xA9")] Acute } }
    assert_eq!(
        (tokens!(Old, "é".as_bytes()).len(), tokens!(Text, "é").len()),
        (2, 1)
    );
}

#[test]
fn a_source_reads_chunks_and_finds_boundaries() {
    assert_eq!(
        (
            "aé".read::<u8>(0),
            "aé".read::<&[u8; 2]>(1),
            "aé".read::<&[u8; 2]>(2)
        ),
        (Some(b'a'), Some(b"\xC3\xA9"), None)
    );
    assert_eq!(
        (
            "aé".find_boundary(2),
            "aé".slice(0..2),
            b"ab"[..].is_boundary(3)
        ),
        (3, None, false)
    );
}

#[test]
fn a_vector_of_bytes_owns_its_text() {
    lexer! {
        #[lexgen(utf8 = false)]
        enum Owned {
            #[regex("'(?<inner>[^']*)'")]
            Quoted(Vec<u8>),
            #[regex("[0-9]+")]
            Whole(Vec<u8>),
        }
    }
    assert_eq!(
        tokens!(Owned, b"'12'34"),
        [Owned::Quoted(b"12".into()), Owned::Whole(b"34".into())]
    );
}
