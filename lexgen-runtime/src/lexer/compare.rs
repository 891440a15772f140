//! Compares two fields if their type allows it. Only generated code calls this, for `edit::Tokens`,
//! which does not ask that tokens be `PartialEq`.

use core::ops::Deref;

use super::error_type::Fallback;

/// A field of a token. Its `equals` is that of `Fallback` unless the field is `PartialEq`.
pub struct Field<'a, T>(pub &'a T);

impl<T: PartialEq> Field<'_, T> {
    /// Whether the two are known to be equal.
    #[inline]
    pub fn equals(&self, other: &T) -> bool {
        self.0 == other
    }
}

impl Fallback {
    /// Whether the two are known to be equal.
    #[inline]
    pub fn equals<T>(&self, _other: &T) -> bool {
        false
    }
}

impl<T> Deref for Field<'_, T> {
    type Target = Fallback;

    fn deref(&self) -> &Fallback {
        &Fallback
    }
}
