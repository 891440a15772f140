//! A small language with loops, functions and interpolated strings: lexer, parser and interpreter.
//!
//! `cargo run --example while -- [FILE]`. The two `.while` files here show it at work and in error.

#[path = "../common/mod.rs"]
mod common;
mod interpreter;
mod parser;
mod token;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use interpreter::Halt;
use lexgen::Span;

/// Something wrong with the program, at any stage.
pub struct Problem {
    message: String,
    span: Span,
}

impl Problem {
    fn new(message: impl Into<String>, span: Span) -> Self {
        Self {
            message: message.into(),
            span,
        }
    }
}

fn main() -> ExitCode {
    let thread = std::thread::Builder::new()
        .stack_size(interpreter::STACK_BYTES)
        .spawn(|| common::run(run));
    thread
        .ok()
        .and_then(|thread| thread.join().ok())
        .unwrap_or(ExitCode::FAILURE)
}

fn run(out: &mut dyn Write) -> Result<bool, common::Stop> {
    let path = std::env::args_os().nth(1);
    let source = path
        .as_deref()
        .map_or(Ok(include_str!("collatz.while").into()), common::read_text)?;
    let program = token::lex(&source)
        .and_then(|tokens| parser::parse(&tokens).map_err(|problem| vec![problem]));
    let problems = match program.map(|program| interpreter::run(&program, out)) {
        Ok(Ok(())) => return Ok(true),
        Ok(Err(Halt::Output(error))) => return Err(error.into()),
        Ok(Err(Halt::Problem(problem))) => vec![problem],
        Err(problems) => problems,
    };
    out.flush()?;
    // The renderer knows no lone CR. Replacing it keeps every span right.
    let shown = source
        .split("\r\n")
        .map(|piece| piece.replace('\r', "\n"))
        .collect::<Vec<_>>()
        .join("\r\n");
    let name = path.map_or("collatz.while".into(), |path| path.display().to_string());
    let renderer = if io::stderr().is_terminal() {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    for Problem { message, span } in problems {
        let snippet = Snippet::source(&shown)
            .path(&name)
            .annotation(AnnotationKind::Primary.span(span));
        writeln!(
            io::stderr(),
            "{}\n",
            renderer.render(&[Level::ERROR.primary_title(message).element(snippet)])
        )?;
    }
    Ok(false)
}
