//! Template strings that nest, as in JavaScript, with modes and no callback.
//!
//! `cargo run --example templates -- [FILE]`

mod common;

use std::process::ExitCode;

use lexgen::Lex;

const SAMPLE: &str = "say(`${count} ${plural({ of: `cat${s}` })} cost \\$5`)";

#[derive(Lex, Debug)]
#[lexgen(modes(Code, Text), skip r"\s+")]
enum Token {
    #[token("`", push = Text)]
    TemplateStart,
    #[token("`", mode = Text, pop)]
    TemplateEnd,
    #[regex(r"([^`$\\]|\\(?s:.))+", mode = Text)]
    #[token("$", mode = Text)]
    Text,
    // Plain braces push too, so that each `}` returns to where its opener stood.
    #[token("${", mode = Text, push = Code)]
    #[token("{", push = Code)]
    Open,
    #[token("}", pop)]
    Close,
    #[regex(r"\w+")]
    Word,
    #[regex("[-+*/=.,:;()]")]
    Symbol,
}

fn main() -> ExitCode {
    common::run(|out| {
        let text = std::env::args_os()
            .nth(1)
            .map_or(Ok(SAMPLE.into()), |path| common::read_text(&path))?;
        let mut lexer = Token::lexer(&text);
        let mut clean = true;
        while let (mode, Some(item)) = (lexer.mode(), lexer.next()) {
            clean &= item.is_ok();
            match item {
                Ok(token) => writeln!(
                    out,
                    "{mode:?}\t{:<14}{:?}",
                    token.token_name(),
                    lexer.slice()
                )?,
                Err(error) => writeln!(out, "{mode:?}\terror: {error}")?,
            }
        }
        Ok(clean)
    })
}
