//! lalrpop takes `(start, token, end)` triples. Its grammar is `sum.lalrpop`.

use lalrpop_util::ParseError::{
    ExtraToken, InvalidToken, UnrecognizedEof, UnrecognizedToken, User,
};
use lexgen::Lex;

use crate::Token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    sum
);

/// The sum, or the offset of the first error.
pub fn sum(source: &str) -> Result<u64, usize> {
    let triples = Token::lexer(source)
        .spanned()
        .map(|(item, span)| Ok((span.start, item?, span.end)));
    sum::SumParser::new()
        .parse(triples)
        .map_err(|error| match error {
            InvalidToken { location } | UnrecognizedEof { location, .. } => location,
            UnrecognizedToken { token, .. } | ExtraToken { token } => token.0,
            User { error } => error.span().start,
        })
}
