//! What the checkers and the comparisons refuse, and how regexes and values print.

use std::hash::{BuildHasher, RandomState};

use lexgen::posix::*;

fn stars(values: &[&Value]) -> Value {
    Value::new(ValueKind::Stars(values.iter().copied().cloned().collect()))
}

#[test]
fn an_iteration_may_be_empty_only_if_it_is_required_and_comes_last() {
    let body = Regex::alt(Regex::char('a'), Regex::one());
    let a = &lexer(&body, "a").unwrap();
    let empty = &lexer(&body, "").unwrap();
    let star = Regex::star(body.clone());
    let twice = Regex::repeat(body, 2, Some(2));
    assert!(inhabits(&stars(&[empty]), &star) && !is_posix("", &star, &stars(&[empty])));
    assert!(!is_posix("a", &star, &stars(&[a, empty])));
    assert!(is_posix("a", &twice, &stars(&[a, empty])));
    assert!(!is_posix("a", &twice, &stars(&[empty, a])));
}

#[test]
fn labels_and_characters_must_agree() {
    let [x, y] = ["x", "y"].map(|label| Regex::record(label, Regex::char('a')));
    assert!(!inhabits(&lexer(&x, "a").unwrap(), &y));
    assert_ne!(lexer(&x, "a"), lexer(&y, "a"));
    assert_ne!(
        Value::new(ValueKind::Char('a')),
        Value::new(ValueKind::Char('b'))
    );
    assert_eq!(
        inj(&Regex::char('a'), 'b', &Value::new(ValueKind::Empty)),
        None
    );
}

#[test]
fn a_repetition_is_zero_just_if_its_bounds_cross() {
    let repeat = |min, max| Regex::repeat(Regex::char('a'), min, Some(max));
    assert_eq!(
        [repeat(2, 1), repeat(2, 2)].map(|r| r.to_string()),
        ["0", "a{2,2}"]
    );
}

#[test]
fn regexes_are_equal_and_hash_alike_just_if_they_print_alike() {
    let mut rng = fastrand::Rng::with_seed(7);
    let hasher = RandomState::new();
    let regexes: Vec<_> = (0..200)
        .map(|_| crate::oracle::random_regex(&mut rng, 2))
        .collect();
    let facts: Vec<_> = regexes
        .iter()
        .map(|r| (r, r.to_string(), hasher.hash_one(r)))
        .collect();
    for (r1, text1, hash1) in &facts {
        for (r2, text2, hash2) in &facts {
            assert_eq!(
                [r1 == r2, hash1 == hash2],
                [text1 == text2; 2],
                "{r1} and {r2}"
            );
        }
    }
}

#[test]
fn characters_of_the_notation_are_escaped() {
    let r = Regex::literal("( '\"+\n01");
    assert_eq!(r.to_string(), r#"\(\x20'"\+\n[0][1]"#);
    assert_eq!(
        Regex::class(Class::new(['-'..='-', '^'..='a'])).to_string(),
        r"[\-\^-a]"
    );
    let r = Regex::star(Regex::class(Class::new(['+'..=','])));
    let value = lexer(&r, "+,").unwrap();
    let ValueKind::Stars(values) = value.kind() else {
        panic!()
    };
    assert_eq!(
        format!("{r:?} {value:?} {values:?}"),
        r"[+-,]* Stars [+, \,] [+, \,]"
    );
}
