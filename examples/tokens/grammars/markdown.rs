//! The fenced code blocks of Markdown, and its other lines.
//!
//! It knows no lists, quotes or HTML blocks, so it takes a fence in one of those as if it stood outside.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(subpattern indent = "(?<indent> {0,3})", subpattern line_end = r"\r\n?|\n|\z")]
pub enum Markdown<'s> {
    /// Up to `indent` spaces at the start of each line of `body` are no part of the code.
    #[regex(
        r"(?&indent)(?<fence>```+)(?<info>[^`\r\n]*)(?&line_end)",
        until_line = "{fence}",
        closer_prefix = " {0,3}",
        closer_suffix = r"`*[ \t]*",
        or_end
    )]
    #[regex(
        r"(?&indent)(?<fence>~~~+)(?<info>[^\r\n]*)(?&line_end)",
        until_line = "{fence}",
        closer_prefix = " {0,3}",
        closer_suffix = r"~*[ \t]*",
        or_end
    )]
    Code {
        #[lexgen(with = str::len)]
        indent: usize,
        info: &'s str,
        body: &'s str,
    },
    #[regex(r"[^\r\n]+")]
    Line,
    #[regex(r"\r\n?|\n")]
    LineBreak,
}
