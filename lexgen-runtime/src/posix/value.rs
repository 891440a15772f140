//! Values (section 3): how a regex matched a string.

use alloc::string::String;
use alloc::vec::Vec;
use core::{fmt, iter, mem};

use crate::shared::Shared;

/// A parse tree. Clones share their nodes, and it prints in the paper's notation.
///
/// ```
/// use lexgen::posix::{Regex, inhabits, lexer};
///
/// let r = Regex::alt(Regex::char('a'), Regex::char('b'));
/// let v = lexer(&r, "b").unwrap();
/// assert_eq!(v.to_string(), "Right b");
/// assert!(inhabits(&v, &r));
/// ```
#[derive(Clone)]
pub struct Value(Shared<Node>);

/// The outermost constructor of a [`Value`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueKind {
    /// `()`
    Empty,
    /// `Char c`
    Char(char),
    /// `Left v`
    Left(Value),
    /// `Right v`
    Right(Value),
    /// `Seq v1 v2`
    Seq(Value, Value),
    /// `Stars vs`
    Stars(Values),
    /// `(label : v)`
    Record(Shared<str>, Value),
}

/// The iterations of a repetition: a shared list, since `inj` adds to its front.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Values(
    /// A cell is `Seq head (Stars tail)`, so that whatever walks a value walks lists too.
    Option<Value>,
);

struct Node(ValueKind);

/// What a walk over a value meets, from left to right.
enum Visit<'v> {
    Char(char),
    Open(&'v str),
    Close,
}

impl Value {
    /// The value with this outermost constructor.
    #[inline]
    pub fn new(kind: ValueKind) -> Self {
        Self(Shared::new(Node(kind)))
    }

    /// The outermost constructor.
    #[inline]
    pub fn kind(&self) -> &ValueKind {
        &self.0.0
    }

    /// `|v|`, the string that the value matched.
    #[inline]
    pub fn flatten(&self) -> String {
        let mut text = String::new();
        self.walk(|visit| {
            if let Visit::Char(c) = visit {
                text.push(c);
            }
        });
        text
    }

    /// Each record's label and string, from left to right, outer records before inner ones.
    #[inline]
    pub fn labelled_strings(&self) -> Vec<(&str, String)> {
        let mut text = String::new();
        let mut records = Vec::new();
        let mut open = Vec::new();
        self.walk(|visit| match visit {
            Visit::Char(c) => text.push(c),
            Visit::Open(label) => {
                open.push((records.len(), text.len()));
                records.push((label, String::new()));
            }
            Visit::Close => {
                if let Some((record, start)) = open.pop() {
                    records[record].1.push_str(&text[start..]);
                }
            }
        });
        records
    }

    fn walk<'v>(&'v self, mut visit: impl FnMut(Visit<'v>)) {
        let mut pending = Vec::from([Some(self)]);
        while let Some(next) = pending.pop() {
            match next.map(Value::kind) {
                None => visit(Visit::Close),
                Some(ValueKind::Empty | ValueKind::Stars(Values(None))) => {}
                Some(ValueKind::Char(c)) => visit(Visit::Char(*c)),
                Some(
                    ValueKind::Left(v) | ValueKind::Right(v) | ValueKind::Stars(Values(Some(v))),
                ) => {
                    pending.push(Some(v));
                }
                Some(ValueKind::Seq(v1, v2)) => pending.extend([Some(v2), Some(v1)]),
                Some(ValueKind::Record(label, v)) => {
                    visit(Visit::Open(label));
                    pending.extend([None, Some(v)]);
                }
            }
        }
    }
}

impl Values {
    /// `head :: tail`
    #[inline]
    pub fn cons(head: Value, tail: Values) -> Self {
        Self(Some(Value::new(ValueKind::Seq(
            head,
            Value::new(ValueKind::Stars(tail)),
        ))))
    }

    /// The first value and the rest, unless the list is empty.
    #[inline]
    pub fn split_first(&self) -> Option<(&Value, &Values)> {
        let ValueKind::Seq(head, tail) = self.0.as_ref()?.kind() else {
            return None;
        };
        let ValueKind::Stars(tail) = tail.kind() else {
            return None;
        };
        Some((head, tail))
    }

    /// The values in order.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        iter::successors(self.split_first(), |(_, tail)| tail.split_first()).map(|(head, _)| head)
    }
}

impl FromIterator<Value> for Values {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        let values: Vec<Value> = values.into_iter().collect();
        values
            .into_iter()
            .rfold(Self::default(), |tail, head| Self::cons(head, tail))
    }
}

impl fmt::Debug for Values {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl PartialEq for Value {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        use ValueKind::{Char, Empty, Left, Record, Right, Seq, Stars};
        let mut pending = Vec::from([(self, other)]);
        while let Some((a, b)) = pending.pop() {
            match (a.kind(), b.kind()) {
                (Empty, Empty) | (Stars(Values(None)), Stars(Values(None))) => {}
                (Char(c), Char(d)) if c == d => {}
                (Left(a), Left(b))
                | (Right(a), Right(b))
                | (Stars(Values(Some(a))), Stars(Values(Some(b)))) => pending.push((a, b)),
                (Seq(a1, a2), Seq(b1, b2)) => pending.extend([(a2, b2), (a1, b1)]),
                (Record(k, a), Record(l, b)) if k == l => pending.push((a, b)),
                _ => return false,
            }
        }
        true
    }
}

impl Eq for Value {}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        let mut orphans: Vec<Node> = Vec::new();
        let mut kind = mem::replace(&mut self.0, ValueKind::Empty);
        loop {
            let mut release = |v: Value| {
                if let Some(node) = Shared::into_inner(v.0) {
                    orphans.push(node);
                }
            };
            match kind {
                ValueKind::Seq(v1, v2) => {
                    release(v2);
                    release(v1);
                }
                ValueKind::Left(v)
                | ValueKind::Right(v)
                | ValueKind::Record(_, v)
                | ValueKind::Stars(Values(Some(v))) => release(v),
                _ => {}
            }
            let Some(mut node) = orphans.pop() else {
                return;
            };
            kind = mem::replace(&mut node.0, ValueKind::Empty);
        }
    }
}
