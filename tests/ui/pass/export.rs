use lexgen::Lex;

#[derive(Lex)]
#[lexgen(export_dir = "drawings")]
enum Token {
    #[regex("[0-9]+")]
    Number,
}

#[derive(Lex)]
#[lexgen(export_dir = "certificates/Word.cert")]
enum Word {
    #[regex("(?<letters>[a-z]+)", except = "a")]
    Name,
    #[token("!", followed_by = "=")]
    Not,
}

/// The image in the certificate must stand in this very program.
fn check_certificate() {
    assert!(Word::lexer("ab").all(|item| item.is_ok()));
    let text = std::fs::read_to_string("certificates/Word.cert").unwrap();
    let lines: Vec<&str> = text.lines().collect();
    assert_eq!(lines[1..], ["rule R 1 - C 1 97 122 C 1 97 97", "left-out `Not` \"!\" has a trailing context", "start 0 1"]);
    let digits = lines[0].strip_prefix("image ").unwrap();
    let byte = |at: usize| u8::from_str_radix(&digits[at..at + 2], 16).unwrap();
    let image: Vec<u8> = (0..digits.len()).step_by(2).map(byte).collect();
    let program = std::fs::read(std::env::current_exe().unwrap()).unwrap();
    assert!(image.len() > 1000 && program.windows(image.len()).any(|bytes| bytes == image));
}

fn main() {
    check_certificate();
    let read = |name: &str| std::fs::read_to_string(format!("drawings/{name}")).unwrap();
    assert!(read("token.dot").contains(r#"[label="[0-9]"]"#));
    assert!(read("token.mmd").starts_with("flowchart"));
}
