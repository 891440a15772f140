//! From a spec to an image, or to a list of mistakes. The derive and `DynLexer` share all of it.
//!
//! `driver` lists the passes. `syntax` reads each pattern, `lower` joins them into a grammar, and
//! `automaton` takes its derivatives. `check` looks for mistakes, with the searches of `analysis`. So the
//! rules `[a-z]+` and `if`, in that order, give the mistake that "if" is always taken by the first.
//!
//! Every pass goes on after a mistake, so that all are reported together. Every pass has a budget, so
//! that a huge spec is refused, and never hangs the compiler.

pub(crate) mod analysis;
pub(crate) mod automaton;
mod certificate;
mod check;
mod closing;
mod conditions;
mod driver;
mod image;
mod last_token;
mod lineage;
mod lookalike;
mod lower;
mod mistake;
mod spec;
pub(crate) mod syntax;
mod titles;
mod wording;

pub use check::fields::Binding;
pub use check::values::{Conversion, INTEGERS, Origin};
pub use driver::{Compiled, CompiledRule};
#[cfg(feature = "dynamic")]
pub(crate) use image::pattern_image;
#[cfg(feature = "dynamic")]
pub(crate) use lower::finish_grammar;
pub use mistake::{Mistake, MistakeKind, Part, Place};
pub use spec::{Arity, Engine, Eof, Field, Lanes, ModeChange, Payload, Rule, Spec, Until};
pub use syntax::{Case, PatternText};
pub use titles::quoted;
pub use wording::nearest;
#[cfg(feature = "dynamic")]
pub(crate) use wording::syntax_mistake;
