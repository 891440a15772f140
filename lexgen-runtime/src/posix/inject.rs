//! `mkeps` and `inj` (section 3).

use core::iter;

use super::recursion::{Stop, recurse};
use super::{Regex, RegexKind as R, Value, ValueKind as V, Values, nullable};

/// The POSIX value of `r` for the empty string, if `r` is nullable.
#[inline]
pub fn mkeps(r: &Regex) -> Option<Value> {
    recurse(r, |&r, mkeps| {
        Ok(Value::new(match r.kind() {
            R::One => V::Empty,
            R::Seq(r1, r2) => V::Seq(mkeps.on(r1)?, mkeps.on(r2)?),
            R::Alt(r1, _) if nullable(r1) => V::Left(mkeps.on(r1)?),
            R::Alt(_, r2) => V::Right(mkeps.on(r2)?),
            R::Repeat { min: 0, .. } => V::Stars(Values::default()),
            R::Repeat { body, min, .. } => {
                V::Stars(iter::repeat_n(mkeps.on(body)?, *min as usize).collect())
            }
            R::Record(label, r) => V::Record(label.clone(), mkeps.on(r)?),
            R::Zero | R::Class(_) => return Err(Stop::Undefined),
        }))
    })
}

/// Turns a value of `r\c` into a value of `r`, by putting `c` back at its front.
///
/// Gives `None` where no equation applies, which cannot happen if `v` inhabits `r\c`.
///
/// ```
/// use lexgen::posix::{Regex, derivative, inj, lexer, mkeps};
///
/// let r = Regex::star(Regex::char('a'));
/// let rest = mkeps(&derivative(&r, 'a')).unwrap();
/// assert_eq!(inj(&r, 'a', &rest), lexer(&r, "a"));
/// ```
#[inline]
pub fn inj(r: &Regex, c: char, v: &Value) -> Option<Value> {
    recurse((r, v), |&(r, v), inj| {
        Ok(Value::new(match (r.kind(), v.kind()) {
            // (1)
            (R::Class(class), V::Empty) if class.contains(c) => V::Char(c),
            // (2)
            (R::Alt(r1, _), V::Left(v1)) => V::Left(inj.on((r1, v1))?),
            // (3)
            (R::Alt(_, r2), V::Right(v2)) => V::Right(inj.on((r2, v2))?),
            // (4)
            (R::Seq(r1, _), V::Seq(v1, v2)) => V::Seq(inj.on((r1, v1))?, v2.clone()),
            // (5)
            (R::Seq(r1, _), V::Left(pair)) => {
                let V::Seq(v1, v2) = pair.kind() else {
                    return Err(Stop::Undefined);
                };
                V::Seq(inj.on((r1, v1))?, v2.clone())
            }
            // (6)
            (R::Seq(r1, r2), V::Right(v2)) => {
                let v2 = inj.on((r2, v2))?;
                V::Seq(mkeps(r1).ok_or(Stop::Undefined)?, v2)
            }
            // (7)
            (R::Repeat { body, .. }, V::Seq(v, rest)) => {
                let V::Stars(vs) = rest.kind() else {
                    return Err(Stop::Undefined);
                };
                V::Stars(Values::cons(inj.on((body, v))?, vs.clone()))
            }
            (R::Record(label, r), V::Record(_, v)) => V::Record(label.clone(), inj.on((r, v))?),
            _ => return Err(Stop::Undefined),
        }))
    })
}
