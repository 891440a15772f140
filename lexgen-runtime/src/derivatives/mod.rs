//! A grammar's simplified derivatives, interned, and the injections that undo them.
//!
//! The derivative of a regex by a character is a regex for what may follow that character. For the
//! rules `ab` and `a+`, the derivative by `a` is `b + a*`. That matches the empty string through the
//! second rule, so `a` is a token of it. A derivative is a *state*, and deriving is a *step*.
//!
//! `terms` interns the alternatives of a derivative. `matching` derives to learn which rule matches,
//! and `injecting` derives so that groups can be recovered. `lazy` makes states of either kind as they
//! are reached. The macro reaches them all, and the run-time engine those that the input needs.
//!
//! A grammar has finitely many terms, and a term keeps its id when states are evicted. State 0 is
//! always the derivative `0`, which matches nothing.

#[cfg(feature = "alloc")]
mod alphabet;
#[cfg(feature = "alloc")]
mod events;
#[cfg(feature = "alloc")]
mod injecting;
#[cfg(feature = "alloc")]
mod lazy;
#[cfg(feature = "alloc")]
mod matching;
mod status;
#[cfg(feature = "alloc")]
mod terms;

#[cfg(feature = "syntax")]
pub(crate) use events::{ListId, NO_EVENTS};
pub(crate) use status::{DEAD, IDENTITY, State, Status};
#[cfg(feature = "scan")]
pub(crate) use status::{Outlook, Refusal};

with_heap! {
    pub(crate) use alphabet::Alphabet;
    pub(crate) use injecting::Injecting;
    pub(crate) use lazy::{Derive, Lazy};
    #[cfg(feature = "scan")]
    pub(crate) use lazy::{Known, UNKNOWN};
    pub(crate) use status::Class;
    pub(crate) use matching::Matching;
}
