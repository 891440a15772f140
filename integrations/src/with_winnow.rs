//! winnow takes a `TokenSlice`.

use lexgen::{Lex, Span};
use winnow::combinator::{alt, cut_err, delimited, separated_foldl1};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::{any, one_of};

use crate::Token;

type Input<'t> = TokenSlice<'t, (Token, Span)>;

/// The sum, or the offset of the first error.
pub fn sum(source: &str) -> Result<u64, usize> {
    let tokens = Token::tokenize(source).map_err(|error| error.span().start)?;
    terms.parse(Input::new(&tokens)).map_err(|error| {
        tokens
            .get(error.offset())
            .map_or(source.len(), |(_, span)| span.start)
    })
}

fn terms(input: &mut Input<'_>) -> ModalResult<u64> {
    let just = |wanted: Token| one_of(move |(token, _): &(Token, Span)| *token == wanted);
    let number = any.verify_map(|(token, _): &(Token, Span)| {
        if let Token::Number(number) = token {
            Some(u64::from(*number))
        } else {
            None
        }
    });
    let term = cut_err(alt((
        number,
        delimited(just(Token::Open), terms, just(Token::Close)),
    )));
    separated_foldl1(term, just(Token::Plus), |left, _, right| left + right).parse_next(input)
}
