use std::borrow::Cow;

use lexgen::Diagnostic;
use lexgen::edit::Tokens;

lexer! {
    #[lexgen(escapes, error = Diagnostic, skip r"\\~")]
    enum Escape<'s> {
        #[regex(r"[^\\]+")]
        Text(&'s str),
        #[token(r"\n", |_| Ok::<_, &str>('\n'))]
        #[token(r"\0", |_| Err("no NUL"))]
        #[regex(r"\\\{(?<code>[0-9A-F]+)\}", radix = 16)]
        Char(char),
        #[regex(r"\\x(?<byte>[0-9A-F]{2})", radix = 16)]
        Byte(u8),
        #[regex(r"\\u(?<unit>[0-9A-F]{4})", radix = 16)]
        Unit { unit: u16 },
    }
}

lexer! {
    #[lexgen(error = Diagnostic, skip " ")]
    enum Token<'s> {
        #[regex("'(?<text>[^']*)'")]
        Text(#[lexgen(unescape = Escape)] Cow<'s, str>),
        #[regex("b'(?<text>[^']*)'")]
        Bytes(#[lexgen(unescape = Escape<'s>)] Vec<u8>),
        #[regex(r"\((?<items>[^,)]*)(,(?<items>[^,)]*))*\)(!(?<tail>[^ ]+))?")]
        List {
            #[lexgen(unescape = Escape)]
            items: Vec<String>,
            #[lexgen(unescape = Escape)]
            tail: Option<Vec<u8>>,
        },
    }
}

#[test]
fn pieces_are_joined() {
    let source = r"'a\n\{E9}\~\xC3\xA9\uD83E\uDD80\u0041' b'\xFFé\n' (a,\n,)!\x00";
    let expected = [
        Token::Text("a\néé\u{1F980}A".into()),
        Token::Bytes(b"\xFF\xC3\xA9\n".into()),
        Token::List {
            items: ["a", "\n", ""].map(String::from).into(),
            tail: Some(vec![0]),
        },
    ];
    assert_eq!(tokens!(Token, source), expected);
}

#[test]
fn a_text_without_escapes_is_borrowed() {
    for (source, text) in [("''", ""), ("'\u{FEFF}a'", "\u{FEFF}a")] {
        assert!(
            matches!(tokens!(Token, source)[0], Token::Text(Cow::Borrowed(found)) if found == text)
        );
    }
}

#[test]
fn an_error_has_its_true_span_and_takes_the_whole_token() {
    for (text, message) in [
        (r"a\q\q", r"expected more after `\`, found 'q' at 3..4"),
        (r"a\0", "no NUL at 3..5"),
        (r"\{110000}", "no character has this number at 4..10"),
        (r"\uD83Ex", "this surrogate has no partner at 2..8"),
        (r"a\uD83E", "this surrogate has no partner at 3..9"),
        (r"\uDD80", "this surrogate has no partner at 2..8"),
        (r"\xE2\x82a", "it is not UTF-8 at 2..10"),
        (r"a\xC3", "it is not UTF-8 at 3..7"),
        (r"\xFF", "it is not UTF-8 at 2..6"),
    ] {
        let source = format!(" '{text}' 'next'");
        let found = items!(Token, &source);
        let error = found[0].clone().unwrap_err().to_string();
        assert!(error.ends_with(message), "{error}");
        assert_eq!(found[1..], [Ok(Token::Text("next".into()))]);
    }
}

#[test]
fn errors_in_escapes_follow_edits_also_on_bytes() {
    lexer! {
        #[lexgen(utf8 = false, skip " ")]
        enum Owning {
            #[regex(b"'(?<text>[^']*)'")]
            Text(#[lexgen(unescape = Escape)] String),
        }
    }
    let mut text = [&b"'a\\n' ".repeat(200)[..], b"'\\q' '\xFF'"].concat();
    let mut tokens = Tokens::<Owning>::new(&text);
    text.insert(0, b' ');
    tokens.edit(&text, 0..0);
    assert!(tokens.iter().eq(spanned!(Owning, &text)));
    let spans: Vec<_> = tokens
        .iter()
        .filter_map(|(item, _)| Some(item.err()?.span()))
        .collect();
    assert_eq!(spans, [1202..1203, 1207..1208]);
}
