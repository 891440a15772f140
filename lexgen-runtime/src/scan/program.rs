//! A compiled lexer: its tables, and the engine that its careful scanner runs on.

use super::IS_OPTIMISED;
use super::engine::{self, CacheWalk, Engine};
use super::error::Cause;
use crate::tables::Tables;

/// What the derive makes of an enum. There it is a constant, so the compiler drops from the walk
/// whatever the enum does not use.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    pub(crate) tables: Tables<'a>,
    /// A pointer, so that a lexer links only the engine that it uses.
    pub(super) engine: Engine,
    pub(super) cache_walk: Option<CacheWalk>,
    /// Whether runs are kept off the vector instructions.
    pub(super) portable: bool,
    pub(super) has_lanes: bool,
    pub(super) has_tiny_lanes: bool,
}

impl<'a> Program<'a> {
    /// A lexer that runs on its tables.
    pub const fn on_tables(image: &'a [u8]) -> Self {
        Self::new(image, engine::on_tables, None)
    }

    /// A lexer that takes its derivatives at run time.
    pub const fn on_derivatives(image: &'a [u8]) -> Self {
        Self::new(
            image,
            engine::on_derivatives::<{ engine::CACHE_BYTES }>,
            Some(engine::walk_cache),
        )
    }

    /// The same with a cache of a few states, for tests of eviction.
    pub(crate) const fn on_few_derivatives(image: &'a [u8]) -> Self {
        Self::new(
            image,
            engine::on_derivatives::<600>,
            Some(engine::walk_cache),
        )
    }

    /// The same lexer, as it runs on a processor without vectors.
    pub(crate) const fn portable(self) -> Self {
        Self {
            portable: true,
            ..self
        }
    }

    /// The same lexer with lanes of a few bytes that never pause, for tests of their seams.
    pub(crate) const fn with_tiny_lanes(self) -> Self {
        Self {
            has_lanes: self.tables.matcher.is_starred(),
            has_tiny_lanes: true,
            ..self
        }
    }

    const fn new(image: &'a [u8], engine: Engine, cache_walk: Option<CacheWalk>) -> Self {
        let tables = Tables::read(image);
        // Without loops, the walk is faster.
        let has_lanes =
            IS_OPTIMISED && tables.matcher.is_starred() && tables.matcher.loop_count > 1;
        Self {
            tables,
            engine,
            cache_walk,
            portable: false,
            has_lanes,
            has_tiny_lanes: false,
        }
    }

    /// Whether some state loops. Without that, the walk is a few instructions.
    #[inline(always)]
    pub(crate) fn has_loops(&self) -> bool {
        self.tables.matcher.loop_count > 1
    }

    /// The rule of the `unknown` token, if that stands for an error with this cause.
    #[inline(always)]
    pub(crate) fn unknown(&self, cause: Cause) -> Option<usize> {
        let header = &self.tables.rules.header;
        if header.has_unknown && cause.is_unmatched() {
            Some(header.rule_count as usize + 1)
        } else {
            None
        }
    }

    /// Tells this program from the others that a lexer has morphed into.
    pub(crate) fn id(&self) -> usize {
        self.tables.rules.grammar.as_ptr().addr()
    }
}
