//! The tokens of Go, with its comments, and with the semicolons that stand for the ends of lines.
//!
//! A comment over several lines can end a statement too. It is then one token, `CommentAndSemicolon`.
//! A carriage return belongs to the line's end here, and to Go it is a space.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(skip r"[ \t]+|\r\n?|\n")]
#[lexgen(set Ending = [Ident, Jump, Int, Float, Imaginary, Rune, Str, Step, Close])]
#[lexgen(subpattern digits = "[0-9][0-9_]*", subpattern hex = "[0-9a-fA-F_]")]
#[lexgen(subpattern int = "(?&digits)|0[bBoO][0-9_]+|0[xX](?&hex)+")]
#[lexgen(subpattern point = r"(?&digits)\.(?&digits)?|\.(?&digits)", subpattern power = "[+-]?(?&digits)")]
#[lexgen(subpattern float = r"(?&point)|((?&point)|(?&digits))[eE](?&power)|0[xX](?&hex)*\.?(?&hex)*[pP](?&power)")]
#[lexgen(subpattern comment = r"/\*([^*]|\*+[^*/])*\*+/")]
pub enum Go {
    #[regex("break|continue|fallthrough|return")]
    Jump,
    #[regex("case|chan|const|default|defer|else|for|func|go|goto|if|import|interface|map")]
    #[regex("package|range|select|struct|switch|type|var")]
    Keyword,
    #[regex(r"[\p{L}_][\p{L}\p{Nd}_]*")]
    Ident,
    #[regex("(?&int)")]
    Int,
    #[regex("(?&float)")]
    Float,
    #[regex("((?&int)|(?&float))i")]
    Imaginary,
    #[regex(r"'([^'\\\r\n]|\\[^\r\n][0-9a-fA-F]*)'")]
    Rune,
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*"|`[^`]*`"#)]
    Str,
    #[regex(r"\+\+|--")]
    Step,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"([-+*/%&|^<>=!:]|<<|>>|&\^)=?|&&|\|\||<-|[~,.]|\.\.\.")]
    Operator,
    #[regex("(?&comment)", except = r"[^\r\n]*", after(Ending))]
    CommentAndSemicolon,
    #[regex(r"//[^\r\n]*|(?&comment)")]
    #[lexgen(trivia)]
    Comment,
    #[token(";")]
    #[regex(r"\r\n?|\n", after(Ending))]
    #[lexgen(eof, after(Ending))]
    Semicolon,
}
