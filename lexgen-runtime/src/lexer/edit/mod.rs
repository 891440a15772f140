//! Tokens that follow the edits to a text, for editors and language servers.
//!
//! ```
//! # use lexgen::Lex;
//! use lexgen::edit::Tokens;
//!
//! #[derive(Lex, Clone, Debug, PartialEq)]
//! #[lexgen(skip " +")]
//! enum Token {
//!     #[regex("[a-z]+")]
//!     Word,
//!     #[regex("[0-9]+")]
//!     Number,
//! }
//!
//! let mut text = String::from("one two three");
//! let mut tokens = Tokens::<Token>::new(&text);
//! text.replace_range(5..6, "2");
//! let changed = tokens.edit(&text, 5..6);
//! assert_eq!((changed.old, changed.new), (1..2, 1..4));
//! assert_eq!(tokens.get(2), Some((Ok(Token::Number), 5..6)));
//! ```
//!
//! The method is Wagner and Graham's: start at the first token whose scan read the edited text, and stop
//! where the offset and the state are the old ones again.

// The items lie in blocks, with spans that count from their block's start. The blocks lie in a balanced
// `tree`, which sums their lengths. So an edit replaces a few blocks, and touches no later span.
//
// `update` finds the blocks that an edit bears on, and has each run of them lexed again. `changed` then
// compares the old items of a run with the new.
//
// To learn how far scans read, `relex` shows the scanner only a prefix of the text, as a stream would, and
// lengthens it when the scanner asks for more. The walk itself notes nothing.

#[cfg(feature = "alloc")]
mod block;
#[cfg(feature = "alloc")]
mod changed;
#[cfg(feature = "alloc")]
mod editable;
#[cfg(feature = "alloc")]
mod iter;
#[cfg(feature = "alloc")]
mod relex;
mod state;
#[cfg(feature = "alloc")]
mod tokens;
#[cfg(feature = "alloc")]
mod tree;
#[cfg(feature = "alloc")]
mod update;

pub use state::State;

with_heap! {
    pub use changed::Changed;
    pub use editable::Editable;
    pub use iter::Iter;
    pub use tokens::Tokens;
}
