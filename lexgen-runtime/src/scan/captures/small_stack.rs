//! A stack that allocates only once it has outgrown its first few items.

use alloc::vec::Vec;

#[derive(Clone, Debug)]
pub(super) struct SmallStack<T, const N: usize> {
    first: [T; N],
    len: usize,
    rest: Vec<T>,
}

impl<T: Copy + Default, const N: usize> SmallStack<T, N> {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            first: [T::default(); N],
            len: 0,
            rest: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn push(&mut self, item: T) {
        match self.first.get_mut(self.len) {
            Some(slot) => *slot = item,
            None => self.rest.push(item),
        }
        self.len += 1;
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.first
            .get(self.len)
            .copied()
            .or_else(|| self.rest.pop())
    }

    /// The items from the top down.
    #[inline]
    pub(super) fn iter(&self) -> impl Iterator<Item = &T> {
        self.rest
            .iter()
            .rev()
            .chain(self.first[..self.len.min(N)].iter().rev())
    }
}
