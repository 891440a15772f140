//! On a processor that has no backend of its own, words stand in for vectors.

pub(super) use super::word::{at_least, inside, with_packer};
