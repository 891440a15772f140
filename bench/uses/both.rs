// What logos users write. `build.rs` ports it as docs/logos.md says.

use std::hint::black_box;
use std::ops::Range;

use logos::{Lexer, Logos};

/// What it is called, the file that it reads, and its code.
pub type Use = (&'static str, &'static str, fn(&str) -> u64);

pub const PORTED: &[Use] = &[
    (
        "spaces are tokens, and a wrapper that is not inlined matches on each",
        "c-sqlite",
        wrapper,
    ),
    ("payloads, and a parser's branches", "c-sqlite", payloads),
    ("a callback on most rules", "c-sqlite", callbacks),
    ("the same, with a lexer for each line", "c-sqlite", |text| {
        text.lines().map(callbacks).fold(0, u64::wrapping_add)
    }),
    (
        "a callback bumps over each string's body",
        "json-messages",
        bumps_strings,
    ),
    (
        "the caller bumps over each indentation",
        "python-django",
        bumps_indentation,
    ),
    (
        "a callback bumps once for each letter",
        "asm-ring",
        bumps_letters,
    ),
    ("`clone().next()` after each name", "c-sqlite", clones),
    (
        "`morph` at each quote, on a clone",
        "json-messages",
        morphs_clone,
    ),
    (
        "`morph` at each tag, out of an `Option` of an enum",
        "html-postgresql",
        morphs_tags,
    ),
    (
        "a new lexer on `remainder()` every four tokens",
        "c-sqlite",
        restarts,
    ),
    ("`spanned()` into a `Vec`", "json-atlas", collects),
    (
        "the only rule is `*/`, so nearly all is unmatched",
        "c-sqlite",
        unmatched,
    ),
];

#[inline(always)]
fn mix(sum: u64, kind: u64, span: Range<usize>) -> u64 {
    sum.wrapping_add(kind + (span.start ^ span.end) as u64)
}

/// The loop of a consumer that uses each token's kind and span.
macro_rules! checksum {
    ($lexer:expr, $token:pat => $kind:expr) => {{
        let mut lexer = $lexer;
        let mut sum = 0;
        while let Some(item) = lexer.next() {
            sum = mix(
                sum,
                if let Ok($token) = item {
                    ($kind) as u64
                } else {
                    999
                },
                lexer.span(),
            );
        }
        sum
    }};
}

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r\n]+", skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum C {
    // C's literals
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"[0-9][0-9A-Za-z.]*")]
    Number,
    #[regex(r#""([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\.)*'"#)]
    Text,
}

#[derive(Logos, Clone, Copy)]
#[logos()]
enum Lossless {
    // C's literals
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"[0-9][0-9A-Za-z.]*")]
    Number,
    #[regex(r#""([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\.)*'"#)]
    Text,
    #[regex(r"[ \t\r]+")]
    Space,
    #[token("\n")]
    Newline,
    #[regex(r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
    Comment,
}

struct Wrapper<'s> {
    lexer: Lexer<'s, Lossless>,
    depth: usize,
    line_starts: [usize; 8],
    lines: usize,
}

impl Wrapper<'_> {
    #[inline(never)]
    fn next(&mut self) -> Option<(u16, Range<usize>)> {
        let kind = match self.lexer.next()? {
            Ok(Lossless::Newline) => {
                self.lines += 1;
                self.line_starts[self.lines % 8] = self.lexer.span().end;
                1000
            }
            Ok(Lossless::LParen | Lossless::LBrace) => {
                self.depth = black_box(self.depth + 1);
                1001
            }
            Ok(Lossless::RParen | Lossless::RBrace) => {
                self.depth = self.depth.saturating_sub(1);
                1002
            }
            Ok(Lossless::Comment) => 1003 + u16::from(self.lexer.slice().starts_with("/**")),
            Ok(token) => token as u16,
            Err(()) => 999,
        };
        Some((kind, self.lexer.span()))
    }
}

