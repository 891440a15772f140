//! Declared numbers and strings, beside logos with the callbacks that its users write for them.

use std::borrow::Cow;
use std::fmt::Write;
use std::hint::black_box;

use lexgen::Lex;
use logos::Logos;

use crate::corpus::file_named;
use crate::languages::json::Json;
use crate::measure::{heap, race};

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum CalledJson<'s> {
    #[regex(r"true|false|null|[\[\]{}:,]")]
    Other,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, |lex| unescape(&lex.slice()[1..lex.slice().len() - 1]))]
    Str(Cow<'s, str>),
}

/// It borrows a string without escapes, and copies the others run by run.
fn unescape(mut text: &str) -> Option<Cow<'_, str>> {
    if !text.contains('\\') {
        return Some(Cow::Borrowed(text));
    }
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix('u')?.get(..4)?, 16).ok();
    let mut value = String::with_capacity(text.len());
    while let Some((before, rest)) = text.split_once('\\') {
        let (character, len) = match (rest.as_bytes()[0], unit(rest)) {
            (_, Some(high @ 0xD800..0xDC00)) => (
                char::decode_utf16([high, unit(rest.get(6..)?)?])
                    .next()?
                    .ok()?,
                11,
            ),
            (_, Some(lone)) => (char::from_u32(lone.into())?, 5),
            (b'b', _) => ('\u{8}', 1),
            (b'f', _) => ('\u{C}', 1),
            (b'n', _) => ('\n', 1),
            (b'r', _) => ('\r', 1),
            (b't', _) => ('\t', 1),
            (itself, _) => (itself.into(), 1),
        };
        value.push_str(before);
        value.push(character);
        text = &rest[len..];
    }
    Some(Cow::Owned(value + text))
}

#[derive(Lex)]
#[lexgen(skip "[ ,\n]+")]
enum Integer {
    #[regex("0x[0-9a-f_]+", radix = 16, separator = "_")]
    #[regex("[0-9][0-9_]*", separator = "_")]
    Value(u64),
}

#[derive(Logos)]
#[logos(skip "[ ,\n]+")]
enum CalledInteger {
    #[regex("0x[0-9a-f_]+", |lex| integer(&lex.slice()[2..], 16))]
    #[regex("[0-9][0-9_]*", |lex| integer(lex.slice(), 10))]
    Value(u64),
}

/// It allocates only for a number that has a separator.
fn integer(digits: &str, radix: u32) -> Option<u64> {
    let digits: Cow<str> = if digits.contains('_') {
        digits.replace('_', "").into()
    } else {
        digits.into()
    };
    u64::from_str_radix(&digits, radix).ok()
}

/// Numbers of all sizes. Every other one is hexadecimal, and every eighth has a separator.
fn integers() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = String::new();
    for _ in 0..400_000 {
        let value = rng.u64(..) >> rng.u32(8..64);
        let separator = if rng.usize(..8) == 0 { "_0" } else { "" };
        _ = if rng.bool() {
            write!(text, "{value}{separator}, ")
        } else {
            writeln!(text, "{value:#x}{separator},")
        };
    }
    text
}

/// A checksum of the values of the tokens that `$lexer` gives.
macro_rules! checksum {
    ($lexer:expr, $($token:pat => $value:expr),*) => {
        $lexer.fold(0_u64, |sum, item| sum.wrapping_add(match item { $(Ok($token) => $value,)* _ => 1 }))
    };
}

fn row(name: &str, text: &str, ways: [fn(&str) -> u64; 2]) {
    assert_eq!(ways[0](text), ways[1](text), "the values differ for {name}");
    let [logos, ours] = ways.map(|way| move || _ = black_box(way(black_box(text))));
    let times = race(25, &[&logos, &ours]);
    let speed = text.len() as f64 / 1e6 / times[0];
    let ratio = times[0] / times[1];
    println!(
        "| {name} | {speed:.0} | {ratio:.2} | {} | {} |",
        heap(logos).0,
        heap(ours).0
    );
}

pub fn run() {
    println!(
        "| values | logos, MB/s | **lexgen** | logos's allocations | lexgen's |\n|---|--:|--:|--:|--:|"
    );
    for name in ["json-atlas", "json-messages"] {
        row(
            name,
            file_named(name).text(),
            [
                |text| checksum!(CalledJson::lexer(text), CalledJson::Number(value) => value.to_bits(), CalledJson::Str(value) => black_box(value).len() as u64),
                |text| checksum!(Json::lexer(text), Json::Number(value) => value.to_bits(), Json::Str(value) => black_box(value).len() as u64),
            ],
        );
    }
    row(
        "integers, synthetic",
        &integers(),
        [
            |text| checksum!(CalledInteger::lexer(text), CalledInteger::Value(value) => value),
            |text| checksum!(Integer::lexer(text), Integer::Value(value) => value),
        ],
    );
}
