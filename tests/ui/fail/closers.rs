use lexgen::Lex;

#[derive(Lex)]
enum Closers {
    #[regex("a(?<level>=*)", until = "]{levl}]")]
    Misspelt,
    #[regex("b", until = "{label}")]
    NoGroup,
    #[regex("c(?<label>x)+", until_line = "{label}")]
    MayRepeat,
    #[token("e", until = "x", until_line = "y")]
    Twice,
    #[token("f", until = "x", nested = "y")]
    TwoKinds,
    #[regex("[0-9]+", followed_by = "(?<unit>px)")]
    GroupInContext(String),
}

#[derive(Lex)]
enum LastToken {
    #[regex("[a-z]+")]
    Name,
    #[token("!", after(Nmae))]
    Misspelt,
    #[token("?", after(Name), not_after(Name))]
    Contradicts,
    #[token("#", after(Circular))]
    Circular,
}

fn main() {}
