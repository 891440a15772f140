//! A shared pointer on every target: atomic where the processor allows it.

#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
pub(crate) use alloc::sync::Arc as Shared;

/// A value of any type. It is `Send` and `Sync` wherever [`Shared`] can be.
#[cfg(target_has_atomic = "ptr")]
pub(crate) type AnyValue = dyn core::any::Any + Send + Sync;
#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) type AnyValue = dyn core::any::Any;
