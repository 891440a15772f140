use lexgen::Lex;

#[derive(Lex)]
#[lexgen(skipp " ", engine = nfa, ties = longest, subpattern digit = "[0-9]", modes(Code, Text))]
enum Token {
    #[regex("(?&digits)+")]
    Number,
    #[token("a", priorty = 2)]
    A,
    #[token("b", ignor(case))]
    B,
    #[token("c", ignore(accents))]
    C,
    #[token("\"", push = Txet)]
    Quote,
    #[lexgen(eoff)]
    End,
}

#[derive(Lex)]
enum Undeclared {
    #[regex("(?&name)")]
    Name,
    #[token("a", mode = Text)]
    A,
}

fn main() {}
