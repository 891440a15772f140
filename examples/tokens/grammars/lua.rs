//! The tokens of Lua 5.4.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(skip r"[ \t\r\n\x0B\x0C]+", skip r"\A#[^\r\n]*")]
#[lexgen(skip(r"--\[(?<level>=*)\[", until = "]{level}]", name = "comment"))]
// Without `except`, a line comment would outrun the opener above.
#[lexgen(skip(r"--[^\r\n]*", except = r"--\[=*\[.*"))]
#[lexgen(subpattern escape = r"\\(z[ \t\r\n]*|\r\n|\n\r|(?s:.))")]
pub enum Lua {
    #[regex("and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or")]
    #[regex("repeat|return|then|true|until|while")]
    Keyword,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Ident,
    #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX]([0-9a-fA-F]+(\.[0-9a-fA-F]*)?|\.[0-9a-fA-F]+)([pP][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\r\n]|(?&escape))*"|'([^'\\\r\n]|(?&escape))*'"#)]
    Str,
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]")]
    LongStr,
    #[regex(r"[-+*/%^#&~|<>=]|<<|>>|//|[=~<>]=|\.\.")]
    Operator,
    #[regex(r"[(){}\[\];:,.]|::|\.\.\.")]
    Punctuation,
}
