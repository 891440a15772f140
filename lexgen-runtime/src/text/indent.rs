//! Indent, dedent and newline tokens, for languages in which layout counts.
//!
//! The rules are Python's. A logical line ends at a line break outside brackets, and blank lines
//! do not count. A tab goes to the next multiple of eight columns, and indentation that would
//! compare differently if it were one column wide is an error.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::iter::FusedIterator;

use super::Span;
use super::utf8::mark_len;

/// What a token means for the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// One line break. It becomes a [`Layout::Newline`] if it ends a logical line. Any other is
    /// dropped, unless [`Indented::keep_line_breaks`] says otherwise.
    LineBreak,
    /// An opening bracket. Line breaks do not count until its closer.
    Open,
    /// A closing bracket.
    Close,
    /// A comment or a space. It is passed on, and leaves a line blank.
    Trivia,
    /// An `eof` token. It is passed on after the last newline and dedents.
    End,
    /// Any other token.
    Content,
}

/// A token, or a piece of layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layout<T> {
    /// A token of the lexer.
    Token(T),
    /// A line is indented further than the one before. Its span is the indentation.
    Indent,
    /// A block has ended. Its span is empty.
    Dedent,
    /// A logical line has ended. Its span is the line break, or empty at the end of the input.
    Newline,
}

/// An error of the lexer or of the layout. A layout error's span is the line's indentation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LayoutError<E> {
    /// The lexer's error.
    Lex(E),
    /// The line is indented less than its block, but not like any block around that.
    BadDedent,
    /// Whether the line is indented further depends on how wide a tab is.
    AmbiguousTabs,
}

impl<E: fmt::Display> fmt::Display for LayoutError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex(error) => error.fmt(f),
            Self::BadDedent => f.write_str("this indentation matches no enclosing block"),
            Self::AmbiguousTabs => f.write_str("this mix of tabs and spaces is ambiguous"),
        }
    }
}

impl<E: core::error::Error> core::error::Error for LayoutError<E> {}

/// A width with tabs to every eighth column, and with tabs of one column.
#[derive(Clone, Copy, Debug, Default)]
struct Width(usize, usize);

type Item<T, E> = (Result<Layout<T>, LayoutError<E>>, Span);

/// Adds layout to the items of `lexer.spanned()`. The lexer must make tokens of line breaks.
///
/// ```
/// use lexgen::Lex;
/// use lexgen::indent::{Indented, Layout, Role};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexgen(skip "[ \t]+")]
/// enum Token {
///     #[regex("\r\n?|\n")]
///     LineBreak,
///     #[regex("[a-z:]+")]
///     Word,
/// }
///
/// let source = "if:\n  then";
/// let role = |token: &Token| if *token == Token::LineBreak { Role::LineBreak } else { Role::Content };
/// let layout: Vec<_> = Indented::new(source, Token::lexer(source).spanned(), role).map(|(item, _)| item.unwrap()).collect();
/// let word = || Layout::Token(Token::Word);
/// assert_eq!(layout, [word(), Layout::Newline, Layout::Indent, word(), Layout::Newline, Layout::Dedent]);
/// ```
#[derive(Clone, Debug)]
pub struct Indented<'source, I, F, T, E> {
    source: &'source [u8],
    /// `None` once it has ended.
    tokens: Option<I>,
    role: F,
    ready: VecDeque<Item<T, E>>,
    blocks: Vec<Width>,
    brackets: usize,
    /// Where the line starts, until it has had content.
    blank_from: Option<usize>,
    keeps_line_breaks: bool,
}

