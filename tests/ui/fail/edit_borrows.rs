#[derive(lexgen::Lex, Clone)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
}

fn main() {
    lexgen::edit::Tokens::<Token>::new("a");
}
