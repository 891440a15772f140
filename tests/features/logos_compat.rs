use lexgen::{Lex, Lexer};

#[test]
fn specific_ties_rank_as_logos_does() {
    lexer! {
        #[lexgen(ties = specific, allow_unreachable, skip " ")]
        enum Token {
            #[regex("[a-zé]+")]
            Two,
            #[regex("a(b|cd)x*")]
            Four,
            #[regex(r"[a-c]{3}\b")]
            Six,
            #[regex("éé")]
            FourByCharacters,
            #[regex("[é][é]", priority = 7)]
            Seven,
            #[token("éé")]
            EightByBytes,
            #[regex("a[a-z]")]
            FourButLater,
        }
    }
    assert_eq!(
        dump!(Token, "z ab acd abc éé az"),
        "Two:z Four:ab Four:acd Six:abc EightByBytes:éé FourButLater:az"
    );
}

#[test]
fn the_defaults_are_those_of_logos() {
    fn pop<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> bool {
        lexer.span().start > 0
    }
    lexer! {
        #[lexgen(logos_compat)]
        enum Token<'s> {
            #[regex("(?<a>[a-z])+(?<b>[0-9])?")]
            Name(&'s str),
            #[token("if")]
            If,
            #[token("if")]
            Shadowed,
            #[token(")", pop)]
            Close,
        }
    }
    assert_eq!(
        items!(Token, "\u{FEFF}if)ab1"),
        [
            Err(()),
            Ok(Token::If),
            Ok(Token::Close),
            Ok(Token::Name("ab1"))
        ]
    );
}

#[test]
fn generic_code_names_the_associated_types() {
    fn first<'s, T>(
        source: &'s T::Source,
    ) -> (
        Result<T, T::Error>,
        <T::Source as lexgen::Source>::Slice<'s>,
    )
    where
        T: Lex<'s>,
        T::Extras: Default,
    {
        let mut lexer = Lexer::<T>::new(source);
        (T::lex(&mut lexer).unwrap(), lexer.slice())
    }
    lexer! { #[lexgen(logos_compat)] enum Token { #[token("a")] A } }
    assert_eq!(first::<Token>("ab"), (Ok(Token::A), "a"));
}
