//! JavaScript, against oxc. Our side is all rules, with no callback.
//!
//! Normalised: we give a template's delimiters and text as tokens of their own, and join them for the check.
//! A word that is not reserved counts as a name. Both sides tell a regex literal from a division by the token
//! before, so both would misread `if (a) /b/.test(c)`.
//!
//! oxc does more than we do. It records comments, flags tokens that start a line, cooks strings and templates
//! that have escapes, checks a regex's flags, and knows some thirty more words, mostly TypeScript's.

use lexgen::Lex;
use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{Kind, Lexer, Token as OxcToken};
use oxc_span::SourceType;

use crate::{Class, Side, Span};

#[derive(Lex, Clone, Copy, PartialEq, PartialOrd)]
#[lexgen(modes(Code, Template))]
#[lexgen(subpattern line = r"[^\r\n\u{2028}\u{2029}]")]
#[lexgen(subpattern unicode = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexgen(subpattern name = r"([\p{ID_Start}$_]|(?&unicode))([\p{ID_Continue}$\u{200C}\u{200D}]|(?&unicode))*")]
#[lexgen(subpattern digits = "[0-9][0-9_]*")]
#[lexgen(subpattern radix = "0([xX][0-9a-fA-F_]+|[oO][0-7_]+|[bB][01_]+)")]
#[lexgen(subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexgen(subpattern member = r"[^/\\\[\r\n]|\\(?&line)|\[([^\]\\\r\n]|\\(?&line))*\]")]
#[lexgen(skip r"[\s\u{FEFF}]+", skip "//(?&line)*", skip(r"/\*", until = "*/"))]
#[rustfmt::skip]
pub enum Token {
    #[token("await")] Await, #[token("break")] Break, #[token("case")] Case, #[token("catch")] Catch,
    #[token("class")] Class, #[token("const")] Const, #[token("continue")] Continue,
    #[token("debugger")] Debugger, #[token("default")] Default, #[token("delete")] Delete, #[token("do")] Do,
    #[token("else")] Else, #[token("enum")] Enum, #[token("export")] Export, #[token("extends")] Extends,
    #[token("finally")] Finally, #[token("for")] For, #[token("function")] Function, #[token("if")] If,
    #[token("import")] Import, #[token("in")] In, #[token("instanceof")] Instanceof, #[token("new")] New,
    #[token("return")] Return, #[token("super")] Super, #[token("switch")] Switch, #[token("this")] This,
    #[token("throw")] Throw, #[token("try")] Try, #[token("typeof")] Typeof, #[token("var")] Var,
    #[token("void")] Void, #[token("while")] While, #[token("with")] With, #[token("yield")] Yield,
    #[token("true")] True, #[token("false")] False, #[token("null")] Null,

    // These are keywords only in some places.
    #[token("as")] As, #[token("async")] Async, #[token("from")] From, #[token("get")] Get,
    #[token("implements")] Implements, #[token("interface")] Interface, #[token("let")] Let,
    #[token("meta")] Meta, #[token("of")] Of, #[token("package")] Package, #[token("private")] Private,
    #[token("protected")] Protected, #[token("public")] Public, #[token("set")] Set,
    #[token("static")] Static, #[token("target")] Target,
    #[regex("(?&name)")] Name,
    #[regex("#(?&name)")] PrivateName,

    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?|(?&radix)")] Number,
    #[regex("((?&digits)|(?&radix))n")] BigInt,
    #[regex(r#""([^"\\\r\n]|(?&escape))*"|'([^'\\\r\n]|(?&escape))*'"#)] Str,
    #[regex("/(?&member)+/[a-z]*", except = r"/\*.*", not_after(
        Super, This, True, False, Null, As, Async, From, Get, Implements, Interface, Let, Meta, Of, Package,
        Private, Protected, Public, Set, Static, Target, Name, PrivateName, Number, BigInt, Str, Regex,
        TemplateEnd, RParen, RBracket, Increment, Decrement
    ))]
    Regex,
    #[token("`", push = Template)] TemplateStart,
    #[regex(r"([^`\\$]|(?&escape))+|\$", mode = Template)] TemplateText,
    #[token("${", mode = Template, push = Code)] Substitution,
    #[token("`", mode = Template, pop)] TemplateEnd,

    #[token("{", push = Code)] LBrace, #[token("(")] LParen, #[token("[")] LBracket,
    #[token("}", pop)] RBrace, #[token(")")] RParen, #[token("]")] RBracket,
    #[token(".")] Dot, #[token("...")] Spread, #[token(";")] Semicolon, #[token(",")] Comma,
    #[token(":")] Colon, #[token("?")] Question, #[token("?.", not_followed_by = "[0-9]")] Chain,
    #[token("=>")] Arrow, #[token("@")] At, #[token("!")] Not, #[token("~")] Tilde, #[token("=")] Assign,
    #[token("<")] Less, #[token("<=")] LessEq, #[token(">")] Greater, #[token(">=")] GreaterEq,
    #[token("==")] Equal, #[token("!=")] Unequal, #[token("===")] Same, #[token("!==")] NotSame,
    #[token("++")] Increment, #[token("--")] Decrement,
    #[token("+")] Plus, #[token("+=")] PlusEq, #[token("-")] Minus, #[token("-=")] MinusEq,
    #[token("*")] Star, #[token("*=")] StarEq, #[token("/")] Slash, #[token("/=")] SlashEq,
    #[token("%")] Percent, #[token("%=")] PercentEq, #[token("**")] Power, #[token("**=")] PowerEq,
    #[token("<<")] Shl, #[token("<<=")] ShlEq, #[token(">>")] Sar, #[token(">>=")] SarEq,
    #[token(">>>")] Shr, #[token(">>>=")] ShrEq, #[token("&")] Amp, #[token("&=")] AmpEq,
    #[token("|")] Pipe, #[token("|=")] PipeEq, #[token("^")] Caret, #[token("^=")] CaretEq,
    #[token("&&")] And, #[token("&&=")] AndEq, #[token("||")] Or, #[token("||=")] OrEq,
    #[token("??")] Nullish, #[token("??=")] NullishEq,
    #[regex(r"\A#!(?&line)*")] Hashbang,
    Invalid,
}

