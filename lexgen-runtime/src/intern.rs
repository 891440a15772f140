//! Dense ids for slices of words.
//!
//! Terms, states and memo entries are all interned here. Cargo builds the macro unoptimised, where
//! a general hash map costs several times more than these few loops, and `alloc` has none.

use alloc::vec;
use alloc::vec::Vec;

/// Gives equal slices the same id. Ids count from 0 in the order of first sight.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interner {
    words: Vec<u32>,
    entries: Vec<Entry>,
    /// Open addressing: an id plus one, or zero. At most half full, and a power of two long.
    slots: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    start: usize,
    len: u32,
    hash: u32,
}

impl Interner {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(crate) fn get(&self, id: u32) -> &[u32] {
        let entry = self.entries[id as usize];
        &self.words[entry.start..entry.start + entry.len as usize]
    }

    #[inline]
    pub(crate) fn find(&self, key: &[u32]) -> Option<u32> {
        if self.slots.is_empty() {
            None
        } else {
            self.probe(key, hash(key)).ok()
        }
    }

    /// The id of `key`, and whether it is new.
    #[inline]
    pub(crate) fn intern(&mut self, key: &[u32]) -> (u32, bool) {
        let id = self.entries.len();
        if id * 2 >= self.slots.len() {
            self.grow();
        }
        let hash = hash(key);
        match self.probe(key, hash) {
            Ok(id) => (id, false),
            Err(slot) => {
                self.entries.push(Entry {
                    start: self.words.len(),
                    len: key.len() as u32,
                    hash,
                });
                self.words.extend_from_slice(key);
                self.slots[slot] = id as u32 + 1;
                (id as u32, true)
            }
        }
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.words.clear();
        self.entries.clear();
        self.slots.fill(0);
    }

    /// The memory that the entries need, spare capacity aside.
    #[inline]
    pub(crate) fn bytes(&self) -> usize {
        self.words.len() * 4 + self.entries.len() * (size_of::<Entry>() + 8)
    }

    /// The id of `key`, or the free slot where it belongs.
    #[inline]
    fn probe(&self, key: &[u32], hash: u32) -> Result<u32, usize> {
        let slots = self.slots.as_slice();
        let mut slot = hash as usize;
        loop {
            slot &= slots.len() - 1;
            match slots[slot] {
                0 => return Err(slot),
                taken
                    if self.entries[taken as usize - 1].hash == hash
                        && self.get(taken - 1) == key =>
                {
                    return Ok(taken - 1);
                }
                _ => slot += 1,
            }
        }
    }

    #[cold]
    #[inline]
    fn grow(&mut self) {
        let mut slots = vec![0; (self.slots.len() * 2).max(16)];
        let mask = slots.len() - 1;
        for (id, entry) in self.entries.iter().enumerate() {
            let mut slot = entry.hash as usize & mask;
            while slots[slot] != 0 {
                slot = (slot + 1) & mask;
            }
            slots[slot] = id as u32 + 1;
        }
        self.slots = slots;
    }
}

#[inline]
fn hash(mut key: &[u32]) -> u32 {
    let mut hash: u64 = 0x243F_6A88_85A3_08D3;
    while let [word, rest @ ..] = key {
        hash = (hash ^ (hash >> 29) ^ *word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        key = rest;
    }
    (hash >> 32) as u32
}