fn wrapper(text: &str) -> u64 {
    let mut wrapper = Wrapper {
        lexer: Lossless::lexer(text),
        depth: 0,
        line_starts: [0; 8],
        lines: 0,
    };
    let sum = std::iter::from_fn(|| wrapper.next())
        .fold(0, |sum, (kind, span)| mix(sum, kind.into(), span));
    sum + (wrapper.depth + wrapper.line_starts[0]) as u64
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+", skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum Payloads<'s> {
    // C's literals
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),
    #[regex(r"[0-9][0-9A-Za-z.]*", |lex| lex.slice())]
    Number(&'s str),
    #[regex(r#""([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\.)*'"#)]
    Text(&'s str),
}

fn payloads(text: &str) -> u64 {
    checksum!(Payloads::lexer(text), token => match token {
        Payloads::Name(name) => black_box(name).len(),
        Payloads::Number(digits) => black_box(digits.as_bytes()[0]).into(),
        Payloads::Text(text) => black_box(text.len()),
        Payloads::LParen | Payloads::LBrace => black_box(1_u16).into(),
        _ => 0,
    })
}

#[derive(Logos)]
#[logos(extras = usize, skip r"[ \t\r]+", skip("\n", count_line))]
enum Called<'s> {
    #[regex("if|else|for|while|return|int|char|void|const|static|struct", |lex| lex.slice().len())]
    Keyword(usize),
    #[regex("[A-Za-z_][A-Za-z0-9_]*", name, priority = 1)]
    Name((&'s str, usize)),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[regex(r#""([^"\\\n]|\\.)*""#, |lex| &lex.slice()[1..lex.slice().len() - 1])]
    Text(&'s str),
    #[regex(r"[(\[{]", |lex| lex.slice().as_bytes()[0])]
    Open(u8),
    #[regex(r"[)\]}]", |lex| lex.slice().as_bytes()[0])]
    Close(u8),
    #[regex(r"[-+*/%&|^<>=!]=?|->|&&|\|\||\+\+|--", |lex| lex.span())]
    Operator(Range<usize>),
    #[regex(r"[,;:.?#'~\\]")]
    Mark,
}

fn name<'s>(lexer: &mut Lexer<'s, Called<'s>>) -> (&'s str, usize) {
    (lexer.slice(), lexer.extras)
}

fn count_line<'s>(lexer: &mut Lexer<'s, Called<'s>>) {
    lexer.extras += 1;
}

fn callbacks(text: &str) -> u64 {
    checksum!(Called::lexer(text), token => { black_box(&token); 0 })
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
enum BumpedJson {
    #[token("\"", string_body)]
    Text,
    #[regex(r"-?[0-9]+(\.[0-9]+)?|true|false|null")]
    Value,
    #[regex(r"[\[{]")]
    Open,
    #[regex(r"[\]}]")]
    Close,
    #[regex("[,:]")]
    Mark,
}

fn string_body(lexer: &mut Lexer<'_, BumpedJson>) -> bool {
    string_len(lexer.remainder())
        .map(|len| lexer.bump(len))
        .is_some()
}

/// It is not inlined, so that both derives run the same machine code for it.
#[inline(never)]
fn string_len(rest: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        from += rest[from..].find('"')? + 1;
        if rest[..from - 1]
            .bytes()
            .rev()
            .take_while(|&byte| byte == b'\\')
            .count()
            % 2
            == 0
        {
            return Some(from);
        }
    }
}

fn bumps_strings(text: &str) -> u64 {
    checksum!(BumpedJson::lexer(text), token => token)
}

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip " +", skip("#[^\n]*", allow_greedy = true))]
enum Python {
    #[token("\n")]
    Newline,
    #[regex("def|class|if|elif|else|for|in|not|and|or|return|import|from|None|True|False")]
    Keyword,
    #[regex("[A-Za-z_][A-Za-z0-9_]*", priority = 1)]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#)]
    Text,
    #[regex(r"[-+*/%&|^<>=!]=?|\*\*|->")]
    Operator,
    #[regex(r"[()\[\]{},:;.@]")]
    Mark,
}

fn bumps_indentation(text: &str) -> u64 {
    let mut lexer = Python::lexer(text);
    let mut sum = 0;
    while let Some(item) = lexer.next() {
        if item == Ok(Python::Newline) {
            lexer.bump(
                lexer
                    .remainder()
                    .bytes()
                    .take_while(|&byte| byte == b' ')
                    .count(),
            );
        }
        sum = mix(sum, item.map_or(999, |token| token as u64), lexer.span());
    }
    sum
}

#[derive(Logos, Clone, Copy)]
#[logos(skip "[ \t]+")]
enum Assembly {
    #[token("%", letters)]
    Register,
    #[regex("[A-Za-z_.][A-Za-z0-9_.]*")]
    Name,
    #[regex("0x[0-9a-f]+|[0-9]+")]
    Number,
    #[token("\n")]
    Newline,
    #[regex(r"[-+*/,:()\[\]{}$#@]")]
    Mark,
}

fn letters(lexer: &mut Lexer<'_, Assembly>) {
    for letter in lexer
        .remainder()
        .chars()
        .take_while(char::is_ascii_alphanumeric)
    {
        lexer.bump(letter.len_utf8());
    }
}

