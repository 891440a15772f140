//! Mode stacks as numbers, so that each item can keep one, and two compare at once.

use alloc::vec::Vec;

use crate::intern::Interner;
use crate::scan::{Frame, Scanner};

/// The empty stack is 0.
pub(super) type StackId = u32;

/// Every stack that has been met.
#[derive(Clone, Default)]
pub(super) struct Stacks {
    /// For each stack from 1 on, the stack below its top frame, and that frame's mode.
    tops: Interner,
}

impl Stacks {
    fn push(&mut self, below: StackId, mode: u8) -> StackId {
        self.tops.intern(&[below, mode.into()]).0 + 1
    }

    /// The modes of `stack`, from the bottom up.
    pub(super) fn modes(&self, mut stack: StackId) -> Vec<u8> {
        let mut modes = Vec::new();
        while let Some(index) = stack.checked_sub(1) {
            let top = self.tops.get(index);
            modes.push(top[1] as u8);
            stack = top[0];
        }
        modes.reverse();
        modes
    }
}

/// A scanner's frames as they were last seen, from the bottom up, each with the stack that ends in it.
#[derive(Default)]
pub(super) struct Mirror(Vec<(Frame, StackId)>);

impl Mirror {
    /// Catches up with `scanner`, in time for what has changed. Tells how many frames have stayed.
    pub(super) fn update(&mut self, scanner: &Scanner, stacks: &mut Stacks) -> usize {
        let (mut kept, frames) = scanner.stack();
        let mut fresh = Vec::new();
        for frame in frames {
            if self
                .0
                .get(kept - 1)
                .is_some_and(|(known, _)| *known == frame)
            {
                break;
            }
            fresh.push(frame);
            kept -= 1;
        }
        self.0.truncate(kept);
        for frame in fresh.into_iter().rev() {
            let stack = stacks.push(self.stack(), frame.mode);
            self.0.push((frame, stack));
        }
        kept
    }

    #[inline]
    pub(super) fn stack(&self) -> StackId {
        self.0.last().map_or(0, |&(_, stack)| stack)
    }

    pub(super) fn depth(&self) -> usize {
        self.0.len()
    }
}
