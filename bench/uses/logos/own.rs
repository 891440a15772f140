// What lexgen declares, written by hand.

pub const DECLARED: &[fn(&str) -> u64] = &[
    markup,
    markup,
    script,
    calls,
    reserved,
    lazy,
    nested,
    peeks,
    script,
    lazy,
    dollar_quotes,
    until_line,
    collects,
];

fn markup(text: &str) -> u64 {
    let mut content = Content::lexer(text);
    let mut sum = 0;
    while let Some(item) = content.next() {
        sum = mix(sum, item.map_or(999, |token| token as u64), content.span());
        if item == Ok(Content::Open) {
            let mut tag = content.morph::<Tag>();
            while let Some(item) = tag.next() {
                sum = mix(sum, item.map_or(999, |token| token as u64), tag.span());
                if item == Ok(Tag::Close) {
                    break;
                }
            }
            content = tag.morph();
        }
    }
    sum
}

/// The extras say whether an operator comes next.
#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(extras = bool, skip r"[ \t\r\n]+", skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/", skip("//[^\n]*", allow_greedy = true))]
enum Script {
    #[regex("[A-Za-z_$][A-Za-z0-9_$]*", priority = 1)]
    Name,
    #[regex("[0-9][0-9A-Za-z.]*")]
    Number,
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'|`([^`\\]|\\.)*`"#)]
    Text,
    #[regex(r"[)\]]")]
    Close,
    #[token("/", slash)]
    Pattern,
    #[regex("return|typeof|case|in|of|if|else|for|function|const|let|var|new")]
    Keyword,
    #[regex(r"[-+*%&|^<>=!]=?|[=!]==|=>|&&|\|\||\?[.?]?")]
    Operator,
    #[regex(r"[(\[{},;:.~]")]
    Mark,
}

#[derive(Logos)]
enum PatternBody {
    #[regex(r"([^*/\\\[\n]|\\.|\[([^\]\\\n]|\\.)*\])([^/\\\[\n]|\\.|\[([^\]\\\n]|\\.)*\])*/[a-z]*")]
    Body,
}

fn slash(lexer: &mut Lexer<'_, Script>) -> Script {
    let mut body = PatternBody::lexer(lexer.remainder());
    if lexer.extras || !matches!(body.next(), Some(Ok(_))) {
        return Script::Operator;
    }
    lexer.bump(body.span().end);
    Script::Pattern
}

fn script(text: &str) -> u64 {
    let mut lexer = Script::lexer(text);
    let mut sum = 0;
    while let Some(item) = lexer.next() {
        if let Ok(token) = item {
            lexer.extras = token as u8 <= Script::Pattern as u8;
        }
        sum = mix(sum, item.map_or(999, |token| token as u64), lexer.span());
    }
    sum
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+", skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum Calls {
    // C's literals
    Call,
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| if lex.remainder().starts_with('(') { Calls::Call } else { Calls::Name })]
    Name,
    #[regex(r"[0-9][0-9A-Za-z.]*")]
    Number,
    #[regex(r#""([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\.)*'"#)]
    Text,
}

fn calls(text: &str) -> u64 {
    checksum!(Calls::lexer(text), token => token)
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+", skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum Reserved {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| if matches!(lex.slice(), "goto" | "assert" | "int") { Reserved::Word } else { Reserved::Name })]
    Name,
    Word,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"[!-/:-@\[-^`{-~]")]
    Mark,
}

fn reserved(text: &str) -> u64 {
    checksum!(Reserved::lexer(text), token => token)
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
enum Lazy {
    // C's literals
    #[token("/*", |lex| lex.remainder().find("*/").map(|at| lex.bump(at + 2)))]
    Comment,
    #[regex("[A-Za-z0-9_]+", priority = 1)]
    Word,
}

fn lazy(text: &str) -> u64 {
    checksum!(Lazy::lexer(text), token => token)
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
enum Nested {
    #[token("{", balance)]
    Block,
    #[regex("[A-Za-z0-9_]+")]
    Word,
    #[regex(r"[^A-Za-z0-9_{ \t\r\n]")]
    Mark,
}

fn balance(lexer: &mut Lexer<'_, Nested>) -> bool {
    let rest = lexer.remainder();
    let mut depth = 1;
    let closer = rest.bytes().position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    });
    lexer.bump(closer.map_or(rest.len(), |at| at + 1));
    closer.is_some()
}

fn nested(text: &str) -> u64 {
    checksum!(Nested::lexer(text), token => token)
}

fn peeks(text: &str) -> u64 {
    let mut lexer = C::lexer(text).spanned().peekable();
    let mut sum = 0;
    while let Some((item, span)) = lexer.next() {
        let is_call = item == Ok(C::Name) && matches!(lexer.peek(), Some((Ok(C::LParen), _)));
        sum = mix(
            sum,
            item.map_or(999, |token| token as u64) + u64::from(is_call),
            span,
        );
    }
    sum
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
enum DollarQuotes {
    #[regex(r"\$[a-z_]*\$", |lex| lex.remainder().find(lex.slice()).map(|at| lex.bump(at + lex.slice().len())))]
    Quoted,
    #[regex("[A-Za-z0-9_]+")]
    Word,
    #[regex(r"[^A-Za-z0-9_ \t\r\n]")]
    Mark,
}

fn dollar_quotes(text: &str) -> u64 {
    checksum!(DollarQuotes::lexer(text), token => token)
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
enum UntilLine {
    #[token("#ifdef", closing_line)]
    Conditional,
    #[regex("[A-Za-z0-9_]+")]
    Word,
    #[regex(r"[^A-Za-z0-9_ \t\r\n]")]
    Mark,
}

fn closing_line(lexer: &mut Lexer<'_, UntilLine>) -> bool {
    let rest = lexer.remainder();
    let mut ends = rest
        .match_indices("\n#endif")
        .map(|(at, closer)| at + closer.len());
    let end = ends.find(|&end| matches!(rest.as_bytes().get(end), None | Some(b'\n' | b'\r')));
    lexer.bump(end.unwrap_or(rest.len()));
    end.is_some()
}

fn until_line(text: &str) -> u64 {
    checksum!(UntilLine::lexer(text), token => token)
}
