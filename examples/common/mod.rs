//! What the examples that read a file share.

use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::process::ExitCode;

/// The text of the file at `path`, or of standard input for `-`. The error is a message.
pub fn read_text(path: &OsStr) -> Result<String, String> {
    let mut bytes = Vec::new();
    let read = if path == "-" {
        io::stdin().read_to_end(&mut bytes).map(drop)
    } else {
        std::fs::read(path).map(|read| bytes = read)
    };
    read.map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    lexgen::decode(&bytes)
        .map(String::from)
        .map_err(|error| format!("cannot read {}: {error}", path.display()))
}

/// Why an example stopped early.
pub enum Stop {
    Message(String),
    Output(io::Error),
}

impl From<String> for Stop {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Runs `example` on buffered output. It exits with 1 if the example's input had errors, with 2
/// if it could not run, and quietly if the reader of its output has gone.
pub fn run(example: impl FnOnce(&mut dyn Write) -> Result<bool, Stop>) -> ExitCode {
    let mut out = io::BufWriter::new(io::stdout().lock());
    let message = match example(&mut out).and_then(|clean| Ok(out.flush().map(|()| clean)?)) {
        Ok(clean) => {
            return if clean {
                ExitCode::SUCCESS
            } else {
                ExitCode::FAILURE
            };
        }
        Err(Stop::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Stop::Output(error)) => format!("cannot write: {error}"),
        Err(Stop::Message(message)) => message,
    };
    let _ = writeln!(io::stderr(), "error: {message}");
    ExitCode::from(2)
}
