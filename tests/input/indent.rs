use lexgen::Lex;
use lexgen::indent::{Indented, Layout, LayoutError, Role};

#[derive(Lex, Clone, Copy, Debug)]
#[lexgen(skip r"([ \t\x0C]|\\\n)+")]
enum Token {
    #[regex(r"\r\n?|\n", |_| Role::LineBreak)]
    #[token("(", |_| Role::Open)]
    #[token(")", |_| Role::Close)]
    #[regex(r"#[^\r\n]*", |_| Role::Trivia)]
    #[regex("[a-z]+", |_| Role::Content)]
    Any(Role),
    #[lexgen(eof)]
    End,
}

fn layout(source: &str) -> String {
    layout_with(source, false)
}

fn layout_with(source: &str, keeps_line_breaks: bool) -> String {
    let role = |token: &Token| {
        if let Token::Any(role) = token {
            *role
        } else {
            Role::End
        }
    };
    let show = |(item, span): (_, lexgen::Span)| match item {
        Ok(Layout::Token(Token::End)) => "$",
        Ok(Layout::Token(_)) => &source[span],
        Ok(Layout::Indent) => ">",
        Ok(Layout::Dedent) => "<",
        Ok(Layout::Newline) => ";",
        Err(LayoutError::BadDedent) => "[dedent]",
        Err(LayoutError::AmbiguousTabs) => "[tabs]",
        Err(_) => "[lex]",
    };
    let mut items = Indented::new(source, Token::lexer(source).spanned(), role);
    if keeps_line_breaks {
        items = items.keep_line_breaks();
    }
    items.map(show).collect()
}

#[test]
fn line_breaks_that_end_no_logical_line_can_be_kept() {
    let source = "\na(\r\n b)\n#c\n\n d\n";
    assert_eq!(layout_with(source, true), "\na(\r\nb);#c\n\n>d;<$");
    assert_eq!(layout(source), "a(b);#c>d;<$");
}

#[test]
fn blocks_open_and_close_and_are_flushed_at_the_end() {
    for line_end in ["\n", "\r\n", "\r"] {
        assert_eq!(
            layout(&"\u{FEFF}a\n  b\n    c\nd\n  e".replace('\n', line_end)),
            "a;>b;>c;<<d;>e;<$"
        );
    }
    assert_eq!(
        (layout(""), layout("\n \n"), layout(" a\n")),
        ("$".into(), "$".into(), ">a;<$".into())
    );
}

#[test]
fn brackets_continuations_blank_lines_and_comments_do_not_count() {
    assert_eq!(
        layout("a(\n      b\n )\\\n   c\n\n    #x\n d #y\n\x0C e\n"),
        "a(b)c;#x>d#y;e;<$"
    );
    assert_eq!(layout("a)\n ?\n"), "a);>[lex];<$");
}

#[test]
fn bad_indentation_is_reported_once_and_stays_balanced() {
    assert_eq!(layout("a\n    b\n  c\n  d\ne"), "a;>b;[dedent]c;d;<e;$");
    assert_eq!(layout("a\n\tb\n        c\n"), "a;>b;[tabs]c;<$");
    assert_eq!(layout("a\n    b\n\tc\n"), "a;>b;[tabs]>c;<<$");
    assert_eq!(layout("a\n\tb\n\t c\n\td"), "a;>b;>c;<d;<$");
}

#[test]
fn after_a_line_of_only_a_backslash_the_indentation_is_cpythons() {
    assert_eq!(layout("a\n  b\n\\\n  c\n"), "a;>b;c;<$");
    assert_eq!(layout("a\n  b\n  \\\n      c\n"), "a;>b;c;<$");
    assert_eq!(layout("a\n  b\n\\\n\\\nc\n"), "a;>b;<c;$");
}

#[test]
fn an_error_without_text_opens_no_block_and_makes_no_line() {
    use lexgen::indent::{Indented, Layout, LayoutError, Role};
    let items = [
        (Ok(Role::Content), 0..1),
        (Ok(Role::LineBreak), 1..2),
        (Err(()), 4..4),
    ];
    let layout = Indented::new("a\n  ", items.into_iter(), |role| *role).map(|(item, _)| item);
    let expected = [
        Ok(Layout::Token(Role::Content)),
        Ok(Layout::Newline),
        Err(LayoutError::Lex(())),
    ];
    assert_eq!(layout.collect::<Vec<_>>(), expected);
}
