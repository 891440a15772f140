#![deny(deprecated)]

use lexgen::Lex;

#[derive(Lex)]
enum Numbers {
    #[regex("a[0-9]+", radix = 16)]
    NoField,
    #[regex("b[0-9]+", radix = 16)]
    Float(f64),
    #[regex("c[0-9]+", |_| 1, radix = 16)]
    Called(u8),
    #[regex("d_(?<digits>[0-9]+)", separator = "_")]
    NeverSeparated(u8),
    #[regex("g[0-9_]+", separator = "_")]
    Text(String),
}

#[derive(Lex)]
#[lexgen(reject("x"))]
enum Options {
    #[regex("a", radix = 37)]
    Radix(u8),
    #[regex("b", separator = "")]
    Separator(u8),
    #[regex("c", message = "no")]
    Message,
    #[regex("d")]
    #[lexgen(with = str::len)]
    OnVariant(usize),
    #[regex("e")]
    OnField(#[lexgen(radix = 16)] u8),
    #[regex("f")]
    Both(#[lexgen(with = str::len, unescape = Escape)] String),
}

#[derive(Lex)]
#[lexgen(escapes)]
enum Shapes {
    #[token("a")]
    Unit,
    #[token("b", |_| 'b')]
    Unused(#[lexgen(with = str::len)] char),
}

#[derive(Lex)]
#[lexgen(escapes)]
enum Escape {
    #[token("1")]
    Wide(u32),
}

#[derive(Lex)]
enum Unmarked {
    #[token("a")]
    Char(char),
}

#[derive(Lex)]
enum Types {
    #[token("a")]
    WrongField(#[lexgen(unescape = Escape)] u8),
    #[token("b")]
    WrongEnum(#[lexgen(unescape = Unmarked)] String),
    #[token("c")]
    WrongReturn(#[lexgen(with = str::len)] char),
    #[token("d", radix = 2)]
    NoInteger(std::net::Ipv4Addr),
}

#[derive(Lex)]
enum Warned {
    #[regex("0x(?<digits>[0-9a-f]+)")]
    Hexadecimal(u32),
    #[regex("[a-f]=(?<digits>[0-9]+)")]
    Decimal(u32),
    #[regex("<(?<any>[^>]+)>")]
    AnyText(u32),
}

fn main() {}
