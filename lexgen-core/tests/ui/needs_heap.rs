extern crate lexgen_core as lexgen;

use lexgen::Lex;

#[derive(Lex)]
#[lexgen(engine = derivatives)]
enum OnDerivatives {
    #[token("a")]
    A,
}

#[derive(Lex)]
enum WithVec {
    #[regex("(?<digit>[0-9])+")]
    Digits(Vec<u8>),
}

#[derive(Lex)]
enum BacksUp {
    #[regex("<[^>]*>")]
    Tag,
    #[token("<")]
    Less,
}

#[derive(Lex)]
enum LooksFar {
    #[token("a", followed_by = "a*b")]
    Before,
    #[regex("[ab]")]
    Other,
}

#[derive(Lex)]
enum NearMisses {
    #[regex("<(?<label>[a-z]+)>", until = "{label}")]
    Quoted,
}

#[derive(Lex)]
#[lexgen(escapes)]
enum Unescapes {
    #[regex("[a-z]+")]
    Text(#[lexgen(unescape = Unescapes)] String),
}

#[derive(Lex)]
enum RescansLines {
    #[token("a\n", until_line = "b", closer_prefix = ".*", closer_suffix = "b*c")]
    Lines,
}

fn main() {}
