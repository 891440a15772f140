//! Holds our tokens against those that another language's own lexer prints.

use std::process::Command;

/// `reference` prints a line for each file: its path, a tab, and a word for each token. `words` must give
/// the same words for the file's text. Gives the numbers of tokens and of files.
pub fn compare(reference: &mut Command, words: impl Fn(&str) -> Vec<String>) -> (usize, usize) {
    let output = reference.output().expect("the reference runs");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{errors}");
    let listing = String::from_utf8_lossy(&output.stdout);
    let mut token_count = 0;
    for line in listing.lines() {
        let (path, expected) = line.split_once('\t').expect("a tab follows the path");
        let found = words(&std::fs::read_to_string(path).expect("it was listed"));
        let expected: Vec<&str> = expected.split_whitespace().collect();
        let difference = found.iter().zip(&expected).find(|(a, b)| a != b);
        assert!(found == expected, "{path}: {difference:?}");
        token_count += found.len();
    }
    assert!(token_count > 0, "the reference has found no token");
    (token_count, listing.lines().count())
}
