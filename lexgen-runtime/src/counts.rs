//! Counts the scanner's work, so that tests need no clock to show linear time, or that the walk
//! takes a token. Without feature `count-steps` it compiles to nothing.

/// What a thread's scanners have done.
#[cfg_attr(not(feature = "count-steps"), allow(dead_code))]
#[derive(Clone, Copy, Debug, Default)]
pub struct Counts {
    /// The symbols that automata have read, and the jumps taken.
    pub steps: usize,
    /// The tokens that the walk has left to the careful scanner.
    pub careful_tokens: usize,
    /// The tokens that came from the lanes.
    pub lane_tokens: usize,
    /// The searches for groups that one pass could not finish.
    pub second_passes: usize,
    /// The derivatives taken.
    pub derivatives: usize,
    /// How often a full cache has dropped its states.
    pub evictions: usize,
}

#[cfg(feature = "count-steps")]
std::thread_local! {
    static COUNTS: core::cell::RefCell<Counts> = Default::default();
}

/// The work that `run` does.
#[cfg(feature = "count-steps")]
pub fn counted(run: impl FnOnce()) -> Counts {
    take_counts();
    run();
    take_counts()
}

/// This thread's work since the last call.
#[cfg(feature = "count-steps")]
pub fn take_counts() -> Counts {
    COUNTS.take()
}

#[inline(always)]
pub(crate) fn count(_add: impl FnOnce(&mut Counts)) {
    #[cfg(feature = "count-steps")]
    COUNTS.with_borrow_mut(_add);
}
