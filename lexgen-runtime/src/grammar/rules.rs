//! The rules of one lexer, and the roots at which its scans start.

use alloc::string::String;
use alloc::vec::Vec;

#[cfg(feature = "syntax")]
use super::{Expr, RootId};
use super::{ExprId, Exprs, Look, RuleId};

#[derive(Clone, Debug, Default)]
pub(crate) struct Grammar {
    /// Whether the symbols are characters rather than bytes.
    pub(crate) text: bool,
    pub(crate) exprs: Exprs,
    /// The token rules, and then those of contexts and delimiters.
    pub(crate) rules: Vec<Rule>,
    /// The name of each token rule.
    pub(crate) rule_names: Vec<String>,
    /// The sets of rules that a scan can start with: the starts, then contexts and delimiters. In each,
    /// the rule that wins a tie comes first.
    pub(crate) roots: Vec<Vec<RuleId>>,
    pub(crate) mode_names: Vec<String>,
    /// The number of the last precedent. Each mode has a root for each precedent.
    #[cfg_attr(not(feature = "syntax"), allow(dead_code))]
    pub(crate) last_precedent: u32,
    pub(crate) looks: Vec<Look>,
    /// The set of `\w`, if an assertion on text needs it.
    pub(crate) word_set: Option<u32>,
    /// The name of each label of a record.
    pub(crate) labels: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule {
    pub(crate) expr: ExprId,
    /// The rule matches the difference of `expr` and this.
    pub(crate) except: Option<ExprId>,
    /// Whether it has a lazy repetition, and so prefers the first way to match over the longest.
    pub(crate) ordered: bool,
}

impl Grammar {
    /// Whether any assertion looks at the symbols beside it.
    #[cfg(feature = "syntax")]
    pub(crate) fn has_anchors(&self) -> bool {
        self.looks.iter().any(|look| matches!(look, Look::Sides(_)))
    }

    /// Whether any assertion tells word characters beyond ASCII from other characters.
    #[cfg(feature = "syntax")]
    pub(crate) fn needs_unicode(&self) -> bool {
        self.looks.iter().any(|look| look.needs_unicode())
    }

    /// The assertion that `look` gives the answer `expect`.
    #[cfg(feature = "syntax")]
    pub(crate) fn look(&mut self, look: Look, expect: bool) -> ExprId {
        let index = self
            .looks
            .iter()
            .position(|known| *known == look)
            .unwrap_or_else(|| {
                self.looks.push(look);
                self.looks.len() - 1
            });
        self.exprs.add(Expr::Look {
            look: index as u32,
            expect,
        })
    }

    /// The number of roots at which a token can start.
    #[cfg(feature = "syntax")]
    pub(crate) fn start_count(&self) -> usize {
        self.mode_names.len() * (self.last_precedent as usize + 1)
    }

    /// The roots of `mode`, one for each precedent.
    #[cfg(feature = "syntax")]
    pub(crate) fn starts_of(&self, mode: usize) -> impl Iterator<Item = RootId> + use<> {
        RootId::all(self.start_count())
            .skip(mode)
            .step_by(self.mode_names.len())
    }

    /// The bytes of `symbols`.
    #[cfg(feature = "syntax")]
    pub(crate) fn spell(&self, symbols: &[u32]) -> Vec<u8> {
        if self.text {
            symbols
                .iter()
                .filter_map(|&symbol| char::from_u32(symbol))
                .collect::<String>()
                .into()
        } else {
            symbols.iter().map(|&symbol| symbol as u8).collect()
        }
    }

    /// One past the greatest symbol.
    pub(crate) fn symbol_count(&self) -> u32 {
        if self.text { char::MAX as u32 + 1 } else { 256 }
    }
}
