//! Compares two fields if their type allows it. Only generated code calls this, for `edit::Tokens`,
//! which does not ask that tokens be `PartialEq`.

use core::ops::Deref;

/// A field of a token. Its `equals` is that of `Incomparable` unless the field is `PartialEq`.
pub struct Field<'a, T>(pub &'a T);

impl<T: PartialEq> Field<'_, T> {
    /// Whether the two are known to be equal.
    #[inline]
    pub fn equals(&self, other: &T) -> bool {
        self.0 == other
    }
}

/// What a `Field` falls back on.
pub struct Incomparable;

impl Incomparable {
    /// Whether the two are known to be equal.
    #[inline]
    pub fn equals<T>(&self, _other: &T) -> bool {
        false
    }
}

impl<T> Deref for Field<'_, T> {
    type Target = Incomparable;

    fn deref(&self) -> &Incomparable {
        &Incomparable
    }
}
