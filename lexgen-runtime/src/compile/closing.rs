//! How a token goes on past its opener, as its rule says: to the closer of `nested`, or to the text of `until`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::spec::Rule;
use super::syntax::Case;
use super::wording::nearest;
use crate::grammar::{ExprId, Grammar, Group};
use crate::tables::closers::{Folding, NO_CHARACTER, Piece};

/// The group between an opener and its closer.
pub(super) const BODY: &str = "body";

/// How a token goes on past its pattern.
#[derive(Clone, Debug)]
pub(super) enum Closing {
    Nested(ExprId),
    Until {
        whole_line: bool,
        folding: Folding,
        pieces: Vec<Piece>,
        /// What the closing line may have before and after the closer.
        affixes: Option<[ExprId; 2]>,
    },
}

impl Closing {
    /// The closer of `rule`, whose `pieces` have a symbol for each byte.
    pub(super) fn until(
        rule: &Rule,
        whole_line: bool,
        pieces: Vec<Piece>,
        affixes: Option<[ExprId; 2]>,
    ) -> Self {
        let has_letter = |piece: &Piece| match *piece {
            Piece::Symbol(byte) => byte >= 0x80 || (byte as u8).is_ascii_alphabetic(),
            Piece::Group(_) => true,
        };
        let folding = match rule.case {
            _ if !pieces.iter().any(has_letter) => Folding::None,
            Case::Exact => Folding::None,
            Case::Ignore if rule.pattern.unicode => Folding::Unicode,
            Case::Ignore | Case::IgnoreAscii => Folding::Ascii,
        };
        let pieces = if folding == Folding::Unicode {
            as_characters(&pieces)
        } else {
            pieces
        };
        Self::Until {
            whole_line,
            folding,
            pieces,
            affixes,
        }
    }

    /// The text of an `until` that repeats no group.
    pub(super) fn fixed_text(&self) -> Option<String> {
        let Self::Until {
            folding, pieces, ..
        } = self
        else {
            return None;
        };
        let symbols = pieces.iter().map(|piece| match *piece {
            Piece::Symbol(symbol) => Some(symbol),
            Piece::Group(_) => None,
        });
        if *folding == Folding::Unicode {
            symbols.map(|symbol| char::from_u32(symbol?)).collect()
        } else {
            String::from_utf8(
                symbols
                    .map(|byte| Some(byte? as u8))
                    .collect::<Option<_>>()?,
            )
            .ok()
        }
    }

    /// Whether the closer repeats the group `label`.
    pub(super) fn repeats(&self, label: u32) -> bool {
        matches!(self, Self::Until { pieces, .. } if pieces.contains(&Piece::Group(label)))
    }
}

/// `pieces`, with a symbol for each character in place of one for each byte.
fn as_characters(pieces: &[Piece]) -> Vec<Piece> {
    let byte = |piece: &Piece| match *piece {
        Piece::Symbol(byte) => Some(byte as u8),
        Piece::Group(_) => None,
    };
    let mut characters = Vec::new();
    for run in pieces.split_inclusive(|piece| byte(piece).is_none()) {
        let bytes: Vec<u8> = run.iter().filter_map(byte).collect();
        for chunk in bytes.utf8_chunks() {
            let invalid = chunk
                .invalid()
                .iter()
                .map(|&byte| NO_CHARACTER + u32::from(byte));
            characters.extend(
                chunk
                    .valid()
                    .chars()
                    .map(u32::from)
                    .chain(invalid)
                    .map(Piece::Symbol),
            );
        }
        characters.extend_from_slice(&run[bytes.len()..]);
    }
    characters
}

/// Reads the text of `until`, in which `{name}` stands for one of the opener's `groups`.
/// A doubled brace stands for one, and any other brace for itself.
pub(super) fn pieces(
    rule: &Rule,
    mut text: &[u8],
    groups: &[Group],
    grammar: &Grammar,
) -> Result<Vec<Piece>, String> {
    if text.is_empty() || grammar.text && str::from_utf8(text).is_err() {
        return Err(format!(
            "the closer of `{}` is {}",
            rule.name,
            if text.is_empty() {
                "empty"
            } else {
                "not UTF-8"
            }
        ));
    }
    let mut pieces = Vec::new();
    let name_of = |group: &Group| grammar.labels[group.label as usize].as_str();
    while let [first, rest @ ..] = text {
        let name_len = (*first == b'{').then(|| name_len(rest)).flatten();
        text = match (first, rest.first(), name_len) {
            (b'{', Some(b'{'), _) | (b'}', Some(b'}'), _) => {
                pieces.push(Piece::Symbol((*first).into()));
                &rest[1..]
            }
            (b'{', _, Some(len)) => {
                let name = String::from_utf8_lossy(&rest[..len]);
                let Some(group) = groups.iter().find(|group| name_of(group) == name) else {
                    let help = match nearest(&name, groups.iter().map(name_of)) {
                        Some(nearest) => format!("did you mean `{{{nearest}}}`?"),
                        None => format!(
                            "mark its part of the opener with `(?<{name}>...)`, or write `{{{{` and `}}}}` for braces"
                        ),
                    };
                    return Err(format!(
                        "the closer of `{}` repeats `{name}`, but the opener has no such group\nhelp: {help}",
                        rule.name
                    ));
                };
                pieces.push(Piece::Group(group.label));
                &rest[len + 1..]
            }
            _ => {
                pieces.push(Piece::Symbol((*first).into()));
                rest
            }
        };
    }
    Ok(pieces)
}

/// The length of the group's name that `text` starts with, if a `}` follows it.
fn name_len(text: &[u8]) -> Option<usize> {
    let len = text.iter().position(|byte| b"{}".contains(byte))?;
    let name = str::from_utf8(&text[..len]).ok()?;
    let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name
            .chars()
            .all(|c| c.is_alphanumeric() || "_.[]".contains(c));
    (is_name && text[len] == b'}').then_some(len)
}
