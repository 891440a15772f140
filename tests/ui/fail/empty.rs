use lexgen::Lex;

#[derive(Lex)]
#[lexgen(skip r"\s*", subpattern sign = "[+-]?")]
enum Token {
    #[regex("[a-z]+|[0-9]{0,3}")]
    Branch,
    #[token("")]
    Nothing,
    #[regex("(?&sign)")]
    Sign,
    #[regex("$")]
    End,
    #[token("/*", nested = "")]
    Comment,
}

fn main() {}
