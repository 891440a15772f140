//! The ordering of section 5, and why the relation replaces it.

use lexgen::posix::{Regex, Value, ValueKind as V, inhabits, is_posix, lexer};

use crate::oracle::values;

fn above(v1: &Value, v2: &Value) -> bool {
    let length = |v: &Value| v.flatten().len();
    match (v1.kind(), v2.kind()) {
        // C1, C2
        (V::Seq(a1, a2), V::Seq(b1, b2)) => above(a1, b1) || a1 == b1 && above(a2, b2),
        // A1, A2
        (V::Right(a), V::Left(b)) => length(a) > length(b),
        (V::Left(a), V::Right(b)) => length(a) >= length(b),
        // A3, A4
        (V::Left(a), V::Left(b)) | (V::Right(a), V::Right(b)) => above(a, b),
        (V::Stars(left), V::Stars(right)) => match (left.split_first(), right.split_first()) {
            (None, None) => false,
            // K1, K2
            (None, Some(_)) => length(v2) == 0,
            (Some(_), None) => length(v1) > 0,
            // K3, K4
            (Some((a, left)), Some((b, right))) => {
                let rest = |vs: &lexgen::posix::Values| Value::new(V::Stars(vs.clone()));
                above(a, b) || a == b && above(&rest(left), &rest(right))
            }
        },
        _ => false,
    }
}

#[test]
fn it_is_not_transitive() {
    let a = || Regex::char('a');
    let r = Regex::alt(
        a(),
        Regex::seq(Regex::alt(a(), a()), Regex::alt(a(), Regex::one())),
    );
    let left = |v| Value::new(V::Left(v));
    let right = |v| Value::new(V::Right(v));
    let seq = |v1, v2| Value::new(V::Seq(v1, v2));
    let a = || Value::new(V::Char('a'));
    let v1 = left(a());
    let v2 = right(seq(left(a()), right(Value::new(V::Empty))));
    let v3 = right(seq(right(a()), left(a())));
    assert!([&v1, &v2, &v3].iter().all(|v| inhabits(v, &r)));
    assert!(above(&v1, &v2) && above(&v2, &v3));
    assert!(!above(&v1, &v3) && above(&v3, &v1));
}

#[test]
fn it_ranks_another_value_above_the_posix_one() {
    let optional = |text| Regex::alt(Regex::literal(text), Regex::one());
    let r = Regex::seq(Regex::seq(optional("a"), optional("ab")), optional("b"));
    let posix = lexer(&r, "ab").unwrap();
    assert_eq!(
        posix.to_string(),
        "Seq (Seq (Right ()) (Left (Seq a b))) (Right ())"
    );
    let better: Vec<Value> = values("ab", &r, false)
        .into_iter()
        .filter(|v| above(v, &posix))
        .collect();
    assert_eq!(better.len(), 1);
    assert_eq!(
        better[0].to_string(),
        "Seq (Seq (Left a) (Right ())) (Left b)"
    );
    assert!(is_posix("ab", &r, &posix) && !is_posix("ab", &r, &better[0]));
}
