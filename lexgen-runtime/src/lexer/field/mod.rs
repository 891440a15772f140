//! Fills a variant's fields from a match. Only generated code calls this.
//!
//! `Found` tells where each group is, and gives a `Text` for it. That becomes the field's value: by its
//! type in `from_match`, as a `number`, by the user's function, or through `unescape`.

mod from_match;
mod number;
mod text;
#[cfg(feature = "alloc")]
mod unescape;

pub use text::{Fault, Text};

use super::lex::{Lex, UsesOf};
use super::state::Lexer;
use crate::scan::{ABSENT, Edges, Noted};
use crate::text::{Span, Window};

with_heap! {
    use crate::scan::Captures;

    pub use unescape::{Escapes, IntoPiece, Piece};
}

/// The token that a lexer has just found, and what the walk has noted in it. `names` is where the program has a field's names.
pub struct Found<'a, 's, Token: Lex<'s>> {
    lexer: &'a mut Lexer<'s, Token>,
    window: Window<'s, Token::Source>,
    notes: Option<Noted<'a>>,
}

impl<'a, 's, Token: Lex<'s>> Found<'a, 's, Token> {
    #[inline(always)]
    pub(super) fn new(lexer: &'a mut Lexer<'s, Token>, notes: Option<Noted<'a>>) -> Self {
        let window = lexer.window();
        Self {
            lexer,
            window,
            notes,
        }
    }

    #[inline(always)]
    fn text(&self, span: Span, names: u32) -> Text<'_, 's, Token> {
        Text {
            lexer: self.lexer,
            window: self.window,
            span,
            names,
        }
    }

    /// The whole match.
    #[inline(always)]
    pub fn whole(&self, names: u32) -> Text<'_, 's, Token> {
        self.text(self.lexer.scanner.span(), names)
    }

    /// The group of each label below `LABELS`, in the token that `rule` has matched.
    #[inline(always)]
    pub fn groups<const LABELS: usize>(&mut self, rule: u16) -> [Edges; LABELS] {
        let mut spans = [[ABSENT; 2]; LABELS];
        locate(self.lexer, rule, spans.as_flattened_mut());
        each(spans, Edges::from)
    }

    /// The same for a rule whose groups the walk notes, in the slots that `masks` has for each label.
    #[inline(always)]
    pub fn noted<const LABELS: usize>(
        &mut self,
        rule: u16,
        masks: [[u32; 2]; LABELS],
    ) -> [Edges; LABELS] {
        match self.notes {
            Some(notes) => each(
                masks,
                #[inline(always)]
                |masks| notes.group(masks),
            ),
            None => self.groups(rule),
        }
    }

    /// A group that the checks have shown to match exactly once.
    #[inline(always)]
    pub fn one(&self, group: Edges, names: u32) -> Text<'_, 's, Token> {
        self.text(group.start..group.end, names)
    }

    /// A group that matches at most once.
    #[inline(always)]
    pub fn optional(&self, group: Edges, names: u32) -> Option<Text<'_, 's, Token>> {
        if group.is_present {
            Some(self.one(group, names))
        } else {
            None
        }
    }
}

/// As `array::map`, which the optimiser would not always inline.
#[inline(always)]
fn each<T: Copy, const N: usize>(items: [T; N], make: impl Fn(T) -> Edges) -> [Edges; N] {
    let mut groups = [Edges::from([ABSENT; 2]); N];
    for index in 0..N {
        groups[index] = make(items[index]);
    }
    groups
}

/// It is compiled once for each enum, where the tables are constants.
#[inline(never)]
fn locate<'s, Token: Lex<'s>>(lexer: &mut Lexer<'s, Token>, rule: u16, positions: &mut [usize]) {
    let input = lexer.window().input();
    lexer
        .scanner
        .locate::<UsesOf<'s, Token>>(Token::__program(), input, rule.into(), positions);
}

/// Every match of every group of a token.
#[cfg(feature = "alloc")]
pub struct Records(Captures);

#[cfg(feature = "alloc")]
impl Records {
    /// What `Found::groups` has for `label`.
    #[inline]
    pub fn span(&self, label: u32) -> Edges {
        let found = self.0.iter().find(|(own, _)| *own == label);
        Edges::from(found.map_or([ABSENT; 2], |(_, span)| [span.start, span.end]))
    }
}

#[cfg(feature = "alloc")]
impl<'s, Token: Lex<'s>> Found<'_, 's, Token> {
    /// All matches of all labels, for a variant with a `Vec`.
    #[inline]
    pub fn records(&mut self, rule: u16) -> Records {
        let mut records = Captures::new();
        let input = self.window.input();
        let span = self.lexer.scanner.span();
        let sink = &mut |label, span| records.push(label, span);
        self.lexer
            .scanner
            .capture(Token::__resident_program(), input, rule.into(), span, sink);
        Records(records)
    }

    /// Every match of a group.
    pub fn many(
        &self,
        records: &Records,
        label: u32,
        names: u32,
    ) -> impl Iterator<Item = Text<'_, 's, Token>> {
        let matches = records.0.iter().filter(move |(own, _)| *own == label);
        matches.map(move |(_, span)| self.text(span.clone(), names))
    }
}
