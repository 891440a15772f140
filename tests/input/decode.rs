use std::borrow::Cow;

use lexgen::DecodeErrorKind::{InvalidUtf16, LegacyCodePage, Utf16WithoutMark, Utf32};
use lexgen::decode;

fn utf16(text: &str) -> [Vec<u8>; 2] {
    [u16::to_le_bytes, u16::to_be_bytes].map(|bytes| text.encode_utf16().flat_map(bytes).collect())
}

#[test]
fn marks_are_dropped_and_line_ends_kept() {
    for text in ["", "a", "é\r\n🦀\r名\n", "\u{FEFF}twice"] {
        let marked = format!("\u{FEFF}{text}");
        assert!(matches!(decode(marked.as_bytes()), Ok(Cow::Borrowed(found)) if found == text));
        utf16(&marked)
            .iter()
            .for_each(|bytes| assert_eq!(decode(bytes).unwrap(), text));
    }
}

#[test]
fn utf16_without_a_mark_is_refused_in_any_script() {
    for text in [
        "a",
        "{}",
        "int x;\n",
        "привет мир",
        "Ελληνικά\n",
        "größe = 1",
        "名前は何ですか、教えてください\n",
        "x = '一二三四五六七八'\n",
    ] {
        for bytes in utf16(text) {
            let error = decode(&bytes).unwrap_err();
            assert_eq!(error.kind(), Utf16WithoutMark, "{text:?}");
            assert!(error.to_string().contains("UTF-16 without a mark"));
        }
    }
}

#[test]
fn a_nul_is_still_text() {
    assert_eq!(decode(b"let x = 10\n\0").as_deref(), Ok("let x = 10\n\0"));
    assert_eq!(
        decode(b"\xEF\xBB\xBFa\0b\0c\0d\0").as_deref(),
        Ok("a\0b\0c\0d\0")
    );
    for text in [
        "a\0b",
        "ab\0c",
        "\0",
        "name\0\0\0\0\0\0value",
        "a long line with one \0 in it\n",
    ] {
        assert_eq!(decode(text.as_bytes()).unwrap(), text);
    }
}

#[test]
fn errors_give_the_line_and_the_offset() {
    let cases: [(&[u8], _); 6] = [
        (b"one\r\ntwo\rcaf\xE9\n", (LegacyCodePage, 3, 12)),
        (b"\xEF\xBB\xBF\xE9", (LegacyCodePage, 1, 3)),
        (b"\xFF\xFEa\0\n\0\0\xD8b\0", (InvalidUtf16, 2, 6)),
        (b"\xFE\xFF\0a\0", (InvalidUtf16, 1, 4)),
        (b"\xFF\xFE\0\0a\0\0\0", (Utf32, 1, 0)),
        (b"a\0b\0", (Utf16WithoutMark, 1, 1)),
    ];
    for (bytes, expected) in cases {
        let error = decode(bytes).unwrap_err();
        assert_eq!((error.kind(), error.line(), error.offset()), expected);
    }
    assert_eq!(
        decode(b"\n\xE9").unwrap_err().to_string(),
        "line 2: invalid UTF-8, likely a legacy code page; save the file as UTF-8"
    );
}
