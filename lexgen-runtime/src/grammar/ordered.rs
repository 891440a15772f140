//! An ordered map, an ordered set and a stable sort that are quick to compile.
//!
//! Those of `alloc` are compiled anew for each type, which would be a third of the macro's code, and every user waits
//! for that in a cold build. These work on indices, with code that all types share. An insertion moves the later
//! indices, which is fast enough for anything the size of a spec.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::ops::Index;

#[derive(Clone, Debug)]
pub(crate) struct Map<K, V> {
    /// In the order in which they came.
    entries: Vec<(K, V)>,
    /// Their indices, in the order of the keys.
    order: Vec<u32>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            order: Vec::new(),
        }
    }
}

impl<K: Ord, V> Map<K, V> {
    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        let index = search(&self.order, &|index| {
            self.entries[index].0.borrow().cmp(key)
        })
        .ok()?;
        Some(&self.entries[index].1)
    }

    /// The value for `key`, which is made if there is none.
    pub(crate) fn get_or(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let index = match search(&self.order, &|index| self.entries[index].0.cmp(&key)) {
            Ok(index) => index,
            Err(place) => {
                self.order.insert(place, self.entries.len() as u32);
                self.entries.push((key, make()));
                self.entries.len() - 1
            }
        };
        &mut self.entries[index].1
    }

    pub(crate) fn insert(&mut self, key: K, value: V) {
        let mut value = Some(value);
        let stored = self.get_or(key, || value.take().expect("it is made once"));
        if let Some(value) = value {
            *stored = value;
        }
    }

    /// In the order of the keys.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &(K, V)> {
        self.order
            .iter()
            .map(|&index| &self.entries[index as usize])
    }

    pub(crate) fn into_sorted(mut self) -> Vec<(K, V)> {
        permute(self.order, &mut |a, b| self.entries.swap(a, b));
        self.entries
    }
}

impl<K: Ord, V> Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is there")
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Set<K>(Map<K, ()>);

impl<K> Default for Set<K> {
    fn default() -> Self {
        Self(Map::default())
    }
}

impl<K: Ord> Set<K> {
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn extend(&mut self, keys: impl IntoIterator<Item = K>) {
        for key in keys {
            self.insert(key);
        }
    }

    pub(crate) fn contains<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.0.get(key).is_some()
    }

    /// Tells whether it is new.
    pub(crate) fn insert(&mut self, key: K) -> bool {
        let len = self.len();
        self.0.get_or(key, || ());
        self.len() > len
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &K> {
        self.0.iter().map(|(key, ())| key)
    }
}

impl<K: Ord> FromIterator<K> for Set<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut set = Self::default();
        set.extend(keys);
        set
    }
}

/// A stable sort.
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let order = sorted_indices(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b])));
    permute(order, &mut |a, b| items.swap(a, b));
}

/// The index of `order` for which `compare` is equal, or else the place for one.
fn search(order: &[u32], compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    order
        .binary_search_by(|&index| compare(index as usize))
        .map(|place| order[place] as usize)
}

fn sorted_indices(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<u32> {
    let mut order: Vec<u32> = (0..len as u32).collect();
    order.sort_by(|&a, &b| compare(a as usize, b as usize));
    order
}

/// Swaps until each place has the item whose index `order` has there.
fn permute(mut order: Vec<u32>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..order.len() {
        let mut place = first;
        loop {
            let source = core::mem::replace(&mut order[place], place as u32) as usize;
            if source == first {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::collections::BTreeMap;

    use super::*;

    #[test]
    fn the_map_and_the_sort_agree_with_those_of_alloc() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in 0..200 {
            let mut pairs: Vec<(u8, usize)> = (0..len).map(|value| (rng.u8(..50), value)).collect();
            let map: Map<_, _> = pairs.iter().copied().collect();
            let expected: BTreeMap<_, _> = pairs.iter().copied().collect();
            assert!((0..50).all(|key| map.get(&key) == expected.get(&key)));
            assert_eq!(map.into_sorted(), Vec::from_iter(expected));

            let mut sorted = pairs.clone();
            sorted.sort_by_key(|pair| pair.0);
            sort_by_key(&mut pairs, |pair| pair.0);
            assert_eq!(pairs, sorted);
        }
    }
}
