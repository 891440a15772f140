//! Macros that every folder may use.

/// Declares items that need an allocator. A module has its own `cfg`, or rustfmt would not find its file.
macro_rules! with_heap {
    ($($item:item)*) => {
        $(#[cfg(feature = "alloc")] $item)*
    };
}

/// Declares a number that tells one of some things from the others, and can index a list of them. One such
/// type cannot stand for another.
macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub(crate) u32);

        #[allow(dead_code, reason = "each type has all of these")]
        impl $name {
            /// The limits on a spec keep every index far below 32 bits.
            #[inline(always)]
            pub(crate) const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            pub(crate) const fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count`, in order.
            #[inline]
            pub(crate) fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
                (0..count as u32).map(Self)
            }
        }

        index_type!(impl $name for [T]);
        #[cfg(feature = "alloc")]
        index_type!(impl $name for alloc::vec::Vec<T>);
    };
    (impl $name:ident for $list:ty) => {
        impl<T> core::ops::Index<$name> for $list {
            type Output = T;

            #[inline(always)]
            fn index(&self, at: $name) -> &T {
                &self[at.0 as usize]
            }
        }

        impl<T> core::ops::IndexMut<$name> for $list {
            #[inline(always)]
            fn index_mut(&mut self, at: $name) -> &mut T {
                &mut self[at.0 as usize]
            }
        }
    };
}

/// Calls a large `#[inline(always)]` function, so that it is inlined only where the caller is optimised.
///
/// Inlined into an unoptimised caller, it would add kilobytes to the caller's frame. No `cfg` tells
/// whether the caller is optimised. But this call goes through a pointer in memory, and only an
/// optimiser reads that and inlines what it points to.
#[cfg(feature = "scan")]
macro_rules! inline_if_optimised {
    ($function:expr, $pointer:ty, $($argument:expr),*) => {{
        // The compiler would read a constant or a lone pointer itself, at any level of optimisation.
        let pointers = [$function as $pointer];
        pointers[0]($($argument),*)
    }};
}

/// Whether the `Features` of a type include one. It is a constant, so even a debug build has no test
/// for it, and none of the code that it rules out.
#[cfg(feature = "scan")]
macro_rules! uses {
    ($features:ident.$feature:ident) => {
        const { $features::USES.$feature }
    };
}
