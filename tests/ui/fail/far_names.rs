use lexgen::Lex;

#[derive(Lex)]
#[lexgen(modes(Code), same_discriminants)]
enum Token {
    #[regex("[0-9]+", width = 16)]
    Digits,
}

#[derive(Lex)]
#[lexgen(modes(Code))]
enum Names {
    #[token("#", after(Begin), push = Other)]
    Hash,
    #[regex("q(?<level>=*)", until = "{tag}")]
    Quote,
}

fn main() {}
