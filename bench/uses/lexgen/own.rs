// What logos users write by hand, declared.

/// In the order of the other side's.
pub const DECLARED: &[Use] = &[
    (
        "`push` and `pop` at each tag, against `morph`",
        "html-postgresql",
        markup,
    ),
    (
        "`switch` at each tag, against `morph`",
        "html-postgresql",
        switched_markup,
    ),
    (
        "`switch` between operand and operator, against a flag",
        "js-typescript",
        script,
    ),
    (
        "`followed_by = r\"\\(\"` on names, against a callback",
        "c-sqlite",
        calls,
    ),
    (
        "`except` on names, against a callback",
        "c-sqlite",
        reserved,
    ),
    ("a lazy rule for comments, against `find`", "c-sqlite", lazy),
    (
        "`nested` braces, against a callback that counts",
        "css-bootstrap",
        nested,
    ),
    (
        "`peek()` after each name, against `Peekable`",
        "c-sqlite",
        peeks,
    ),
    (
        "`not_after` on regex literals, against a flag",
        "js-typescript",
        script_after,
    ),
    ("`until` for comments, against `find`", "c-sqlite", until),
    (
        "`until` for dollar quotes, against `find`",
        "sql-postgresql",
        dollar_quotes,
    ),
    (
        "`until_line` for `#endif`, against `match_indices`",
        "c-sqlite",
        until_line,
    ),
    (
        "`tokenize()`, against `spanned()` into a `Vec`",
        "json-atlas",
        tokenizes,
    ),
];

fn tokenizes(text: &str) -> u64 {
    pieces(text)
        .map(|piece| black_box(Json::tokenize(piece)).map_or(0, |all| all.len() as u64))
        .sum()
}

#[derive(Lex, Clone, Copy)]
#[lexgen(modes(Content, Tag), skip(r"[ \t\r\n]+", mode = Tag))]
enum Modes {
    #[regex("</?", push = Tag)]
    Open,
    #[regex("[^<&]+")]
    Text,
    #[regex("&#?[A-Za-z0-9]+;")]
    Entity,
    #[regex("/?>", mode = Tag, pop)]
    Close,
    #[regex("[A-Za-z!?][A-Za-z0-9:-]*", mode = Tag)]
    Name,
    #[token("=", mode = Tag)]
    Equals,
    #[regex("\"[^\"]*\"", mode = Tag)]
    Value,
}

fn markup(text: &str) -> u64 {
    checksum!(Modes::lexer(text), token => token)
}

#[derive(Lex, Clone, Copy)]
#[lexgen(modes(Content, Tag), skip(r"[ \t\r\n]+", mode = Tag))]
enum Switching {
    #[regex("</?", switch = Tag)]
    Open,
    #[regex("[^<&]+")]
    Text,
    #[regex("&#?[A-Za-z0-9]+;")]
    Entity,
    #[regex("/?>", mode = Tag, switch = Content)]
    Close,
    #[regex("[A-Za-z!?][A-Za-z0-9:-]*", mode = Tag)]
    Name,
    #[token("=", mode = Tag)]
    Equals,
    #[regex("\"[^\"]*\"", mode = Tag)]
    Value,
}

fn switched_markup(text: &str) -> u64 {
    checksum!(Switching::lexer(text), token => token)
}

#[derive(Lex, Clone, Copy)]
#[lexgen(
    modes(Operand, Operator),
    skip(
        r"[ \t\r\n]+|//[^\n]*|/\*[^*]*\*+([^/*][^*]*\*+)*/",
        mode(Operand, Operator)
    )
)]
enum Script {
    #[regex("[A-Za-z_$][A-Za-z0-9_$]*", priority = -1, mode(Operand, Operator), switch = Operator)]
    Name,
    #[regex("[0-9][0-9A-Za-z.]*", mode(Operand, Operator), switch = Operator)]
    Number,
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'|`([^`\\]|\\.)*`"#, mode(Operand, Operator), switch = Operator)]
    Text,
    #[regex(r"[)\]]", mode(Operand, Operator), switch = Operator)]
    Close,
    #[regex(r"/([^*/\\\[\n]|\\.|\[([^\]\\\n]|\\.)*\])([^/\\\[\n]|\\.|\[([^\]\\\n]|\\.)*\])*/[a-z]*", switch = Operator)]
    Pattern,
    #[regex("return|typeof|case|in|of|if|else|for|function|const|let|var|new", mode(Operand, Operator), switch = Operand)]
    Keyword,
    #[regex(r"[-+*%&|^<>=!]=?|[=!]==|=>|&&|\|\||\?[.?]?|/", mode(Operand, Operator), switch = Operand)]
    Operator,
    #[regex(r"[(\[{},;:.~]", mode(Operand, Operator), switch = Operand)]
    Mark,
}

