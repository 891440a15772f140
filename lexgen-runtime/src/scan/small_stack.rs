//! A stack that allocates only once it has outgrown its first few items.

use core::{array, mem};

/// Without a heap it has only those `N`, and its user must keep to a limit.
#[derive(Clone, Debug)]
pub(crate) struct SmallStack<T, const N: usize> {
    first: [T; N],
    len: usize,
    #[cfg(feature = "alloc")]
    rest: alloc::vec::Vec<T>,
}

impl<T: Default, const N: usize> SmallStack<T, N> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            first: array::from_fn(|_| T::default()),
            len: 0,
            #[cfg(feature = "alloc")]
            rest: alloc::vec::Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        match self.first.get_mut(self.len) {
            Some(slot) => *slot = item,
            #[cfg(feature = "alloc")]
            None => self.rest.push(item),
            #[cfg(not(feature = "alloc"))]
            None => unreachable!("the stack's user keeps to its limit"),
        }
        self.len += 1;
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        #[cfg(feature = "alloc")]
        if self.len >= N {
            return self.rest.pop();
        }
        Some(mem::take(&mut self.first[self.len]))
    }

    /// The item at `index` from the bottom.
    #[inline]
    pub(crate) fn get(&self, index: usize) -> Option<&T> {
        #[cfg(feature = "alloc")]
        if index >= N {
            return self.rest.get(index - N);
        }
        self.first.get(index).filter(|_| index < self.len)
    }

    /// The items from the top down.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn iter(&self) -> impl Iterator<Item = &T> {
        (0..self.len).rev().filter_map(|index| self.get(index))
    }
}
