//! The few facts about UTF-8 that the scanner, streams and positions share.

/// The length of the character that `lead` starts, or 1 if it starts none.
#[inline]
pub(crate) fn utf8_len(lead: u8) -> usize {
    (lead.leading_ones() as usize).clamp(1, 4)
}

#[inline]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The length of the byte-order mark at the front of `bytes`, or 0.
#[inline]
pub(crate) fn mark_len(bytes: &[u8]) -> usize {
    const MARK: &[u8] = "\u{FEFF}".as_bytes();
    if bytes.starts_with(MARK) {
        MARK.len()
    } else {
        0
    }
}
