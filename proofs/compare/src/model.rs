//! The proved lexer, as a process that answers one line with another.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use lexgen::posix::Regex;

use crate::notation;

pub struct Model {
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Model {
    /// `executable` is that of `answer.ml`.
    pub fn start(executable: &str) -> Self {
        let mut command = Command::new(executable);
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = command.spawn().expect("it runs");
        let answers = BufReader::new(process.stdout.take().expect("it is piped"));
        Self { process, answers }
    }

    /// `wanted` is `all` or `value`.
    pub fn ask(&mut self, wanted: &str, r: &Regex, s: &str) -> String {
        let symbols: String = s.chars().map(|c| format!("{} ", u32::from(c))).collect();
        let question = format!("{wanted} {}{symbols}\n", notation::regex(r));
        let input = self.process.stdin.as_mut().expect("it is piped");
        input.write_all(question.as_bytes()).expect("it reads");
        let mut answer = String::new();
        self.answers.read_line(&mut answer).expect("it prints text");
        assert_eq!(answer.pop(), Some('\n'), "the proved lexer has stopped");
        answer
    }
}

impl Drop for Model {
    fn drop(&mut self) {
        // This closes its input, and so it ends.
        self.process.wait().expect("it was started");
    }
}
