use lexgen::Lex;

const DIGITS: &str = "[0-9]+";

#[derive(Lex)]
#[lexgen(extras = u8, extras = u16, utf8 = true, source = [u8], eof)]
#[lexgen(subpattern a = "x(?&b)", subpattern b = "(?&a)", subpattern a = "y")]
#[lexgen(type T = u8, lifetime = 'a, error(), skip)]
#[token("misplaced")]
enum Token {
    #[regex(DIGITS)]
    Constant,
    #[token('c')]
    Character,
    #[token]
    Bare,
    #[token("a", priority = 1, priority = 2)]
    Twice,
    #[token("b", lexgen::skip, callback = lexgen::skip)]
    TwoCallbacks,
    #[token("c" priority = 1)]
    NoComma,
    #[token("d", ignore(case, ascii_case), except, mode())]
    Options,
    #[token("/*", nested = "*/", followed_by = "x")]
    Nested,
    #[lexgen(skip " ")]
    Space(#[token("e")] u8),
    #[lexgen(eof)]
    End(u8),
    #[lexgen(unknown)]
    Unknown,
    #[lexgen(unknown)]
    Again,
}

#[derive(Lex)]
#[lexgen(source = String, crate = lexgen<u8>)]
enum Lifetimes<'a, 'b> {
    Both(&'a str, &'b str),
}

#[derive(Lex)]
struct Struct;

#[derive(Lex)]
union Union {
    field: u8,
}

// A failed derive causes no further errors.
fn main() {
    let _: Option<Result<Token, lexgen::Error>> = Token::lexer(DIGITS).next();
    let _ = Struct::lexer("");
}
