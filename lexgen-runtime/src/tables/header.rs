//! The first section of an image: which features the lexer uses, and a few counts.

use super::ids::Precedent;
use super::sections::Reader;
use crate::grammar::RuleId;

/// A scan that reads more bytes than this beyond its result is remembered. Less is read again.
pub(crate) const FAR: usize = 64;

/// Declares `Uses`, with one bit for each field.
macro_rules! uses {
    ($($(#[$doc:meta])* $feature:ident,)*) => {
        /// Which features a lexer uses.
        ///
        /// The scanner is compiled with this as a constant, and has no code for a feature that is
        /// `false`. A feature that is `true` and not used costs time, but changes no answer.
        #[derive(Clone, Copy, Debug, Default)]
        pub struct Uses {
            $($(#[$doc])* pub(crate) $feature: bool,)*
        }

        impl Uses {
            /// Reads the number that the derive emits.
            #[inline]
            pub const fn from_bits(bits: u32) -> Self {
                let mut unread = bits as u64 * 2;
                Self {
                    $($feature: {
                        unread /= 2;
                        unread % 2 == 1
                    },)*
                }
            }

            /// The number that the derive emits.
            #[cfg(feature = "syntax")]
            pub fn to_bits(self) -> u32 {
                let features = [$(self.$feature),*].into_iter().rev();
                features.fold(0, |bits, is_used| bits * 2 + u32::from(is_used))
            }
        }
    };
}

uses! {
    /// The engine on tables.
    tables,
    /// The run-time engine.
    derivatives,
    /// A rule whose matches are dropped.
    skips,
    /// A matcher whose cells take one byte, or two.
    one_byte_cells,
    two_byte_cells,
    /// A state that loops.
    loops,
    /// A chain of states.
    chains,
    /// An assertion or a trailing context.
    looks,
    /// An ASCII first byte whose meaning depends on the last token or on an assertion.
    varied_starts,
    /// A scan that can read `FAR` beyond its result.
    memo,
    /// More than one mode.
    modes,
    /// A rule with `switch`.
    switches,
    /// So many of those that a branch on them would be mispredicted.
    frequent_switches,
    /// A rule with `push` or `pop`.
    stack,
    /// A rule whose verdict `ACTS`.
    actions,
    /// Such a rule that skips.
    acting_skips,
    /// A `reject` rule.
    rejects,
    /// A rule with `nested`.
    nesting,
    /// A rule with `until` or `until_line`.
    until,
    /// Such a rule with `ignore(case)`, which needs Unicode's tables.
    case_folding,
    /// A rule with `closer_prefix` or `closer_suffix`.
    affixes,
    /// A rule or an `eof` token with `after` or `not_after`.
    after,
    /// A token that those look past.
    trivia,
    /// A token for the end of the input.
    eof,
    /// A token for unmatched text.
    unknown,
    /// A rule whose groups a field, a callback or its closer reads.
    groups,
    /// Such a rule whose groups the walk notes.
    notes,
    /// A callback, for a rule or for errors.
    callbacks,
    /// A callback of a rule that has groups.
    group_callbacks,
    /// A callback of a rule that changes the mode.
    mode_callbacks,
}

impl Uses {
    /// Serves any lexer.
    pub const ALL: Self = Self::from_bits(u32::MAX);
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Header {
    pub(crate) uses: Uses,
    /// The number of token rules. `unknown` and the `eof` tokens count as the rules after them.
    pub(crate) rule_count: u16,
    pub(crate) mode_count: u8,
    /// The precedent of the `unknown` token as a last token.
    pub(crate) unknown_precedent: Precedent,
    pub(crate) text: bool,
    /// Whether a byte-order mark that no rule matches is passed over.
    pub(crate) skips_mark: bool,
    /// Whether `tokenize` may search for another split.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(crate) searches: bool,
    /// Whether the lexer keeps to the limits of `lexgen-core`. Another package in the same build may
    /// have given the runtime a heap, and that must change no item.
    pub(crate) is_heapless: bool,
}

impl Header {
    #[inline(always)]
    pub(crate) fn unknown_rule(&self) -> RuleId {
        self.rule_count.into()
    }

    #[inline(always)]
    pub(crate) fn eof_rule(&self, index: u8) -> RuleId {
        RuleId(self.rule_count as u32 + 1 + index as u32)
    }

    #[inline]
    pub(super) const fn read(input: &mut Reader<'_>) -> Self {
        let uses = Uses::from_bits(u32::from_le_bytes(input.list()[0]));
        let [rule_count] = input.numbers();
        let [
            mode_count,
            unknown_precedent,
            text,
            skips_mark,
            searches,
            is_heapless,
        ] = input.list()[0];
        Self {
            uses,
            rule_count: rule_count as u16,
            mode_count,
            unknown_precedent: Precedent(unknown_precedent),
            text: text != 0,
            skips_mark: skips_mark != 0,
            searches: searches != 0,
            is_heapless: is_heapless != 0,
        }
    }
}
