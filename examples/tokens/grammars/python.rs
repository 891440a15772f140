//! The tokens of Python 3.12 and later. `layout` adds indents, dedents and the ends of logical lines.
//!
//! An f-string's text comes in pieces, which are cut at braces, escapes and quotes. A format spec runs to
//! the next brace, even where Python would find a line's end or a `\N{...}` in it.

use lexgen::indent::{Indented, Layout, LayoutError, Role};
use lexgen::{Lex, Span};

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
// In an f-string's field, `:` and `}` are special, but not inside further brackets.
#[lexgen(modes(
    Code, Field: Code, Brackets: Code, Spec, Text,
    RawSingle: Text, RawDouble: Text, RawLongSingle: Text, RawLongDouble: Text,
    Single: RawSingle, Double: RawDouble, LongSingle: RawLongSingle, LongDouble: RawLongDouble,
))]
#[lexgen(subpattern escape = r"\\((?s:.)|\r\n)", subpattern digits = "[0-9][0-9_]*")]
#[lexgen(subpattern plain = "(?i-u:[rub]|rb|br)?", subpattern raw = "(?i-u:r[ft]|[ft]r)")]
#[lexgen(skip r"([ \t\x0C]|\\(\r\n?|\n))+")]
pub enum Python {
    #[token("False")]
    KwFalse,
    #[token("None")]
    KwNone,
    #[token("True")]
    KwTrue,
    #[token("and")]
    KwAnd,
    #[token("as")]
    KwAs,
    #[token("assert")]
    KwAssert,
    #[token("async")]
    KwAsync,
    #[token("await")]
    KwAwait,
    #[token("break")]
    KwBreak,
    #[token("class")]
    KwClass,
    #[token("continue")]
    KwContinue,
    #[token("def")]
    KwDef,
    #[token("del")]
    KwDel,
    #[token("elif")]
    KwElif,
    #[token("else")]
    KwElse,
    #[token("except")]
    KwExcept,
    #[token("finally")]
    KwFinally,
    #[token("for")]
    KwFor,
    #[token("from")]
    KwFrom,
    #[token("global")]
    KwGlobal,
    #[token("if")]
    KwIf,
    #[token("import")]
    KwImport,
    #[token("in")]
    KwIn,
    #[token("is")]
    KwIs,
    #[token("lambda")]
    KwLambda,
    #[token("nonlocal")]
    KwNonlocal,
    #[token("not")]
    KwNot,
    #[token("or")]
    KwOr,
    #[token("pass")]
    KwPass,
    #[token("raise")]
    KwRaise,
    #[token("return")]
    KwReturn,
    #[token("try")]
    KwTry,
    #[token("while")]
    KwWhile,
    #[token("with")]
    KwWith,
    #[token("yield")]
    KwYield,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("**")]
    StarStar,
    #[token("/")]
    Slash,
    #[token("//")]
    SlashSlash,
    #[token("%")]
    Percent,
    #[token("@")]
    At,
    #[token("<<")]
    LtLt,
    #[token(">>")]
    GtGt,
    #[token("&")]
    Amp,
    #[token("|")]
    Pipe,
    #[token("^")]
    Caret,
    #[token("~")]
    Tilde,
    #[token(":=")]
    ColonEq,
    #[token("<")]
    Lt,
    #[token(">")]
    Gt,
    #[token("<=")]
    LtEq,
    #[token(">=")]
    GtEq,
    #[token("==")]
    EqEq,
    #[token("!=")]
    BangEq,
    #[token("!")]
    Bang,
    #[regex(r"[(\[{]")]
    #[regex(r"[(\[{]", mode(Field, Brackets), push = Brackets)]
    #[token("{", mode(Text, Spec), push = Field)]
    Open,
    #[regex(r"[)\]}]")]
    #[regex(r"[)\]}]", mode = Brackets, pop)]
    #[token("}", mode(Field, Spec), pop)]
    Close,
    #[token(",")]
    Comma,
    #[token(":")]
    #[token(":", mode = Field, switch = Spec)]
    #[token(":=", |lex| lex.give_back(1), mode = Field, switch = Spec)]
    Colon,
    #[token(".")]
    Dot,
    #[token(";")]
    Semi,
    #[token("=")]
    Eq,
    #[token("->")]
    MinusGt,
    #[token("+=")]
    PlusEq,
    #[token("-=")]
    MinusEq,
    #[token("*=")]
    StarEq,
    #[token("/=")]
    SlashEq,
    #[token("//=")]
    SlashSlashEq,
    #[token("%=")]
    PercentEq,
    #[token("@=")]
    AtEq,
    #[token("&=")]
    AmpEq,
    #[token("|=")]
    PipeEq,
    #[token("^=")]
    CaretEq,
    #[token(">>=")]
    GtGtEq,
    #[token("<<=")]
    LtLtEq,
    #[token("**=")]
    StarStarEq,
    #[token("...")]
    DotDotDot,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Ident,
    #[regex("0([xX][0-9a-fA-F_]+|[oObB][0-9_]+)")]
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?[jJ]?")]
    Number,
    #[regex(r#"(?&plain)"([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"(?&plain)'([^'\\\r\n]|(?&escape))*'")]
    #[regex(r#"(?&plain)"""([^\\]|(?&escape))*?""""#)]
    #[regex(r"(?&plain)'''([^\\]|(?&escape))*?'''")]
    Str,
    #[regex("[fFtT]'", push = Single)]
    #[regex("[fFtT]\"", push = Double)]
    #[regex("[fFtT]'{3}", push = LongSingle)]
    #[regex("[fFtT]\"{3}", push = LongDouble)]
    #[regex("(?&raw)'", push = RawSingle)]
    #[regex("(?&raw)\"", push = RawDouble)]
    #[regex("(?&raw)'{3}", push = RawLongSingle)]
    #[regex("(?&raw)\"{3}", push = RawLongDouble)]
    FStringStart,
    #[regex(r#"[^{}\\'"\r\n]+|['"]|\{\{|\}\}|\\([^{}]|\r\n)?"#, mode = Text)]
    #[regex(r"[\r\n]+", mode(RawLongSingle, RawLongDouble))]
    #[regex(r"\\N\{[^{}]*\}", mode(Single, Double, LongSingle, LongDouble))]
    #[regex("[^{}]+", mode = Spec)]
    FStringText,
    #[token("'", mode = RawSingle, pop)]
    #[token("\"", mode = RawDouble, pop)]
    #[token("'''", mode = RawLongSingle, pop)]
    #[token("\"\"\"", mode = RawLongDouble, pop)]
    FStringEnd,
    #[regex(r"#[^\r\n]*")]
    Comment,
    #[regex(r"\r\n?|\n")]
    LineBreak,
}

pub type Item = (Result<Layout<Python>, LayoutError<lexgen::Error>>, Span);

/// The tokens with their layout. A line break that ends no logical line stays a `LineBreak`.
pub fn layout(source: &str) -> impl Iterator<Item = Item> {
    let role = |token: &Python| match token {
        Python::Open => Role::Open,
        Python::Close => Role::Close,
        Python::LineBreak => Role::LineBreak,
        Python::Comment => Role::Trivia,
        _ => Role::Content,
    };
    Indented::new(source, Python::lexer(source).spanned(), role).keep_line_breaks()
}
