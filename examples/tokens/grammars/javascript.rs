//! The tokens of JavaScript.
//!
//! The token before a `/` tells a division from a regex literal, except in these places, where only a parser
//! can. After `)`, `++` and `--` this lexer takes a division, which is wrong in `if (a) /b/.test(c)`. After
//! `}` it takes a regex literal if one fits on the line, which is wrong in `x = {} / 2 / y`. It takes `of`
//! for a name, and `yield` and `await` for keywords.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(modes(Code, Template))]
#[lexgen(skip r"[\s\u{FEFF}]+", skip r"(//|\A#!)[^\r\n\u{2028}\u{2029}]*")]
#[lexgen(skip(r"/\*", until = "*/", name = "comment"))]
#[lexgen(subpattern unicode = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexgen(subpattern name = r"([\p{ID_Start}$_]|(?&unicode))([\p{ID_Continue}$\u{200C}\u{200D}]|(?&unicode))*")]
#[lexgen(subpattern digits = "[0-9][0-9_]*")]
#[lexgen(subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexgen(subpattern member = r"[^/\\\[\r\n]|\\[^\r\n]|\[([^\]\\\r\n]|\\[^\r\n])*\]")]
#[lexgen(set Operand = [Value, Ident, Number, Str, Regex, TemplateEnd, Close, Step])]
pub enum JavaScript {
    #[regex("await|break|case|catch|class|const|continue|debugger|default|delete|do|else")]
    #[regex("export|extends|finally|for|function|if|import|in|instanceof|new|return|switch")]
    #[regex("throw|try|typeof|var|void|while|with|yield")]
    Keyword,
    #[regex("this|super|null|true|false")]
    Value,
    // After a dot, any word is a property's name.
    #[regex("(?&name)", after(Dot), priority = 1)]
    #[regex("#?(?&name)")]
    Ident,
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?|(?&digits)n")]
    #[regex("0[xXoObB][0-9a-fA-F_]+n?")]
    Number,
    #[regex(r#""([^"\\\r\n]|(?&escape))*"|'([^'\\\r\n]|(?&escape))*'"#)]
    Str,
    #[regex(r"/(?&member)+/[a-z]*", except = r"/\*.*", not_after(Operand))]
    Regex,
    #[token("`", push = Template)]
    TemplateStart,
    #[regex(r"([^`\\$]|(?&escape))+", mode = Template)]
    #[token("$", mode = Template)]
    TemplateText,
    #[token("`", mode = Template, pop)]
    TemplateEnd,
    #[token("{", push = Code)]
    #[token("${", mode = Template, push = Code)]
    LBrace,
    #[token("}", pop)]
    RBrace,
    #[regex(r"[(\[]")]
    Open,
    #[regex(r"[)\]]")]
    Close,
    #[token(".")]
    #[token("?.", not_followed_by = "[0-9]")]
    Dot,
    #[regex(r"\+\+|--")]
    Step,
    #[regex(r"([-+*/%&|^<>=!]|\*\*|<<|>>>?|&&|\|\||\?\?|[=!]=)=?|[~?]|=>")]
    Operator,
    #[regex(r"[;,:]|\.\.\.")]
    Punctuation,
}
