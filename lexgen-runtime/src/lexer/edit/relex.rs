//! Lexes from the end of a block into new blocks, and notes what each has read.

use alloc::vec::Vec;
use core::{mem, ptr};

use super::block::{Block, Entry, Resting};
use super::editable::Editable;
use super::tree::{Summary, Tree};
use crate::grammar::RuleId;
use crate::lexer::items::plain;
use crate::lexer::kept::Kept;
use crate::lexer::lex::UsesOf;
use crate::lexer::state::Lexer;
use crate::scan::error::{Cause, Error, ErrorKind};
use crate::scan::{Frame, Host, Items, Program, Reads, Scan, Scanned};
use crate::text::source::sealed::Storage;
use crate::text::{Input, Source, Span, Window};

/// How many items a block has, unless it is cut short or cannot end yet.
const BLOCK_LEN: usize = 64;
/// How much more text the scanner is shown at a time. Each step costs one careful token.
const STEP: usize = 512;

/// One lexer serves all runs of blocks for an edit, so that what it remembers keeps the time linear.
pub(super) struct Relexer<'a, Token: Editable> {
    lexer: Lexer<'a, Token>,
    text: &'a Token::Text,
    host: Host,
    /// The scanner sees the text before this offset. Past the text's length, it sees that it ends.
    frontier: usize,
    /// A block can end only after this: a byte-order mark, and the ends of all items so far.
    floor: usize,
    /// The end of a byte-order mark, or 0.
    origin: usize,
    /// Whether lexing could start after the last item.
    is_resting: bool,
    /// For the entry of the item that is being made.
    rule: u16,
    /// The blocks before this run, those of this run, and the one that is being filled.
    pub(super) done: Tree<Block<Token>>,
    closed: Tree<Block<Token>>,
    open: OpenBlock<Token>,
    serial: &'a mut u64,
}

struct OpenBlock<Token: Editable> {
    start: usize,
    entries: Vec<Entry<Token>>,
    errors: Vec<(usize, Token::Failure)>,
    /// Its callbacks have not read the text from here on.
    reach: usize,
    /// A callback has looked back, so any earlier edit may change the block.
    is_pinned: bool,
    /// The span and the kind of the lexer's last error at its start.
    earlier_error: Option<(Span, ErrorKind)>,
}

impl<Token: Editable> OpenBlock<Token> {
    fn new(start: usize, last_error: Option<&Error>) -> Self {
        Self {
            start,
            entries: Vec::new(),
            errors: Vec::new(),
            reach: start,
            is_pinned: false,
            earlier_error: last_error.map(outline),
        }
    }
}

fn outline(error: &Error) -> (Span, ErrorKind) {
    (error.span(), error.kind())
}

impl<'a, Token: Editable> Relexer<'a, Token> {
    /// No block ends at `origin` or before.
    pub(super) fn new(
        text: &'a Token::Text,
        origin: usize,
        extras: Token::Data,
        serial: &'a mut u64,
    ) -> Self {
        Self {
            lexer: Lexer::with_extras(text, extras),
            text,
            host: Host::default(),
            frontier: 0,
            floor: origin,
            origin,
            is_resting: false,
            rule: Entry::<Token>::BY_CALLBACK,
            done: Tree::default(),
            closed: Tree::default(),
            open: OpenBlock::new(0, None),
            serial,
        }
    }

    /// Adds blocks that are right for the text.
    pub(super) fn keep(&mut self, blocks: Tree<Block<Token>>) {
        self.done = mem::take(&mut self.done).join(blocks);
    }

