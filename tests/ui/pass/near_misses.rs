use lexgen::Lex;

#[derive(Lex)]
#[lexgen(modes(Code, Text), subpattern sign = "[+-]?")]
enum Token<'s> {
    #[regex("[a-z]{1,4}")]
    Short,
    #[token("until")]
    JustTooLong,
    #[token("if", priority = 1)]
    Raised,
    #[regex("(?&sign)[0-9]*", except = "[+-]?")]
    NeverEmpty,
    #[token("<", not_followed_by = "<", push = Text)]
    Open,
    #[token("<")]
    OnlyBeforeAnother,
    #[token("a", mode = Text, pop)]
    ShadowedInNoModeOfItsOwn,
    #[regex("#((?<tag>a)|b(?<tag>c))")]
    AlwaysThere { tag: &'s str },
    #[regex(r"(^|(?m:^))\^[(?<x>]")]
    Lookalikes,
    NoRule(std::fs::File),
}

#[derive(Lex)]
#[lexgen(allow_unreachable, modes(Used, ByTheParser))]
enum Allowed {
    #[regex("[a-z]+")]
    Name,
    #[token("until")]
    Until,
}

#[derive(Lex)]
#[lexgen(engine = derivatives)]
enum Huge {
    #[regex("[ab]*a[ab]{24}")]
    Tail,
}

fn main() {
    assert!(matches!(Token::lexer("#bc").next(), Some(Ok(Token::AlwaysThere { tag: "c" }))));
}
