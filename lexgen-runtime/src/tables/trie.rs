//! A map from the characters beyond ASCII to numbers, which is read a byte at a time.
//!
//! It is a list of blocks. Each has an entry for the low six bits of a byte: the next block, or, for
//! the last byte of a character, the number.

use super::numbers::short;
use super::sections::Reader;

pub(super) const BLOCK: usize = 64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Trie<'a>(&'a [[u8; 2]]);

impl<'a> Trie<'a> {
    pub(super) const fn read(input: &mut Reader<'a>) -> Self {
        Self(input.list())
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// The number and the length of the character at the front of `bytes`, if all of it is there.
    #[inline]
    pub(crate) fn get(self, bytes: &[u8]) -> Option<(usize, usize)> {
        // The first byte has a leading one for each byte of the character.
        let mut remaining = *bytes.first()?;
        let mut entry = 0;
        let mut len = 0;
        loop {
            let byte = *bytes.get(len)?;
            entry = short(self.0.get(entry * BLOCK + usize::from(byte) % BLOCK)?).into();
            len += 1;
            remaining <<= 1;
            if remaining < 0x80 {
                return Some((entry, len));
            }
        }
    }
}
