//! The two engines, which give the careful scanner and the captures their states.
//!
//! `tables` reads states from the image, and `derivatives` makes them as the input needs them. A
//! `Job`, such as "the token at byte 7", is written once and runs on either, with the same answer.
//! A program has pointers to its `jobs`, so that it links only those that its rules need.

#[cfg(feature = "alloc")]
mod cache_walk;
#[cfg(feature = "alloc")]
mod derivatives;
mod job;
mod jobs;
mod tables;
#[cfg(feature = "alloc")]
mod workspace;

pub(super) use jobs::Jobs;
pub(super) use tables::OnTables;

with_heap! {
    pub(super) use cache_walk::walk_cache;
    pub(super) use jobs::split;
    pub(super) use workspace::Workspace;
}