    /// Starts a run after the blocks that are done, or else with `start`. `opener` is that of the mode in
    /// which the text ends, if it is known.
    pub(super) fn resume(&mut self, start: &Resting<Token::Data>, opener: Option<Frame>) {
        let offset = self.done.total().bytes;
        let resting = self.done.last().map_or(start, |(_, block)| &block.end);
        self.lexer.extras = resting.extras.clone();
        self.lexer.kept = Kept::with_error(self.done.last_error());
        let input = Window::whole(self.text).input();
        self.lexer.scanner.resume::<UsesOf<'a, Token>>(
            Token::__program(),
            input,
            offset,
            &resting.place,
        );
        self.set_opener(opener);
        self.open = OpenBlock::new(offset, self.lexer.kept.error());
        self.floor = self.origin.max(offset);
        self.show(offset);
    }

    /// Lexes one more item. Tells whether there was one.
    #[inline]
    pub(super) fn step(&mut self) -> bool {
        let Some(item) = self.next_item() else {
            self.is_resting = false;
            return false;
        };
        let open = &mut self.open;
        let span = self.lexer.scanner.span();
        if open.entries.is_empty() {
            open.entries.reserve(BLOCK_LEN);
        }
        let token = item
            .map_err(|error| open.errors.push((open.entries.len(), error)))
            .ok();
        open.entries.push(Entry {
            start: span.start.wrapping_sub(open.start) as u32,
            end: span.end.wrapping_sub(open.start) as u32,
            rule: self.rule,
            token,
        });
        // A peeked item is no part of a place, and an empty item may have said something about the end.
        self.is_resting =
            span.end > self.floor && !span.is_empty() && !self.lexer.scanner.has_peeked();
        self.floor = self.floor.max(span.end);
        true
    }

    /// The end of the last item, if lexing can start there.
    #[inline]
    pub(super) fn resting_offset(&self) -> Option<usize> {
        self.is_resting.then(|| self.lexer.scanner.end())
    }

    /// Whether the lexer would go on as from `resting`.
    pub(super) fn agrees_with(&self, resting: &Resting<Token::Data>) -> bool {
        let place = self.lexer.scanner.place().clone().convert();
        resting.place.agrees_with(&place) && resting.extras == self.lexer.extras
    }

    /// Starts a new block, if this one is full and can end here.
    #[inline]
    pub(super) fn close_if_full(&mut self) {
        if self.open.entries.len() >= BLOCK_LEN && self.is_resting {
            self.close();
        }
    }

    /// The blocks of this run. The last ends with the last item, or else with the text.
    pub(super) fn finish(&mut self) -> Tree<Block<Token>> {
        self.close();
        mem::take(&mut self.closed)
    }

    #[inline(never)]
    fn close(&mut self) {
        let end = self.resting_offset().unwrap_or(self.text.len());
        debug_assert!(self.open.start <= end && end <= self.text.len());
        let last_error = self.lexer.kept.error();
        let mut open = mem::replace(&mut self.open, OpenBlock::new(end, last_error));
        open.entries.shrink_to_fit();
        // Only a callback can see the last error, so only then must a later run start with it.
        let is_new =
            |error: &&Error| Token::__USES.callbacks && open.earlier_error != Some(outline(error));
        let last_error = last_error.filter(is_new).cloned();
        let place = self.lexer.scanner.place().clone().convert();
        let least_depth = self.hand_over_stack();
        let summary = Summary {
            blocks: 1,
            items: open.entries.len(),
            bytes: end - open.start,
            // No scan has seen the text beyond the frontier, so an edit there leaves the block right.
            reach: open.reach.max(self.frontier) - open.start,
            pinned: open.is_pinned.into(),
            erring: last_error.is_some().into(),
            least_depth,
        };
        let block = Block {
            summary,
            lexed_at: open.start,
            entries: open.entries,
            errors: open.errors,
            last_error,
            end: Resting {
                place,
                extras: self.lexer.extras.clone(),
            },
        };
        *self.serial += 1;
        self.closed = mem::take(&mut self.closed).join(Tree::leaf(block, *self.serial));
    }

    /// Gives the least depth that the mode stack has had in this block. The next block inherits all its frames.
    fn hand_over_stack(&mut self) -> usize {
        let Some(stack) = self.lexer.scanner.stack_mut() else {
            return 0;
        };
        let least_depth = stack.inherited();
        stack.inherit();
        least_depth
    }

    /// Lets the scanner see the text before `end`, at least.
    fn show(&mut self, end: usize) {
        let len = self.text.len();
        let end = if end > len {
            len + 1
        } else {
            self.text.find_boundary(end)
        };
        self.frontier = self.frontier.max(end);
    }

    fn set_opener(&mut self, opener: Option<Frame>) {
        if let Some(opener) = opener
            && let Some(stack) = self.lexer.scanner.stack_mut()
        {
            stack.set_stand_in(opener);
        }
    }

    /// `cause`, with the true opener if it is an open mode that an earlier block has pushed.
    fn with_true_opener(&mut self, cause: Cause) -> Cause {
        if cause.kind() != ErrorKind::UnclosedMode {
            return cause;
        }
        let depth = self.lexer.scanner.place().depth();
        let in_run = self.closed.frame(depth, self.done.total().bytes);
        self.set_opener(in_run.or_else(|| self.done.frame(depth, 0)));
        Cause::unclosed_mode(
            self.lexer.scanner.mode(),
            self.lexer.scanner.place().opener(),
        )
    }

    /// Does `work`, which may run callbacks. They see the whole text, and what they read of it is noted.
    #[inline(never)]
    fn hosting<R>(&mut self, work: impl FnOnce(&mut Lexer<'a, Token>) -> R) -> R {
        if !Token::__USES.callbacks && Token::__IS_PLAIN {
            return work(&mut self.lexer);
        }
        self.lexer.scanner.enter_host(&self.host);
        let result = work(&mut self.lexer);
        assert!(
            self.lexer.scanner.leave_host(&self.host) && ptr::eq(self.lexer.source, self.text),
            "a callback has put a new lexer in the place of its own, so its tokens cannot follow edits"
        );
        let reads = self.host.take_reads();
        let moves_reach = self.host.take_reach();
        let reach = if reads.contains(Reads::AFTER) {
            self.text.len() + 1
        } else {
            moves_reach
        };
        self.open.reach = self.open.reach.max(reach);
        if reads.contains(Reads::BEFORE) {
            self.open.is_pinned = true;
            // A field may hold an offset, so the text alone does not tell the token.
            self.rule = Entry::<Token>::BY_CALLBACK;
        }
        self.show(self.lexer.scanner.end());
        result
    }
}

