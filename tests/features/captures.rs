use lexgen::{ErrorKind, Lex};

use crate::on_small_stack;

lexer! {
    #[lexgen(skip " ", subpattern num = "[0-9]+")]
    enum Token<'s> {
        #[regex(r"v(?<major>(?&num))\.(?<minor>(?&num))(-(?<tag>[a-zé]+))?")]
        Version { major: u8, minor: u32, tag: Option<&'s str> },
        #[regex(r"\[((?<item>(?&num))(,(?<item>(?&num)))*)?\]")]
        List(Vec<u8>),
        #[regex("'(?<inner>[^']*)'")]
        Quoted(&'s [u8]),
        #[regex("(?<x>a|ab)(?<y>c|bcd)(?<z>d*)")]
        Posix(&'s str, String, &'s str),
        #[regex("#(?<type>[a-z])")]
        #[token("#")]
        Tag { r#type: Option<char> },
    }
}

#[test]
fn groups_fill_fields_by_name_or_in_order() {
    let expected = [
        Token::Version {
            major: 1,
            minor: 20,
            tag: Some("ré"),
        },
        Token::Version {
            major: 2,
            minor: 0,
            tag: None,
        },
        Token::List(vec![1, 22, 3]),
        Token::List(vec![]),
        Token::Quoted(b"a b"),
        Token::Posix("ab", "c".into(), "d"),
        Token::Tag { r#type: Some('t') },
        Token::Tag { r#type: None },
    ];
    assert_eq!(
        tokens!(Token, "v1.20-ré v2.0 [1,22,3] [] 'a b' abcd #t #"),
        expected
    );
}

#[test]
fn a_failed_conversion_has_the_groups_span_and_lexing_resumes_after_the_token() {
    let mut lexer = Token::lexer("v300.1 [1,999,2]#");
    let error = lexer.next().unwrap().unwrap_err();
    assert_eq!(
        (error.kind(), error.span(), lexer.span()),
        (ErrorKind::Conversion, 1..4, 0..6)
    );
    assert_eq!(
        (error.rule(), error.field(), error.field_type()),
        (Some("Version"), Some("major"), Some("u8"))
    );
    assert_eq!(lexer.next().unwrap().unwrap_err().span(), 10..13);
    assert_eq!(lexer.next(), Some(Ok(Token::Tag { r#type: None })));
}

#[test]
fn faults_of_other_tools() {
    lexer! {
        #[lexgen(skip " ")]
        enum Faults<'s> {
            #[regex("1a*(?<rest>ab+)")]
            LoopBeforeGroup(&'s str),
            #[regex("2(?<turn>a|)+;")]
            NullableUnderPlus(Vec<&'s str>),
            #[regex("3((?<left>a)b|a(?<right>c))")]
            BranchNotTaken(Option<&'s str>, Option<&'s str>),
            #[regex("4(?<turn>a?){3};")]
            EmptyIterationsLast(Vec<&'s str>),
        }
    }
    let expected = [
        Faults::LoopBeforeGroup("abb"),
        Faults::NullableUnderPlus(vec!["a", "a"]),
        Faults::NullableUnderPlus(vec![""]),
        Faults::BranchNotTaken(None, Some("c")),
        Faults::EmptyIterationsLast(vec!["a", "", ""]),
    ];
    assert_eq!(tokens!(Faults, "1aaabb 2aa; 2; 3ac 4a;"), expected);
}

#[test]
fn a_group_that_is_always_there_in_a_token_needs_no_option() {
    lexer! { enum Present { #[regex("(?<x>[0-9])?b", except = "b")] Excepted(u8), #[regex("c(?<x>[0-9])|c1")] Covered(u8) } }
    assert_eq!(
        tokens!(Present, "7bc1"),
        [Present::Excepted(7), Present::Covered(1)]
    );
}

#[test]
fn callbacks_read_groups_even_after_a_bump() {
    lexer! {
        enum Called<'s> {
            #[regex("(?<k>[a-z])+=(?<v>[0-9])?", |lex| { lex.bump(1); let groups = lex.groups(); (groups.all("k").collect(), groups.get("v")) })]
            Pair(Vec<&'s str>, Option<&'s str>),
        }
    }
    assert_eq!(
        items!(Called, "ab=1;c=;", strays),
        [
            Ok(Called::Pair(vec!["a", "b"], Some("1"))),
            Ok(Called::Pair(vec!["c"], None))
        ]
    );
}

#[test]
fn a_long_token_needs_no_stack() {
    lexer! { enum Long<'s> { #[regex("(a|aa)*(?<end>b)")] End(&'s str), #[regex("(?<turn>c|cc)+")] Turns(Vec<&'s str>) } }
    on_small_stack(|| {
        let input = "a".repeat(200_000) + "b" + &"c".repeat(200_000);
        assert_eq!(
            tokens!(Long, &input),
            [Long::End("b"), Long::Turns(vec!["cc"; 100_000])]
        );
    });
}

#[test]
fn fields_are_right_however_the_walk_leaves_a_token() {
    lexer! {
        #[lexgen(skip " ", skip "a-+>")]
        enum Token<'s> {
            #[regex(r"(?<name>[a-zé]+)(-(?<number>[0-9]+)(\.[0-9])?)?")]
            Part { name: &'s str, number: Option<u32> },
            #[regex("(?<sign>[-.€])")]
            Sign { sign: char },
        }
    }
    let part = |name, number| Token::Part { name, number };
    let sign = |sign| Token::Sign { sign };
    // It backs up, stops before a longer character, reads one, and has skipped a prefix of the rule.
    assert_eq!(
        tokens!(Token, "ab-1. ab- ab-2€ aé-3 a-->b a-->. abc-4.5"),
        [
            part("ab", Some(1)),
            sign('.'),
            part("ab", None),
            sign('-'),
            part("ab", Some(2)),
            sign('€'),
            part("aé", Some(3)),
            part("b", None),
            sign('.'),
            part("abc", Some(4)),
        ]
    );
}
