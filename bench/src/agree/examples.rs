//! The example's grammars take the whole corpus.

use lexgen::Lex;

use crate::corpus::file_named;
use crate::languages::{c::C, javascript::JavaScript, python::Python, rust::Rust, sql::Sql};

fn check<Token: for<'s> Lex<'s, Source = str, Extras = (), Error = lexgen::Error>>(name: &str) {
    let file = file_named(name);
    assert_eq!(
        Token::lexer(file.text()).find_map(Result::err),
        None,
        "{name}"
    );
}

pub fn run() {
    check::<C>("c-sqlite");
    check::<JavaScript>("js-typescript");
    check::<Python>("python-django");
    check::<Rust>("rust-syn-tokio");
    check::<Sql>("sql-postgresql");
    println!("- The `tokens` example lexes its languages' files of the corpus without an error.");
}
