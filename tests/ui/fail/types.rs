use lexgen::Lex;

struct Colour;

#[derive(Lex)]
#[lexgen(skip(" ", |_| true))]
enum Token {
    #[regex("#[0-9a-f]{6}")]
    Colour(Colour),
    #[regex("[0-9]+", |lex| lex.slice().len())]
    Number(u8),
    #[token("a", |_| 1.5)]
    Unit,
}

fn main() {}
