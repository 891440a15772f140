//! A compiled lexer: its tables, and the code for the features that it uses.

use super::engine::Jobs;
use super::error::Cause;
use crate::grammar::RuleId;
use crate::tables::{Tables, Uses};

/// The features that a scanner is compiled for. They must include those of the program that it runs.
pub(crate) trait Features {
    const USES: Uses;

    /// `program` again. For an enum it is a constant, even in a function that is not inlined.
    #[inline(always)]
    fn program<'a>(program: &'a Program<'a>) -> &'a Program<'a> {
        program
    }

    /// `program` again, for code that reads it from memory. For an enum it is a static, since a constant
    /// would be copied into each part of the binary that points to it.
    #[inline(always)]
    fn resident<'a>(program: &'a Program<'a>) -> &'a Program<'a> {
        program
    }
}

/// For code that serves any program.
pub(crate) enum AnyFeatures {}

impl Features for AnyFeatures {
    const USES: Uses = Uses::ALL;
}

/// Tells a program from the others that a lexer has morphed into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ProgramId(usize);

/// What the derive makes of an enum. There it is a constant.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    pub(crate) tables: Tables<'a>,
    pub(super) jobs: Jobs,
    /// For the run-time engine: the encoded grammar, and what each of its caches may take.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(super) grammar: &'a [u8],
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(super) cache_bytes: usize,
    /// Whether runs are kept off the vector instructions.
    #[cfg(feature = "dynamic")]
    portable: bool,
    /// For tests: whether the lanes' stretches and the threads' pieces are a few bytes.
    #[cfg(feature = "dynamic")]
    tiny: bool,
}

impl<'a> Program<'a> {
    /// A lexer that runs on its tables.
    #[inline]
    pub const fn on_tables(image: &'a [u8]) -> Self {
        let tables = Tables::read(image);
        Self {
            tables,
            jobs: Jobs::on_tables(&tables.header),
            grammar: &[],
            cache_bytes: 0,
            #[cfg(feature = "dynamic")]
            portable: false,
            #[cfg(feature = "dynamic")]
            tiny: false,
        }
    }

    /// A lexer that takes its derivatives at run time.
    #[cfg(feature = "alloc")]
    #[inline]
    pub const fn on_derivatives(image: &'a [u8], grammar: &'a [u8]) -> Self {
        let tables = Tables::read(image);
        Self {
            tables,
            jobs: Jobs::on_derivatives(&tables.header),
            grammar,
            cache_bytes: 4 << 20,
            #[cfg(feature = "dynamic")]
            portable: false,
            #[cfg(feature = "dynamic")]
            tiny: false,
        }
    }

    /// The same lexer with a cache of a few states, for tests of eviction.
    #[cfg(feature = "dynamic")]
    #[inline]
    pub(crate) const fn with_tiny_cache(self) -> Self {
        Self {
            cache_bytes: 600,
            ..self
        }
    }

    /// The same lexer, as it runs on a processor without vectors.
    #[cfg(feature = "dynamic")]
    #[inline]
    pub(crate) const fn portable(self) -> Self {
        Self {
            portable: true,
            ..self
        }
    }

    /// The same lexer, with seams and cuts everywhere.
    #[cfg(feature = "dynamic")]
    #[inline]
    pub(crate) const fn tiny(self) -> Self {
        Self { tiny: true, ..self }
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn is_tiny(&self) -> bool {
        #[cfg(feature = "dynamic")]
        return self.tiny;
        #[cfg(not(feature = "dynamic"))]
        false
    }

    #[inline(always)]
    pub(super) fn is_portable(&self) -> bool {
        #[cfg(feature = "dynamic")]
        return self.portable;
        #[cfg(not(feature = "dynamic"))]
        false
    }

    /// Whether a scanner that is compiled for `F` runs this program on tables.
    #[inline(always)]
    pub(super) fn has_tables<F: Features>(&self) -> bool {
        !uses!(F.derivatives) || uses!(F.tables) && self.tables.header.uses.tables
    }

    /// The rule of the `unknown` token, if that stands for an error with this cause.
    #[inline(always)]
    pub(super) fn unknown<F: Features>(&self, cause: Cause) -> Option<RuleId> {
        let header = &self.tables.header;
        if uses!(F.unknown) && header.uses.unknown && cause.is_unmatched() {
            Some(header.unknown_rule())
        } else {
            None
        }
    }

    #[inline]
    pub(crate) fn id(&self) -> ProgramId {
        ProgramId(self.tables.rules.address())
    }
}
