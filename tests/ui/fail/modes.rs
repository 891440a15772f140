use lexgen::Lex;

#[derive(Lex)]
#[lexgen(modes(Code, Text, Raw))]
enum Token {
    #[token("\"", push = Text)]
    Quote,
    #[regex("[a-z]+", mode = Text)]
    Chars,
    #[token("if", mode(Code, Text))]
    If,
    #[token("'", mode = Raw, push = Raw)]
    Tick,
}

#[derive(Lex)]
#[lexgen(modes(Code, Code))]
enum Contradictory {
    #[token("a", push = Code, pop)]
    A,
}

#[derive(Lex)]
enum Modeless {
    #[token("}", pop)]
    Close,
}

fn main() {}
