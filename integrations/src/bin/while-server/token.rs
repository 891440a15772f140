//! The tokens of the WHILE language in `examples/while_lang`, as an editor needs them: they hold no text,
//! and comments are kept.

use lexgen::Lex;

/// The types of semantic tokens that the server announces.
pub const LEGEND: [&str; 6] = [
    "keyword", "variable", "number", "operator", "string", "comment",
];

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexgen(modes(Code, Text), skip r"\s+")]
pub enum Token {
    #[regex("fn|if|else|while|return|print")]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("[0-9]+")]
    Number(i64),
    #[regex("[-+*/%<>]|[<>=!:]=")]
    Operator,
    #[regex("[,;()]")]
    #[token("{", mode(..), push = Code)]
    Punctuation,
    #[token("}", pop)]
    #[lexgen(name = "`}`")]
    RightBrace,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    #[regex(r#"[^"{\\\r\n]+|\\[n"{\\]"#, mode = Text)]
    #[lexgen(name = "string")]
    String,
    /// A string ends with its line, so that the next lines are still lexed as code.
    #[regex(r"\r\n?|\n", mode = Text, pop)]
    UnclosedString,
    #[regex(r"//[^\r\n]*")]
    #[token("/*", nested = "*/")]
    #[lexgen(name = "comment")]
    Comment,
}

impl Token {
    /// Its index in the legend.
    pub fn semantic_type(self) -> Option<u32> {
        Some(match self {
            Self::Keyword => 0,
            Self::Name => 1,
            Self::Number(_) => 2,
            Self::Operator => 3,
            Self::String => 4,
            Self::Comment => 5,
            Self::Punctuation | Self::RightBrace | Self::UnclosedString => return None,
        })
    }
}
