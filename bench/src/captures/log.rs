//! A web server's log into typed fields, in four ways.

use std::fmt::Write;
use std::sync::LazyLock;

use lexgen::Lex;
use logos::Logos;

use super::{Take, compare};

type Fields<'s> = (
    &'s str,
    u8,
    &'s str,
    u16,
    u8,
    u8,
    u8,
    &'s str,
    &'s str,
    u16,
    u64,
);

/// Gives one pattern to both of our engines, to logos and to the regex crate.
macro_rules! with_pattern {
    ($pattern:tt) => {
        with_pattern!(Tables, tables, $pattern);
        with_pattern!(Derivatives, derivatives, $pattern);
        #[derive(Logos)]
        #[logos(skip "\n")]
        enum WithNames<'s> {
            #[regex($pattern, by_names)]
            Line(Fields<'s>),
        }
        static REGEX: LazyLock<regex::Regex> =
            LazyLock::new(|| regex::Regex::new(concat!("^", $pattern)).expect("it is valid"));
    };
    ($name:ident, $engine:ident, $pattern:tt) => {
        #[derive(Lex)]
        #[lexgen(engine = $engine, skip "\n")]
        enum $name<'s> {
            #[regex($pattern)]
            Line(
                &'s str,
                u8,
                &'s str,
                u16,
                u8,
                u8,
                u8,
                &'s str,
                &'s str,
                u16,
                u64,
            ),
        }

        fn $engine<'s>(log: &'s str, take: &mut dyn FnMut(Fields<'s>)) {
            for $name::Line(a, b, c, d, e, f, g, h, i, j, k) in $name::lexer(log).flatten() {
                take((a, b, c, d, e, f, g, h, i, j, k));
            }
        }
    };
}

with_pattern!(
    r#"(?<address>[0-9.]+) - - \[(?<day>[0-9]{2})/(?<month>[A-Za-z]{3})/(?<year>[0-9]{4}):(?<hour>[0-9]{2}):(?<minute>[0-9]{2}):(?<second>[0-9]{2}) [+-][0-9]{4}\] "(?<method>[A-Z]+) (?<path>[!-~]+) HTTP/1\.[01]" (?<status>[0-9]{3}) (?<size>[0-9]+)"#
);

#[derive(Logos)]
#[logos(skip "\n", extras = Option<regex::CaptureLocations>)]
enum WithRegex<'s> {
    #[regex("[^\n]+", by_regex, allow_greedy = true)]
    Line(Fields<'s>),
}

/// The usual way: `captures`, and groups by name.
fn by_names<'s>(lexer: &mut logos::Lexer<'s, WithNames<'s>>) -> Option<Fields<'s>> {
    let groups = REGEX.captures(lexer.slice())?;
    let mut names = [
        "address", "day", "month", "year", "hour", "minute", "second", "method", "path", "status",
        "size",
    ]
    .into_iter();
    convert(|_| Some(groups.name(names.next()?)?.as_str()))
}

/// It reuses the regex crate's locations, and reads groups by number: the fastest way there is.
fn by_regex<'s>(lexer: &mut logos::Lexer<'s, WithRegex<'s>>) -> Option<Fields<'s>> {
    let line = lexer.slice();
    let groups = lexer
        .extras
        .get_or_insert_with(|| REGEX.capture_locations());
    REGEX.captures_read(groups, line)?;
    let mut texts = (1..).map(|group| groups.get(group).map(|(start, end)| &line[start..end]));
    convert(|_| texts.next()?)
}

fn by_hand(mut rest: &str) -> Option<Fields<'_>> {
    convert(|(end, gap)| {
        let len = rest
            .bytes()
            .position(|byte| byte == end)
            .unwrap_or(rest.len());
        let field = &rest[..len];
        rest = rest.get(len + gap..).unwrap_or_default();
        Some(field)
    })
}

/// `next` gives each field, told the byte that ends it and how far the next one is.
fn convert<'s>(mut next: impl FnMut((u8, usize)) -> Option<&'s str>) -> Option<Fields<'s>> {
    Some((
        next((b' ', 6))?,
        next((b'/', 1))?.parse().ok()?,
        next((b'/', 1))?,
        next((b':', 1))?.parse().ok()?,
        next((b':', 1))?.parse().ok()?,
        next((b':', 1))?.parse().ok()?,
        next((b' ', 9))?.parse().ok()?,
        next((b' ', 1))?,
        next((b' ', 11))?,
        next((b' ', 1))?.parse().ok()?,
        next((b'\n', 0))?.parse().ok()?,
    ))
}

fn synthetic_log(lines: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut log = String::new();
    for _ in 0..lines {
        let address = std::net::Ipv4Addr::from_bits(rng.u32(..));
        let time = format!(
            "{:02}/Dec/2026:{:02}:{:02}:{:02}",
            rng.u8(1..32),
            rng.u8(..24),
            rng.u8(..60),
            rng.u8(..60)
        );
        let path: String = (0..rng.usize(1..45))
            .map(|_| {
                if rng.u8(..7) == 0 {
                    '/'
                } else {
                    rng.lowercase()
                }
            })
            .collect();
        let method = ["GET", "GET", "POST", "DELETE"][rng.usize(..4)];
        let status = [200, 200, 304, 404][rng.usize(..4)];
        let size = rng.u32(..) >> rng.u32(10..30);
        writeln!(
            log,
            "{address} - - [{time} +0000] \"{method} /{path} HTTP/1.1\" {status} {size}"
        )
        .expect("it is a string");
    }
    log
}

pub fn run() {
    type Way = for<'s> fn(&'s str, &mut dyn FnMut(Fields<'s>));
    let ways: [(&str, Way); 5] = [
        ("logos with the regex crate", |log, take| {
            WithNames::lexer(log)
                .flatten()
                .for_each(|WithNames::Line(fields)| take(fields))
        }),
        (
            "the same, tuned: logos finds only line ends, and locations are reused",
            |log, take| {
                WithRegex::lexer(log)
                    .flatten()
                    .for_each(|WithRegex::Line(fields)| take(fields))
            },
        ),
        ("**lexgen**", tables),
        ("lexgen on derivatives", derivatives),
        ("splitting by hand, with no checks", |log, take| {
            log.lines().filter_map(by_hand).for_each(take)
        }),
    ];
    let log = &synthetic_log(50_000);
    compare(
        "a log into 11 typed fields",
        (log.len(), 50_000),
        &ways.map(|(name, way)| (name, move |take: Take<'_, _>| way(log, take))),
    );
}
