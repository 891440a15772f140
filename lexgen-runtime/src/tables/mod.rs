//! The format of a compiled lexer: one string of bytes, the *image*, which is read in place.
//!
//! The macro emits the image as a byte string, which costs the compiler almost nothing. It is a list
//! of sections, and each file here writes and reads its own, side by side:
//!
//! | file | sections |
//! |---|---|
//! | `rules` | The header, what each rule does, the grammar, and the names. |
//! | `closers` | How `nested` and `until` rules end. |
//! | `trie` | The class of each character beyond ASCII. |
//! | `dfa` | An automaton: the successor of each state on each class, and the loops. |
//! | `starts` | What the first byte of a token decides. |
//! | `captures` | The automaton that finds groups, and its injections. |
//!
//! For the rule `[a-z]+`, the start row takes `a` to state 1. That state loops on `a` to `z`, its
//! cell for any other byte is `STOP`, and its label is the rule.
//!
//! A lexer on derivatives has only the sections of `rules` and `closers`, and the others read as empty. Numbers are
//! little-endian. Every access is bounds-checked, so bytes from elsewhere can cause a wrong answer or
//! a panic, but no undefined behaviour. The macro and the runtime are pinned to one version, so the
//! format is free to change.

pub(crate) mod captures;
pub(crate) mod closers;
pub(crate) mod dfa;
pub(crate) mod label;
mod rules;
mod run;
mod sections;
pub(crate) mod starts;
mod trie;

use captures::{CaptureTables, CaptureTablesDraft};
use dfa::{Dfa, DfaDraft};
pub(crate) use rules::{Action, Header, RuleInfo, Rules, RulesDraft, Wording};
pub(crate) use run::{RANGES, Run};
pub use sections::Aligned;
use sections::Reader;
pub(crate) use sections::Writer;
use starts::{Starts, StartsDraft};
pub(crate) use trie::Trie;

/// An image, split into its parts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tables<'a> {
    pub(crate) rules: Rules<'a>,
    /// The automaton that finds tokens.
    pub(crate) matcher: Dfa<'a>,
    pub(crate) starts: Starts<'a>,
    pub(crate) capturer: CaptureTables<'a>,
}

/// The automata of an image, to be written after its rules.
pub(crate) struct AutomataDraft {
    /// For text, the first character of each interval of the alphabet, and its class.
    pub(crate) classes: alloc::vec::Vec<(u32, u32)>,
    pub(crate) matcher: DfaDraft,
    pub(crate) starts: StartsDraft,
    pub(crate) capturer: Option<CaptureTablesDraft>,
}

impl AutomataDraft {
    pub(crate) fn write(&self, out: &mut Writer) {
        Trie::write(&self.classes, out);
        self.matcher.write(out);
        self.starts.write(out);
        if let Some(capturer) = &self.capturer {
            capturer.write(out);
        }
    }
}

impl<'a> Tables<'a> {
    pub(crate) const fn read(image: &'a [u8]) -> Self {
        let input = &mut Reader::new(image);
        let rules = Rules::read(input);
        let classes = Trie::read(input);
        let matcher = Dfa::read(input, classes);
        let starts = Starts::read(input);
        Self {
            rules,
            matcher,
            starts,
            capturer: CaptureTables::read(input, classes),
        }
    }
}
