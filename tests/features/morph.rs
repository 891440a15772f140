use lexgen::{Lex, Lexer};

lexer! {
    #[lexgen(skip " ", extras = u8)]
    enum Outer {
        #[regex("[a-z]+")]
        Word,
        #[token("\"", string)]
        Str(usize),
    }
}

lexer! {
    #[lexgen(extras = u32)]
    enum Inner {
        #[regex("[^\"]")]
        Character,
        #[token("\"")]
        End,
    }
}

fn string(lexer: &mut Lexer<Outer>) -> usize {
    let mut inner = lexer.clone().morph::<Inner>();
    let count = inner
        .by_ref()
        .take_while(|item| *item != Ok(Inner::End))
        .count();
    *lexer = inner.morph_map_extras(|extras| extras as u8 + 1);
    count
}

#[test]
fn a_callback_may_go_through_another_lexer_and_come_back() {
    let input = "ab \"c d\" e ".repeat(20);
    let mut lexer = Outer::lexer(&input);
    let found: Vec<_> = lexer.by_ref().flatten().collect();
    assert_eq!(
        found,
        vec![[Outer::Word, Outer::Str(3), Outer::Word]; 20].concat()
    );
    assert_eq!(lexer.extras, 20);
}

#[test]
fn morphing_keeps_the_span_and_treats_extras_as_asked() {
    let mut lexer = Lexer::<Outer>::with_extras("ab cd", 7);
    lexer.next();
    lexer.peek();
    let mut inner = lexer.clone().morph::<Inner>();
    assert_eq!(
        (inner.span(), inner.extras, inner.next(), inner.slice()),
        (0..2, 7, Some(Ok(Inner::Character)), " ")
    );
    assert_eq!(lexer.clone().morph_with_extras::<Inner>(9).extras, 9);
    assert_eq!(lexer.morph_default_extras::<Inner>().extras, 0);
    assert_eq!(
        Lexer::<Inner>::new_partial("ab")
            .morph_default_extras::<Outer>()
            .next(),
        None
    );
}

lexer! {
    #[lexgen(modes(Flat, Deep), extras = u8)]
    enum Moded {
        #[token("(", push = Deep)]
        Open,
    }
}

#[test]
fn morphing_drops_the_modes() {
    let mut lexer = Moded::lexer("(ab");
    lexer.next();
    assert_eq!(
        lexer.morph::<Outer>().collect::<Vec<_>>(),
        [Ok(Outer::Word)]
    );
}
