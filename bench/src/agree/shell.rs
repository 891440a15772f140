//! The example's shell grammar against `bash`. A small interpreter runs scripts from their tokens, and must
//! print what `bash` does. It knows `say`, which prints each argument in brackets, and `cat`.

use std::process::Command;

use lexgen::{Lex, Lexer};

use crate::languages::shell::Shell;

const PRELUDE: &str = "say() { for word; do printf '[%s]' \"$word\"; done; }; v=value\n";

/// No expansion outside quotes gives a space, and no document has one, so nothing is split or expanded.
const WORDS: &[&str] = &[
    "a",
    "a#b",
    "''",
    r"a\ b\;",
    "'a \"b\" $v \\'",
    r#""a 'b' \"\\\$ \c #)""#,
    "\"a\nb\\\nc\"",
    "a\\\nb",
    "$v.$v",
    "\"$v\"'$v'#",
    "${v}s",
    "a$",
    "$(say a)#",
    "\"$(say \"a )\" ')' $(say b); say c)\"",
    "\"$(say a # )\n)\"",
    "\"$( (say a); say b)\"",
    "\"`say a`\"",
    "\"$(cat <<E\n)\nE\n)\"",
];
const DOCUMENTS: &[&str] = &[
    "cat <<E\na\n E\nE \nEE\n\tE\nE",
    "cat <<'E-1'\n$(a ' \"\nE-1",
    "cat << \"E\" ; say a\nb\nE",
    "cat <<\\E # c\nE",
    "cat <<-E\n\ta\n  E\n\t\tE",
    "cat <<- 'E'\n\t\ta\tb\n\tE\t\nE",
];

struct Interpreter<'s>(Lexer<'s, Shell<'s>>);

impl Interpreter<'_> {
    /// Runs commands up to a `)` or the end, and gives their output.
    fn commands(&mut self) -> String {
        let mut output = String::new();
        let mut words: Vec<String> = Vec::new();
        let mut word = None;
        loop {
            let token = self.0.next().map(|item| item.expect("the script is valid"));
            if token == Some(Shell::OpenCommands) && self.0.slice() == "(" {
                output += &self.commands();
                continue;
            }
            if let Some(part) = token.and_then(|token| self.part(token)) {
                *word.get_or_insert_with(String::new) += &part;
                continue;
            }
            words.extend(word.take());
            match token {
                Some(Shell::Space | Shell::Comment) => continue,
                Some(Shell::Document { rest, body }) => {
                    output += &(body.to_string() + &interpret(rest))
                }
                Some(Shell::IndentedDocument { rest, body }) => {
                    let lines = body.split_inclusive('\n');
                    output.extend(lines.map(|line| line.trim_start_matches('\t')));
                    output += &interpret(rest);
                }
                _ => output.extend(words.iter().skip(1).map(|word| format!("[{word}]"))),
            }
            words.clear();
            if matches!(token, None | Some(Shell::Close)) {
                return output;
            }
        }
    }

    /// The value of a token that is a part of a word.
    fn part(&mut self, token: Shell<'_>) -> Option<String> {
        Some(match token {
            Shell::Text(text) | Shell::SingleQuoted(text) => text.into(),
            Shell::Escaped(character) => character.into(),
            Shell::QuoteStart | Shell::QuoteEnd => String::new(),
            Shell::Parameter("v") => "value".into(),
            Shell::OpenBraced => {
                assert_eq!(self.0.next(), Some(Ok(Shell::Text("v"))));
                assert_eq!(self.0.next(), Some(Ok(Shell::Close)));
                "value".into()
            }
            Shell::OpenCommands => self.commands().trim_end_matches('\n').into(),
            Shell::Backquoted(script) => interpret(script),
            _ => return None,
        })
    }
}

fn interpret(script: &str) -> String {
    Interpreter(Shell::lexer(script)).commands()
}

pub fn run() {
    let mut scripts = vec!["cat <<E\nit is never closed\n".to_string()];
    for (index, first) in WORDS.iter().enumerate() {
        for second in WORDS {
            let document = DOCUMENTS[(index + scripts.len()) % DOCUMENTS.len()];
            scripts.push(format!(
                "say {first} {second} # '\n{document}\nsay {second}.{first}"
            ));
        }
    }
    for script in &scripts {
        let mut bash = Command::new("bash");
        let output = bash.args(["-c", &format!("{PRELUDE}{script}")]).output();
        let output = output.expect("bash runs");
        assert!(output.status.success(), "{script}");
        assert_eq!(
            interpret(script),
            String::from_utf8_lossy(&output.stdout),
            "{script}"
        );
    }
    for own in [
        include_str!("../../run"),
        include_str!("../../gather-corpus"),
    ] {
        assert_eq!(Shell::lexer(own).find_map(Result::err), None);
    }
    println!(
        "- `bash`: {} scripts print the same when they are run from their tokens.",
        scripts.len()
    );
}
