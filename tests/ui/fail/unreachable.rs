use lexgen::Lex;

#[derive(Lex)]
enum Shadowed {
    #[regex("[a-z]+")]
    Name,
    #[token("until")]
    Until,
}

#[derive(Lex)]
#[lexgen(skip "[0-9]", engine = derivatives)]
enum Several {
    #[regex("[a-m]")]
    Early,
    #[regex("[n-z]")]
    Late,
    #[regex("[0-9]", priority = 2)]
    Digit,
    #[regex("[a-z0-9]")]
    Any,
    #[regex("[+-]")]
    #[token("+")]
    Sign,
}

#[derive(Lex)]
enum Nothing {
    #[regex("[a&&b]")]
    Class,
    #[regex("[a-c]", except = "[a-z]")]
    Excepted,
    #[regex(r"x\by")]
    Boundary,
    #[token("p", followed_by = "q")]
    Outrun,
    #[token("pq")]
    Longer,
}

fn main() {}
