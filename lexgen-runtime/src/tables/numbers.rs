//! Reads the numbers that each step of the walk needs.
//!
//! Unoptimised, `from_le_bytes` would be a call. Optimised, shifting single bytes together would be
//! several loads. A transmutation is one load in both.

#![allow(unsafe_code, unnecessary_transmutes)]

use core::mem::transmute;

#[inline(always)]
pub(super) fn short(bytes: &[u8; 2]) -> u16 {
    // SAFETY: the two types have one size, and any bits are a valid number.
    u16::from_le(unsafe { transmute::<[u8; 2], u16>(*bytes) })
}

#[inline(always)]
pub(super) fn long(bytes: &[u8; 4]) -> u32 {
    // SAFETY: as above.
    u32::from_le(unsafe { transmute::<[u8; 4], u32>(*bytes) })
}
