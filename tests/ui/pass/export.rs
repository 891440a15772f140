use lexgen::Lex;

#[derive(Lex)]
#[lexgen(export_dir = "drawings")]
enum Token {
    #[regex("[0-9]+")]
    Number,
}

fn main() {
    let read = |name: &str| std::fs::read_to_string(format!("drawings/{name}")).unwrap();
    assert!(read("token.dot").contains(r#"[label="[0-9]"]"#));
    assert!(read("token.mmd").starts_with("flowchart"));
}
