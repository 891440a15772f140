//! chumsky takes a slice of tokens with their spans.

use chumsky::prelude::*;
use lexgen::{Lex, Span};

use crate::Token;

/// The sum, or the offset of the first error.
pub fn sum(source: &str) -> Result<u64, usize> {
    let tokens = Token::tokenize(source).map_err(|error| error.span().start)?;
    let input = tokens
        .as_slice()
        .split_token_span(source.len()..source.len());
    let sum = recursive::<_, _, extra::Err<Rich<Token, Span>>, _, _>(|sum| {
        let term = select!(Token::Number(number) => u64::from(number))
            .or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        term.clone().foldl(
            just(Token::Plus).ignore_then(term).repeated(),
            |left, right| left + right,
        )
    });
    sum.parse(input)
        .into_result()
        .map_err(|errors| errors[0].span().start)
}
