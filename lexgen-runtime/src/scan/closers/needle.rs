//! The closer of an `until` rule as symbols, which are read from the tables and from the opener.

use crate::scan::careful::Search;
use crate::scan::small_stack::SmallStack;
use crate::tables::closers::{Closer, Folding, HEAPLESS_GROUPS, NO_CHARACTER, Piece};
use crate::text::Input;
use crate::text::utf8::utf8_len;

/// The start and the end of each group that a closer repeats, in its order.
pub(super) type Repeated = SmallStack<[usize; 2], HEAPLESS_GROUPS>;

/// Reads the input as symbols that are equal if they match: bytes, or characters under Unicode's folding.
#[derive(Clone, Copy)]
pub(super) struct Symbols<'a> {
    pub(super) input: Input<'a>,
    folding: Folding,
    fold_case: Option<fn(char) -> char>,
}

impl<'a> Symbols<'a> {
    #[inline]
    pub(super) fn new(search: &Search<'a>, closer: Closer<'_>) -> Self {
        Self {
            input: search.input,
            folding: closer.folding(),
            fold_case: search.program.jobs.fold_case,
        }
    }

    /// The symbol at `at` and its length, if all of it is at hand.
    #[inline(always)]
    pub(super) fn at(&self, at: usize) -> Option<(u32, usize)> {
        let rest = self.input.from(at);
        let first = *rest.first()?;
        if self.folding == Folding::Unicode && !first.is_ascii() {
            self.wide(rest, self.input.complete)
        } else {
            Some((self.fold(first.into()), 1))
        }
    }

    #[inline]
    fn wide(&self, rest: &[u8], is_complete: bool) -> Option<(u32, usize)> {
        let encoded = rest.get(..utf8_len(rest[0]));
        if encoded.is_none() && !is_complete {
            return None;
        }
        let character = encoded.and_then(|encoded| str::from_utf8(encoded).ok()?.chars().next());
        Some(match character {
            Some(character) => (self.fold(character.into()), character.len_utf8()),
            None => (NO_CHARACTER + u32::from(rest[0]), 1),
        })
    }

    #[inline(always)]
    fn fold(&self, symbol: u32) -> u32 {
        match (self.folding, char::from_u32(symbol), self.fold_case) {
            (Folding::None, ..) | (_, None, _) => symbol,
            (Folding::Unicode, Some(character @ '\u{80}'..), Some(fold_case)) => {
                fold_case(character).into()
            }
            (_, Some(character), _) => character.to_ascii_lowercase().into(),
        }
    }

    /// The only byte that can start a match of `symbol`, if there is just one.
    #[inline]
    pub(super) fn only_byte(&self, symbol: u32) -> Option<u8> {
        let byte = u8::try_from(symbol).ok()?;
        let has_no_case = byte.is_ascii() && !byte.is_ascii_alphabetic();
        (self.folding == Folding::None || has_no_case).then_some(byte)
    }

    /// Gives `take` each symbol of `closer`, until it breaks off by giving `false`. Tells whether it took all.
    #[inline(always)]
    pub(super) fn all_of(
        &self,
        closer: Closer<'_>,
        repeated: &Repeated,
        mut take: impl FnMut(u32) -> bool,
    ) -> bool {
        let mut groups = (0..).map_while(|index| repeated.get(index));
        closer.pieces().all(|piece| match piece {
            Piece::Symbol(symbol) => take(self.fold(symbol)),
            Piece::Group(_) => groups
                .next()
                .is_none_or(|&[start, end]| self.all_between(start, end, &mut take)),
        })
    }

    fn all_between(&self, mut at: usize, end: usize, take: &mut impl FnMut(u32) -> bool) -> bool {
        // In bytes, a group may end inside a character, so nothing beyond it is read.
        let bytes = &self.input.bytes[..end - self.input.offset];
        let group = Self {
            input: Input {
                bytes,
                complete: true,
                ..self.input
            },
            ..*self
        };
        while let Some((symbol, len)) = group.at(at) {
            if !take(symbol) {
                return false;
            }
            at += len;
        }
        true
    }
}

/// One character for all that `character` matches under Unicode's simple case folding.
#[inline]
pub(in crate::scan) fn fold_case(character: char) -> char {
    /// The result of a mapping, if it is one character.
    fn single(mut mapped: impl ExactSizeIterator<Item = char>) -> Option<char> {
        if mapped.len() == 1 {
            mapped.next()
        } else {
            None
        }
    }
    match character {
        // The dotless i has `I` as its capital, but folds to nothing else.
        '\u{131}' => character,
        // These fold to twins, though their capitals are several characters.
        '\u{1FD3}' => '\u{390}',
        '\u{1FE3}' => '\u{3B0}',
        '\u{FB05}' => '\u{FB06}',
        _ => {
            let upper = single(character.to_uppercase()).unwrap_or(character);
            single(upper.to_lowercase()).unwrap_or(upper)
        }
    }
}

#[cfg(test)]
mod tests {
    use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

    use super::fold_case;

    /// The standard library may know a later Unicode than the patterns do, and so fold more together.
    #[test]
    fn letters_fold_as_they_do_in_patterns() {
        let variants = |character: char| {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
            class.case_fold_simple();
            class
                .iter()
                .flat_map(|range| range.start()..=range.end())
                .collect::<std::vec::Vec<_>>()
        };
        let is_known = |character: char| regex_syntax::is_word_character(character);
        for character in '\0'..'\u{20000}' {
            let folded = fold_case(character);
            let variants = variants(character);
            assert!(
                variants.iter().all(|&other| fold_case(other) == folded),
                "{character:?}"
            );
            assert!(
                variants.contains(&folded) || !is_known(character) || !is_known(folded),
                "{character:?}"
            );
        }
    }
}
