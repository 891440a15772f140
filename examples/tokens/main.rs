//! Prints the tokens of a file in one of eleven languages, one a line.

#[path = "../common/mod.rs"]
mod common;
mod grammars;

use std::ffi::OsString;
use std::fmt::{Debug, Display};
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use common::Stop;
use grammars::python::{self, Python};
use grammars::{
    c::C, go::Go, javascript::JavaScript, json::Json, lua::Lua, markdown::Markdown, rust::Rust,
    shell::Shell, sql::Sql, toml::Toml,
};
use lexgen::indent::Layout;
use lexgen::{Lex, LineIndex, Span};

const USAGE: &str = "usage: tokens [--count | --parallel | --values] [--lang LANGUAGE] [FILE]

Prints LINE:COLUMN, kind and text for each token of FILE, or of standard input for `-`.
LANGUAGE is c, go, js, json, lua, markdown, python, rust, shell, sql or toml.
With no FILE it lexes its own source. --count prints only the totals and the speed.
--parallel does the same on all cores. It needs cargo's `--features rayon`.
--values prints each token with its fields, such as a JSON string without its escapes.";

type Report = fn(&Source, &mut dyn Write) -> io::Result<bool>;

/// Each language's names and extensions, and its lexer.
const LANGUAGES: [(&[&str], Report); 11] = [
    (&["c", "h"], |source, out| report::<C>(source, out)),
    (&["go"], |source, out| report::<Go>(source, out)),
    (&["js", "javascript", "mjs", "cjs"], |source, out| {
        report::<JavaScript>(source, out)
    }),
    (&["json"], |source, out| report::<Json<'_>>(source, out)),
    (&["lua"], |source, out| report::<Lua>(source, out)),
    (&["markdown", "md"], |source, out| {
        report::<Markdown<'_>>(source, out)
    }),
    (&["python", "py", "pyi"], report_python),
    (&["rust", "rs"], |source, out| report::<Rust>(source, out)),
    (&["shell", "sh", "bash"], |source, out| {
        report::<Shell<'_>>(source, out)
    }),
    (&["sql"], |source, out| report::<Sql>(source, out)),
    (&["toml"], |source, out| report::<Toml<'_>>(source, out)),
];

struct Source {
    name: String,
    text: String,
    output: Output,
}

#[derive(Clone, Copy, PartialEq)]
enum Output {
    Kinds,
    Values,
    Count,
    #[cfg(feature = "rayon")]
    ParallelCount,
}

fn main() -> ExitCode {
    common::run(|out| {
        let mut file: Option<OsString> = None;
        let mut language = None;
        let mut output = Output::Kinds;
        let mut arguments = std::env::args_os().skip(1);
        while let Some(argument) = arguments.next() {
            match argument.to_string_lossy().as_ref() {
                "-h" | "--help" => return Ok(writeln!(out, "{USAGE}").map(|()| true)?),
                "--count" => output = Output::Count,
                #[cfg(feature = "rayon")]
                "--parallel" => output = Output::ParallelCount,
                "--values" => output = Output::Values,
                "--lang" => {
                    language = Some(
                        arguments
                            .next()
                            .ok_or(format!("--lang needs a language\n{USAGE}"))?,
                    )
                }
                joined if joined.starts_with("--lang=") => {
                    language = Some(joined["--lang=".len()..].into())
                }
                word if word.starts_with('-') && word != "-" || file.is_some() => {
                    return Err(format!("unexpected `{word}`\n{USAGE}").into());
                }
                _ => file = Some(argument),
            }
        }
        let path = Path::new(file.as_deref().unwrap_or(file!().as_ref()));
        let report = pick(
            language
                .as_deref()
                .or(path.extension())
                .unwrap_or_default()
                .to_string_lossy()
                .to_lowercase(),
            path,
        )?;
        let text = file
            .as_deref()
            .map_or(Ok(include_str!("main.rs").into()), common::read_text)?;
        Ok(report(
            &Source {
                name: path.display().to_string(),
                text,
                output,
            },
            out,
        )?)
    })
}

fn pick(language: String, path: &Path) -> Result<Report, Stop> {
    let found = LANGUAGES
        .iter()
        .find(|(names, _)| names.contains(&language.as_str()));
    let problem = if language.is_empty() {
        format!("cannot tell the language of {}", path.display())
    } else {
        format!("no grammar for `{language}`")
    };
    let known = LANGUAGES.map(|(names, _)| names[0]).join(", ");
    Ok(found
        .ok_or(format!("{problem}; give --lang with one of {known}"))?
        .1)
}

/// Prints the tokens, and the errors on standard error. Tells whether there were none.
fn report<'s, Token>(source: &'s Source, out: &mut dyn Write) -> io::Result<bool>
where
    Token: Lex<'s, Source = str, Extras = (), Error = lexgen::Error> + Debug,
{
    let text = source.text.as_str();
    match source.output {
        Output::Kinds | Output::Values => {
            print_tokens(source, out, Token::lexer(text).spanned(), Token::token_name)
        }
        Output::Count => print_totals(text, out, || {
            let mut totals = Totals::default();
            Token::lexer(text).for_each(|item| totals.add(item.is_ok()));
            vec![totals]
        }),
        #[cfg(feature = "rayon")]
        Output::ParallelCount => print_totals(text, out, || {
            Token::par_fold(text, Totals::default, |totals, item, _| {
                totals.add(item.is_ok())
            })
        }),
    }
}

/// The same, with the layout among the tokens that are printed.
fn report_python(source: &Source, out: &mut dyn Write) -> io::Result<bool> {
    if !matches!(source.output, Output::Kinds | Output::Values) {
        return report::<Python>(source, out);
    }
    let name = |item: &Layout<Python>| match item {
        Layout::Token(token) => token.token_name(),
        Layout::Indent => "Indent",
        Layout::Dedent => "Dedent",
        Layout::Newline => "Newline",
    };
    print_tokens(source, out, python::layout(&source.text), name)
}

#[derive(Default)]
struct Totals {
    tokens: usize,
    errors: usize,
}

impl Totals {
    fn add(&mut self, is_token: bool) {
        self.tokens += usize::from(is_token);
        self.errors += usize::from(!is_token);
    }
}

/// Times `count`, which gives the totals of each piece of `text`.
fn print_totals(
    text: &str,
    out: &mut dyn Write,
    count: impl FnOnce() -> Vec<Totals>,
) -> io::Result<bool> {
    let start = Instant::now();
    let pieces = count();
    let bytes = text.len();
    let speed = bytes as f64 / 1e6 / start.elapsed().as_secs_f64().max(1e-9);
    let tokens: usize = pieces.iter().map(|piece| piece.tokens).sum();
    let errors: usize = pieces.iter().map(|piece| piece.errors).sum();
    writeln!(
        out,
        "{tokens} tokens, {errors} errors, {bytes} bytes, {speed:.0} MB/s"
    )?;
    Ok(errors == 0)
}

fn print_tokens<Token: Debug>(
    source: &Source,
    out: &mut dyn Write,
    items: impl Iterator<Item = (Result<Token, impl Display>, Span)>,
    name: impl Fn(&Token) -> &'static str,
) -> io::Result<bool> {
    let text = source.text.as_str();
    let mut errors = 0;
    let lines = LineIndex::new(text);
    for (item, span) in items {
        let position = lines.position(span.start);
        let mut shown = &text[span];
        // A file prints the same however its lines end.
        let unified;
        if shown.contains('\r') {
            unified = shown.replace("\r\n", "\n").replace('\r', "\n");
            shown = &unified;
        }
        match item {
            Ok(token) if source.output == Output::Values => writeln!(out, "{position}\t{token:?}")?,
            Ok(token) => writeln!(out, "{position}\t{}\t{shown:?}", name(&token))?,
            Err(error) => {
                errors += 1;
                out.flush()?;
                io::stderr().write_all(
                    format!("{}:{position}: error: {error:#}\n", source.name).as_bytes(),
                )?;
            }
        }
    }
    Ok(errors == 0)
}
