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
        inspector
            .overlaps()
            .unwrap()
            .iter()
            .map(|overlap| overlap.rules.clone())
            .collect::<Vec<_>>(),
        [["If", "Name"]]
    );
    let lexemes = inspector
        .lexemes()
        .unwrap()
        .into_iter()
        .map(|lexeme| format!("{} {}", lexeme.rule, lexeme.example.unwrap()));
    assert_eq!(
        lexemes.collect::<Vec<_>>(),
        [r#"If "if""#, r#"Name "a""#, r#"Number "0""#, r#"skip " ""#]
    );
    assert_eq!(
        inspector.needs_search().unwrap().unwrap().to_string(),
        r#""0.00.0""#
    );
}

#[test]
fn the_drawing_in_the_manual_is_this_enums() {
    assert_eq!(
        Token::inspect().graphviz().unwrap(),
        include_str!("../../docs/automaton.dot")
    );
}

#[test]
fn examples_say_what_must_stand_around_them() {
    let rules = [
        Rule::regex("Bol", "(?m:^)x"),
        Rule::token("Head", "x").followed_by("yy"),
    ];
    let lexer = rules
        .into_iter()
        .fold(DynLexer::builder(), |builder, rule| builder.rule(rule))
        .build()
        .unwrap();
    let inspector = lexer.inspect();
    assert_eq!(
        inspector.lexemes().unwrap()[1]
            .example
            .as_ref()
            .unwrap()
            .to_string(),
        r#""x" after "a" before "yy""#
    );
    assert_eq!(inspector.needs_search(), Ok(None));
    assert!(
        ["probe 1?", "anchor?"]
            .iter()
            .all(|label| inspector.graphviz().unwrap().contains(label))
    );
}

#[test]
fn examples_mind_unicode_word_boundaries_and_are_cut_when_long() {
    let example = |pattern: &str| {
        let lexer = DynLexer::builder()
            .allow_unreachable()
            .rule(Rule::regex("R", pattern))
            .build()
            .unwrap();
        lexer
            .inspect()
            .lexemes()
            .unwrap()
            .remove(0)
            .example
            .map(|example| example.to_string())
    };
    assert_eq!(
        [r"a\b[é€]", r"a\B[é€]"].map(|pattern| example(pattern).unwrap()),
        [r#""a€""#, r#""aé""#]
    );
    assert_eq!(example(r"a\bé"), None);
    assert_eq!(example("¡|λ").unwrap(), r#""λ""#);
    let shown = format!("{:?}", "a".repeat(80));
    assert_eq!(
        [example("a{80}").unwrap(), example("a{83}").unwrap()],
        [shown.clone(), shown + " and 3 more"]
    );
    let on_bytes = DynLexer::builder()
        .rule(Rule::regex("R", r"a\b"))
        .build_bytes()
        .unwrap();
    assert!(on_bytes.inspect().lexemes().is_err());
}

#[test]
fn a_drawing_spells_classes_and_modes() {
    let labels = [
        (r"\t", r"\\t"),
        (r"\x01", r"\\x01"),
        ("€", r"\\u{20AC}"),
        ("(?s).", "any"),
        ("[^a]", "[^a]"),
        (r"[\x00-\x02]", r"[\\x00-\\x02]"),
        (r"[\x00ab]", r"[\\x00ab]"),
        ("[acegik]", "[acegik]"),
        ("[acegikmo]", "[acegik and 2 more]"),
    ];
    for (class, label) in labels {
        let lexer = DynLexer::builder()
            .mode("Code")
            .rule(Rule::regex("R", class))
            .build()
            .unwrap();
        let drawing = lexer.inspect().graphviz().unwrap();
        assert!(
            [label, "Code"]
                .iter()
                .all(|label| drawing.contains(&format!("label=\"{label}\""))),
            "{drawing}"
        );
    }
}
