//! The choice of engine, which only tests make.

/// What runs a `DynLexer`. The tests compare them on generated specs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// Tables if they are quick to build, and else derivatives.
    #[default]
    Either,
    /// As `engine = derivatives`.
    Derivatives,
    /// The same, with a cache of a few states.
    FewDerivatives,
    /// As the derive does by default.
    Tables,
    /// The same, without vector instructions.
    Portable,
    /// The tables, with lanes of a few bytes that never pause, and with notes as if each group were a field.
    TinyLanes,
    /// The tables, as `lexgen-core` runs them with `allow_rescan`.
    Heapless,
}
