//! The format of a compiled lexer: one string of bytes, the *image*, which is read in place.
//!
//! The macro emits the image as a byte string, which costs the compiler almost nothing. It is a list
//! of sections. Each file here reads its own, and the file of that name in `draft` writes them:
//!
//! | file | sections |
//! |---|---|
//! | `header` | Which features the lexer uses, and a few counts. |
//! | `rules` | What each rule does, and the names. |
//! | `closers` | How `nested` and `until` rules end. |
//! | `trie` | The class of each character beyond ASCII. |
//! | `dfa` | An automaton: the successor of each state on each class, and the loops. |
//! | `starts` | What the first byte of a token decides. |
//! | `captures` | The automaton that finds groups, and its injections. |
//!
//! For the rule `[a-z]+`, the start row takes `a` to state 1. That state loops on `a` to `z`, its
//! cell for any other byte is `STOP`, and its verdict is the rule.
//!
//! The `starred` automaton and the encoded grammar are strings of their own, so that a program links
//! them only if it reads them. A lexer on derivatives has only the sections of the first three files,
//! and the others read as empty.
//!
//! Numbers are little-endian. Every access is bounds-checked, so bytes from elsewhere can cause a
//! wrong answer or a panic, but no undefined behaviour. The macro and the runtime are pinned to one
//! version, so the format is free to change. `proofs/Specification.v` and `Shortcuts.v` must follow it.

pub(crate) mod captures;
pub(crate) mod closers;
pub(crate) mod dfa;
#[cfg(feature = "syntax")]
pub(crate) mod draft;
mod header;
mod ids;
mod numbers;
mod rules;
mod run;
mod sections;
// Generated code names `Starred`, even where there are no lanes.
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(crate) mod starred;
mod starts;
mod trie;
pub(crate) mod verdict;

use captures::CaptureTables;
use dfa::Dfa;
pub use header::Uses;
pub(crate) use header::{FAR, Header};
pub(crate) use ids::ModeId;
pub use ids::Precedent;
#[cfg(feature = "syntax")]
pub(crate) use ids::PrecedentSet;
pub(crate) use rules::{Rules, Wording};
pub(crate) use run::{RANGES, Run};
pub use sections::Aligned;
use sections::Reader;
use starts::Starts;
pub(crate) use trie::Trie;

/// An image, split into its parts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tables<'a> {
    pub(crate) header: Header,
    pub(crate) rules: Rules<'a>,
    /// The automaton that finds tokens.
    pub(crate) matcher: Dfa<'a>,
    pub(crate) starts: Starts<'a>,
    pub(crate) capturer: CaptureTables<'a>,
}

impl<'a> Tables<'a> {
    #[inline]
    pub(crate) const fn read(image: &'a [u8]) -> Self {
        let input = &mut Reader::new(image);
        let header = Header::read(input);
        let rules = Rules::read(input);
        let classes = Trie::read(input);
        let matcher = Dfa::read(input, classes, &[[0; 4]; dfa::INPUTS]);
        Self {
            header,
            rules,
            matcher,
            starts: Starts::read(input),
            capturer: CaptureTables::read(input, classes, matcher.columns),
        }
    }
}
