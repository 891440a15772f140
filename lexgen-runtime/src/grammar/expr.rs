//! Interned expressions, with facts about each worked out once.

use alloc::vec::Vec;

use crate::intern::Interner;

/// An index into [`Exprs`]. A node's children have smaller ids than the node.
pub(crate) type ExprId = u32;

/// The `max` of a repetition that has none.
pub(crate) const UNBOUNDED: u32 = u32::MAX;

/// The constructors of `posix::Regex`, plus assertions and laziness. The empty set is `0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expr {
    One,
    Set(u32),
    Alt(ExprId, ExprId),
    Seq(ExprId, ExprId),
    Repeat {
        body: ExprId,
        min: u32,
        max: u32,
        lazy: bool,
    },
    Record {
        label: u32,
        body: ExprId,
    },
    Look {
        look: u32,
        expect: bool,
    },
}

impl Expr {
    pub(super) fn to_words(self) -> [u32; 4] {
        match self {
            Self::One => [0; 4],
            Self::Set(set) => [1, set, 0, 0],
            Self::Alt(a, b) => [2, a, b, 0],
            Self::Seq(a, b) => [3, a, b, 0],
            Self::Repeat {
                body,
                min,
                max,
                lazy,
            } => [4 + u32::from(lazy), body, min, max],
            Self::Record { label, body } => [6, label, body, 0],
            Self::Look { look, expect } => [7, look, u32::from(expect), 0],
        }
    }

    pub(super) fn from_words(words: [u32; 4]) -> Self {
        match words {
            [1, set, ..] => Self::Set(set),
            [2, a, b, _] => Self::Alt(a, b),
            [3, a, b, _] => Self::Seq(a, b),
            [tag @ (4 | 5), body, min, max] => Self::Repeat {
                body,
                min,
                max,
                lazy: tag == 5,
            },
            [6, label, body, _] => Self::Record { label, body },
            [7, look, expect, _] => Self::Look {
                look,
                expect: expect != 0,
            },
            _ => Self::One,
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Facts {
    /// It matches the empty string, whatever its assertions find.
    pub(crate) nullable: bool,
    /// It matches nothing, whatever its assertions find.
    pub(crate) void: bool,
    pub(crate) has_record: bool,
    /// How many leaves it has once its counts are multiplied out.
    pub(crate) size: u32,
    /// The symbols of its shortest match if its assertions hold, or 255 for any more.
    pub(crate) shortest: u8,
}

impl Facts {
    /// `shortest`, for `count` matches in a row.
    pub(crate) fn shortest_repeated(self, count: u32) -> u8 {
        u8::try_from(count.saturating_mul(self.shortest.into())).unwrap_or(u8::MAX)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Exprs {
    ids: Interner,
    nodes: Vec<(Expr, Facts)>,
    /// Each set is its sorted boundaries: a first symbol, one past a last symbol, and so on.
    pub(crate) sets: Interner,
}

impl Exprs {
    pub(crate) fn len(&self) -> u32 {
        self.nodes.len() as u32
    }

    pub(crate) fn get(&self, id: ExprId) -> Expr {
        self.nodes[id as usize].0
    }

    pub(crate) fn facts(&self, id: ExprId) -> Facts {
        self.nodes[id as usize].1
    }

    pub(crate) fn add(&mut self, expr: Expr) -> ExprId {
        let (id, new) = self.ids.intern(&expr.to_words());
        if new {
            let facts = Facts {
                shortest: self.shortest(expr),
                ..self.work_out(expr)
            };
            self.nodes.push((expr, facts));
        }
        id
    }

    fn shortest(&self, expr: Expr) -> u8 {
        let of = |id: ExprId| self.facts(id).shortest;
        match expr {
            Expr::One | Expr::Look { .. } => 0,
            Expr::Set(set) if self.sets.get(set).is_empty() => u8::MAX,
            Expr::Set(_) => 1,
            Expr::Alt(a, b) => of(a).min(of(b)),
            Expr::Seq(a, b) => of(a).saturating_add(of(b)),
            Expr::Record { body, .. } => of(body),
            Expr::Repeat { body, min, .. } => self.facts(body).shortest_repeated(min),
        }
    }

    fn work_out(&self, expr: Expr) -> Facts {
        let leaf = Facts {
            size: 1,
            ..Facts::default()
        };
        match expr {
            Expr::One => Facts {
                nullable: true,
                ..leaf
            },
            Expr::Set(set) => Facts {
                void: self.sets.get(set).is_empty(),
                ..leaf
            },
            Expr::Look { .. } => leaf,
            Expr::Alt(a, b) | Expr::Seq(a, b) => {
                let a = self.facts(a);
                let b = self.facts(b);
                let (nullable, void) = match expr {
                    Expr::Alt(..) => (a.nullable || b.nullable, a.void && b.void),
                    _ => (a.nullable && b.nullable, a.void || b.void),
                };
                Facts {
                    nullable,
                    void,
                    has_record: a.has_record || b.has_record,
                    size: a.size.saturating_add(b.size),
                    ..leaf
                }
            }
            Expr::Repeat { body, min, max, .. } => {
                let body = self.facts(body);
                let copies = if max == UNBOUNDED { min } else { max };
                Facts {
                    nullable: min == 0 || body.nullable,
                    void: min > 0 && body.void,
                    size: body.size.saturating_mul(copies.max(1)).saturating_add(1),
                    ..body
                }
            }
            Expr::Record { body, .. } => {
                let body = self.facts(body);
                Facts {
                    has_record: true,
                    size: body.size.saturating_add(1),
                    ..body
                }
            }
        }
    }
}

impl Exprs {
    /// Any one symbol of the sorted, disjoint, inclusive `ranges`.
    #[cfg(feature = "syntax")]
    pub(crate) fn set(&mut self, ranges: impl IntoIterator<Item = (u32, u32)>) -> ExprId {
        let mut boundaries = Vec::new();
        for (first, last) in ranges {
            if boundaries.pop_if(|end| *end == first).is_none() {
                boundaries.push(first);
            }
            boundaries.push(last + 1);
        }
        let set = self.sets.intern(&boundaries).0;
        self.add(Expr::Set(set))
    }

    /// The sequence of `items`, associated to the right.
    #[cfg(feature = "syntax")]
    pub(crate) fn sequence(&mut self, items: &[ExprId]) -> ExprId {
        let joined = items
            .iter()
            .copied()
            .rev()
            .reduce(|rest, first| self.add(Expr::Seq(first, rest)));
        joined.unwrap_or_else(|| self.add(Expr::One))
    }

    /// The choice among `items`, associated to the right.
    #[cfg(feature = "syntax")]
    pub(crate) fn choice(&mut self, items: &[ExprId]) -> ExprId {
        let joined = items
            .iter()
            .copied()
            .rev()
            .reduce(|rest, first| self.add(Expr::Alt(first, rest)));
        joined.unwrap_or_else(|| self.set([]))
    }
}
