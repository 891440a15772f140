//! The tokens of TOML 1.1, with the values of its keys, strings and numbers.
//!
//! `1.5` is two keys before an `=`, and a number after it, so the two sides have a mode each.

use std::borrow::Cow;

use lexgen::Lex;

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexgen(modes(Keys, Values, Array: Values, InlineKeys: Keys, InlineValues: Values))]
#[lexgen(skip(r"[ \t]+|#[^\r\n]*", mode(..)))]
#[lexgen(subpattern digits = "[0-9](_?[0-9])*", subpattern int = "[+-]?(0|[1-9](_?[0-9])*)")]
#[lexgen(subpattern time = r"[0-9]{2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?")]
#[lexgen(subpattern date = "[0-9]{4}-[0-9]{2}-[0-9]{2}", subpattern zone = "[Zz]|[+-][0-9]{2}:[0-9]{2}")]
#[lexgen(subpattern line_break = r"\r\n?|\n")]
pub enum Toml<'s> {
    #[regex("[A-Za-z0-9_-]+")]
    BareKey(&'s str),
    #[regex(r#""(?<text>([^"\\\r\n]|\\.)*)""#, mode(..))]
    #[regex(
        r#""""(?&line_break)?(?<text>("{0,2}([^"\\]|\\(?s:.)))*"{0,2})""""#,
        mode = Values
    )]
    Basic(#[lexgen(unescape = Escape)] Cow<'s, str>),
    #[regex(r"'(?<text>[^'\r\n]*)'", mode(..))]
    #[regex("'''(?&line_break)?(?<text>('{0,2}[^'])*'{0,2})'''", mode = Values)]
    Literal(&'s str),
    #[regex("(?&int)", separator = "_", mode = Values)]
    #[regex("0x[0-9a-fA-F](_?[0-9a-fA-F])*", radix = 16, separator = "_", mode = Values)]
    #[regex("0o[0-7](_?[0-7])*", radix = 8, separator = "_", mode = Values)]
    #[regex("0b[01](_?[01])*", radix = 2, separator = "_", mode = Values)]
    Integer(i64),
    #[regex(r"(?&int)(\.(?&digits))?([eE][+-]?(?&digits))?", separator = "_", mode = Values)]
    #[regex("[+-]?(inf|nan)", mode = Values)]
    Float(f64),
    #[regex("true|false", mode = Values)]
    Bool(bool),
    #[regex("(?&date)([Tt ](?&time)(?&zone)?)?|(?&time)", mode = Values)]
    DateTime(&'s str),
    #[token(".")]
    Dot,
    #[token("=", switch = Values)]
    #[token("=", mode = InlineKeys, switch = InlineValues)]
    Equals,
    #[token(",", mode = Array)]
    #[token(",", mode = InlineValues, switch = InlineKeys)]
    Comma,
    #[token("[")]
    #[token("[", mode = Values, push = Array)]
    LBracket,
    #[token("]")]
    #[token("]", mode = Array, pop)]
    RBracket,
    #[token("{", mode = Values, push = InlineKeys)]
    LBrace,
    #[token("}", mode(InlineKeys, InlineValues), pop)]
    RBrace,
    #[regex("(?&line_break)", mode(Keys, Array, InlineValues))]
    #[regex("(?&line_break)", mode = Values, switch = Keys)]
    LineBreak,
}

#[derive(Lex)]
#[lexgen(escapes, skip r"\\[ \t]*[\r\n][ \t\r\n]*")]
enum Escape<'s> {
    #[regex(r"[^\\]+")]
    #[regex(r#"\\(?<itself>["\\])"#)]
    Text(&'s str),
    #[token(r"\b", |_| '\u{8}')]
    #[token(r"\e", |_| '\u{1B}')]
    #[token(r"\f", |_| '\u{C}')]
    #[token(r"\n", |_| '\n')]
    #[token(r"\r", |_| '\r')]
    #[token(r"\t", |_| '\t')]
    #[regex(r"\\x(?<code>[0-9a-fA-F]{2})", radix = 16)]
    #[regex(r"\\u(?<code>[0-9a-fA-F]{4})", radix = 16)]
    #[regex(r"\\U(?<code>[0-9a-fA-F]{8})", radix = 16)]
    Char(char),
}
