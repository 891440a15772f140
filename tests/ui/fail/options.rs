use lexgen::Lex;

#[derive(Lex)]
#[lexgen("name", subpattern = "a", lifetime = static, modes = A)]
enum Malformed {
    #[token("a"x)]
    Suffix,
    #[token("b", callback =)]
    NoCallback,
    #[lexgen(unknown)]
    Unknown(u8, u8),
}

#[derive(Lex)]
#[lexgen(export_dir = "Cargo.toml/inside.dot")]
enum Unwritable {
    #[token("a")]
    A,
}

#[derive(Lex)]
#[lexgen(engine = derivatives, export_dir = "drawings")]
enum Undrawable {
    #[regex("[ab]*a[ab]{24}")]
    Tail,
}

fn main() {}
