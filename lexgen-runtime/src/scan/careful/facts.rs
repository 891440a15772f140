//! The memo that remembers: a trie over positions, whose nodes the clones of a lexer share.
//!
//! A clone that learns something copies only the path to that position, so it costs what its token
//! costs, however much is known.

use alloc::vec::Vec;

use super::machine::Machine;
use super::memo::Memo;
use crate::derivatives::State;
use crate::intern::Interner;
use crate::shared::Shared;

/// A leaf has the facts of `1 << LEAF_BITS` bytes, and a branch has `1 << BRANCH_BITS` children.
const LEAF_BITS: u32 = 10;
const BRANCH_BITS: u32 = 4;

#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    root: Link,
    /// The number of branches above each leaf.
    height: u32,
    horizon: usize,
    /// The fact that is being looked up or recorded: the low half of a position, whether a scan from
    /// there matches, and a state or a part of one.
    key: Vec<u32>,
}

type Link = Option<Shared<Node>>;

/// A branch has only children, and a leaf only facts.
#[derive(Clone, Debug, Default)]
struct Node {
    children: Vec<Link>,
    facts: Interner,
}

/// Which child leads to `at`, in a branch that lies `height` above the leaves.
#[inline]
fn child_index(at: usize, height: u32) -> usize {
    at >> LEAF_BITS >> (BRANCH_BITS * (height - 1)) & ((1 << BRANCH_BITS) - 1)
}

impl Facts {
    #[inline]
    fn begin_key(&mut self, at: usize, matches: bool) {
        self.key.clear();
        self.key.extend([at as u32, matches.into()]);
    }

    /// A match cannot be credited to one part, so it is keyed on them all.
    fn key_match(&mut self, machine: &impl Machine, state: State, at: usize) {
        self.begin_key(at, true);
        machine.all_parts(state, |part| {
            self.key.extend_from_slice(part);
            true
        });
    }

    #[inline]
    fn key_failure(&mut self, part: &[u32], at: usize) {
        self.begin_key(at, false);
        self.key.extend_from_slice(part);
    }

    /// Whether the key is known, at a position below the horizon.
    #[inline]
    fn has_key(&self, at: usize) -> bool {
        let mut node = self.root.as_ref();
        for height in (1..=self.height).rev() {
            node = node.and_then(|branch| branch.children.get(child_index(at, height))?.as_ref());
        }
        node.is_some_and(|leaf| leaf.facts.find(&self.key).is_some())
    }

    #[inline(never)]
    fn add_key(&mut self, at: usize) {
        self.horizon = self.horizon.max(at + 1);
        // The root covers the positions from 0, so it becomes the first child of a higher one.
        while (at >> LEAF_BITS).unbounded_shr(BRANCH_BITS * self.height) != 0 {
            let children = Vec::from([self.root.take()]);
            self.root = Some(Shared::new(Node {
                children,
                ..Node::default()
            }));
            self.height += 1;
        }
        let mut node = Shared::make_mut(self.root.get_or_insert_default());
        for height in (1..=self.height).rev() {
            let index = child_index(at, height);
            node.children
                .resize(node.children.len().max(index + 1), None);
            node = Shared::make_mut(node.children[index].get_or_insert_default());
        }
        node.facts.intern(&self.key);
    }
}

impl Memo for Facts {
    const REMEMBERS: bool = true;

    #[inline]
    fn horizon(&self) -> usize {
        self.horizon
    }

    fn fails(&mut self, machine: &impl Machine, state: State, at: usize) -> bool {
        at < self.horizon
            && machine.all_parts(state, |part| {
                self.key_failure(part, at);
                self.has_key(at)
            })
    }

    fn matches(&mut self, machine: &impl Machine, state: State, at: usize) -> bool {
        if at >= self.horizon {
            return false;
        }
        self.key_match(machine, state, at);
        self.has_key(at)
    }

    fn record(&mut self, machine: &impl Machine, state: State, at: usize, matches: bool) {
        if matches {
            self.key_match(machine, state, at);
            self.add_key(at);
            return;
        }
        machine.all_parts(state, |part| {
            self.key_failure(part, at);
            self.add_key(at);
            true
        });
    }

    #[inline]
    fn forget_before(&mut self, at: usize) {
        if at >= self.horizon {
            self.root = None;
            return;
        }
        let mut link = &mut self.root;
        for height in (1..=self.height).rev() {
            let Some(branch) = link else { return };
            let children = &mut Shared::make_mut(branch).children;
            let index = child_index(at, height);
            children
                .iter_mut()
                .take(index)
                .for_each(|earlier| *earlier = None);
            let Some(child) = children.get_mut(index) else {
                return;
            };
            link = child;
        }
    }
}
