//! The example's JavaScript and Lua against acorn and luaparse.

use std::process::Command;

use lexgen::{Lex, Span};

use super::listing;
use crate::corpus::data_folder;
use crate::languages::{javascript::JavaScript, lua::Lua};

/// The pieces of a template's text are one token to acorn.
fn javascript(source: &str) -> Vec<Span> {
    let mut spans = Vec::<Span>::new();
    let mut was_text = false;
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
    let mut bytes = 0;
    let mut units = 0;
    let mut convert = |offset: usize| {
        units += source[bytes..offset].encode_utf16().count();
        bytes = offset;
        units
    };
    spans
        .into_iter()
        .map(|span| format!("{}-{}", convert(span.start), convert(span.end)))
        .collect()
}

fn compare(peer: &str, extension: &str, lex: fn(&str) -> Vec<Span>) {
    let folder = data_folder().join("corpus/scripts");
    let mut node = Command::new("node");
    node.args(["-e", include_str!("script_tokens.js"), extension]);
    node.arg(&folder).current_dir(&folder);
    let (tokens, files) = listing::compare(&mut node, |source| in_utf16(source, lex(source)));
    println!("- {peer}: all {tokens} tokens of {files} files have equal spans.");
}

pub fn run() {
    compare("acorn", "js", javascript);
    compare("luaparse", "lua", lua);
}
