lexer! {
    #[lexgen(modes(Code, Field: Code, Inner: Field, Base, Text: Base), skip " ")]
    enum Token {
        #[token("!", mode(..))]
        Everywhere,
        #[regex("[a-z]+")]
        Name,
        #[token("+", priority = 1)]
        Urgent,
        #[token("}")]
        Brace,
        #[token("{", push = Field)]
        #[token("[", push = Inner)]
        #[token("'", push = Text)]
        Open,
        #[token("}", mode = Field, pop)]
        #[token("'", mode = Base, pop)]
        Close,
        #[regex("[a-z!+]", mode = Inner)]
        Letter,
    }
}

#[test]
fn the_nearer_mode_wins_a_tie_but_not_against_length_or_priority() {
    assert_eq!(
        dump!(Token, "{ a ! [ a ab ! + } } }"),
        "Open:{ Name:a Everywhere:! Open:[ Letter:a Name:ab Letter:! Urgent:+ Close:} Close:} Brace:}"
    );
}

#[test]
fn a_parent_need_not_be_entered_and_a_child_has_only_its_own_line() {
    assert_eq!(dump!(Token, "'!a'"), "Open:' Everywhere:! !a Close:'");
}
