//! What lies on each side of a position, for anchors and word boundaries.

use crate::grammar::Side;
use crate::tables::Trie;
use crate::text::Input;
use crate::text::utf8::{is_continuation, utf8_len};

/// The side before `at`. `^` holds at `origin`, and `words` is empty unless an assertion needs it.
#[inline(never)]
pub(super) fn before(input: Input<'_>, at: usize, origin: usize, words: &Trie<'_>) -> Side {
    match input.bytes[..at - input.offset] {
        _ if at == origin => Side::Edge,
        [.., last] if last.is_ascii() => Side::of_ascii(last),
        ref bytes => of_last(bytes, words),
    }
}

/// The side after `at`, unless that has not arrived.
#[inline]
pub(super) fn after(input: Input<'_>, at: usize, words: &Trie<'_>) -> Option<Side> {
    let rest = input.from(at);
    let wanted = rest
        .first()
        .map_or(1, |&lead| if words.is_empty() { 1 } else { utf8_len(lead) });
    (rest.len() >= wanted || input.complete).then(|| of(&rest[..wanted.min(rest.len())], words))
}

#[inline]
fn of_last(bytes: &[u8], words: &Trie<'_>) -> Side {
    let tail = bytes
        .iter()
        .rev()
        .take(3)
        .take_while(|&&byte| is_continuation(byte))
        .count();
    match &bytes[bytes.len().saturating_sub(tail + 1)..] {
        [first, continuations @ ..] if first.is_ascii() => of(continuations, words),
        symbol => of(symbol, words),
    }
}

#[inline]
fn of(symbol: &[u8], words: &Trie<'_>) -> Side {
    match symbol {
        [] => Side::Edge,
        [first, ..] if first.is_ascii() => Side::of_ascii(*first),
        _ if words.is_empty() => Side::Other,
        _ if str::from_utf8(symbol).is_err() => Side::Invalid,
        _ if words.get(symbol).is_some_and(|(is_word, _)| is_word == 1) => Side::UnicodeWord,
        _ => Side::Other,
    }
}
