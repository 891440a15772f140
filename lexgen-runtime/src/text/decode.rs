//! The bytes of a file to text.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;

use super::position::LineIndex;

/// Why [`decode`] gave no text.
///
/// ```
/// let error = lexgen::decode(b"tea\ncaf\xE9 noir").unwrap_err();
/// assert_eq!((error.line(), error.offset()), (2, 7));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError {
    kind: DecodeErrorKind,
    line: usize,
    offset: usize,
}

/// The likely causes of a [`DecodeError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DecodeErrorKind {
    /// The bytes are not UTF-8, and most likely in a legacy code page.
    LegacyCodePage,
    /// The bytes look like UTF-16, but have no mark to say so.
    Utf16WithoutMark,
    /// The mark says UTF-16, but a surrogate has no partner, or the last unit is cut.
    InvalidUtf16,
    /// The mark says UTF-32.
    Utf32,
}

impl DecodeError {
    /// The likely cause.
    pub fn kind(&self) -> DecodeErrorKind {
        self.kind
    }

    /// The line of the first byte at fault, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The offset of that byte in the input.
    pub fn offset(&self) -> usize {
        self.offset
    }

    #[inline]
    fn new(kind: DecodeErrorKind, text_before: &[u8], offset: usize) -> Self {
        Self {
            kind,
            line: LineIndex::new(text_before).position(text_before.len()).line,
            offset,
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self.kind {
            DecodeErrorKind::LegacyCodePage => "invalid UTF-8, likely a legacy code page",
            DecodeErrorKind::Utf16WithoutMark => {
                "NULs in alternate bytes, likely UTF-16 without a mark"
            }
            DecodeErrorKind::InvalidUtf16 => "invalid UTF-16, likely a cut or damaged file",
            DecodeErrorKind::Utf32 => "a mark for UTF-32, which is not read",
        };
        write!(f, "line {}: {what}; save the file as UTF-8", self.line)
    }
}

impl core::error::Error for DecodeError {}

/// Reads UTF-8, or UTF-16 of either byte order with a mark. It drops the mark and keeps line ends.
///
/// ```
/// assert_eq!(lexgen::decode(b"\xFF\xFEh\0i\0")?, "hi");
/// assert!(lexgen::decode(b"caf\xE9").unwrap_err().to_string().contains("a legacy code page"));
/// # Ok::<(), lexgen::DecodeError>(())
/// ```
///
/// # Errors
///
/// Anything else is an error with the line and the likely cause. Nothing is decoded on a guess.
#[inline]
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err(DecodeError::new(DecodeErrorKind::Utf32, &[], 0))
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes).map(Cow::Owned),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes).map(Cow::Owned),
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest, 3).map(Cow::Borrowed),
        _ => utf8(bytes, 0).map(Cow::Borrowed),
    }
}

#[inline]
fn utf8(bytes: &[u8], mark_len: usize) -> Result<&str, DecodeError> {
    let error = |kind, at: usize| DecodeError::new(kind, &bytes[..at], mark_len + at);
    let text = str::from_utf8(bytes);
    if mark_len == 0 && bytes.contains(&0) && looks_like_utf16(bytes, text.is_ok()) {
        return Err(error(
            DecodeErrorKind::Utf16WithoutMark,
            bytes.iter().take_while(|&&byte| byte != 0).count(),
        ));
    }
    text.map_err(|invalid| error(DecodeErrorKind::LegacyCodePage, invalid.valid_up_to()))
}

/// In UTF-16, one byte of each unit names a block: NUL for ASCII, and a control for most alphabets.
/// Text that is valid UTF-8 is refused only if most of its units look so, or it has other rare controls
/// too. NULs alone pass.
#[inline]
fn looks_like_utf16(bytes: &[u8], is_utf8: bool) -> bool {
    let units = bytes.as_chunks::<2>().0;
    let is_suspect = !is_utf8 || bytes.iter().any(|byte| matches!(byte, 1..=6 | 0x0E..=0x19));
    (0..2).any(|high| {
        let count = |byte: usize, test: fn(u8) -> bool| {
            units.iter().filter(|unit| test(unit[byte])).count()
        };
        let nuls = count(high, |byte| byte == 0);
        let low_nuls = count(1 - high, |byte| byte == 0);
        let blocks = count(high, |byte| byte < 0x20 && !byte.is_ascii_whitespace());
        let wide_line_feeds = units
            .iter()
            .filter(|unit| (unit[high], unit[1 - high]) == (0, b'\n'))
            .count();
        let is_alphabetic = 2 * blocks > units.len() && (nuls > 1 || bytes.len().is_multiple_of(2));
        let is_partly_ascii = 4 * nuls > units.len() && nuls > 3;
        let has_wide_lines = wide_line_feeds > 0;
        nuls > 2 * low_nuls && (is_alphabetic || is_suspect && (is_partly_ascii || has_wide_lines))
    })
}

#[inline]
fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (units, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(units.len());
    let all_valid = char::decode_utf16(units.iter().copied().map(unit))
        .all(|c| c.map(|c| text.push(c)).is_ok());
    if all_valid && odd.is_empty() {
        return Ok(text);
    }
    Err(DecodeError::new(
        DecodeErrorKind::InvalidUtf16,
        text.as_bytes(),
        2 + 2 * text.encode_utf16().count(),
    ))
}
