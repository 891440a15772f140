//! What a scanner rarely needs. It is allocated when it is first used.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicBool, Ordering};

use super::{Rare, Scanner};
use crate::grammar::RuleId;
use crate::scan::careful::Progress;
use crate::scan::engine::Workspace;
use crate::scan::modes::DeepModes;
use crate::scan::reads::Reads;
use crate::scan::until::Until;
use crate::shared::Shared;
use crate::text::Span;

/// How far the scan for one token has got.
#[derive(Clone, Debug, Default)]
pub(super) struct Suspended {
    pub(super) progress: Progress,
    /// The rule that has matched and where, once the scan is for its closer.
    pub(super) opener: Option<(RuleId, usize)>,
    pub(super) until: Option<Until>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Cold {
    /// What the engine keeps for each program, by its id. There are several once a lexer has morphed.
    pub(super) workspaces: Vec<(usize, Workspace)>,
    /// No memo of failed tokens knows anything from here on.
    pub(super) horizon: usize,
    /// The scan from the scanner's place that ran out of input.
    pub(super) suspended: Option<Suspended>,
    pub(super) modes: DeepModes,
    /// A place at which a whole match was given back, and the modes that were entered in doing so.
    pub(super) given_back: (usize, Vec<u8>),
    /// The rule with groups whose callback is running, and its match.
    matched: Option<(RuleId, Span)>,
    /// While the scanner is lent: where the stream's buffer starts, and the stream's flag for a
    /// callback that has wanted input outside it. The lexer's clones share the flag.
    offset: usize,
    out_of_reach: Option<Shared<AtomicBool>>,
    reads: Option<Reads>,
}

impl Cold {
    #[cold]
    #[inline(never)]
    pub(super) fn forget_suspended(&mut self) {
        self.suspended = None;
    }

    /// A copy, unless a clone of the scanner can do without.
    #[inline(never)]
    pub(super) fn for_clone(&self, is_deep: bool) -> Option<Box<Self>> {
        let has_memos = self
            .workspaces
            .iter()
            .any(|(_, workspace)| workspace.outlives_cloning());
        let is_needed = has_memos
            || is_deep
            || self.matched.is_some()
            || self.out_of_reach.is_some()
            || self.reads.is_some();
        is_needed.then(|| {
            Box::new(Self {
                suspended: None,
                ..self.clone()
            })
        })
    }
}

impl Scanner {
    pub(super) fn cold(&mut self) -> &mut Cold {
        self.cold.get_or_insert_default()
    }

    /// The rule with groups whose callback is running, and its match.
    pub(crate) fn current_match(&self) -> Option<(RuleId, Span)> {
        self.cold.as_ref()?.matched.clone()
    }

    /// Sets that, and gives what it was.
    pub(crate) fn replace_match(
        &mut self,
        matched: Option<(RuleId, Span)>,
    ) -> Option<(RuleId, Span)> {
        core::mem::replace(&mut self.cold().matched, matched)
    }

    /// Notes that a whole match has been given back to the current mode, and tells whether that is the
    /// first time at this place.
    pub(crate) fn gives_back_first_time(&mut self) -> bool {
        let (at, mode) = (self.end, self.mode());
        let (place, modes) = &mut self.cold().given_back;
        if core::mem::replace(place, at) != at {
            modes.clear();
        }
        let is_first = !modes.contains(&mode);
        modes.push(mode);
        is_first
    }

    /// Drops those notes, since the scanner may come to their place anew.
    #[inline]
    pub(crate) fn forget_given_back(&mut self) {
        if let Some(cold) = &mut *self.cold {
            cold.given_back.1.clear();
        }
    }

    /// From now on, `reads` gets what a callback reads while the scanner is `TRACKED`.
    pub(crate) fn track(&mut self, reads: Reads) {
        self.cold().reads = Some(reads);
    }

    #[inline(always)]
    pub(crate) fn tracker(&self) -> Option<&Reads> {
        if self.flags & Self::TRACKED == 0 {
            None
        } else {
            self.cold.as_ref()?.reads.as_ref()
        }
    }

    /// Where the input at hand starts, for a lexer.
    #[inline(always)]
    pub(crate) fn offset(&self) -> usize {
        if self.flags & Self::LENT != 0
            && let Some(cold) = &*self.cold
        {
            cold.offset
        } else {
            0
        }
    }

    /// The scanner for a stream's callback, whose input starts at `offset`. It goes back through
    /// `take_back`. Until then this one has only its place.
    #[inline]
    pub(crate) fn lend(&mut self, offset: usize, out_of_reach: &Shared<AtomicBool>) -> Self {
        let cold = self.cold();
        cold.offset = offset;
        cold.out_of_reach
            .get_or_insert_with(|| out_of_reach.clone());
        let flags = self.flags | Self::LENT;
        Self {
            cold: Rare(self.cold.take()),
            flags,
            ..*self
        }
    }

    /// Goes on from where a callback has left `lent`, unless the callback wanted input that may not
    /// be at hand, or has put a lexer of some other input in its place.
    #[inline]
    pub(crate) fn take_back(&mut self, lent: Self, out_of_reach: &Shared<AtomicBool>) -> bool {
        let own = lent
            .cold
            .as_ref()
            .and_then(|cold| cold.out_of_reach.as_ref());
        let can_go_on = own
            .is_some_and(|own| Shared::ptr_eq(own, out_of_reach) && !own.load(Ordering::Relaxed));
        if can_go_on {
            *self = Self {
                flags: lent.flags & (Self::CAREFUL | Self::PARTIAL),
                ..lent
            };
        }
        can_go_on
    }

    /// Notes, if the scanner is lent, that the outcome would depend on how the input was cut. Tells
    /// whether it is lent.
    #[inline(always)]
    pub(crate) fn reach_outside(&self) -> bool {
        let is_lent = self.flags & Self::LENT != 0;
        if is_lent
            && let Some(flag) = self
                .cold
                .as_ref()
                .and_then(|cold| cold.out_of_reach.as_ref())
        {
            flag.store(true, Ordering::Relaxed);
        }
        is_lent
    }
}
