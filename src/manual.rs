//! The manual. These modules exist only in the documentation.

// `links.md` comes first, so that its links replace those of the pages, which point at files.

#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/tutorial.md")]
pub mod tutorial {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/semantics.md")]
pub mod semantics {}

#[cfg(any(not(doctest), feature = "dynamic"))]
#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/captures.md")]
pub mod captures {}

#[cfg(any(not(doctest), feature = "dynamic"))]
#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/errors.md")]
pub mod errors {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/recipes.md")]
pub mod recipes {}

// Its samples need other crates, so `integrations/` tests them.
#[cfg(not(doctest))]
#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/embedding.md")]
pub mod embedding {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/editors.md")]
pub mod editors {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/firmware.md")]
pub mod firmware {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/logos.md")]
pub mod logos {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/performance.md")]
pub mod performance {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/architecture.md")]
pub mod architecture {}
