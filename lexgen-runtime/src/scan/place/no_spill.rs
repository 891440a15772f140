//! In place of `spill`, where there is no heap: the window has all frames.

use core::iter;

use super::frame::Frame;
use super::stack::HEAPLESS_DEPTH;

pub(super) const WINDOW: usize = HEAPLESS_DEPTH;

#[derive(Clone)]
pub(super) struct Spilled;

impl Spilled {
    pub(super) const NONE: Self = Self;

    pub(super) fn push(&mut self, _window: &[Frame; WINDOW]) {
        unreachable!("a full stack refuses a push")
    }

    pub(super) fn pop(&mut self, _window: &mut [Frame; WINDOW]) {
        unreachable!("all frames are in the window")
    }

    pub(super) fn chunks(&self) -> impl Iterator<Item = &[Frame]> {
        iter::empty()
    }

    pub(super) fn digest(&self) -> u64 {
        0
    }
}
