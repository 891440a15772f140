//! Usage: `lexer ANSWER` or `checker CHECKER`, with the executable of `answer.ml` or of `checker.ml`.

#[path = "../../../examples/tokens/grammars/c.rs"]
mod c;
mod cases;
mod checker;
mod derived;
#[allow(dead_code, reason = "the generated tests use the rest")]
#[path = "../../../tests/generated/generate.rs"]
mod generate;
#[allow(dead_code, reason = "only its tokens are compared")]
#[path = "../../../examples/tokens/grammars/json.rs"]
mod json;
mod model;
mod notation;
#[allow(dead_code, reason = "the generated tests use the rest")]
#[path = "../../../tests/generated/oracle.rs"]
mod oracle;
mod short;
#[allow(dead_code, reason = "the generated tests use the rest")]
#[path = "../../../tests/generated/spec.rs"]
mod spec;

use std::process::ExitCode;

use model::Model;

fn run(arguments: &[String]) -> Result<String, String> {
    match arguments {
        [part, executable] if part == "lexer" => {
            let model = &mut Model::start(executable);
            Ok(short::compare(model)? + "\n" + &derived::compare(model)?)
        }
        [part, executable] if part == "checker" => checker::run(executable),
        _ => Err("usage: lexer ANSWER | checker CHECKER".into()),
    }
}

fn main() -> ExitCode {
    let outcome = run(&std::env::args().skip(1).collect::<Vec<_>>());
    println!("{}", outcome.as_ref().unwrap_or_else(|failure| failure));
    ExitCode::from(u8::from(outcome.is_err()))
}
