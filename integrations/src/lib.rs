//! One lexer for sums such as `1 + (2 + 3)`, feeding three parser libraries and a syntax tree.

pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_rowan;
pub mod with_winnow;

#[derive(lexgen::Lex, Clone, Debug, PartialEq)]
#[lexgen(skip r"\s+")]
pub enum Token {
    #[regex("[0-9]+")]
    Number(u32),
    #[token("+")]
    Plus,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/embedding.md")]
struct Manual;

#[test]
fn each_parser_gives_the_sum_or_the_offset_of_the_error() {
    for sum in [with_chumsky::sum, with_lalrpop::sum, with_winnow::sum] {
        let found = ["1 + (2 + 39)", "1 + ?", "1  2", "(1 +"].map(sum);
        assert_eq!(found, [Ok(42), Err(4), Err(3), Err(4)]);
    }
}