fn bumps_letters(text: &str) -> u64 {
    checksum!(Assembly::lexer(text), token => token)
}

fn clones(text: &str) -> u64 {
    let mut lexer = C::lexer(text);
    let mut sum = 0;
    while let Some(item) = lexer.next() {
        let is_call = item == Ok(C::Name) && lexer.clone().next() == Some(Ok(C::LParen));
        sum = mix(
            sum,
            item.map_or(999, |token| token as u64) + u64::from(is_call),
            lexer.span(),
        );
    }
    sum
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
enum MorphedJson {
    #[token("\"", string_parts)]
    Text,
    #[regex(r"-?[0-9]+(\.[0-9]+)?|true|false|null")]
    Value,
    #[regex(r"[\[\]{},:]")]
    Mark,
}

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos()]
enum StringPart {
    #[regex(r#"[^"\\]+"#)]
    Characters,
    #[regex(r"\\.")]
    Escape,
    #[token("\"")]
    End,
}

fn string_parts(lexer: &mut Lexer<'_, MorphedJson>) -> bool {
    let mut inner = lexer.clone().morph::<StringPart>();
    let is_closed = inner.any(|part| part == Ok(StringPart::End));
    *lexer = inner.morph();
    is_closed
}

fn morphs_clone(text: &str) -> u64 {
    checksum!(MorphedJson::lexer(text), token => token)
}

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos()]
enum Content {
    #[regex("</?")]
    Open = 0,
    #[regex("[^<&]+")]
    Text = 1,
    #[regex("&#?[A-Za-z0-9]+;")]
    Entity = 2,
}

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
enum Tag {
    #[regex("/?>")]
    Close = 3,
    #[regex("[A-Za-z!?][A-Za-z0-9:-]*")]
    Name = 4,
    #[token("=")]
    Equals = 5,
    #[regex("\"[^\"]*\"")]
    Value = 6,
}

enum Markup<'s> {
    Content(Lexer<'s, Content>),
    Tag(Lexer<'s, Tag>),
}

#[inline(never)]
fn next_markup(slot: &mut Option<Markup<'_>>) -> Option<(u64, Range<usize>)> {
    let (kind, span) = match slot.as_mut()? {
        Markup::Content(lexer) => (
            lexer.next()?.map_or(999, |token| token as u64),
            lexer.span(),
        ),
        Markup::Tag(lexer) => (
            lexer.next()?.map_or(999, |token| token as u64),
            lexer.span(),
        ),
    };
    if kind == Content::Open as u64 || kind == Tag::Close as u64 {
        *slot = Some(match slot.take()? {
            Markup::Content(lexer) => Markup::Tag(lexer.morph()),
            Markup::Tag(lexer) => Markup::Content(lexer.morph()),
        });
    }
    Some((kind, span))
}

fn morphs_tags(text: &str) -> u64 {
    let mut slot = Some(Markup::Content(Content::lexer(text)));
    std::iter::from_fn(|| next_markup(&mut slot)).fold(0, |sum, (kind, span)| mix(sum, kind, span))
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
enum Json {
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[regex(r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?|true|false|null")]
    Value,
    #[regex(r"[\[{]")]
    Open,
    #[regex(r"[\]}]")]
    Close,
    #[regex("[,:]")]
    Mark,
}

/// Pieces of about 20 kB, so that the time is not the kernel's for fresh pages. Each ends between two arrays.
fn pieces(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let piece;
        let gap = text.get(20_000..).and_then(|rest| rest.find("],["));
        (piece, text) = text.split_at(gap.map_or(text.len(), |gap| 20_001 + gap));
        Some(piece).filter(|piece| !piece.is_empty())
    })
}

fn collects(text: &str) -> u64 {
    let tokens = |piece| {
        Json::lexer(piece)
            .spanned()
            .map(|(item, span)| Ok((item?, span)))
            .collect()
    };
    pieces(text)
        .map(tokens)
        .map(|all: Result<Vec<_>, ()>| black_box(all).map_or(0, |all| all.len() as u64))
        .sum()
}

fn restarts(mut text: &str) -> u64 {
    let mut sum = 0;
    loop {
        let mut lexer = C::lexer(black_box(text));
        for _ in 0..4 {
            let Some(item) = lexer.next() else { return sum };
            sum = mix(sum, item.map_or(999, |token| token as u64), lexer.span());
        }
        text = lexer.remainder();
    }
}

#[derive(Logos, Clone, Copy)]
#[logos()]
enum CommentEnd {
    #[token("*/")]
    End,
}

fn unmatched(text: &str) -> u64 {
    checksum!(CommentEnd::lexer(text), token => token)
}
