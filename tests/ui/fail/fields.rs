use lexgen::Lex;

#[derive(Lex)]
enum Token<'s> {
    #[regex(r"v(?<major>[0-9]+)\.(?<minr>[0-9]+)")]
    Version { major: u32, minor: u32 },
    #[token("@")]
    At { place: u8 },
    #[regex("(?<sign>-)?(?<digits>[0-9]+)")]
    Number { sign: char, digits: u64 },
    #[regex(r"\[(?<item>[a-z])+\]")]
    List(Option<char>),
    #[regex("(?<key>[A-Z])=(?<value>[A-Z])")]
    Pair(&'s str),
    #[regex("[a-z]:[a-z]")]
    Two(char, char),
    #[regex("#(?<tag>[a-z]+)")]
    #[token("#")]
    Tag { tag: &'s str },
}

fn main() {}
