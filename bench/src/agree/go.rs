//! The example's Go grammar against `go/scanner`.

use std::process::Command;

use lexgen::Lex;

use super::listing;
use crate::languages::go::Go;

/// The tokens of a file, as `go_tokens.go` writes them.
fn words(source: &str) -> Vec<String> {
    let mut words = Vec::new();
    for (item, span) in Go::lexer(source).spanned() {
        let token = item.expect("the reference has found no mistake");
        let kind = match token {
            Go::Jump | Go::Keyword => "KEYWORD",
            Go::Ident => "IDENT",
            Go::Int => "INT",
            Go::Float => "FLOAT",
            Go::Imaginary => "IMAG",
            Go::Rune => "CHAR",
            Go::Str => "STRING",
            Go::Step | Go::Open | Go::Close | Go::Operator => "OPERATOR",
            Go::Comment | Go::CommentAndSemicolon => "COMMENT",
            Go::Semicolon => ";",
        };
        let len = if token == Go::Semicolon {
            0
        } else {
            span.len()
        };
        words.push(format!("{kind}@{}+{len}", span.start));
        if token == Go::CommentAndSemicolon {
            let line_len = source[span.clone()]
                .find('\n')
                .expect("it has several lines");
            words.push(format!(";@{}+0", span.start + line_len));
        }
    }
    words
}

pub fn run() {
    let program = concat!(env!("CARGO_MANIFEST_DIR"), "/src/agree/go_tokens.go");
    let (tokens, files) = listing::compare(Command::new("go").args(["run", program]), words);
    println!(
        "- `go/scanner`: all {tokens} tokens of {files} files are equal, inserted semicolons included."
    );
}
