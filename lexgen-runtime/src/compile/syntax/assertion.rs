//! Anchors and word boundaries, with the regex crate's meanings.

use alloc::vec::Vec;

use regex_syntax::ast::AssertionKind as Kind;
use regex_syntax::hir::{Class, HirKind};

use super::flags::Flags;
use crate::grammar::Look;
use crate::grammar::Side::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed, UnicodeWord};

pub(super) fn look(kind: &Kind, flags: Flags) -> Look {
    let word = |side| side == AsciiWord || flags.unicode && side == UnicodeWord;
    let valid = |side| !flags.unicode || side != Invalid;
    let ends_line = |side| matches!(side, Edge | LineFeed) || flags.crlf && side == CarriageReturn;
    Look::between(|before, after| {
        let splits_crlf = flags.crlf && (before, after) == (CarriageReturn, LineFeed);
        match kind {
            Kind::StartLine if flags.multi_line => ends_line(before) && !splits_crlf,
            Kind::EndLine if flags.multi_line => ends_line(after) && !splits_crlf,
            Kind::StartLine | Kind::StartText => before == Edge,
            Kind::EndLine | Kind::EndText => after == Edge,
            Kind::WordBoundary => word(before) != word(after),
            Kind::NotWordBoundary => word(before) == word(after) && valid(before) && valid(after),
            Kind::WordBoundaryStart | Kind::WordBoundaryStartAngle => !word(before) && word(after),
            Kind::WordBoundaryEnd | Kind::WordBoundaryEndAngle => word(before) && !word(after),
            Kind::WordBoundaryStartHalf => !word(before) && valid(before),
            Kind::WordBoundaryEndHalf => !word(after) && valid(after),
        }
    })
}

/// The characters of Unicode `\w`, as inclusive ranges.
pub(crate) fn word_ranges() -> Vec<(u32, u32)> {
    match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class
            .iter()
            .map(|range| (range.start().into(), range.end().into()))
            .collect(),
        _ => unreachable!("regex-syntax is built with its Unicode tables"),
    }
}
