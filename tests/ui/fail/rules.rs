use lexgen::Lex;

#[derive(Lex)]
#[lexgen(modes(Code: Field, Field: Code, Text: Cod))]
enum Circle {
    #[token("a")]
    A,
}

#[derive(Lex)]
#[lexgen(modes(A, B, C: A + B), set Values(A))]
enum Misspelt {
    #[token("a", trivia)]
    A,
    #[lexgen(after(A))]
    B,
}

#[derive(Lex)]
#[lexgen(set Values = [Name, Numbr, Zebra], set Name = [Number], set Empty = [])]
enum Sets {
    #[token("a")]
    Name,
    #[token("1", not_after(Value))]
    Number,
    #[token("#")]
    #[lexgen(trivia)]
    Comment,
    #[token("!", after(Comment))]
    Bang,
}

#[derive(Lex)]
enum Ends {
    #[token("a")]
    Name,
    #[lexgen(eof)]
    End,
    #[lexgen(eof, after(Name))]
    Late,
}

#[derive(Lex)]
#[lexgen(modes(Code, Text), allow_unreachable(Text))]
enum Closers<'s> {
    #[token("a", until = "b", closer_prefix = " *")]
    NoLine,
    #[token("c", priority = 1, or_end)]
    NoCloser,
    #[token("d", until_line = "e", closer_suffix = "(")]
    Malformed,
    #[token("(", nested = ")", or_end, mode(Code, Text))]
    Nest { body: &'s str },
    #[token("[", nested = ")", mode = Text)]
    Other,
}

#[derive(Lex)]
#[lexgen(modes(Code, Field: Code))]
enum Outranked {
    #[token("}", priority = 1)]
    #[token("{", push = Field)]
    Brace,
    #[token("}", mode = Field, pop)]
    Close,
}

#[derive(Lex)]
#[lexgen(engine = derivatives, export_dir = "Token.cert")]
enum NoTables {
    #[token("a")]
    A,
}

fn main() {}
