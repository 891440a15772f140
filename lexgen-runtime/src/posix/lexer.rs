//! The lexer (section 3) and the simplifying lexer (section 4): derive forward, inject backward.

use alloc::vec::Vec;

use super::{Rectification, Regex, Value, derivative, inj, mkeps, simp};
use crate::intern::Interner;

/// The POSIX value of `r` for `s`, if `r` matches `s`.
///
/// Nothing is simplified, so time and memory can grow exponentially with `s`.
#[inline]
pub fn lexer(r: &Regex, s: &str) -> Option<Value> {
    let mut earlier = Vec::new();
    let mut r = r.clone();
    for c in s.chars() {
        let next = derivative(&r, c);
        earlier.push((r, c));
        r = next;
    }
    earlier
        .iter()
        .rev()
        .try_fold(mkeps(&r)?, |v, (r, c)| inj(r, *c, &v))
}

/// The same answer as [`lexer`], in time linear in `s`.
#[inline]
pub fn simplifying_lexer(r: &Regex, s: &str) -> Option<Value> {
    struct Step {
        from: Regex,
        c: char,
        to: Regex,
        rectification: Rectification,
    }
    // Simplified derivatives recur, so each distinct step is stored once.
    let mut steps: Vec<Step> = Vec::new();
    let mut keys = Interner::default();
    let mut known = Vec::new();
    let mut path = Vec::new();
    let mut r = r.clone();
    for c in s.chars() {
        let key = keys
            .intern(&[r.digest() as u32, (r.digest() >> 32) as u32, c.into()])
            .0 as usize;
        known.resize(keys.len(), steps.len());
        let index = &mut known[key];
        if steps.get(*index).is_none_or(|step| step.from != r) {
            let (to, rectification) = simp(&derivative(&r, c));
            *index = steps.len();
            steps.push(Step {
                from: r,
                c,
                to,
                rectification,
            });
        }
        path.push(*index);
        r = steps[*index].to.clone();
    }
    let mut backward = path.iter().rev().map(|&index| &steps[index]);
    backward.try_fold(mkeps(&r)?, |v, step| {
        inj(&step.from, step.c, &step.rectification.apply(&v)?)
    })
}
