//! The subpatterns of a spec, and what has been made of them.

use alloc::string::String;
use alloc::vec::Vec;

use super::flags::Flags;
use super::{Lowered, PatternText, SyntaxError};
use crate::grammar::ordered::{Map, Set};

pub(super) struct Subpatterns<'a> {
    pub(super) declared: &'a [(String, PatternText)],
    /// The first declaration of each name.
    pub(super) indices: Map<&'a str, usize>,
    /// By index, flags, and whether it leads its pattern.
    pub(super) lowered: Map<(usize, Flags, bool), Result<Lowered, SyntaxError>>,
    pub(super) used: Set<usize>,
    /// Those that are being lowered, the outermost first.
    pub(super) open: Vec<usize>,
}

impl<'a> Subpatterns<'a> {
    pub(super) fn new(declared: &'a [(String, PatternText)]) -> Self {
        let indices = declared
            .iter()
            .enumerate()
            .rev()
            .map(|(index, (name, _))| (name.as_str(), index));
        Self {
            declared,
            indices: indices.collect(),
            lowered: Map::default(),
            used: Set::default(),
            open: Vec::new(),
        }
    }
}
