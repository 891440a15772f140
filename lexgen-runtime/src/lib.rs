//! The runtime of `lexgen-posix`. Depend on that package, which re-exports what is public here.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod posix;

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
