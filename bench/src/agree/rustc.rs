//! The example's Rust grammar against rustc's own lexer.

use lexgen::Lex;
use ra_ap_rustc_lexer::TokenKind::{BlockComment, LineComment, Whitespace};

use crate::corpus::files_of;
use crate::languages::rust::Rust;

pub fn run() {
    let files = files_of("rust");
    let text = files[0].text();
    let mut at = 0;
    let theirs = ra_ap_rustc_lexer::tokenize(text).filter_map(|token| {
        let span = at..at + token.len as usize;
        at = span.end;
        (!matches!(
            token.kind,
            Whitespace | LineComment { .. } | BlockComment { .. }
        ))
        .then_some(span)
    });
    // rustc's lexer leaves it to the parser to join `+` and `=`.
    let ours = Rust::lexer(text).spanned().flat_map(|(item, span)| {
        let is_operator = item
            .expect("the corpus is valid Rust")
            .token_text()
            .is_some_and(|text| !text.starts_with(char::is_alphabetic));
        let step = if is_operator { 1 } else { span.len() };
        span.step_by(step).map(move |start| start..start + step)
    });
    let (theirs, ours): (Vec<_>, Vec<_>) = (theirs.collect(), ours.collect());
    let difference = theirs
        .iter()
        .zip(&ours)
        .find(|(theirs, ours)| theirs != ours);
    assert!(
        theirs == ours,
        "{:?}",
        difference.map(|(theirs, ours)| (&text[theirs.clone()], &text[ours.clone()]))
    );
    println!(
        "- rustc's lexer: all {} token boundaries are equal.",
        ours.len()
    );
}
