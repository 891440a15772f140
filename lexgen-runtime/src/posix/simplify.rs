//! `simp` and its rectification functions (section 4).
//!
//! The paper's rules are `0 + r`, `r + 0`, `1 · r` and `r · 1` to `r`. They do not bound
//! derivatives, so, after Tan and Urban (2023), a sequence or record with a `0` becomes `0`,
//! nested alternatives are flattened, and only the first of equal alternatives stays.

use alloc::vec::Vec;

use super::recursion::{Stop, recurse};
use super::{Regex, RegexKind as R, Value, ValueKind as V};
use crate::intern::Interner;

/// Turns a value of a simplified regex back into a value of the original.
#[derive(Clone, Debug)]
pub struct Rectification {
    functions: Vec<Function>,
    root: FunctionId,
}

#[derive(Clone, Copy, Debug)]
struct FunctionId(usize);

const IDENTITY: FunctionId = FunctionId(0);

/// The paper's `F` functions as data, which neither runs nor drops recursively.
#[derive(Clone, Copy, Debug)]
enum Function {
    Identity,
    /// Wraps in `Left`, then goes on with the function of the enclosing alternative.
    Left(FunctionId),
    Right(FunctionId),
    Then(FunctionId, FunctionId),
    /// Strips `Left` or `Right`; the chosen function puts back the original position.
    Alt(FunctionId, FunctionId),
    Seq(FunctionId, FunctionId),
    Seq1(FunctionId, FunctionId),
    Seq2(FunctionId, FunctionId),
    Record(FunctionId),
}

type Simplified = (Regex, FunctionId);

/// Simplifies `r`, though not under repetitions, and says how to rectify its values.
///
/// ```
/// use lexgen::posix::{Regex, simp};
///
/// let (simple, _) = simp(&Regex::alt(Regex::zero(), Regex::char('a')));
/// assert_eq!(simple, Regex::char('a'));
/// ```
#[inline]
pub fn simp(r: &Regex) -> (Regex, Rectification) {
    let mut f = Rectification {
        functions: Vec::from([Function::Identity]),
        root: IDENTITY,
    };
    let simplified = recurse(r.clone(), |r, simp| {
        Ok(match r.kind() {
            _ if r.is_simple() => (r.clone(), IDENTITY),
            R::Alt(..) => {
                let (alternatives, places): (_, Vec<_>) =
                    f.flatten((r.clone(), IDENTITY)).into_iter().unzip();
                let simplified = simp.on_all(alternatives)?;
                f.simp_alt(simplified, &places)
            }
            R::Seq(r1, r2) => {
                let first = simp.on(r1.clone())?;
                let second = simp.on(r2.clone())?;
                f.simp_seq(first, second)
            }
            R::Record(label, r) => match simp.on(r.clone())? {
                (r, _) if *r.kind() == R::Zero => (r, IDENTITY),
                (r, f1) => (Regex::record(label.clone(), r), f.add(Function::Record(f1))),
            },
            _ => (r.clone(), IDENTITY),
        })
    });
    let (r, root) = simplified.expect("every regex can be simplified");
    f.root = root;
    (r, f)
}

impl Rectification {
    /// The value of the original regex for `v`. Gives `None` where no equation applies, which
    /// cannot happen if `v` inhabits the simplified regex.
    #[inline]
    pub fn apply(&self, v: &Value) -> Option<Value> {
        let empty = || Value::new(V::Empty);
        recurse((self.root, v.clone()), |(f, v), calls| {
            let mut apply = |f: FunctionId, v: Value| {
                if f.0 == IDENTITY.0 {
                    Ok(v)
                } else {
                    calls.on((f, v))
                }
            };
            Ok(match (self.functions[f.0], v.kind()) {
                (Function::Identity, _) => v.clone(),
                (Function::Left(outer), _) => apply(outer, Value::new(V::Left(v.clone())))?,
                (Function::Right(outer), _) => apply(outer, Value::new(V::Right(v.clone())))?,
                (Function::Then(f1, f2), _) => {
                    let v = apply(f1, v.clone())?;
                    apply(f2, v)?
                }
                (Function::Alt(f, _), V::Left(v)) | (Function::Alt(_, f), V::Right(v)) => {
                    apply(f, v.clone())?
                }
                (Function::Seq(f1, f2), V::Seq(v1, v2)) => {
                    Value::new(V::Seq(apply(f1, v1.clone())?, apply(f2, v2.clone())?))
                }
                (Function::Seq1(f1, f2), _) => {
                    Value::new(V::Seq(apply(f1, empty())?, apply(f2, v.clone())?))
                }
                (Function::Seq2(f1, f2), _) => {
                    Value::new(V::Seq(apply(f1, v.clone())?, apply(f2, empty())?))
                }
                (Function::Record(f), V::Record(label, v)) => {
                    Value::new(V::Record(label.clone(), apply(f, v.clone())?))
                }
                _ => return Err(Stop::Undefined),
            })
        })
    }

    #[inline]
    fn add(&mut self, function: Function) -> FunctionId {
        self.functions.push(function);
        FunctionId(self.functions.len() - 1)
    }

    #[inline]
    fn simp_seq(&mut self, (r1, f1): Simplified, (r2, f2): Simplified) -> Simplified {
        match (r1.kind(), r2.kind()) {
            (R::Zero, _) | (_, R::Zero) => (Regex::zero(), IDENTITY),
            (R::One, _) => (r2, self.add(Function::Seq1(f1, f2))),
            (_, R::One) => (r1, self.add(Function::Seq2(f1, f2))),
            _ => (Regex::seq(r1, r2), self.add(Function::Seq(f1, f2))),
        }
    }

    /// Joins simplified alternatives. The order stays, since POSIX prefers the earlier one.
    #[inline]
    fn simp_alt(&mut self, alternatives: Vec<Simplified>, places: &[FunctionId]) -> Simplified {
        let mut digests = Interner::default();
        let mut seen = Vec::<Vec<Regex>>::new();
        let mut kept = Vec::new();
        for ((r, f), &place) in alternatives.into_iter().zip(places) {
            let f = self.add(Function::Then(f, place));
            for (r, f) in self.flatten((r, f)) {
                let digest = digests
                    .intern(&[r.digest() as u32, (r.digest() >> 32) as u32])
                    .0 as usize;
                seen.resize_with(digests.len(), Vec::new);
                let similar = &mut seen[digest];
                if *r.kind() != R::Zero && !similar.contains(&r) {
                    similar.push(r.clone());
                    kept.push((r, f));
                }
            }
        }
        let join = |(r2, f2), (r1, f1)| (Regex::alt(r1, r2), self.add(Function::Alt(f1, f2)));
        kept.into_iter()
            .rev()
            .reduce(join)
            .unwrap_or_else(|| (Regex::zero(), IDENTITY))
    }

    /// The alternatives from left to right, each with the function that puts it back in place.
    #[inline]
    fn flatten(&mut self, whole: Simplified) -> Vec<Simplified> {
        let mut pending = Vec::from([whole]);
        let mut alternatives = Vec::new();
        while let Some((r, f)) = pending.pop() {
            if let R::Alt(r1, r2) = r.kind() {
                pending.push((r2.clone(), self.add(Function::Right(f))));
                pending.push((r1.clone(), self.add(Function::Left(f))));
            } else {
                alternatives.push((r, f));
            }
        }
        alternatives
    }
}
