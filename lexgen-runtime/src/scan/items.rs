//! The one loop from a scan to an item.
//!
//! `Lexer`, `DynLexer`, the streams, `tokenize` and `edit` differ in what input they show the scanner,
//! and in what they make of a match. Each says that by implementing `Items`.

use super::error::Cause;
use super::program::{Features, Program};
use super::scanner::Scanned;
use crate::grammar::RuleId;

/// What comes of asking for the next match.
pub(crate) enum Scan<Item> {
    Scanned(Scanned),
    /// The answer is known without making an item, as it is after a peek.
    Answer(Option<Item>),
}

pub(crate) trait Items {
    type Features: Features;
    type Item;

    /// Whether `scan` may give skipped text, or `token` nothing. If not, there is no loop for the
    /// optimiser to move work out of, which would cost the walk its registers.
    const MAY_SKIP: bool = true;

    fn program(&self) -> &Program<'_>;

    fn scan(&mut self) -> Scan<Self::Item>;

    /// The item for a match of `rule`, unless its callback skips it.
    fn token(&mut self, rule: RuleId) -> Option<Self::Item>;

    fn error(&mut self, cause: Cause) -> Self::Item;

    /// Keeps the error that the `unknown` token stands for.
    fn keep_unmatched(&mut self, cause: Cause);

    /// The next item, or `None` if the input at hand has no more.
    #[inline(always)]
    fn next_item(&mut self) -> Option<Self::Item> {
        loop {
            let rule = match self.scan() {
                Scan::Answer(answer) => return answer,
                Scan::Scanned(Scanned::End | Scanned::Incomplete) => return None,
                Scan::Scanned(Scanned::Skipped) if Self::MAY_SKIP => continue,
                Scan::Scanned(Scanned::Skipped) => {
                    debug_assert!(false, "nothing is skipped here");
                    return None;
                }
                Scan::Scanned(Scanned::Token(rule)) => RuleId::new(rule),
                Scan::Scanned(Scanned::Error(cause)) => {
                    let Some(unknown) = self.program().unknown::<Self::Features>(cause) else {
                        return Some(self.error(cause));
                    };
                    self.keep_unmatched(cause);
                    unknown
                }
            };
            let item = self.token(rule);
            if !Self::MAY_SKIP || item.is_some() {
                return item;
            }
        }
    }
}
