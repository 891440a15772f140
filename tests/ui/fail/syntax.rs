use lexgen::Lex;

#[derive(Lex)]
#[lexgen(subpattern digit = "[0-9]", subpattern unused = "a{2,1}")]
enum Token {
    #[regex("[a-z]+(x")]
    Unclosed,
    #[regex(r"(a)\1")]
    BackReference,
    #[regex("a(?=b)")]
    Ahead,
    #[regex("(?<!a)b")]
    Behind,
    #[regex(r"\p{Klingon}")]
    Property,
    #[regex("[(?&digit)_]")]
    InClass,
    #[regex("a^b")]
    Caret,
    #[regex("<(a*)*.*?>")]
    NullableLoop,
    #[regex("c", followed_by = "*")]
    Context,
    #[regex(b"[^\"]+")]
    Bytes,
}

fn main() {}
