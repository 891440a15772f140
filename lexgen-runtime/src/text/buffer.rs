//! The owned form of a source, which a stream fills.

use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
#[cfg(not(feature = "std"))]
use core::str::from_utf8;

// On text beyond ASCII, the standard library's check takes a fifth of the time of lexing.
#[cfg(feature = "std")]
use simdutf8::basic::from_utf8;

pub trait Buffered {
    type Buffer: Default + Borrow<Self>;

    /// Appends the longest valid prefix of `bytes`, and gives its length.
    fn append(buffer: &mut Self::Buffer, bytes: &[u8]) -> usize;

    fn drop_front(buffer: &mut Self::Buffer, len: usize);
}

impl Buffered for str {
    type Buffer = String;

    #[inline]
    fn append(buffer: &mut String, bytes: &[u8]) -> usize {
        let valid_prefix = || bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let valid = from_utf8(bytes).unwrap_or_else(|_| valid_prefix());
        buffer.push_str(valid);
        valid.len()
    }

    #[inline]
    fn drop_front(buffer: &mut String, len: usize) {
        buffer.drain(..len);
    }
}

impl Buffered for [u8] {
    type Buffer = Vec<u8>;

    #[inline]
    fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> usize {
        buffer.extend_from_slice(bytes);
        bytes.len()
    }

    #[inline]
    fn drop_front(buffer: &mut Vec<u8>, len: usize) {
        buffer.drain(..len);
    }
}
