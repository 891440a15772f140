//! The worked examples, and inputs too long for recursion.

use lexgen::posix::*;

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new()
        .stack_size(64 * 1024)
        .spawn(work)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn xy_is_one_iteration() {
    let r = Regex::star(Regex::alt(
        Regex::char('x'),
        Regex::alt(Regex::char('y'), Regex::literal("xy")),
    ));
    assert_eq!(r.to_string(), "(x + y + xy)*");
    assert_eq!(
        lexer(&r, "xy").unwrap().to_string(),
        "Stars [Right (Right (Seq x y))]"
    );
}

#[test]
fn iffoo_is_an_identifier_and_if_a_keyword() {
    let id = Regex::repeat(Regex::class(Class::new(['n'..='z', 'a'..='m'])), 1, None);
    let r = Regex::star(Regex::alt(
        Regex::record("key", Regex::literal("if")),
        Regex::record("id", id),
    ));
    assert_eq!(r.to_string(), "((key : if) + (id : [a-z]{1,}))*");
    assert_eq!(
        lexer(&r, "iffoo").unwrap().labelled_strings(),
        [("id", "iffoo".to_string())]
    );
    assert_eq!(
        lexer(&r, "if").unwrap().labelled_strings(),
        [("key", "if".to_string())]
    );
}

#[test]
fn the_first_part_takes_the_longest_string() {
    let r = Regex::seq(
        Regex::alt(Regex::char('a'), Regex::literal("ab")),
        Regex::alt(Regex::char('b'), Regex::one()),
    );
    assert_eq!(
        lexer(&r, "ab").unwrap().to_string(),
        "Seq (Right (Seq a b)) (Right ())"
    );
}

#[test]
fn a_value_of_another_regex_is_refused() {
    let v = Value::new(ValueKind::Char('a'));
    assert_eq!(inj(&Regex::literal("ab"), 'a', &v), None);
    assert_eq!(
        simp(&Regex::alt(Regex::char('a'), Regex::char('b')))
            .1
            .apply(&v),
        None
    );
    assert!(!inhabits(&v, &Regex::char('b')));
}

#[test]
fn derivatives_of_a_or_aa_stay_bounded() {
    let mut r = Regex::star(Regex::alt(Regex::char('a'), Regex::literal("aa")));
    let mut seen = std::collections::HashSet::new();
    for _ in 0..100 {
        r = simp(&derivative(&r, 'a')).0;
        seen.insert(r.clone());
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn a_million_characters() {
    on_a_small_stack(|| {
        let r = Regex::star(Regex::alt(Regex::char('a'), Regex::literal("aa")));
        let value = simplifying_lexer(&r, &"a".repeat(1_000_000)).unwrap();
        let pair = lexer(&r, "aa").unwrap();
        let (ValueKind::Stars(all), ValueKind::Stars(pair)) = (value.kind(), pair.kind()) else {
            panic!()
        };
        assert_eq!(
            all.iter()
                .filter(|v| Some(*v) == pair.iter().next())
                .count(),
            500_000
        );
    });
}

#[test]
fn long_literals_and_lists_of_alternatives() {
    on_a_small_stack(|| {
        let text = "ab".repeat(5_000);
        let value = simplifying_lexer(&Regex::literal(&text), &text).unwrap();
        assert_eq!(value.flatten(), text);
        assert!(inhabits(&value, &Regex::literal(&text)));
        assert_eq!(Regex::literal(&text), Regex::literal(&text));
        assert_eq!(Regex::literal(&text).to_string(), text);
        assert_eq!(value.to_string().matches("Seq").count(), 9_999);

        let words = (0..5_000)
            .rev()
            .map(|n| Regex::record(format!("w{n}"), Regex::literal(&format!("k{n};"))));
        let r = words.reduce(|rest, first| Regex::alt(first, rest)).unwrap();
        assert_eq!(
            simplifying_lexer(&r, "k4999;").unwrap().labelled_strings()[0].0,
            "w4999"
        );
    });
}

#[test]
fn each_simplification_applies() {
    let a = || Regex::char('a');
    let zero = Regex::zero;
    let one = Regex::one;
    let record = |label, r| Regex::record(label, r);
    let cases = [
        (Regex::alt(zero(), Regex::alt(a(), zero())), a()),
        (Regex::seq(one(), Regex::seq(a(), one())), a()),
        (Regex::seq(zero(), a()), zero()),
        (Regex::seq(a(), zero()), zero()),
        (
            Regex::alt(Regex::alt(a(), one()), a()),
            Regex::alt(a(), one()),
        ),
        (record("x", Regex::seq(one(), a())), record("x", a())),
        (record("x", zero()), zero()),
        (
            Regex::star(Regex::seq(one(), a())),
            Regex::star(Regex::seq(one(), a())),
        ),
    ];
    for (r, simplified) in cases {
        assert_eq!(simp(&r).0, simplified, "{r}");
    }
    assert_ne!(record("x", a()), record("y", a()));
}

#[test]
fn a_value_inhabits_a_repetition_only_within_its_bounds() {
    let a = Regex::char('a');
    let values = ["", "a", "aa", "aaa"].map(|s| lexer(&Regex::star(a.clone()), s).unwrap());
    assert_eq!(
        values.map(|v| inhabits(&v, &Regex::repeat(a.clone(), 1, Some(2)))),
        [false, true, true, false]
    );
}

#[test]
fn deep_repetitions_and_records_are_dropped() {
    on_a_small_stack(|| {
        let r = (0..20_000).fold(Regex::char('a'), |r, _| Regex::star(Regex::record("x", r)));
        assert!(nullable(&r));
    });
}
