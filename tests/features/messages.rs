//! What a message says is expected is true, and it reads well.

use lexgen::Lex;

lexer! {
    #[lexgen(modes(Code, M2))]
    enum Token {
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
        #[lexgen(name = "comment")]
        Comment,
        #[regex(r#""([^"\\\n]|\\.)*""#)]
        #[lexgen(name = "a string")]
        Text,
        #[regex("<b>", nested = "</b>", ignore(case))]
        Bold,
        #[regex(r"\(", nested = r"\)+!")]
        Loud,
        #[regex(r"\[", nested = r"[;,]\]")]
        List,
        #[token("{#", until = "#}}")]
        Note,
        #[regex("r(?<hashes>#*)'", until = "'{hashes}")]
        Raw,
        #[regex("!-+ ", until = "-->")]
        Remark,
        #[token(r"\n")]
        #[token(r"\t")]
        Escape,
        #[regex("[0-9]+", |lex| lex.slice().len() < 3)]
        #[lexgen(name = "An amount")]
        Amount,
        #[token("`", push = M2)]
        #[token("`", mode = M2, pop)]
        #[lexgen(name = "a template")]
        Template,
    }
}

fn message(source: &str) -> String {
    let error = items!(Token, source).into_iter().find_map(Result::err);
    format!("{:#}", error.unwrap()).replace(", found the end of the input", "")
}

#[test]
fn the_expected_text_finishes_the_token() {
    for (source, title, rest) in [
        ("/* a", "comment", "*/"),
        ("/*", "comment", "*/"),
        ("/* a*", "comment", "/"),
        ("\"a", "string", "\""),
        ("<B>a", "Bold", "</b>"),
        ("(a", "`(`", ")!"),
        ("{# a", "`{#`", "#}"),
    ] {
        assert_eq!(
            message(source),
            format!("unfinished {title}: expected `{rest}`")
        );
        assert_eq!(
            Token::tokenize(&format!("{source}{rest}")).unwrap().len(),
            1
        );
    }
}

#[test]
fn no_text_is_named_that_would_not_finish_it() {
    assert_eq!(message("/"), "unfinished comment: expected the rest of it");
    assert_eq!(
        message("\"a\\"),
        "unfinished string: expected the rest of it"
    );
    assert_eq!(message("r#"), "unfinished Raw: expected the rest of it");
    assert_eq!(message("!-"), "unfinished Remark: expected the rest of it");
    assert_eq!(
        message("r#'"),
        "unfinished Raw: expected a closer that matches its opener"
    );
    assert_eq!(
        message("[a"),
        "unfinished `[`: expected a closer that matches its opener"
    );
    assert_eq!(message(r"\q"), r"expected more after `\`, found 'q'");
}

#[test]
fn a_name_keeps_its_article_only_where_one_can_stand() {
    assert_eq!(message("123"), "invalid amount");
    assert_eq!(
        message("\"\\\n"),
        r"expected the rest of a string, found '\n'"
    );
    assert_eq!(
        message("`"),
        "a template is still open at the end of the input"
    );
}