fn script(text: &str) -> u64 {
    checksum!(Script::lexer(text), token => token)
}

#[derive(Lex, Clone, Copy)]
#[lexgen(skip r"[ \t\r\n]+", skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum Calls {
    // C's literals
    #[regex("[A-Za-z_][A-Za-z0-9_]*", followed_by = r"\(")]
    Call,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"[0-9][0-9A-Za-z.]*")]
    Number,
    #[regex(r#""([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\.)*'"#)]
    Text,
}

fn calls(text: &str) -> u64 {
    checksum!(Calls::lexer(text), token => token)
}

#[derive(Lex, Clone, Copy)]
#[lexgen(skip r"[ \t\r\n]+", skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum Reserved {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", except = "goto|assert|int")]
    Name,
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"[!-/:-@\[-^`{-~]")]
    Mark,
}

fn reserved(text: &str) -> u64 {
    checksum!(Reserved::lexer(text), token => token)
}

#[derive(Lex, Clone, Copy)]
#[lexgen(skip r"[ \t\r\n]+")]
enum Lazy {
    // C's literals
    #[regex(r"/\*(?s:.)*?\*/")]
    Comment,
    #[regex("[A-Za-z0-9_]+")]
    Word,
}

fn lazy(text: &str) -> u64 {
    checksum!(Lazy::lexer(text), token => token)
}

#[derive(Lex, Clone, Copy)]
#[lexgen(skip r"[ \t\r\n]+")]
enum Nested {
    #[token("{", nested = "}")]
    Block,
    #[regex("[A-Za-z0-9_]+")]
    Word,
    #[regex(r"[^A-Za-z0-9_{ \t\r\n]")]
    Mark,
}

fn nested(text: &str) -> u64 {
    checksum!(Nested::lexer(text), token => token)
}

fn peeks(text: &str) -> u64 {
    let mut lexer = C::lexer(text);
    let mut sum = 0;
    while let Some(item) = lexer.next() {
        let is_call = item == Ok(C::Name) && matches!(lexer.peek(), Some((Ok(C::LParen), _)));
        sum = mix(
            sum,
            item.map_or(999, |token| token as u64) + u64::from(is_call),
            lexer.span(),
        );
    }
    sum
}

#[derive(Lex, Clone, Copy)]
#[lexgen(skip r"[ \t\r\n]+|//[^\n]*|/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum ScriptAfter {
    #[regex("[A-Za-z_$][A-Za-z0-9_$]*", priority = -1)]
    Name,
    #[regex("[0-9][0-9A-Za-z.]*")]
    Number,
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'|`([^`\\]|\\.)*`"#)]
    Text,
    #[regex(r"[)\]]")]
    Close,
    #[regex(
        r"/([^*/\\\[\n]|\\.|\[([^\]\\\n]|\\.)*\])([^/\\\[\n]|\\.|\[([^\]\\\n]|\\.)*\])*/[a-z]*",
        not_after(Name, Number, Text, Close, Pattern)
    )]
    Pattern,
    #[regex("return|typeof|case|in|of|if|else|for|function|const|let|var|new")]
    Keyword,
    #[regex(r"[-+*%&|^<>=!]=?|[=!]==|=>|&&|\|\||\?[.?]?|/")]
    Operator,
    #[regex(r"[(\[{},;:.~]")]
    Mark,
}

fn script_after(text: &str) -> u64 {
    checksum!(ScriptAfter::lexer(text), token => token)
}

#[derive(Lex, Clone, Copy)]
#[lexgen(skip r"[ \t\r\n]+")]
enum Until {
    // C's literals
    #[token("/*", until = "*/")]
    Comment,
    #[regex("[A-Za-z0-9_]+")]
    Word,
}

fn until(text: &str) -> u64 {
    checksum!(Until::lexer(text), token => token)
}

#[derive(Lex, Clone, Copy)]
#[lexgen(skip r"[ \t\r\n]+")]
enum DollarQuotes {
    #[regex(r"\$(?<tag>[a-z_]*)\$", until = "${tag}$")]
    Quoted,
    #[regex("[A-Za-z0-9_]+")]
    Word,
    #[regex(r"[^A-Za-z0-9_ \t\r\n]")]
    Mark,
}

fn dollar_quotes(text: &str) -> u64 {
    checksum!(DollarQuotes::lexer(text), token => token)
}

#[derive(Lex, Clone, Copy)]
#[lexgen(skip r"[ \t\r\n]+")]
enum UntilLine {
    #[token("#ifdef", until_line = "#endif")]
    Conditional,
    #[regex("[A-Za-z0-9_]+")]
    Word,
    #[regex(r"[^A-Za-z0-9_ \t\r\n]")]
    Mark,
}

fn until_line(text: &str) -> u64 {
    checksum!(UntilLine::lexer(text), token => token)
}
