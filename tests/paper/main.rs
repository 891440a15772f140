//! The statements of the paper, checked against its definitions.

mod checkers;
mod examples;
mod oracle;
mod ordering;

use lexgen::posix::*;
use oracle::{all_regexes, for_all, in_language, splits, strings, values};

fn posix_value(s: &str, r: &Regex) -> Option<Value> {
    values(s, r, true).pop()
}

#[test]
fn equations_1_semantic_derivatives() {
    for_all(|r, s| {
        let der = |r: &Regex, s: &str| in_language(&format!("a{s}"), r);
        let expected = match r.kind() {
            RegexKind::Zero | RegexKind::One => false,
            RegexKind::Class(class) => class.contains('a') && s.is_empty(),
            RegexKind::Alt(r1, r2) => der(r1, s) || der(r2, s),
            RegexKind::Seq(r1, r2) => {
                splits(s).any(|(s1, s2)| der(r1, s1) && in_language(s2, r2))
                    || in_language("", r1) && der(r2, s)
            }
            RegexKind::Repeat {
                body,
                min: 0,
                max: None,
            } => splits(s).any(|(s1, s2)| der(body, s1) && in_language(s2, r)),
            _ => return,
        };
        assert_eq!(der(r, s), expected, "{r} on a{s}");
    });
}

#[test]
fn proposition_1_nullable_and_derivative() {
    for_all(|r, s| {
        assert_eq!(nullable(r), in_language("", r), "{r}");
        for c in ['a', 'b'] {
            assert_eq!(
                in_language(s, &derivative(r, c)),
                in_language(&format!("{c}{s}"), r),
                "{r} on {c}{s}"
            );
        }
    });
}

#[test]
fn the_matcher_decides_the_language() {
    for_all(|r, s| assert_eq!(matches(r, s), in_language(s, r), "{r} on {s}"));
}

#[test]
fn proposition_2_the_language_is_the_flattened_values() {
    for_all(|r, s| {
        let all = values(s, r, false);
        assert_eq!(!all.is_empty(), in_language(s, r), "{r} on {s}");
        assert!(
            all.iter().all(|v| inhabits(v, r) && v.flatten() == s),
            "{r} on {s}"
        );
    });
    let small = all_regexes(4);
    let candidates: Vec<Value> = small
        .iter()
        .flat_map(|r| strings(2).into_iter().flat_map(|s| values(&s, r, false)))
        .collect();
    for r in &small {
        for v in candidates.iter().filter(|v| inhabits(v, r)) {
            assert!(in_language(&v.flatten(), r), "{v} : {r}");
        }
    }
}

#[test]
fn lemma_1_inj_prepends_and_mkeps_is_empty() {
    for_all(|r, s| {
        assert_eq!(
            mkeps(r).map(|v| v.flatten()),
            nullable(r).then(String::new),
            "{r}"
        );
        for v in values(s, &derivative(r, 'a'), false).iter().take(8) {
            let injected = inj(r, 'a', v).unwrap();
            assert!(inhabits(&injected, r), "{r} on a{s}");
            assert_eq!(injected.flatten(), format!("a{s}"));
        }
    });
}

#[test]
fn theorem_1_posix_values_match_and_are_unique() {
    for_all(|r, s| {
        let found = values(s, r, true);
        assert_eq!(found.len(), usize::from(in_language(s, r)), "{r} on {s}");
        assert!(found.iter().all(|v| v.flatten() == s));
    });
}

#[test]
fn lemma_2_mkeps_is_posix() {
    for_all(|r, _| assert_eq!(mkeps(r), posix_value("", r), "{r}"));
}

#[test]
fn lemma_3_inj_preserves_posix() {
    for_all(|r, s| {
        let injected = posix_value(s, &derivative(r, 'a')).map(|v| inj(r, 'a', &v).unwrap());
        assert_eq!(injected, posix_value(&format!("a{s}"), r), "{r} on a{s}");
    });
}

#[test]
fn theorem_2_and_corollary_1_the_lexer_is_correct() {
    for_all(|r, s| {
        let value = lexer(r, s);
        assert_eq!(value.is_some(), in_language(s, r), "{r} on {s}");
        assert_eq!(value, posix_value(s, r), "{r} on {s}");
    });
}

#[test]
fn lemma_4_simplification_keeps_language_and_posix_values() {
    for_all(|r, s| {
        for r in [r.clone(), derivative(r, 'a')] {
            let (simple, rectification) = simp(&r);
            assert_eq!(in_language(s, &simple), in_language(s, &r), "{r} on {s}");
            let rectified = posix_value(s, &simple).map(|v| rectification.apply(&v).unwrap());
            assert_eq!(rectified, posix_value(s, &r), "{r} on {s}");
        }
    });
}

#[test]
fn theorem_3_the_simplifying_lexer_is_the_lexer() {
    for_all(|r, s| assert_eq!(simplifying_lexer(r, s), lexer(r, s), "{r} on {s}"));
}

#[test]
fn the_checker_accepts_the_posix_value_alone() {
    for_all(|r, s| {
        let expected = posix_value(s, r);
        for v in values(s, r, false)
            .into_iter()
            .take(12)
            .chain(expected.clone())
        {
            assert_eq!(
                is_posix(s, r, &v),
                Some(&v) == expected.as_ref(),
                "{v} for {r} on {s}"
            );
            assert!(!is_posix(&format!("{s}a"), r, &v));
        }
    });
}

#[test]
fn the_matcher_obeys_kleene_algebra() {
    let alt = Regex::alt;
    let seq = Regex::seq;
    let star = Regex::star;
    let zero = Regex::zero;
    let one = Regex::one;
    let mut rng = fastrand::Rng::with_seed(1956);
    let inputs = strings(4);
    for _ in 0..60 {
        let operands = [(); 3].map(|()| oracle::random_regex(&mut rng, 2));
        let [p, q, r] = operands.each_ref().map(|operand| move || operand.clone());
        let laws = [
            (alt(p(), alt(q(), r())), alt(alt(p(), q()), r())),
            (alt(p(), q()), alt(q(), p())),
            (alt(p(), zero()), p()),
            (alt(p(), p()), p()),
            (seq(p(), seq(q(), r())), seq(seq(p(), q()), r())),
            (seq(one(), p()), seq(p(), one())),
            (seq(one(), p()), p()),
            (alt(seq(zero(), p()), seq(p(), zero())), zero()),
            (seq(p(), alt(q(), r())), alt(seq(p(), q()), seq(p(), r()))),
            (seq(alt(p(), q()), r()), alt(seq(p(), r()), seq(q(), r()))),
            (alt(one(), seq(p(), star(p()))), star(p())),
            (alt(one(), seq(star(p()), p())), star(p())),
            (star(star(p())), star(p())),
            (
                star(alt(p(), q())),
                seq(star(seq(star(p()), q())), star(p())),
            ),
            (seq(star(seq(p(), q())), p()), seq(p(), star(seq(q(), p())))),
        ];
        for (left, right) in &laws {
            for s in &inputs {
                assert_eq!(
                    matches(left, s),
                    matches(right, s),
                    "{left} = {right} on {s}"
                );
            }
        }
    }
}
