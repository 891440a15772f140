//! The mode stack. It is copied in constant time, and allocates only when it is deep.

use core::mem;

use crate::Shared;

const CHUNK: usize = 23;

#[derive(Clone, Debug, Default)]
pub(crate) struct Modes {
    /// The modes of the top chunk. The current one is at `top`.
    chunk: [u8; CHUNK],
    top: u8,
    below: Option<Shared<Below>>,
}

struct Below(Modes);

impl Modes {
    #[inline]
    pub(crate) fn current(&self) -> u8 {
        self.chunk[usize::from(self.top)]
    }

    /// Whether there is anything to pop.
    #[inline]
    pub(crate) fn is_pushed(&self) -> bool {
        self.top > 0 || self.below.is_some()
    }

    pub(crate) fn switch(&mut self, mode: u8) {
        self.chunk[usize::from(self.top)] = mode;
    }

    pub(crate) fn push(&mut self, mode: u8) {
        if usize::from(self.top) + 1 < CHUNK {
            self.top += 1;
        } else {
            self.below = Some(Shared::new(Below(mem::take(self))));
        }
        self.switch(mode);
    }

    /// Whether there was anything to pop.
    pub(crate) fn pop(&mut self) -> bool {
        match (self.top, &self.below) {
            (0, None) => return false,
            (0, Some(below)) => *self = below.0.clone(),
            _ => self.top -= 1,
        }
        true
    }
}

impl Drop for Below {
    fn drop(&mut self) {
        let mut next = self.0.below.take();
        while let Some(mut below) = next.and_then(Shared::into_inner) {
            next = below.0.below.take();
        }
    }
}

impl core::fmt::Debug for Below {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("..")
    }
}
