//! The tokens of a shell script. A word is a run of parts with no space between them.
//!
//! A here-document's token has the rest of its first line as text, to be lexed again. A second document
//! on that line is an error. Only a parser can tell two things: that the `)` of a `case` pattern does not
//! close a parenthesis, and that a `((` opens two subshells. This lexer takes that for arithmetic.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(modes(Command, Parentheses: Command, Quoted, Braced, Arithmetic))]
#[lexgen(set Part = [Text, Escaped, SingleQuoted, Backquoted, QuoteEnd, Parameter, Close])]
#[lexgen(skip(r"\\(\r\n?|\n)", mode(..)))]
#[lexgen(subpattern head = r#"[ \t]*['"\\]?(?<label>[^\s'"\\|&;()<>]+)['"]?"#)]
#[lexgen(subpattern rest = r"(?<rest>([ \t|&;()>]([^<\r\n]|<[^<\r\n])*)?)(\r\n?|\n)")]
#[lexgen(reject(
    "<<-?",
    message = "a here-document needs a label, and a line of its own"
))]
pub enum Shell<'s> {
    #[regex(r"#[^\r\n]*", not_after(Part))]
    Comment,
    #[regex(r#"[^ \t\r\n'"`$\\|&;()<>]+"#)]
    #[regex(r#"[^"`$\\]+|\\[^"`$\\\r\n]"#, mode = Quoted)]
    #[regex(r#"[^'"`$\\}]+"#, mode = Braced)]
    #[regex(r#"[^"`$\\()]+"#, mode = Arithmetic)]
    #[token("$", mode(..))]
    Text(&'s str),
    #[regex(r"\\(?<itself>[^\r\n])", mode(..))]
    Escaped(char),
    #[regex("'(?<text>[^']*)'", mode(Command, Braced))]
    #[regex(r"\$'(?<text>([^'\\]|\\(?s:.))*)'", mode(Command, Braced))]
    SingleQuoted(&'s str),
    #[regex(r"`(?<text>([^`\\]|\\(?s:.))*)`", mode(..))]
    Backquoted(&'s str),
    #[token("\"", mode(Command, Braced, Arithmetic), push = Quoted)]
    QuoteStart,
    #[token("\"", mode = Quoted, pop)]
    QuoteEnd,
    #[regex(r"\$(?<name>[A-Za-z_][A-Za-z0-9_]*|[-0-9@*#?$!])", mode(..))]
    Parameter(&'s str),
    #[token("${", mode(..), push = Braced)]
    OpenBraced,
    #[regex(r"\$?\(", followed_by = r"\(", push = Arithmetic)]
    #[token("$(", followed_by = r"\(", mode(Quoted, Braced, Arithmetic), push = Arithmetic)]
    #[token("(", mode = Arithmetic, push = Arithmetic)]
    OpenArithmetic,
    #[token("$(", mode(..), push = Parentheses)]
    #[regex(r"[<>]?\(", not_followed_by = r"\(", push = Parentheses)]
    OpenCommands,
    #[token(")", mode(Parentheses, Arithmetic), pop)]
    #[token("}", mode = Braced, pop)]
    Close,
    #[regex(
        "<<(?&head)(?&rest)",
        until_line = "{label}",
        except = "<<-(?s:.)*",
        or_end
    )]
    Document { rest: &'s str, body: &'s str },
    /// The shell drops the tabs that start its lines.
    #[regex(
        "<<-(?&head)(?&rest)",
        until_line = "{label}",
        closer_prefix = r"\t*",
        or_end
    )]
    IndentedDocument { rest: &'s str, body: &'s str },
    #[regex(r"[|&;)<>]|&&|\|[|&]|;;&?|;&|>[>&|]|<[&>]|&>>?|<<<")]
    Operator,
    #[regex(r"[ \t]+")]
    Space,
    #[regex(r"\r\n?|\n")]
    LineBreak,
}
