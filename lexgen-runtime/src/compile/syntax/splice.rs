//! Subpatterns, spliced in as trees. Each is lowered once for each set of flags that it is read under.

use alloc::vec::Vec;

use super::flags::Flags;
use super::lower::{Lowerer, Place};
use super::subpatterns::Subpatterns;
use super::{Lowered, NEST_LIMIT, Problem, SyntaxError};
use crate::text::Span;

impl Lowerer<'_> {
    /// The mistakes of the subpatterns that no pattern has used.
    pub(crate) fn check_unused_subpatterns(&mut self) -> Vec<SyntaxError> {
        let mut errors = Vec::new();
        for index in 0..self.subpatterns.declared.len() {
            if !self.subpatterns.used.contains(&index) && !self.has_read_too_much() {
                self.flags = Flags::default();
                errors.extend(self.subpattern(index, 0, true).err());
            }
        }
        errors
    }

    pub(super) fn splice(
        &mut self,
        name: &str,
        span: Span,
        place: Place<'_>,
    ) -> Result<Lowered, SyntaxError> {
        let Subpatterns {
            declared,
            indices,
            open,
            ..
        } = &self.subpatterns;
        let Some(&index) = indices.get(name) else {
            return Err(Problem::UnknownSubpattern(name.into()).at(span));
        };
        if let Some(first) = open.iter().position(|&open| open == index) {
            let names = open[first..]
                .iter()
                .chain([&index])
                .map(|&open| declared[open].0.as_str());
            return Err(Problem::SubpatternCycle(names.collect::<Vec<_>>().join(" -> ")).at(span));
        }
        let mut lowered = self.subpattern(index, place.depth, place.leading)?;
        if place.depth + lowered.height > NEST_LIMIT {
            return Err(Problem::TooDeep.at(span));
        }
        lowered.height += 1;
        lowered.empty_part = lowered.empty_part.map(|_| span.clone());
        lowered.nullable_loop = lowered.nullable_loop.map(|_| span);
        Ok(lowered)
    }

    fn subpattern(
        &mut self,
        index: usize,
        depth: u32,
        leading: bool,
    ) -> Result<Lowered, SyntaxError> {
        let key = (index, self.flags, leading);
        if let Some(known) = self.subpatterns.lowered.get(&key) {
            return known.clone();
        }
        self.subpatterns.open.push(index);
        let mut lowered = self.pattern(&self.subpatterns.declared[index].1, depth, leading);
        self.subpatterns.open.pop();
        if let Err(error) = &mut lowered {
            error.subpattern.get_or_insert(index);
        }
        self.subpatterns.used.insert(index);
        self.subpatterns.lowered.insert(key, lowered.clone());
        lowered
    }
}