impl<'a, Token: Editable> Items for Relexer<'a, Token> {
    type Features = UsesOf<'a, Token>;
    type Item = Result<Token, Token::Failure>;

    #[inline(always)]
    fn program(&self) -> &Program<'_> {
        Token::__program()
    }

    #[inline(always)]
    fn scan(&mut self) -> Scan<Self::Item> {
        if Token::__USES.callbacks && self.lexer.scanner.has_peeked() {
            self.rule = Entry::<Token>::BY_CALLBACK;
            let item = self.lexer.take_peeked();
            self.show(self.lexer.scanner.end());
            return Scan::Answer(item);
        }
        let bytes = self.text.bytes();
        let shown = bytes.get(..self.frontier);
        let input = Input {
            bytes: shown.unwrap_or(bytes),
            offset: 0,
            complete: shown.is_none(),
        };
        match self
            .lexer
            .scanner
            .scan::<Self::Features>(Token::__program(), input)
        {
            // The scan has reached the frontier. It goes on from there when the loop comes back.
            Scanned::Incomplete => {
                debug_assert!(shown.is_some());
                self.show(self.frontier + STEP);
                Scan::Scanned(Scanned::Skipped)
            }
            scanned => Scan::Scanned(scanned),
        }
    }

    #[inline(always)]
    fn token(&mut self, rule: RuleId) -> Option<Self::Item> {
        self.rule = rule.short();
        if let Some(token) = plain(rule, Window::whole(self.text), self.lexer.scanner.span()) {
            return Some(Ok(token));
        }
        if Token::__program().tables.rules.get(rule).has_callback() {
            self.rule = Entry::<Token>::BY_CALLBACK;
        }
        self.hosting(|lexer| lexer.token(rule))
    }

    fn error(&mut self, cause: Cause) -> Self::Item {
        let cause = self.with_true_opener(cause);
        self.hosting(|lexer| Err(lexer.fail(lexer.found(cause))))
    }

    fn keep_unmatched(&mut self, cause: Cause) {
        self.lexer.kept.set_error(self.lexer.found(cause));
    }
}
