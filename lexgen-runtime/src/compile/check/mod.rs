//! The mistakes that only a spec's automata show.
//!
//! `reachability` finds rules that never win and modes that nothing enters. `fields` matches each
//! variant's fields with its rule's groups: in `a(?<x>b)?`, the group is absent from "a", so its field
//! must be an `Option`.
//!
//! A rule is refused only with proof. A field is accepted only with proof.

pub(super) mod fields;
pub(super) mod heapless;
pub(super) mod parts;
pub(super) mod reachability;
pub(super) mod values;
