//! Questions about a lexer's rules.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::compile::analysis::Example;
use crate::compile::automaton::Machines;
use crate::grammar::{Grammar, RuleId};
use crate::scan::Program;

/// The steps that one question may take in one mode.
const BUDGET: usize = 200_000_000;

/// Answers questions about a lexer, from [`Lex::inspect`](crate::Lex::inspect) or
/// [`DynLexer::inspect`](super::DynLexer::inspect).
///
/// ```
/// # use lexgen::Lex;
/// #[derive(Lex)]
/// enum Token {
///     #[token("if")]
///     If,
///     #[regex("[a-z]+")]
///     Name,
/// }
///
/// let overlaps = Token::inspect().overlaps()?;
/// assert_eq!(overlaps[0].to_string(), r#"`If` and `Name` both match "if", and `If` takes it"#);
/// # Ok::<(), lexgen::dynamic::TooLarge>(())
/// ```
#[derive(Clone)]
pub struct Inspector {
    grammar: Grammar,
    searches: bool,
}

/// Two rules that match the same text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap {
    /// Their names, the preferred one first.
    pub rules: [String; 2],
    /// The rule that takes the example: the first of the two, or a third that beats both.
    pub winner: String,
    /// The mode in which they meet, if the lexer has modes.
    pub mode: Option<String>,
    /// A shortest token that both match.
    pub example: Example,
}

/// A shortest token of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme {
    /// The rule's name.
    pub rule: String,
    /// The mode in which it applies, if the lexer has modes.
    pub mode: Option<String>,
    /// A shortest token that the rule takes, or `None` if it never wins. Of a nested rule, it is
    /// the opener.
    pub example: Option<Example>,
}

/// The question cannot be answered within its budget, or the lexer has a Unicode `\b` on bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooLarge;

impl Inspector {
    pub(crate) fn new(program: &Program<'_>, grammar: &[u8]) -> Self {
        Self {
            grammar: Grammar::decode(grammar),
            searches: program.tables.header.searches,
        }
    }

    /// Each pair of rules that match the same token, mode by mode, with the shortest examples first.
    ///
    /// # Errors
    ///
    /// If the automaton is too large.
    pub fn overlaps(&self) -> Result<Vec<Overlap>, TooLarge> {
        let mut machines = self.machines();
        let mut overlaps = Vec::new();
        for mode in 0..self.grammar.mode_names.len() {
            let mut seen = BTreeSet::new();
            for witness in machines.witnesses(mode, BUDGET).ok_or(TooLarge)? {
                let matched = &witness.matched;
                let pairs = (0..matched.len()).flat_map(|second| {
                    (0..second).map(move |first| [matched[first], matched[second]])
                });
                overlaps.extend(pairs.filter(|pair| seen.insert(*pair)).map(|pair| Overlap {
                    rules: pair.map(|rule| self.name(rule)),
                    winner: self.name(witness.winner),
                    mode: self.mode(mode),
                    example: witness.example.clone(),
                }));
            }
        }
        Ok(overlaps)
    }

    /// A shortest token for each rule, mode by mode, with the rule that wins a tie first.
    ///
    /// # Errors
    ///
    /// If the automaton is too large.
    pub fn lexemes(&self) -> Result<Vec<Lexeme>, TooLarge> {
        let mut machines = self.machines();
        let mut lexemes = Vec::new();
        for mode in 0..self.grammar.mode_names.len() {
            let witnesses = machines.witnesses(mode, BUDGET).ok_or(TooLarge)?;
            let mut seen = BTreeSet::new();
            let rules = self
                .grammar
                .starts_of(mode)
                .flat_map(|root| &self.grammar.roots[root]);
            lexemes.extend(rules.filter(|&rule| seen.insert(rule)).map(|&rule| {
                Lexeme {
                    rule: self.name(rule),
                    mode: self.mode(mode),
                    example: witnesses
                        .iter()
                        .find(|witness| witness.winner == rule)
                        .map(|witness| witness.example.clone()),
                }
            }));
        }
        Ok(lexemes)
    }

    /// A shortest input that `tokenize()` splits and `lexer()` cannot, going by the patterns alone.
    /// `None` means that the two agree on every input.
    ///
    /// # Errors
    ///
    /// If the automaton is too large.
    pub fn needs_search(&self) -> Result<Option<Example>, TooLarge> {
        if self.searches {
            self.machines().shortest_split_only(BUDGET).ok_or(TooLarge)
        } else {
            Ok(None)
        }
    }

    /// The minimal automaton in Graphviz's language.
    ///
    /// # Errors
    ///
    /// If the automaton is too large.
    pub fn graphviz(&self) -> Result<String, TooLarge> {
        self.machines()
            .drawing()
            .map(|drawing| drawing.graphviz())
            .map_err(|_| TooLarge)
    }

    fn machines(&self) -> Machines {
        Machines::new(self.grammar.clone())
    }

    fn name(&self, rule: RuleId) -> String {
        self.grammar.rule_names[rule].clone()
    }

    fn mode(&self, mode: usize) -> Option<String> {
        Some(self.grammar.mode_names[mode].clone()).filter(|name| !name.is_empty())
    }
}

impl fmt::Debug for Inspector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Inspector")
            .field("rules", &self.grammar.rule_names)
            .finish_non_exhaustive()
    }
}

impl fmt::Display for Overlap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            rules: [first, second],
            winner,
            example,
            mode,
        } = self;
        if let Some(mode) = mode {
            write!(f, "in mode `{mode}`, ")?;
        }
        write!(
            f,
            "`{first}` and `{second}` both match {example}, and `{winner}` takes it"
        )
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the automaton is too large to inspect")
    }
}

impl core::error::Error for TooLarge {}
