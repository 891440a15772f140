use lexgen::Lex;
use lexgen::dynamic::{DynLexer, Rule};

#[derive(Lex)]
#[lexgen(skip " +")]
enum Token {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
}

#[test]
fn a_derived_enum_answers_questions() {
    let inspector = Token::inspect();
    assert_eq!(
        inspector.overlaps().unwrap().iter().map(|overlap| overlap.rules.clone()).collect::<Vec<_>>(),
        [["If", "Name"]]
    );
    let lexemes = inspector
        .lexemes()
        .unwrap()
        .into_iter()
        .map(|lexeme| format!("{} {}", lexeme.rule, lexeme.example.unwrap()));
    assert_eq!(lexemes.collect::<Vec<_>>(), [r#"If "if""#, r#"Name "a""#, r#"Number "0""#, r#"skip " ""#]);
    assert_eq!(inspector.needs_search().unwrap().unwrap().to_string(), r#""0.00.0""#);
}

#[test]
fn the_drawing_in_the_manual_is_this_enums() {
    assert_eq!(Token::inspect().graphviz().unwrap(), include_str!("../../docs/automaton.dot"));
}

#[test]
fn examples_say_what_must_stand_around_them() {
    let rules = [Rule::regex("Bol", "(?m:^)x"), Rule::token("Head", "x").followed_by("yy")];
    let lexer =
        rules.into_iter().fold(DynLexer::builder(), |builder, rule| builder.rule(rule)).build().unwrap();
    let inspector = lexer.inspect();
    assert_eq!(
        inspector.lexemes().unwrap()[1].example.as_ref().unwrap().to_string(),
        r#""x" after "a" before "yy""#
    );
    assert_eq!(inspector.needs_search(), Ok(None));
    assert!(["probe 1?", "anchor?"].iter().all(|label| inspector.graphviz().unwrap().contains(label)));
}
