//! Where a place keeps its mode stack: inside it if the enum has modes, and else nearly nowhere.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::stack::ModeStack;

/// `Send` and `Sync`, on a processor that has the atomics for shared pointers.
#[cfg(any(target_has_atomic = "ptr", not(feature = "alloc")))]
pub trait ThreadSafe: Send + Sync {}
#[cfg(not(any(target_has_atomic = "ptr", not(feature = "alloc"))))]
pub trait ThreadSafe {}

impl ThreadSafe for ModeStack {}
impl ThreadSafe for RareModeStack {}

/// The bounds let a lexer have these traits in code that is generic over its enum.
pub trait StackStorage: Clone + ThreadSafe + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    const EMPTY: Self;

    /// `None` stands for an empty stack, here and in `get_mut`.
    fn get(&self) -> Option<&ModeStack>;

    fn get_mut(&mut self) -> Option<&mut ModeStack>;

    /// The stack to push on, or `None` if there can be none.
    fn make_mut(&mut self) -> Option<&mut ModeStack>;

    fn from_stack(stack: ModeStack) -> Self;

    fn into_stack(self) -> ModeStack;
}

impl StackStorage for ModeStack {
    const EMPTY: Self = Self::NEW;

    #[inline(always)]
    fn get(&self) -> Option<&ModeStack> {
        Some(self)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut ModeStack> {
        Some(self)
    }

    #[inline(always)]
    fn make_mut(&mut self) -> Option<&mut ModeStack> {
        Some(self)
    }

    #[inline(always)]
    fn from_stack(stack: ModeStack) -> Self {
        stack
    }

    #[inline(always)]
    fn into_stack(self) -> ModeStack {
        self
    }
}

pub use rare::RareModeStack;

#[cfg(feature = "alloc")]
mod rare {
    use super::{ModeStack, StackStorage};
    use crate::scan::rare::Rare;

    /// For an enum without modes, in which only `push_mode(())` can push.
    pub struct RareModeStack(Rare<ModeStack>);

    impl StackStorage for RareModeStack {
        const EMPTY: Self = Self(Rare::EMPTY);

        #[inline(always)]
        fn get(&self) -> Option<&ModeStack> {
            self.0.get()
        }

        #[inline(always)]
        fn get_mut(&mut self) -> Option<&mut ModeStack> {
            self.0.get_mut()
        }

        #[inline]
        fn make_mut(&mut self) -> Option<&mut ModeStack> {
            Some(self.0.get_or_insert_with(|| ModeStack::NEW))
        }

        #[inline(always)]
        fn from_stack(stack: ModeStack) -> Self {
            if stack.depth() == 0 {
                Self::EMPTY
            } else {
                Self(Rare::new(stack))
            }
        }

        #[inline(always)]
        fn into_stack(self) -> ModeStack {
            self.0.get().map_or(ModeStack::NEW, ModeStack::clone)
        }
    }

    impl Clone for RareModeStack {
        #[inline(always)]
        fn clone(&self) -> Self {
            Self(
                self.0
                    .copy_with(|stack| (stack.depth() > 0).then(|| stack.clone())),
            )
        }
    }
}

#[cfg(not(feature = "alloc"))]
mod rare {
    use super::{ModeStack, StackStorage};

    /// For an enum without modes, which has no room for a push.
    #[derive(Clone)]
    pub struct RareModeStack;

    impl StackStorage for RareModeStack {
        const EMPTY: Self = Self;

        #[inline]
        fn get(&self) -> Option<&ModeStack> {
            None
        }

        #[inline]
        fn get_mut(&mut self) -> Option<&mut ModeStack> {
            None
        }

        #[inline]
        fn make_mut(&mut self) -> Option<&mut ModeStack> {
            None
        }

        #[inline]
        fn from_stack(_: ModeStack) -> Self {
            Self
        }

        #[inline]
        fn into_stack(self) -> ModeStack {
            ModeStack::NEW
        }
    }
}
