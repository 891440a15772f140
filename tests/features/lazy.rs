#[test]
fn a_lazy_rule_stops_early_and_still_competes_by_length() {
    lexer! {
        #[lexgen(skip " ")]
        enum Token {
            #[regex(r"/\*(?s:.)*?\*/")]
            Comment,
            #[token("/**/!")]
            Longer,
            #[regex("[a-z]")]
            Letter,
        }
    }
    assert_eq!(
        dump!(Token, "/* a */ b /* * / */ /**/! /* c"),
        "Comment:/* a */ Letter:b Comment:/* * / */ Longer:/**/! !/* c"
    );
}

#[test]
fn a_lazy_rule_captures_the_first_way_to_match_in_any_mode() {
    lexer! {
        #[lexgen(modes(Outside, Inside))]
        enum Token<'s> {
            #[token("<", switch = Inside)]
            Open,
            #[regex("(?<x>a|ab)(?<y>.*?)=", mode = Inside, followed_by = ">")]
            Pair(&'s str, &'s str),
            #[token(">", mode = Inside, switch = Outside)]
            Close,
        }
    }
    assert_eq!(
        tokens!(Token, "<ab=c=>"),
        [Token::Open, Token::Pair("a", "b=c"), Token::Close]
    );
}
