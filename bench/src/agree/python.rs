//! The example's Python grammar and the indentation adapter against Python's `tokenize`.

use std::process::Command;

use lexgen::LineIndex;
use lexgen::indent::Layout;

use super::listing;
use crate::corpus::data_folder;
use crate::languages::python::{Python, layout};

/// The tokens of a file, as `python_tokens.py` writes them.
fn words(source: &str) -> Vec<String> {
    let lines = LineIndex::new(source);
    let mut words: Vec<String> = Vec::new();
    for (item, span) in layout(source) {
        let [start, end] = [span.start, span.end].map(|offset| lines.position(offset));
        let kind = match item.expect("the corpus is valid Python") {
            Layout::Indent => "INDENT",
            Layout::Dedent => "DEDENT",
            Layout::Newline => "NEWLINE",
            Layout::Token(Python::LineBreak) => "NL",
            Layout::Token(Python::FStringText) => "FSTRING_MIDDLE",
            Layout::Token(token) => {
                words.push(format!("{}@{start}-{end}", kind_of(token, &source[span])));
                continue;
            }
        };
        if kind != "FSTRING_MIDDLE" || words.last().is_none_or(|last| last != kind) {
            words.push(kind.into());
        }
    }
    words
}

fn kind_of(token: Python, text: &str) -> &'static str {
    match token {
        Python::Number => "NUMBER",
        Python::Str => "STRING",
        Python::Comment => "COMMENT",
        Python::FStringStart => "FSTRING_START",
        Python::FStringEnd => "FSTRING_END",
        Python::Ident => "NAME",
        _ if text.starts_with(char::is_alphabetic) => "NAME",
        _ => "OP",
    }
}

/// What real files seldom have.
const RARE: &str = r##"
f"{f"{f'{a!r:>{w}.{p}}'}"}" rf"\N{a}\"" f"\N{DASH}{a:=5}{(b:=1)}{c!=d}{ {1:2}[1] }\{e}}}{{"
F'''{
    a # b }
:{b}}''"
''' fR"""{a=}""" f'' f"{a[lambda: 1]:'}\
" 0x_f 1e1_0 1if 0b1else .5j
"##;

pub fn run() {
    let rare = data_folder().join("rare-python");
    std::fs::create_dir_all(&rare).expect("the folder can be made");
    std::fs::write(rare.join("cases.py"), RARE).expect("the file can be written");
    let mut python = Command::new("python3");
    python.args(["-c", include_str!("python_tokens.py")]);
    python.args([rare, data_folder().join("corpus/django")]);
    let (tokens, files) = listing::compare(&mut python, words);
    println!(
        "- Python's `tokenize`: all {tokens} tokens of {files} files are equal, layout included."
    );
}
