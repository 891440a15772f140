//! The example's JavaScript and Lua against acorn and luaparse.

use std::process::Command;

use lexgen::{Lex, Span};

use crate::corpus::data_folder;
use crate::languages::{javascript::JavaScript, lua::Lua};

/// The pieces of a template's text are one token to acorn.
fn javascript(source: &str) -> Vec<Span> {
    let (mut spans, mut was_text) = (Vec::<Span>::new(), false);
    for (item, span) in JavaScript::lexer(source).spanned() {
        let is_text = item == Ok(JavaScript::TemplateText);
        match spans.last_mut().filter(|_| is_text && was_text) {
            Some(last) => last.end = span.end,
            None => spans.push(span),
        }
        was_text = is_text;
    }
    spans
}

fn lua(source: &str) -> Vec<Span> {
    Lua::lexer(source).spanned().map(|(_, span)| span).collect()
}

/// Ascending spans, as `script_tokens.js` writes them.
fn in_utf16(source: &str, spans: Vec<Span>) -> Vec<String> {
    let (mut bytes, mut units) = (0, 0);
    let mut convert = |offset: usize| {
        (units, bytes) = (units + source[bytes..offset].encode_utf16().count(), offset);
        units
    };
    spans
        .into_iter()
        .map(|span| format!("{}-{}", convert(span.start), convert(span.end)))
        .collect()
}

fn compare(peer: &str, extension: &str, lex: fn(&str) -> Vec<Span>) {
    let folder = data_folder().join("corpus/scripts");
    let output = Command::new("node")
        .args(["-e", include_str!("script_tokens.js"), extension])
        .arg(&folder)
        .current_dir(&folder)
        .output()
        .expect("node runs");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let (listing, mut count) = (String::from_utf8_lossy(&output.stdout), 0);
    for (path, expected) in listing.lines().filter_map(|line| line.split_once('\t')) {
        let source = std::fs::read_to_string(path).expect("it was listed");
        let found = in_utf16(&source, lex(&source));
        let difference = found
            .iter()
            .zip(expected.split(' '))
            .find(|(found, expected)| found != expected);
        assert!(found.join(" ") == expected, "{path}: {difference:?}");
        count += found.len();
    }
    println!(
        "- {peer}: all {count} tokens of {} files have equal spans.",
        listing.lines().count()
    );
}

pub fn run() {
    compare("acorn", "js", javascript);
    compare("luaparse", "lua", lua);
}
