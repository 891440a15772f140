//! A scanner's memory, where there is a heap.

use alloc::vec::Vec;
use core::mem;

use super::{Host, Matched, Reads, Suspended};
use crate::scan::engine::Workspace;
use crate::scan::program::ProgramId;
use crate::scan::rare::Rare;

pub(in crate::scan) struct Memory(Rare<Contents>);

#[derive(Default)]
struct Contents {
    /// What the engine keeps for each program. There are several once a lexer has morphed.
    workspaces: Rare<Vec<(ProgramId, Workspace)>>,
    /// No memo of failed tokens knows anything from here on.
    horizon: usize,
    suspended: Option<Suspended>,
    matched: Option<Matched>,
    host: Option<Host>,
}

impl Memory {
    pub(in crate::scan) const EMPTY: Self = Self(Rare::EMPTY);

    #[inline]
    fn contents(&mut self) -> &mut Contents {
        self.0.get_or_insert_with(Contents::default)
    }

    /// Whether the token at `at` is the careful scanner's: it has a scan to resume, or a memo ahead.
    #[inline(always)]
    pub(in crate::scan) fn bears_on(&self, at: usize) -> bool {
        match self.0.get() {
            Some(contents) => contents.horizon > at || contents.suspended.is_some(),
            None => false,
        }
    }

    #[cold]
    #[inline]
    pub(in crate::scan) fn suspend(&mut self, scan: Suspended) {
        self.contents().suspended = Some(scan);
    }

    #[inline]
    pub(in crate::scan) fn suspended(&self) -> Option<&Suspended> {
        self.0.get()?.suspended.as_ref()
    }

    #[inline]
    pub(in crate::scan) fn take_suspended(&mut self) -> Option<Suspended> {
        self.0.get_mut()?.suspended.take()
    }

    /// Drops the suspended scan, since the scanner has moved to `at`. Tells whether a memo lies ahead.
    #[inline(always)]
    pub(in crate::scan) fn move_to(&mut self, at: usize) -> bool {
        self.0
            .get_mut()
            .is_some_and(|contents| contents.move_to(at))
    }

    #[inline]
    pub(in crate::scan) fn matched(&self) -> Option<&Matched> {
        self.0.get()?.matched.as_ref()
    }

    #[inline]
    pub(in crate::scan) fn replace_matched(&mut self, matched: Option<Matched>) -> Option<Matched> {
        if matched.is_none() && self.0.get().is_none() {
            return None;
        }
        mem::replace(&mut self.contents().matched, matched)
    }

    #[inline(always)]
    pub(in crate::scan) fn host(&self) -> Option<&Host> {
        self.0.get()?.host.as_ref()
    }

    /// A scanner has one host for good, so only the buffer's offset is news after the first call.
    #[inline]
    pub(in crate::scan) fn set_host(&mut self, host: &Host) {
        let own = self.contents().host.get_or_insert_with(|| host.clone());
        debug_assert!(own.is(host));
        own.buffer_offset = host.buffer_offset;
    }

    #[inline(always)]
    pub(in crate::scan) fn buffer_offset(&self) -> Option<usize> {
        self.host()?.buffer_offset
    }

    #[inline(always)]
    pub(in crate::scan) fn note(&self, reads: Reads) {
        if let Some(host) = self.host() {
            host.note(reads);
        }
    }

    #[inline(always)]
    pub(in crate::scan) fn note_reach(&self, reach: usize) {
        if let Some(host) = self.host() {
            host.note_reach(reach);
        }
    }

    #[inline(always)]
    pub(in crate::scan) fn workspace(&self, program: ProgramId) -> Option<&Workspace> {
        let mut workspaces = self.0.get()?.workspaces.get()?.iter();
        workspaces
            .find(|(id, _)| *id == program)
            .map(|(_, workspace)| workspace)
    }

    /// Does `work` in the workspace of `program`.
    #[inline]
    pub(in crate::scan) fn with_workspace<R>(
        &mut self,
        program: ProgramId,
        work: impl FnOnce(&mut Workspace) -> R,
    ) -> R {
        let mut fresh = Workspace::default();
        let workspaces = self
            .0
            .get_mut()
            .and_then(|contents| contents.workspaces.get_mut());
        let kept = workspaces.and_then(|all| all.iter_mut().find(|(id, _)| *id == program));
        let workspace = kept.map_or(&mut fresh, |(_, workspace)| workspace);
        let answer = work(workspace);
        let horizon = workspace.horizon();
        // Ordinary input leaves a fresh workspace empty, and then nothing is allocated for it.
        if !fresh.is_empty() {
            self.add_workspace(program, fresh);
        }
        if let Some(contents) = self.0.get_mut() {
            contents.horizon = contents.horizon.max(horizon);
        }
        answer
    }

    #[cold]
    #[inline]
    fn add_workspace(&mut self, program: ProgramId, workspace: Workspace) {
        self.contents()
            .workspaces
            .get_or_insert_with(Vec::new)
            .push((program, workspace));
    }
}

impl Contents {
    #[cold]
    #[inline]
    fn move_to(&mut self, at: usize) -> bool {
        self.suspended = None;
        self.horizon > at
    }

    /// A copy, unless a clone of the scanner can do without.
    #[inline]
    fn for_clone(&self) -> Option<Self> {
        let workspaces = self.workspaces.copy_with(|workspaces| {
            let copy =
                |(id, workspace): &(ProgramId, Workspace)| Some((*id, workspace.for_clone()?));
            let copies: Vec<_> = workspaces.iter().filter_map(copy).collect();
            (!copies.is_empty()).then_some(copies)
        });
        let is_needed = workspaces.get().is_some() || self.matched.is_some() || self.host.is_some();
        is_needed.then(|| Self {
            workspaces,
            horizon: self.horizon,
            suspended: None,
            matched: self.matched.clone(),
            host: self.host.clone(),
        })
    }
}

impl Clone for Memory {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(self.0.copy_with(Contents::for_clone))
    }
}
