//! Any bytes: what decodes is exactly what they spell, and positions stay within it.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match lexgen::decode(bytes) {
        Err(error) => {
            assert!(
                error.offset() < bytes.len() && (1..=error.offset() + 1).contains(&error.line())
            )
        }
        Ok(text) => {
            let marked = format!("\u{FEFF}{text}");
            let wide = [u16::to_le_bytes, u16::to_be_bytes]
                .map(|unit| marked.encode_utf16().flat_map(unit).collect::<Vec<u8>>());
            assert!([text.as_bytes(), marked.as_bytes(), &wide[0], &wide[1]].contains(&bytes));
        }
    }
    let lines = lexgen::LineIndex::new(bytes);
    assert!(
        (0..bytes.len() + 2)
            .map(|offset| lines.position(offset))
            .is_sorted()
    );
});