impl<'source, I, F, T, E> Indented<'source, I, F, T, E>
where
    I: Iterator<Item = (Result<T, E>, Span)>,
    F: FnMut(&T) -> Role,
{
    /// `tokens` are those of `source`, and `role` tells what each means.
    pub fn new(source: &'source (impl AsRef<[u8]> + ?Sized), tokens: I, role: F) -> Self {
        let source = source.as_ref();
        let blank_from = Some(mark_len(source));
        Self {
            source,
            tokens: Some(tokens),
            role,
            ready: VecDeque::new(),
            blocks: Vec::new(),
            brackets: 0,
            blank_from,
            keeps_line_breaks: false,
        }
    }

    /// Passes on each line break that ends no logical line, as a [`Layout::Token`]. Those are the breaks
    /// of blank lines, and those inside brackets. A formatter needs them.
    ///
    /// ```
    /// # use lexgen::Lex;
    /// # use lexgen::indent::{Indented, Layout, Role};
    /// # #[derive(Lex, Debug, PartialEq)]
    /// # enum Token {
    /// #     #[token("\n")]
    /// #     LineBreak,
    /// #     #[regex("[a-z]+")]
    /// #     Word,
    /// # }
    /// # let role = |token: &Token| if *token == Token::LineBreak { Role::LineBreak } else { Role::Content };
    /// let source = "one\n\n";
    /// let items = Indented::new(source, Token::lexer(source).spanned(), role).keep_line_breaks();
    /// let layout: Vec<_> = items.map(|(item, _)| item.unwrap()).collect();
    /// assert_eq!(layout, [Layout::Token(Token::Word), Layout::Newline, Layout::Token(Token::LineBreak)]);
    /// ```
    #[must_use]
    pub fn keep_line_breaks(mut self) -> Self {
        self.keeps_line_breaks = true;
        self
    }

    #[inline(always)]
    fn next_inlined(&mut self) -> Option<Item<T, E>> {
        while self.ready.is_empty() {
            let Some((item, span)) = self.tokens.as_mut()?.next() else {
                self.tokens = None;
                self.flush();
                break;
            };
            if let Some(taken) = self.take(item, span) {
                return Some(taken);
            }
        }
        self.ready.pop_front()
    }

    /// What to give for `item`. It is `None` if the item is dropped, or waits in `ready` behind some layout.
    #[inline(always)]
    fn take(&mut self, item: Result<T, E>, span: Span) -> Option<Item<T, E>> {
        let role = match &item {
            Ok(token) => (self.role)(token),
            // An error without text, as for an unclosed mode, leaves its line blank.
            Err(_) if span.is_empty() => Role::Trivia,
            Err(_) => Role::Content,
        };
        let item = item.map(Layout::Token).map_err(LayoutError::Lex);
        if role == Role::LineBreak {
            if self.brackets == 0 && self.blank_from.replace(span.end).is_none() {
                return Some((Ok(Layout::Newline), span));
            }
            return self.keeps_line_breaks.then_some((item, span));
        }
        // A branch on the kind of bracket would be hard to predict.
        self.brackets += usize::from(role == Role::Open);
        self.brackets = self.brackets.saturating_sub((role == Role::Close).into());
        if role == Role::End {
            self.flush();
        } else if let Some(line_start) = self.blank_from.take_if(|_| role != Role::Trivia) {
            if self.stays_in_block(line_start..span.start) {
                return Some((item, span));
            }
            self.indent(line_start, span.start);
        } else {
            return Some((item, span));
        }
        self.ready.push_back((item, span));
        None
    }

    /// Whether `margin` is just the spaces that the innermost block has, as it is on most lines.
    #[inline(always)]
    fn stays_in_block(&self, margin: Span) -> bool {
        let Width(wide, narrow) = self.blocks.last().copied().unwrap_or_default();
        wide == narrow && margin.len() == wide && is_spaces(self.source, margin)
    }

    /// Opens or closes blocks for the line whose first content is at `content`.
    #[inline(never)]
    fn indent(&mut self, line_start: usize, content: usize) {
        let mut width = Width::default();
        let mut span = line_start..line_start;
        let mut rest = self.source.get(line_start..content).unwrap_or_default();
        if is_spaces(self.source, line_start..content) {
            width = Width(rest.len(), rest.len());
            span.end = content;
            rest = &[];
        }
        loop {
            (width, rest) = match rest {
                [b' ', rest @ ..] => (Width(width.0 + 1, width.1 + 1), rest),
                [b'\t', rest @ ..] => (Width(width.0 / 8 * 8 + 8, width.1 + 1), rest),
                [b'\x0C', rest @ ..] => (Width::default(), rest),
                // A backslash in the first column leaves the indentation to the next line.
                [b'\\', b'\r', b'\n', rest @ ..] | [b'\\', b'\n' | b'\r', rest @ ..]
                    if width.0 == 0 =>
                {
                    span.start = content - rest.len();
                    (width, rest)
                }
                _ => break,
            };
            span.end = content - rest.len();
        }
        let mut closed = 0;
        while self.blocks.pop_if(|block| block.0 > width.0).is_some() {
            closed += 1;
        }
        let block = self.blocks.last().copied().unwrap_or_default();
        let order = width.0.cmp(&block.0);
        if order == Ordering::Greater {
            self.blocks.push(width);
        }
        // After a bad dedent, the line takes the place of the last block closed, so that indents
        // and dedents stay balanced, and its neighbours raise no more errors.
        if order == Ordering::Greater && closed > 0 {
            closed -= 1;
            self.ready.push_back((Err(LayoutError::BadDedent), span));
        } else {
            self.ready.extend(
                (order != width.1.cmp(&block.1))
                    .then(|| (Err(LayoutError::AmbiguousTabs), span.clone())),
            );
            self.ready
                .extend((order == Ordering::Greater).then_some((Ok(Layout::Indent), span)));
        }
        self.ready
            .extend((0..closed).map(|_| (Ok(Layout::Dedent), content..content)));
    }

    #[cold]
    fn flush(&mut self) {
        let end = self.source.len();
        if self.blank_from.replace(end).is_none() {
            self.ready.push_back((Ok(Layout::Newline), end..end));
        }
        self.ready.extend(
            self.blocks
                .drain(..)
                .map(|_| (Ok(Layout::Dedent), end..end)),
        );
    }
}

impl<I, F, T, E> Iterator for Indented<'_, I, F, T, E>
where
    I: Iterator<Item = (Result<T, E>, Span)>,
    F: FnMut(&T) -> Role,
{
    type Item = (Result<Layout<T>, LayoutError<E>>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        inline_if_optimised!(
            Self::next_inlined,
            fn(&mut Self) -> Option<Item<T, E>>,
            self
        )
    }
}

impl<I, F, T, E> FusedIterator for Indented<'_, I, F, T, E>
where
    I: Iterator<Item = (Result<T, E>, Span)>,
    F: FnMut(&T) -> Role,
{
}

/// Whether `source` has only spaces in `span`. A short span takes no loop, whose end would be mispredicted.
#[inline(always)]
fn is_spaces(source: &[u8], span: Span) -> bool {
    const WIDTH: usize = size_of::<u128>();
    let all = |text: &[u8]| text.iter().all(|&byte| byte == b' ');
    match source.get(span.start..).and_then(<[u8]>::first_chunk) {
        Some(&first) if span.len() <= WIDTH => {
            let differences = u128::from_le_bytes(first) ^ u128::from_le_bytes([b' '; WIDTH]);
            differences.trailing_zeros() as usize / 8 >= span.len()
        }
        _ => source.get(span).is_some_and(all),
    }
}
