//! Recursion on the heap, so that a definition can keep the shape of its equations.
//!
//! A clause asks for a recursive result with `calls.on(argument)?`. If that result is not known
//! yet, the `?` leaves the clause, the result is computed, and the clause runs again from its
//! start. A clause must therefore make the same calls in the same order on each run.

use alloc::vec::Vec;

/// Why a clause gave no result.
pub(super) enum Stop {
    /// It waits for recursive calls.
    Waiting,
    /// No equation covers its arguments.
    Undefined,
}

/// The recursive calls of the clause that is running.
pub(super) struct Calls<'a, A, R> {
    known: &'a [R],
    wanted: &'a mut Vec<A>,
}

impl<A, R: Clone> Calls<'_, A, R> {
    #[inline]
    pub(super) fn on(&mut self, argument: A) -> Result<R, Stop> {
        let Some((result, rest)) = self.known.split_first() else {
            self.wanted.push(argument);
            return Err(Stop::Waiting);
        };
        self.known = rest;
        Ok(result.clone())
    }

    /// Many calls at the price of one further run of the clause.
    #[inline]
    pub(super) fn on_all(&mut self, arguments: Vec<A>) -> Result<Vec<R>, Stop> {
        let Some((results, rest)) = self.known.split_at_checked(arguments.len()) else {
            self.wanted.extend(arguments);
            return Err(Stop::Waiting);
        };
        self.known = rest;
        Ok(results.to_vec())
    }
}

/// Applies the function that `clause` defines, or gives `None` where it is undefined.
pub(super) fn recurse<A, R>(
    argument: A,
    mut clause: impl FnMut(&A, &mut Calls<'_, A, R>) -> Result<R, Stop>,
) -> Option<R> {
    // Each frame notes where its own results begin, once it has run for the first time.
    let mut frames: Vec<(A, Option<usize>)> = Vec::with_capacity(8);
    let mut results = Vec::new();
    let mut wanted = Vec::new();
    frames.push((argument, None));
    while let Some((argument, base)) = frames.last_mut() {
        let base = *base.get_or_insert(results.len());
        let known = &results[base..];
        match clause(
            argument,
            &mut Calls {
                known,
                wanted: &mut wanted,
            },
        ) {
            Ok(result) => {
                results.truncate(base);
                results.push(result);
                frames.pop();
            }
            Err(Stop::Waiting) => {
                while let Some(argument) = wanted.pop() {
                    frames.push((argument, None));
                }
            }
            Err(Stop::Undefined) => return None,
        }
    }
    results.pop()
}