#[derive(Default)]
pub struct Ours;

impl Side for Ours {
    type Kind = Token;

    #[inline(always)]
    fn lex(&mut self, source: &str, mut emit: impl FnMut(Token, Span)) {
        for (item, span) in Token::lexer(source).spanned() {
            emit(item.unwrap_or(Token::Invalid), span);
        }
    }

    fn class(kind: Token) -> Class {
        use Token as T;
        match kind {
            T::Number | T::BigInt | T::Str | T::Regex => Class::Literal,
            T::TemplateStart | T::TemplateText | T::Substitution | T::TemplateEnd => Class::Literal,
            T::LBrace | T::LParen | T::LBracket => Class::Open,
            T::RBrace | T::RParen | T::RBracket => Class::Close,
            T::Invalid => Class::Error,
            _ if kind <= T::Null => Class::Keyword,
            _ if kind <= T::PrivateName => Class::Name,
            _ => Class::Other,
        }
    }

    /// Joins a template's text and what ends it to the backtick or brace before.
    fn normalise(tokens: Vec<(Token, Span)>) -> Vec<(Class, Span)> {
        let mut joined: Vec<(Class, Span)> = Vec::new();
        for (kind, span) in tokens {
            match (kind, joined.last_mut()) {
                (Token::TemplateText | Token::Substitution | Token::TemplateEnd, Some(last)) => {
                    *last = (Class::Literal, last.1.start..span.end);
                }
                _ => joined.push((Self::class(kind), span)),
            }
        }
        joined
    }
}

/// The arena is kept from run to run, so that oxc does not pay to allocate it.
#[derive(Default)]
pub struct Oxc(Allocator);

/// Outside templates, only these kinds cost the driver more than one look-up.
static NEEDS_DRIVER: [bool; 256] = {
    let mut table = [false; 256];
    table[Kind::Eof as usize] = true;
    table[Kind::Slash as usize] = true;
    table[Kind::SlashEq as usize] = true;
    table[Kind::RAngle as usize] = true;
    table[Kind::TemplateHead as usize] = true;
    table
};

fn ends_operand(kind: Kind) -> bool {
    use Kind as K;
    matches!(kind, K::Super | K::This | K::True | K::False | K::Null)
        || matches!(kind, K::RParen | K::RBrack | K::Plus2 | K::Minus2)
        || matches!(Oxc::class(kind), Class::Name | Class::Literal)
            && !matches!(kind, K::TemplateHead | K::TemplateMiddle)
}

/// Asks for what oxc's parser would: a regex literal, the rest of `>>=`, or the rest of a template.
/// `braces` has the braces that are open within templates, with `true` for a `${`.
#[inline(never)]
fn relex(
    lexer: &mut Lexer<NoTokensLexerConfig>,
    mut token: OxcToken,
    last: Kind,
    braces: &mut Vec<bool>,
) -> OxcToken {
    match token.kind() {
        kind @ (Kind::Slash | Kind::SlashEq) if !ends_operand(last) => {
            token = lexer.next_regex(kind).0
        }
        Kind::RAngle => token = lexer.re_lex_right_angle(),
        Kind::LCurly => braces.push(false),
        Kind::RCurly if braces.pop() == Some(true) => {
            token = lexer.next_template_substitution_tail()
        }
        _ => {}
    }
    if matches!(token.kind(), Kind::TemplateHead | Kind::TemplateMiddle) {
        braces.push(true);
    }
    token
}

impl Side for Oxc {
    type Kind = Kind;

    #[inline(always)]
    fn lex(&mut self, source: &str, mut emit: impl FnMut(Kind, Span)) {
        self.0.reset();
        let mut lexer =
            Lexer::new_for_benchmarks(&self.0, source, SourceType::mjs(), NoTokensLexerConfig);
        let mut token = lexer.first_token();
        let mut last = Kind::Eof;
        let mut braces = Vec::new();
        loop {
            if NEEDS_DRIVER[token.kind() as usize] || !braces.is_empty() {
                if token.kind() == Kind::Eof {
                    break;
                }
                token = relex(&mut lexer, token, last, &mut braces);
            }
            last = token.kind();
            emit(last, token.start() as usize..token.end() as usize);
            token = lexer.next_token_for_benchmarks();
        }
        assert!(lexer.errors().is_empty(), "oxc found an error");
    }

    fn class(kind: Kind) -> Class {
        use Kind as K;
        let within = |first: Kind, last: Kind| (first as u8..=last as u8).contains(&(kind as u8));
        match kind {
            K::Ident | K::PrivateIdentifier => Class::Name,
            K::LCurly | K::LParen | K::LBrack => Class::Open,
            K::RCurly | K::RParen | K::RBrack => Class::Close,
            K::Undetermined => Class::Error,
            _ if within(K::Await, K::With) || within(K::Yield, K::Null) => Class::Keyword,
            _ if within(K::Async, K::Static) => Class::Name,
            _ if within(K::Decimal, K::TemplateTail) => Class::Literal,
            _ => Class::Other,
        }
    }
}
