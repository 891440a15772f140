//! Reads a web server's access log into typed fields, and sums it up.
//!
//! `cargo run --example log -- [FILE]`

mod common;

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::net::IpAddr;
use std::process::ExitCode;

use lexgen::{Lex, LineIndex};

const SAMPLE: &str = r#"192.0.2.7 - - [21/Dec/2026:06:25:24 +0000] "GET /index.html HTTP/1.1" 200 5120
198.51.100.23 - admin [21/Dec/2026:06:25:31 +0000] "POST /login HTTP/1.1" 302 -
2001:db8::1 - - [21/Dec/2026:07:02:09 +0000] "GET /missing HTTP/2.0" 404 153 "-" "curl/8"
"#;

#[derive(Lex)]
#[lexgen(skip r"[\r\n]+")]
#[lexgen(subpattern word = r"[^ \r\n]+")]
enum Line<'s> {
    #[regex(r#"(?x)
        (?<address> [0-9a-fA-F.:]+ ) \x20 (?&word) \x20 (?&word) \x20
        \[ (?<day> [0-9]{2} ) / (?<month> [A-Za-z]{3} ) / (?<year> [0-9]{4} ) : (?<hour> [0-9]{2} ) [0-9:+\x20-]+ \] \x20
        " (?<method> [A-Z]+ ) \x20 (?<path> (?&word) ) \x20 HTTP/[0-9.]+ " \x20
        (?<status> [0-9]{3} ) \x20 ( (?<size> [0-9]+ ) | - ) ( \x20 [^\r\n]* )?
    "#)]
    Request {
        address: IpAddr,
        day: u8,
        month: &'s str,
        year: u16,
        hour: u8,
        method: &'s str,
        path: &'s str,
        status: u16,
        size: Option<u64>,
    },
    #[regex(r"[^\r\n]+")]
    Other,
}

fn main() -> ExitCode {
    common::run(|out| {
        let text = std::env::args_os()
            .nth(1)
            .map_or(Ok(SAMPLE.into()), |path| common::read_text(&path))?;
        let lines = LineIndex::new(&text);
        let mut bytes_by_status = BTreeMap::<u16, u128>::new();
        let mut clean = true;
        for (item, span) in Line::lexer(&text).spanned() {
            let (at, problem) = match item {
                Ok(Line::Request {
                    address,
                    day,
                    month,
                    year,
                    hour,
                    method,
                    path,
                    status,
                    size,
                }) => {
                    writeln!(
                        out,
                        "{year} {month} {day} {hour:02}h  {address:<15}  {status}  {method} {path}"
                    )?;
                    *bytes_by_status.entry(status).or_default() += u128::from(size.unwrap_or(0));
                    continue;
                }
                Ok(Line::Other) => (span.start, "not a request in the common log format".into()),
                Err(error) => (error.span().start, format!("{error:#}")),
            };
            clean = false;
            writeln!(io::stderr(), "{}: error: {problem}", lines.position(at))?;
        }
        for (status, bytes) in bytes_by_status {
            writeln!(out, "status {status}: {bytes} bytes")?;
        }
        Ok(clean)
    })
}
