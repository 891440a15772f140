//! Regular expressions (section 2), with classes, bounded repetition and records.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::mem;

use super::Class;
use super::derivative::nullable_clause;
use crate::shared::Shared;

/// A regular expression. Clones share their nodes, and it prints in the paper's notation.
///
/// ```
/// use lexgen::posix::{Regex, matches};
///
/// let r = Regex::star(Regex::alt(Regex::char('a'), Regex::literal("bc")));
/// assert!(matches(&r, "abca"));
/// assert!(!matches(&r, "ab"));
/// ```
#[derive(Clone)]
pub struct Regex(Shared<Node>);

/// The outermost constructor of a [`Regex`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RegexKind {
    /// `0` matches nothing.
    Zero,
    /// `1` matches the empty string.
    One,
    /// Any one character of the class.
    Class(Class),
    /// `r1 + r2`
    Alt(Regex, Regex),
    /// `r1 · r2`
    Seq(Regex, Regex),
    /// `r{min,max}`. The star is `r{0,}`.
    Repeat {
        /// What is repeated.
        body: Regex,
        /// The fewest iterations.
        min: u32,
        /// The most iterations, if there is a bound.
        max: Option<u32>,
    },
    /// `(label : r)`
    Record(Shared<str>, Regex),
}

/// A constructor with the facts that would otherwise take a walk over the whole tree.
struct Node {
    kind: RegexKind,
    nullable: bool,
    simple: bool,
    digest: u64,
}

impl Regex {
    #[inline]
    fn new(kind: RegexKind) -> Self {
        let mix = |digest: u64, word: u64| {
            (digest.rotate_left(23) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let digest = match &kind {
            RegexKind::Zero => 1,
            RegexKind::One => 2,
            RegexKind::Class(class) => class.ranges().iter().fold(3, |digest, range| {
                mix(
                    mix(digest, u64::from(*range.start())),
                    u64::from(*range.end()),
                )
            }),
            RegexKind::Alt(r1, r2) => mix(mix(4, r1.digest()), r2.digest()),
            RegexKind::Seq(r1, r2) => mix(mix(5, r1.digest()), r2.digest()),
            RegexKind::Repeat { body, min, max } => mix(
                mix(mix(6, body.digest()), u64::from(*min)),
                max.map_or(u64::MAX, u64::from),
            ),
            RegexKind::Record(label, r) => {
                label.bytes().map(u64::from).fold(mix(7, r.digest()), mix)
            }
        };
        let stays =
            |r: &Regex| r.is_simple() && !matches!(r.kind(), RegexKind::Zero | RegexKind::One);
        let simple = match &kind {
            RegexKind::Alt(..) => false,
            RegexKind::Seq(r1, r2) => stays(r1) && stays(r2),
            RegexKind::Record(_, r) => stays(r),
            _ => true,
        };
        Self(Shared::new(Node {
            nullable: nullable_clause(&kind),
            simple,
            digest,
            kind,
        }))
    }

    /// `0`
    #[inline]
    pub fn zero() -> Self {
        Self::new(RegexKind::Zero)
    }

    /// `1`
    #[inline]
    pub fn one() -> Self {
        Self::new(RegexKind::One)
    }

    /// `c`
    #[inline]
    pub fn char(c: char) -> Self {
        Self::class(Class::new([c..=c]))
    }

    /// Any one character of `class`.
    #[inline]
    pub fn class(class: Class) -> Self {
        Self::new(RegexKind::Class(class))
    }

    /// The characters of `text` in sequence, associated to the right.
    #[inline]
    pub fn literal(text: &str) -> Self {
        let characters = text.chars().rev().map(Self::char);
        characters
            .reduce(|rest, first| Self::seq(first, rest))
            .unwrap_or_else(Self::one)
    }

    /// `r1 + r2`
    #[inline]
    pub fn alt(r1: Self, r2: Self) -> Self {
        Self::new(RegexKind::Alt(r1, r2))
    }

    /// `r1 · r2`
    #[inline]
    pub fn seq(r1: Self, r2: Self) -> Self {
        Self::new(RegexKind::Seq(r1, r2))
    }

    /// `r*`
    #[inline]
    pub fn star(body: Self) -> Self {
        Self::repeat(body, 0, None)
    }

    /// `r{min,max}`, or `0` if `max` is below `min`.
    #[inline]
    pub fn repeat(body: Self, min: u32, max: Option<u32>) -> Self {
        if max.is_some_and(|max| max < min) {
            return Self::zero();
        }
        Self::new(RegexKind::Repeat { body, min, max })
    }

    /// `(label : r)`
    pub fn record(label: impl Into<Shared<str>>, r: Self) -> Self {
        Self::new(RegexKind::Record(label.into(), r))
    }

    /// The outermost constructor.
    #[inline]
    pub fn kind(&self) -> &RegexKind {
        &self.0.kind
    }

    /// What is left of `body{min,max}` after one iteration.
    #[inline]
    pub(super) fn remaining(body: &Self, min: u32, max: Option<u32>) -> Self {
        Self::repeat(
            body.clone(),
            min.saturating_sub(1),
            max.map(|max| max.saturating_sub(1)),
        )
    }

    #[inline]
    pub(super) fn is_nullable(&self) -> bool {
        self.0.nullable
    }

    /// True only if `simp` would change nothing.
    #[inline]
    pub(super) fn is_simple(&self) -> bool {
        self.0.simple
    }

    /// Equal regexes have equal digests.
    #[inline]
    pub(super) fn digest(&self) -> u64 {
        self.0.digest
    }
}

impl PartialEq for Regex {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        use RegexKind::{Alt, Class, One, Record, Repeat, Seq, Zero};
        let mut pending = Vec::from([(self, other)]);
        while let Some((a, b)) = pending.pop() {
            match (a.kind(), b.kind()) {
                _ if Shared::ptr_eq(&a.0, &b.0) => {}
                _ if a.digest() != b.digest() => return false,
                (Zero, Zero) | (One, One) => {}
                (Class(a), Class(b)) if a == b => {}
                (Alt(a1, a2), Alt(b1, b2)) | (Seq(a1, a2), Seq(b1, b2)) => {
                    pending.extend([(a1, b1), (a2, b2)]);
                }
                (
                    Repeat { body: a, min, max },
                    Repeat {
                        body: b,
                        min: b_min,
                        max: b_max,
                    },
                ) if (min, max) == (b_min, b_max) => {
                    pending.push((a, b));
                }
                (Record(k, a), Record(l, b)) if k == l => pending.push((a, b)),
                _ => return false,
            }
        }
        true
    }
}

impl Eq for Regex {}

impl Hash for Regex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.digest());
    }
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        let mut orphans: Vec<Node> = Vec::new();
        let mut kind = mem::replace(&mut self.kind, RegexKind::Zero);
        loop {
            let mut release = |r: Regex| orphans.extend(Shared::into_inner(r.0));
            match kind {
                RegexKind::Alt(r1, r2) | RegexKind::Seq(r1, r2) => {
                    release(r1);
                    release(r2);
                }
                RegexKind::Repeat { body: r, .. } | RegexKind::Record(_, r) => release(r),
                _ => {}
            }
            let Some(mut node) = orphans.pop() else {
                return;
            };
            kind = mem::replace(&mut node.kind, RegexKind::Zero);
        }
    }
}
