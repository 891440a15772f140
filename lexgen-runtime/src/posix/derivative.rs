//! `nullable`, the derivative `r\c` and Brzozowski's matcher (section 2).

use super::RegexKind::{Alt, Class, One, Record, Repeat, Seq, Zero};
use super::recursion::recurse;
use super::{Regex, RegexKind};

/// Whether `r` matches the empty string.
#[inline]
pub fn nullable(r: &Regex) -> bool {
    r.is_nullable()
}

/// The equations of `nullable`. Each node stores its answer when it is built.
#[inline]
pub(super) fn nullable_clause(r: &RegexKind) -> bool {
    match r {
        Zero | Class(_) => false,
        One => true,
        Alt(r1, r2) => nullable(r1) || nullable(r2),
        Seq(r1, r2) => nullable(r1) && nullable(r2),
        Repeat { body, min, .. } => *min == 0 || nullable(body),
        Record(_, r) => nullable(r),
    }
}

/// `r\c`: matches `s` exactly when `r` matches `c` followed by `s`.
#[inline]
pub fn derivative(r: &Regex, c: char) -> Regex {
    let derived = recurse(r, |&r, der| {
        Ok(match r.kind() {
            Zero | One | Repeat { max: Some(0), .. } => Regex::zero(),
            Class(class) if class.contains(c) => Regex::one(),
            Class(_) => Regex::zero(),
            Alt(r1, r2) => Regex::alt(der.on(r1)?, der.on(r2)?),
            Seq(r1, r2) if nullable(r1) => {
                Regex::alt(Regex::seq(der.on(r1)?, r2.clone()), der.on(r2)?)
            }
            Seq(r1, r2) => Regex::seq(der.on(r1)?, r2.clone()),
            Repeat {
                body,
                min: 0,
                max: None,
            } => Regex::seq(der.on(body)?, r.clone()),
            Repeat { body, min, max } => {
                Regex::seq(der.on(body)?, Regex::remaining(body, *min, *max))
            }
            Record(label, r) => Regex::record(label.clone(), der.on(r)?),
        })
    });
    derived.expect("every regex has a derivative")
}

/// Brzozowski's matcher. It does not simplify, so its derivatives can grow exponentially.
#[inline]
pub fn matches(r: &Regex, s: &str) -> bool {
    nullable(&s.chars().fold(r.clone(), |r, c| derivative(&r, c)))
}
