//! A gigabyte of JSON, streamed and in memory.

use std::hint::black_box;
use std::io::{self, Read};

use harness::{Sink, Sum};
use lexgen::Lex;

use crate::corpus::files_of;
use crate::measure::{heap, race};

#[derive(Lex, Clone, Copy)]
#[lexgen(skip r"[ \t\r\n]+")]
enum Json {
    #[token("true")]
    KwTrue,
    #[token("false")]
    KwFalse,
    #[token("null")]
    KwNull,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
    Str,
}

#[inline(never)]
fn in_memory(text: &str) -> u64 {
    let mut sum = Sum::default();
    for (item, span) in Json::lexer(text).spanned() {
        sum.token(
            item.map_or(harness::ERROR, |token| token as u16),
            span.start,
            span.end,
        );
    }
    sum.0
}

#[inline(never)]
fn streamed(reader: impl Read) -> io::Result<u64> {
    let mut sum = Sum::default();
    for read in Json::stream(reader) {
        let (item, span) = read?;
        sum.token(
            item.map_or(harness::ERROR, |token| token as u16),
            span.start,
            span.end,
        );
    }
    Ok(sum.0)
}

pub fn run() {
    let files: String = files_of("json").iter().map(|file| file.text()).collect();
    let text = &files.repeat(1_000_000_000_usize.div_ceil(files.len()));
    let stream = || streamed(text.as_bytes()).expect("it is UTF-8");
    assert_eq!(stream(), in_memory(text), "the tokens differ");
    let checked = || {
        _ = black_box(in_memory(
            str::from_utf8(black_box(text.as_bytes())).expect("it is UTF-8"),
        ))
    };
    let times = race(
        5,
        &[&|| _ = black_box(in_memory(text)), &checked, &|| {
            _ = black_box(stream())
        }],
    );
    println!(
        "| {:.2} GB of JSON | MB/s | ratio | heap |\n|---|--:|--:|--:|",
        text.len() as f64 / 1e9
    );
    let heaps = [
        String::new(),
        String::new(),
        format!("{} kB", heap(|| _ = stream()).1 / 1000),
    ];
    for ((name, time), heap) in [
        "in memory",
        "in memory, with the check for UTF-8",
        "**streamed**",
    ]
    .iter()
    .zip(&times)
    .zip(heaps)
    {
        println!(
            "| {name} | {:.0} | {:.2} | {heap} |",
            text.len() as f64 / 1e6 / time,
            times[0] / time
        );
    }
    let error = streamed(b"[\"".chain(io::repeat(b'x'))).expect_err("the string never ends");
    println!("\nAn endless string stops with: {error}");
}
