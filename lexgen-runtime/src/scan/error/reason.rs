//! Why a field's text did not convert.

/// It takes the place of the flags in a `Cause`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Unknown,
    TooLarge,
    TooSmall,
    Negative,
    Zero,
    NoDigits,
    BadDigit,
    NoCharacter,
    NotUtf8,
    LoneSurrogate,
    BadEscape,
}

impl Reason {
    /// The words for the reason with this number. They are empty if it is unknown.
    #[inline]
    pub(super) fn words(number: u8) -> &'static str {
        let known = [
            (Self::TooLarge, "too large"),
            (Self::TooSmall, "too small"),
            (Self::Negative, "it cannot be negative"),
            (Self::Zero, "it cannot be zero"),
            (Self::NoDigits, "it has no digits"),
            (Self::BadDigit, "it has a character that is no digit"),
            (Self::NoCharacter, "no character has this number"),
            (Self::NotUtf8, "it is not UTF-8"),
            (Self::LoneSurrogate, "this surrogate has no partner"),
            (Self::BadEscape, "this is no valid escape"),
        ];
        let found = known
            .into_iter()
            .find(|&(reason, _)| reason as u8 == number);
        found.map_or("", |(_, words)| words)
    }
}
