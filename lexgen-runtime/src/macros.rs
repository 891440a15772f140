//! Macros that every folder may use.

/// Declares items that need an allocator. A module has its own `cfg`, or rustfmt would not find its file.
macro_rules! with_heap {
    ($($item:item)*) => {
        $(#[cfg(feature = "alloc")] $item)*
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
