//! One pattern, matched against whole strings.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use crate::compile::syntax::{Lowerer, Numbering};
use crate::compile::{
    Case, Mistake, PatternText, Place, finish_grammar, pattern_image, syntax_mistake,
};
use crate::grammar::{self, Grammar, RuleId};
use crate::posix;
use crate::scan::{Program, Scanner};
use crate::text::{Span, Window};

/// A regex with POSIX submatches. It is `Send` and `Sync`.
///
/// ```
/// let pattern = lexgen::Pattern::new("(a|ab)(c|bcd)(d*)")?;
/// assert_eq!(pattern.captures("abcd"), Some(vec![Some(0..4), Some(0..2), Some(2..3), Some(3..4)]));
/// # Ok::<(), lexgen::dynamic::Mistake>(())
/// ```
#[derive(Clone)]
pub struct Pattern {
    text: String,
    image: Vec<u8>,
    grammar: Vec<u8>,
    numbering: Numbering,
}

impl Pattern {
    /// Reads `pattern`, in the regex crate's syntax.
    ///
    /// # Errors
    ///
    /// If it is malformed or passes a limit. The mistake has the position.
    pub fn new(pattern: &str) -> Result<Self, Mistake> {
        let (grammar, numbering) = lower(pattern, Some(Numbering::default()))?;

        Ok(Self {
            text: pattern.into(),
            image: pattern_image(&grammar),
            grammar: grammar.encode(),
            numbering,
        })
    }

    /// The span of each group, if the pattern matches all of `text`. Index 0 is the whole.
    ///
    /// Groups count by their opening parentheses. As in POSIX, one inside a repetition reports the
    /// last iteration only, and a repetition of a nullable body has an empty iteration rather
    /// than none.
    pub fn captures(&self, text: &str) -> Option<Vec<Option<Span>>> {
        let program = Program::on_derivatives(&self.image, &self.grammar);
        let mut scanner: Scanner = Scanner::START;
        let mut spans = self.numbering.last_spans(0..text.len());
        let sink = &mut |label, span| spans.note(label, span);
        scanner
            .capture(
                &program,
                Window::whole(text).input(),
                RuleId(0),
                0..text.len(),
                sink,
            )
            .then(|| spans.finish())
    }

    /// The pattern as the paper's regex, with a record for each named group. Assertions become `1`.
    pub fn regex(&self) -> posix::Regex {
        let (grammar, _) =
            lower(&self.text, None).expect("it was accepted with more records than this");
        grammar
            .regexes()
            .swap_remove(grammar.rules[0].expr as usize)
    }

    /// The pattern as it was written.
    pub fn as_str(&self) -> &str {
        &self.text
    }
}

fn lower(pattern: &str, numbered: Option<Numbering>) -> Result<(Grammar, Numbering), Mistake> {
    let pattern = PatternText::regex(pattern);
    let mut lowerer = Lowerer::new(true, &[]);
    lowerer.numbered = numbered;
    lowerer.anchors_anywhere = true;
    let lowered = lowerer.lower(&pattern, Case::Exact);
    let lowered = lowered
        .map_err(|error| syntax_mistake(error, (Place::Spec, &pattern, "the pattern"), &[], &[]))?;
    lowerer.grammar.rules.push(grammar::Rule {
        expr: lowered.expr,
        except: None,
        ordered: lowered.has_lazy,
    });
    Ok((
        finish_grammar(lowerer.grammar)?,
        lowerer.numbered.unwrap_or_default(),
    ))
}

impl FromStr for Pattern {
    type Err = Mistake;

    fn from_str(pattern: &str) -> Result<Self, Mistake> {
        Self::new(pattern)
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern").field(&self.text).finish()
    }
}
