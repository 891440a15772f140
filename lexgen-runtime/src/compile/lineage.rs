//! Modes that inherit. With `modes(Code, Field: Code)`, the rules of `Code` apply in `Field` too, at a
//! *distance* of 1. Of rules with equal priorities, the nearer wins.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use super::mistake::{Mistake, MistakeKind, Place};
use super::spec::Spec;
use super::wording::unknown_mode;

/// A mode in which a rule applies.
#[derive(Clone, Copy, Debug)]
pub(super) struct Membership {
    pub(super) mode: u8,
    /// How many parents lie between this mode and the rule's own.
    pub(super) distance: u8,
}

pub(super) struct Lineage {
    /// They form no circle.
    parents: Vec<Option<u8>>,
    /// All modes, each after its parent.
    order: Vec<u8>,
}

impl Lineage {
    /// A parent that is a mistake is left out.
    pub(super) fn new(spec: &Spec, mistakes: &mut Vec<Mistake>) -> Self {
        let mut lineage = Self {
            parents: vec![None; spec.modes.len().max(1)],
            order: Vec::new(),
        };
        for (index, (child, name)) in spec.parents.iter().enumerate() {
            let place = Place::Parent(index);
            let Some(parent) = spec.modes.iter().position(|mode| mode == name) else {
                mistakes.push(unknown_mode(spec, place, name, mistakes));
                continue;
            };
            let line: Vec<u8> = lineage.upwards_from(parent as u8).collect();
            if line.contains(&(*child as u8)) {
                mistakes.push(circle(spec, place, *child, &line));
            } else {
                lineage.parents[*child] = Some(parent as u8);
            }
        }
        for mode in 0..lineage.parents.len() as u8 {
            let is_new = |mode: &u8| !lineage.order.contains(mode);
            let new: Vec<u8> = lineage.upwards_from(mode).take_while(is_new).collect();
            lineage.order.extend(new.iter().rev());
        }
        lineage
    }

    pub(super) fn parent(&self, mode: u8) -> Option<u8> {
        self.parents[usize::from(mode)]
    }

    /// `mode`, its parent, and so on.
    fn upwards_from(&self, mode: u8) -> impl Iterator<Item = u8> {
        core::iter::successors(Some(mode), |&mode| self.parent(mode))
    }

    /// Where a rule applies, in the order of the modes. One for every mode belongs to those without a
    /// parent, so that a child can override it.
    pub(super) fn memberships(&self, named: &[u8], every_mode: bool) -> Vec<Membership> {
        let mut distances = vec![None; self.parents.len()];
        for &mode in named {
            distances[usize::from(mode)] = Some(0);
        }
        for &mode in &self.order {
            let inherited = match self.parent(mode) {
                Some(parent) => distances[usize::from(parent)].map(|distance| distance + 1),
                None => every_mode.then_some(0),
            };
            let own = &mut distances[usize::from(mode)];
            *own = own.or(inherited);
        }
        let membership = |(distance, mode): (Option<u8>, u8)| {
            let distance = distance?;
            Some(Membership { mode, distance })
        };
        let numbered = distances.into_iter().zip(0..=u8::MAX);
        numbered.filter_map(membership).collect()
    }
}

/// `line` leads from the parent of `child` back to it.
fn circle(spec: &Spec, place: Place, child: usize, line: &[u8]) -> Mistake {
    let mut path = format!("`{}`", spec.modes[child]);
    for &mode in line {
        path += &format!(" from `{}`", spec.modes[usize::from(mode)]);
    }
    let message = format!(
        "modes inherit in a circle: {path}\nhelp: remove one of the parents, or move the rules that they share to a new mode"
    );
    Mistake::new(MistakeKind::Conflict, place, message)
}
