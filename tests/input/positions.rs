use lexgen::{Columns, LineIndex, Position};

#[test]
fn positions_agree_with_counting_from_the_start() {
    let mut rng = fastrand::Rng::with_seed(7);
    for round in 0..100 {
        let pieces = [
            "\n",
            "\r",
            "\r\n",
            "a",
            "é",
            "€",
            "🦀",
            &"long é🦀".repeat(30),
        ];
        let body: String = (0..rng.usize(..30))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect();
        let mark = if round % 2 == 0 { "\u{FEFF}" } else { "" };
        let text = format!("{mark}{body}");
        let widths = [
            (Columns::Chars, (|_| 1) as fn(char) -> usize),
            (Columns::Bytes, char::len_utf8),
            (Columns::Utf16, char::len_utf16),
        ];
        for (columns, width) in widths {
            let index = LineIndex::with_columns(&text, columns);
            let mut expected = Position { line: 1, column: 1 };
            assert_eq!(index.position(0), expected);
            for (at, c) in body.char_indices() {
                assert_eq!(
                    index.position(mark.len() + at),
                    expected,
                    "{at} in {text:?}"
                );
                if !(c == '\n' && body[..at].ends_with('\r')) {
                    assert_eq!(
                        index.offset(expected),
                        Some(mark.len() + at),
                        "{expected:?} in {text:?}"
                    );
                }
                // A line end takes no column.
                if c != '\r' {
                    expected.column += width(c);
                }
                if c == '\n' || c == '\r' && !body[at..].starts_with("\r\n") {
                    expected = Position {
                        line: expected.line + 1,
                        column: 1,
                    };
                }
            }
            assert_eq!(index.range(text.len()..usize::MAX), expected..expected);
        }
    }
}

#[test]
fn an_offset_past_a_line_is_its_end_and_one_inside_a_character_is_none() {
    let index = LineIndex::with_columns("a🦀\r\nb", Columns::Utf16);
    let offsets = [(1, 2), (1, 3), (1, 4), (1, 99), (2, 99), (3, 1), (0, 1)]
        .map(|(line, column)| index.offset(Position { line, column }));
    assert_eq!(
        offsets,
        [Some(1), None, Some(5), Some(5), Some(8), None, None]
    );
}

#[test]
fn ill_formed_bytes_take_the_columns_of_their_replacement_characters() {
    let mut rng = fastrand::Rng::with_seed(8);
    for len in 0..600 {
        let byte = |_| b"a\x80\xA3\xC3\xE2\x82\xED\xF0\x9F\xA6\xFC"[rng.usize(..11)];
        let bytes: Vec<u8> = (0..len).map(byte).chain(*b"x").collect();
        let before = String::from_utf8_lossy(&bytes[..bytes.len() - 1]);
        for (columns, width) in [
            (Columns::Chars, before.chars().count()),
            (Columns::Utf16, before.encode_utf16().count()),
        ] {
            assert_eq!(
                LineIndex::with_columns(&bytes[..], columns)
                    .position(bytes.len() - 1)
                    .column,
                width + 1,
                "{bytes:?}"
            );
        }
    }
}

#[test]
fn the_place_inside_a_line_end_is_the_end_of_the_line() {
    let index = lexgen::LineIndex::new("ab\r\n\r\n");
    let found = [2, 3, 4, 5, 6].map(|offset| index.position(offset).to_string());
    assert_eq!(found, ["1:3", "1:3", "2:1", "2:1", "3:1"]);
}
