//! A sequence that is searched, cut and joined in logarithmic time: a treap, with a summary in each node.

use alloc::boxed::Box;

/// What is known of a run of blocks. Offsets count from its start.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    pub(super) blocks: usize,
    pub(super) items: usize,
    pub(super) bytes: usize,
    /// No scan has read the text from here on. The end of the input counts as one more byte.
    pub(super) reach: usize,
    /// How many blocks have an item that depends on the text before it, and so is not just moved by an edit.
    pub(super) pinned: usize,
    /// How many have set the lexer's last error, if a callback may read that.
    pub(super) erring: usize,
    /// The fewest frames that the mode stack has had.
    pub(super) least_depth: usize,
}

impl Summary {
    pub(super) const EMPTY: Self = Self {
        blocks: 0,
        items: 0,
        bytes: 0,
        reach: 0,
        pinned: 0,
        erring: 0,
        least_depth: usize::MAX,
    };

    #[inline]
    pub(super) fn then(self, next: Self) -> Self {
        Self {
            blocks: self.blocks + next.blocks,
            items: self.items + next.items,
            bytes: self.bytes + next.bytes,
            reach: self.reach.max(self.bytes + next.reach),
            pinned: self.pinned + next.pinned,
            erring: self.erring + next.erring,
            least_depth: self.least_depth.min(next.least_depth),
        }
    }
}

pub(super) trait Measured {
    fn summary(&self) -> Summary;
}

#[derive(Clone)]
pub(super) struct Tree<T>(Option<Box<Node<T>>>);

#[derive(Clone)]
struct Node<T> {
    total: Summary,
    /// No child has a greater one. They are as good as random, and that keeps the tree shallow.
    priority: u64,
    left: Tree<T>,
    right: Tree<T>,
    value: T,
}

impl<T> Default for Tree<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Measured> Tree<T> {
    /// `serial` must be a number that no other node has had.
    pub(super) fn leaf(value: T, serial: u64) -> Self {
        let mix = |word: u64| (word ^ word >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let total = value.summary();
        let priority = mix(mix(mix(serial)));
        Self(Some(Box::new(Node {
            total,
            priority,
            left: Self(None),
            right: Self(None),
            value,
        })))
    }

    pub(super) fn total(&self) -> Summary {
        self.0.as_ref().map_or(Summary::EMPTY, |node| node.total)
    }

    fn of(mut node: Box<Node<T>>) -> Self {
        node.total = node
            .left
            .total()
            .then(node.value.summary())
            .then(node.right.total());
        Self(Some(node))
    }

    pub(super) fn join(self, other: Self) -> Self {
        match (self.0, other.0) {
            (Some(mut first), Some(second)) if first.priority > second.priority => {
                first.right = first.right.join(Self(Some(second)));
                Self::of(first)
            }
            (Some(first), Some(mut second)) => {
                second.left = Self(Some(first)).join(second.left);
                Self::of(second)
            }
            (first, second) => Self(first.or(second)),
        }
    }

    /// The first `count` blocks, and the rest.
    pub(super) fn split(self, count: usize) -> (Self, Self) {
        let Some(mut node) = self.0 else {
            return Default::default();
        };
        match count.checked_sub(node.left.total().blocks + 1) {
            None => {
                let (first, rest) = node.left.split(count);
                node.left = rest;
                (first, Self::of(node))
            }
            Some(count) => {
                let (first, rest) = node.right.split(count);
                node.right = first;
                (Self::of(node), rest)
            }
        }
    }

    /// The last block of the shortest prefix of which `holds` is true, and the summary of the blocks before it.
    /// `holds` must then be true of all longer prefixes.
    pub(super) fn find(&self, holds: impl Fn(Summary) -> bool) -> Option<(Summary, &T)> {
        let mut node = self.0.as_ref()?;
        let mut before = Summary::EMPTY;
        loop {
            let left = before.then(node.left.total());
            if let Some(child) = node.left.0.as_ref().filter(|_| holds(left)) {
                node = child;
                continue;
            }
            before = left.then(node.value.summary());
            if holds(before) {
                return Some((left, &node.value));
            }
            node = node.right.0.as_ref()?;
        }
    }

    /// The last block in which the mode stack had fewer than `depth` frames, and the bytes before it.
    pub(super) fn last_below(&self, depth: usize) -> Option<(usize, &T)> {
        let node = self
            .0
            .as_ref()
            .filter(|node| node.total.least_depth < depth)?;
        let own = node.value.summary();
        let own_start = node.left.total().bytes;
        if let Some((start, block)) = node.right.last_below(depth) {
            Some((own_start + own.bytes + start, block))
        } else if own.least_depth < depth {
            Some((own_start, &node.value))
        } else {
            node.left.last_below(depth)
        }
    }

    pub(super) fn last(&self) -> Option<(Summary, &T)> {
        self.get(self.total().blocks.checked_sub(1)?)
    }

    pub(super) fn get(&self, index: usize) -> Option<(Summary, &T)> {
        self.find(|prefix| prefix.blocks > index)
    }
}
