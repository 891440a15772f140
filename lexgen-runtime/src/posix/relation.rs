//! Inhabitation `v : r` and the POSIX relation `(s, r) -> v` (section 3), as checkers.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Regex, RegexKind as R, Value, ValueKind as V, derivative, nullable, simp};

/// `v : r`: whether `v` is a parse tree of `r`, POSIX or not.
#[inline]
pub fn inhabits(v: &Value, r: &Regex) -> bool {
    let mut premises = Vec::from([(v, r)]);
    while let Some((v, r)) = premises.pop() {
        match (v.kind(), r.kind()) {
            (V::Empty, R::One) => {}
            (V::Char(c), R::Class(class)) if class.contains(*c) => {}
            (V::Left(v), R::Alt(r, _)) | (V::Right(v), R::Alt(_, r)) => premises.push((v, r)),
            (V::Seq(v1, v2), R::Seq(r1, r2)) => premises.extend([(v2, r2), (v1, r1)]),
            (V::Stars(vs), R::Repeat { body, min, max }) => {
                let count = vs.iter().count();
                if count < *min as usize || max.is_some_and(|max| count > max as usize) {
                    return false;
                }
                premises.extend(vs.iter().map(|v| (v, body)));
            }
            (V::Record(k, v), R::Record(l, r)) if k == l => premises.push((v, r)),
            _ => return false,
        }
    }
    true
}

/// `(s, r) -> v`: whether `v` is the POSIX value of `r` for `s`.
///
/// It follows the inference rules, and takes time polynomial in `s`.
#[inline]
pub fn is_posix(s: &str, r: &Regex, v: &Value) -> bool {
    // Inhabitation settles the shapes, P1 and Pc. What is left are the side conditions.
    if !inhabits(v, r) || v.flatten() != s {
        return false;
    }
    let mut premises = Vec::from([(s, r.clone(), v.clone())]);
    while let Some((s, r, v)) = premises.pop() {
        let (r1, v1, r2, v2) = match (r.kind(), v.kind()) {
            // P+R
            (R::Alt(r1, _), V::Right(_)) if in_language(s, r1) => return false,
            // P+L, P+R, and records
            (R::Alt(r, _), V::Left(v))
            | (R::Alt(_, r), V::Right(v))
            | (R::Record(_, r), V::Record(_, v)) => {
                premises.push((s, r.clone(), v.clone()));
                continue;
            }
            // PS
            (R::Seq(r1, r2), V::Seq(v1, v2)) => (r1, v1, r2.clone(), v2.clone()),
            (R::Repeat { body, min, max }, V::Stars(vs)) => match vs.split_first() {
                // P[]
                None => continue,
                // Only a required iteration may be empty, and only at the end.
                Some((v, _)) if v.flatten().is_empty() && (*min == 0 || !s.is_empty()) => {
                    return false;
                }
                // P*
                Some((v, vs)) => (
                    body,
                    v,
                    Regex::remaining(body, *min, *max),
                    Value::new(V::Stars(vs.clone())),
                ),
            },
            _ => continue,
        };
        let s1: String = v1.flatten();
        let (s1, s2) = s.split_at(s1.len());
        if can_take_more(s1, s2, r1, &r2) {
            return false;
        }
        premises.extend([(s2, r2, v2), (s1, r1.clone(), v1.clone())]);
    }
    true
}

/// Whether `s2 = s3 s4` for a non-empty `s3`, with `s1 s3` in `L(r1)` and `s4` in `L(r2)`.
#[inline]
fn can_take_more(s1: &str, s2: &str, r1: &Regex, r2: &Regex) -> bool {
    let mut rest = s1.chars().fold(r1.clone(), step);
    for (offset, c) in s2.char_indices() {
        rest = step(rest, c);
        if *rest.kind() == R::Zero {
            break;
        }
        if nullable(&rest) && in_language(&s2[offset + c.len_utf8()..], r2) {
            return true;
        }
    }
    false
}

#[inline]
fn in_language(s: &str, r: &Regex) -> bool {
    nullable(&s.chars().fold(r.clone(), step))
}

#[inline]
fn step(r: Regex, c: char) -> Regex {
    simp(&derivative(&r, c)).0
}
