//! The kinds of input: `str` and `[u8]`.

use core::fmt::Debug;

use super::Span;

/// What a lexer reads. It is implemented for `str` and `[u8]`, and cannot be for other types.
///
/// ```
/// use lexgen::Source;
///
/// assert_eq!("abc".read::<&[u8; 2]>(1), Some(b"bc"));
/// assert_eq!("abc".read::<u8>(3), None);
/// ```
pub trait Source: sealed::Storage {
    /// A borrowed part of the source.
    type Slice<'a>: Eq + Debug + Copy
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize {
        self.bytes().len()
    }

    /// Whether it has no bytes.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The byte or the array of bytes at `offset`, if all of it is there.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.bytes().get(offset..)?)
    }

    /// The part in `range`, if both of its ends are boundaries.
    fn slice(&self, range: Span) -> Option<Self::Slice<'_>>;

    /// The part in `range`. The name is logos's, but the range is checked.
    ///
    /// # Panics
    ///
    /// If an end of `range` is not a boundary.
    #[inline]
    fn slice_unchecked(&self, range: Span) -> Self::Slice<'_> {
        self.slice(range)
            .expect("the range lies between characters of the source")
    }

    /// Whether a token can start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary from `index` on. An index past the end stays as it is.
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len())
            .find(|&index| self.is_boundary(index))
            .unwrap_or(index)
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn slice(&self, range: Span) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn slice(&self, range: Span) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

/// What [`Source::read`] can give: a `u8` or a `&[u8; N]`.
pub trait Chunk<'source>: Copy + Eq {
    /// Its length in bytes.
    const SIZE: usize;

    /// The chunk at the front of `bytes`, if they are long enough.
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

pub(crate) mod sealed {
    /// What the crate needs of a source, and users do not.
    pub trait Storage: Buffered + Sync {
        const IS_TEXT: bool;

        fn bytes(&self) -> &[u8];

        /// The part in `range` as text, if it is UTF-8.
        fn text(&self, range: super::Span) -> Option<&str>;
    }

    impl Storage for str {
        const IS_TEXT: bool = true;

        #[inline(always)]
        fn bytes(&self) -> &[u8] {
            self.as_bytes()
        }

        #[inline]
        fn text(&self, range: super::Span) -> Option<&str> {
            self.get(range)
        }
    }

    impl Storage for [u8] {
        const IS_TEXT: bool = false;

        #[inline(always)]
        fn bytes(&self) -> &[u8] {
            self
        }

        #[inline]
        fn text(&self, range: super::Span) -> Option<&str> {
            str::from_utf8(self.get(range)?).ok()
        }
    }

    #[cfg(feature = "alloc")]
    pub use crate::text::buffer::Buffered;

    /// Without a heap there are no streams.
    #[cfg(not(feature = "alloc"))]
    pub trait Buffered {}

    #[cfg(not(feature = "alloc"))]
    impl<S: ?Sized> Buffered for S {}
}
