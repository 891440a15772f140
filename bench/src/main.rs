//! The benchmark. `bench/run` installs what it needs and calls this.

mod agree;
mod builds;
mod bulk;
mod captures;
mod chart;
mod corpus;
mod edits;
#[allow(dead_code)]
#[path = "../../examples/tokens/grammars/mod.rs"]
mod languages;
mod limits;
mod measure;
mod scaling;
mod scratch;
mod speed;
mod stream;
mod uses;
mod values;

use std::process::ExitCode;

const PARTS: [(&str, fn()); 13] = [
    ("uses", uses::run),
    ("speed", || chart::draw(&speed::run(&speed::TOOLS))),
    ("versus-logos", || drop(speed::run(&["logos", "tables"]))),
    ("bulk", bulk::run),
    ("captures", captures::run),
    ("values", values::run),
    ("stream", stream::run),
    ("edits", edits::run),
    ("scaling", || scaling::run(10_000_000)),
    ("extremes", || scaling::run(100_000_000)),
    ("builds", builds::run),
    ("limits", limits::run),
    ("agree", agree::run),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [command, spec, way] = arguments.as_slice()
        && command == "profile"
    {
        speed::profile(spec, way);
        return ExitCode::SUCCESS;
    }
    for wanted in arguments {
        let Some((name, part)) = PARTS.iter().find(|(name, _)| *name == wanted) else {
            eprintln!(
                "unknown part `{wanted}`; there are {}",
                PARTS.map(|(name, _)| name).join(", ")
            );
            return ExitCode::from(2);
        };
        println!(
            "\n## {name}{}\n",
            if cfg!(debug_assertions) {
                ", in a debug build"
            } else {
                ""
            }
        );
        part();
    }
    ExitCode::SUCCESS
}
