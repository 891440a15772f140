//! Images to be written. Each file here writes what the file of its name in `tables` reads.

mod captures;
mod closers;
mod dfa;
mod rules;
mod run;
mod sections;
mod starred;
mod starts;
mod trie;

use alloc::vec::Vec;

pub(crate) use captures::{CaptureTablesDraft, Entry};
pub(crate) use closers::{CloserDraft, KindDraft};
pub(crate) use dfa::{ANSWERED, DfaDraft, answered};
pub(crate) use rules::{Action, RuleInfo, RulesDraft};
use sections::Writer;
pub(crate) use starred::StarredDraft;
pub(crate) use starts::StartsDraft;

use super::Header;
use crate::derivatives::State;

pub(crate) struct ImageDraft<'a> {
    pub(crate) header: Header,
    pub(crate) rules: RulesDraft<'a>,
    /// A lexer on derivatives has none.
    pub(crate) automata: Option<AutomataDraft>,
}

pub(crate) struct AutomataDraft {
    /// For text, the first character of each interval of the alphabet, and its class.
    pub(crate) classes: Vec<(u32, u32)>,
    pub(crate) matcher: DfaDraft,
    pub(crate) starts: StartsDraft,
    pub(crate) capturer: Option<CaptureTablesDraft>,
}

impl ImageDraft<'_> {
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let mut out = Writer::default();
        write_header(self.header, &mut out);
        self.rules.write(&mut out);
        if let Some(automata) = &self.automata {
            trie::write_trie(&automata.classes, &mut out);
            automata.matcher.write(&mut out);
            automata.starts.write(&mut out);
            if let Some(capturer) = &automata.capturer {
                capturer.write(&mut out);
            }
        }
        out.0
    }
}

fn words(states: &[State]) -> Vec<u32> {
    states.iter().map(|state| state.0).collect()
}

fn write_header(header: Header, out: &mut Writer) {
    out.numbers::<4>(&[header.uses.to_bits()]);
    out.numbers::<2>(&[header.rule_count.into()]);
    out.bytes(&[
        header.mode_count,
        header.unknown_precedent.0,
        header.text.into(),
        header.skips_mark.into(),
        header.searches.into(),
        header.is_heapless.into(),
    ]);
}
