//! Questions about a grammar, answered on its automata, each with an example.
//!
//! Each question is a breadth-first `search`, so its example is a shortest one. For the rules `if` and `[a-z]+`,
//! `reach` finds that the second wins on "a", and that both match "if".
//!
//! A search has a budget. Past it the answer is that nothing is known, and never a guess.

mod drawing;
mod groups;
mod reach;
mod search;
#[cfg(feature = "dynamic")]
mod splitting;

use alloc::vec::Vec;
use core::fmt;

pub(crate) use groups::Count;
pub(crate) use reach::Unreachable;

/// An input that shows something about a token: its text, and what has to stand around it.
///
/// It prints as a quoted string, followed by its surroundings if they matter.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Example {
    before: Vec<u8>,
    text: Vec<u8>,
    after: Vec<u8>,
}

impl Example {
    pub(crate) fn of_text(text: Vec<u8>) -> Self {
        Self {
            text,
            ..Self::default()
        }
    }

    /// The token's text. It is UTF-8 unless the lexer reads bytes.
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    /// What must come before the text. It is empty unless an assertion looks there.
    pub fn before(&self) -> &[u8] {
        &self.before
    }

    /// The rest of the input. It is empty unless an assertion or a context looks there.
    pub fn after(&self) -> &[u8] {
        &self.after
    }
}

impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 80;
        let mut quote = |lead: &str, bytes: &[u8]| {
            match str::from_utf8(bytes) {
                Ok(text) => write!(
                    f,
                    "{lead}{:?}",
                    text.chars().take(SHOWN).collect::<alloc::string::String>()
                )?,
                Err(_) => write!(
                    f,
                    "{lead}b\"{}\"",
                    bytes[..bytes.len().min(SHOWN)].escape_ascii()
                )?,
            }
            let len = str::from_utf8(bytes).map_or(bytes.len(), |text| text.chars().count());
            if len > SHOWN {
                write!(f, " and {} more", len - SHOWN)
            } else {
                Ok(())
            }
        };
        quote("", &self.text)?;
        if !self.before.is_empty() {
            quote(" after ", &self.before)?;
        }
        if self.after.is_empty() {
            Ok(())
        } else {
            quote(" before ", &self.after)
        }
    }
}
