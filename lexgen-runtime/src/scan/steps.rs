//! Counts the scanner's work, so that tests can show linear time without a clock.

#[cfg(feature = "count-steps")]
std::thread_local! {
    /// The symbols that this thread's automata have read, and the blocks classified, for tests.
    pub static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

#[inline(always)]
pub(super) fn count_steps(_steps: usize) {
    #[cfg(feature = "count-steps")]
    STEPS.set(STEPS.get() + _steps as u64);
}
