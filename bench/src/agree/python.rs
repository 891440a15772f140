//! The example's Python grammar and the indentation adapter against Python's `tokenize`.

use std::process::Command;

use lexgen::indent::{Indented, Layout, Role};
use lexgen::{Lex, LineIndex};

use crate::corpus::data_folder;
use crate::languages::python::Python;

fn role(token: &Python) -> Role {
    match token.token_text() {
        Some("(" | "[" | "{") => Role::Open,
        Some(")" | "]" | "}") => Role::Close,
        _ if *token == Python::Newline => Role::LineBreak,
        _ => Role::Content,
    }
}

/// The tokens of a file, as `python_tokens.py` writes them.
fn tokens(source: &str) -> String {
    let lines = LineIndex::new(source);
    let show = |(item, span): (Result<_, _>, lexgen::Span)| match item
        .expect("the corpus is valid Python")
    {
        Layout::Token(_) => format!(
            "{}-{}",
            lines.position(span.start),
            lines.position(span.end)
        ),
        Layout::Indent => "INDENT".into(),
        Layout::Dedent => "DEDENT".into(),
        Layout::Newline => "NEWLINE".into(),
    };
    Indented::new(source, Python::lexer(source).spanned(), role)
        .map(show)
        .collect::<Vec<_>>()
        .join(" ")
}

pub fn run() {
    let folder = data_folder().join("corpus/django");
    let output = Command::new("python3")
        .args(["-c", include_str!("python_tokens.py")])
        .arg(folder)
        .output()
        .expect("python3 runs");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let (listing, mut count) = (String::from_utf8_lossy(&output.stdout), 0);
    for (path, expected) in listing.lines().filter_map(|line| line.split_once('\t')) {
        let found = tokens(
            &lexgen::decode(&std::fs::read(path).expect("it was listed")).expect("it is text"),
        );
        assert!(
            found == expected,
            "{path}: {:?}",
            found
                .split(' ')
                .zip(expected.split(' '))
                .find(|(found, expected)| found != expected)
        );
        count += found.split_whitespace().count();
    }
    println!(
        "- Python's `tokenize`: all {count} tokens of {} files are equal, layout included.",
        listing.lines().count()
    );
}
