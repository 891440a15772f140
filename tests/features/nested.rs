use lexgen::{ErrorKind, Lex};

use crate::on_small_stack;

lexer! {
    #[lexgen(skip " ")]
    enum Token<'s> {
        #[token("/*", nested = "*/")]
        Comment(&'s str),
        #[token("begin", lexgen::skip, nested = "end", ignore(case))]
        Block,
        #[regex("[*/x]")]
        Other,
    }
}

#[test]
fn a_token_runs_to_the_balancing_closer() {
    assert_eq!(
        dump!(Token, "/* a /* é */ b */ x /*/ */*/"),
        "Comment:/* a /* é */ b */ Other:x Comment:/*/ */ Other:* Other:/"
    );
    assert_eq!(dump!(Token, "BEGIN begin End end x"), "Other:x");
}

#[test]
fn an_unclosed_one_is_an_error_from_the_opener_on() {
    let error = Token::tokenize("x /* /* */ x").unwrap_err();
    assert_eq!(
        (error.kind(), error.rule(), error.span()),
        (ErrorKind::Unfinished, Some("Comment"), 2..12)
    );
}

#[test]
fn depth_needs_no_stack() {
    on_small_stack(|| {
        let input = "/* ".repeat(100_000) + &"*/ ".repeat(100_000);
        assert_eq!(Token::tokenize(&input).unwrap()[0].1, 0..599_999);
    });
}

#[test]
fn rules_that_share_a_closer_count_each_others_openers() {
    lexer! {
        #[lexgen(skip " ")]
        enum Comments<'s> {
            #[regex(r"/\*(?<mark>[*!])", nested = r"\*/", not_followed_by = "/")]
            Doc { mark: char, body: &'s str },
            #[regex(r"/\*", nested = r"\*/")]
            Plain,
        }
    }
    let source = "/** a /* b */ c */ /* /*! */ */ /**/";
    assert_eq!(
        tokens!(Comments, source),
        [
            Comments::Doc {
                mark: '*',
                body: " a /* b */ c "
            },
            Comments::Plain,
            Comments::Plain
        ]
    );
}
