use lexgen::{Columns, LineIndex, Position};

#[test]
fn positions_agree_with_counting_from_the_start() {
    let mut rng = fastrand::Rng::with_seed(7);
    for round in 0..100 {
        let pieces = ["\n", "\r", "\r\n", "a", "é", "€", "🦀", &"long é🦀".repeat(30)];
        let body: String = (0..rng.usize(..30)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let mark = if round % 2 == 0 { "\u{FEFF}" } else { "" };
        let text = format!("{mark}{body}");
        let widths = [
            (Columns::Chars, (|_| 1) as fn(char) -> usize),
            (Columns::Bytes, char::len_utf8),
            (Columns::Utf16, char::len_utf16),
        ];
        for (columns, width) in widths {
            let (index, mut expected) =
                (LineIndex::with_columns(&text, columns), Position { line: 1, column: 1 });
            assert_eq!(index.position(0), expected);
            for (at, c) in body.char_indices() {
                assert_eq!(index.position(mark.len() + at), expected, "{at} in {text:?}");
                expected.column += width(c);
                if c == '\n' || c == '\r' && !body[at..].starts_with("\r\n") {
                    expected = Position { line: expected.line + 1, column: 1 };
                }
            }
            assert_eq!(index.range(text.len()..usize::MAX), expected..expected);
        }
    }
}
