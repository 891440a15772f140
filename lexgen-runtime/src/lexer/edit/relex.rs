//! Lexes from the start of a block into new blocks, and notes how far the scans have read.

use alloc::vec::Vec;
use core::mem;

use super::block::{Block, Context, Entry};
use super::stacks::{Mirror, Stacks};
use super::tokens::Editable;
use super::tree::{Summary, Tree};
use crate::lexer::items::plain;
use crate::lexer::state::Lexer;
use crate::scan::error::ErrorKind;
use crate::scan::{Reads, Scanned, Scanner};
use crate::text::source::sealed::Storage;
use crate::text::{Source, Span, Window};

/// How many items a block has, unless it is cut short or cannot end yet.
const BLOCK_LEN: usize = 64;
/// How much more text the scanner is shown at a time. Each step costs one careful token.
const STEP: usize = 512;

pub(super) struct Relexer<'a, 's, Token: Editable> {
    lexer: Lexer<'s, Token>,
    text: &'s Token::Text,
    old: &'a Tree<Block<Token>>,
    stacks: &'a mut Stacks,
    mirror: Mirror,
    reads: Reads,
    /// The scanner sees the text before this offset. Past the text's length, it sees that it ends.
    pub(super) frontier: usize,
    /// The frontier halts here once, so that the items before it are known exactly.
    edit_start: usize,
    /// A block can end only after this: a byte-order mark, and the ends of all items so far.
    floor: usize,
    /// Whether lexing could start after the last item.
    is_resting: bool,
    /// The index of the first block that is lexed again.
    first: usize,
    open: Block<Token>,
    closed: Tree<Block<Token>>,
    serial: &'a mut u64,
}

/// A lexer where `block` starts, which is at `offset`.
fn lexer_at<'s, Token: Editable>(
    text: &'s Token::Text,
    offset: usize,
    block: &Block<Token>,
    stacks: &Stacks,
) -> Lexer<'s, Token> {
    let mut lexer = Lexer::<Token>::with_extras(text, block.extras[0].clone());
    lexer.scanner.move_to(offset..offset);
    lexer.scanner.enter(
        &stacks.modes(block.context.stack),
        block.context.mode,
        block.context.last,
    );
    lexer
}

pub(super) fn empty_block<Token: Editable>(
    at: usize,
    context: Context,
    extras: Token::Data,
) -> Block<Token> {
    let (summary, entries) = (
        Summary {
            blocks: 1,
            ..Summary::EMPTY
        },
        Vec::with_capacity(BLOCK_LEN),
    );
    Block {
        summary,
        context,
        extras: Vec::from([extras]),
        entries,
        errors: Vec::new(),
        lexed_at: at,
    }
}

impl<'a, 's, Token: Editable> Relexer<'a, 's, Token> {
    /// Starts at `block` of `old`. The blocks `before` it must be right for `text`.
    pub(super) fn new(
        (text, edit_start, floor): (&'s Token::Text, usize, usize),
        (before, block): (Summary, &Block<Token>),
        (old, stacks, serial): (&'a Tree<Block<Token>>, &'a mut Stacks, &'a mut u64),
    ) -> Self {
        let (mut lexer, reads, mut mirror) = (
            lexer_at(text, before.bytes, block, stacks),
            Reads::default(),
            Mirror::default(),
        );
        if Token::__HAS_CALLBACKS {
            lexer.scanner.track(reads.clone());
        }
        lexer.scanner.flags |= Scanner::PARTIAL;
        mirror.update(&lexer.scanner, stacks);
        let open = empty_block(before.bytes, block.context, block.extras[0].clone());
        let (frontier, floor, first, closed) = (
            before.bytes,
            floor.max(before.bytes),
            before.blocks,
            Tree::default(),
        );
        Self {
            lexer,
            text,
            old,
            stacks,
            mirror,
            reads,
            frontier,
            edit_start,
            floor,
            is_resting: false,
            first,
            open,
            closed,
            serial,
        }
    }

    /// Lexes one more item. Tells whether there was one.
    #[inline]
    pub(super) fn step(&mut self) -> bool {
        let item = loop {
            if self.lexer.scanner.flags & Scanner::PEEKED != 0 {
                self.open.summary.pinned = 1;
                match self.lexer.take_peeked() {
                    Some(item) => break item,
                    None => return false,
                }
            }
            let bytes = self.text.bytes();
            let scanned = self.lexer.scanner.advance(
                Token::__program(),
                bytes.get(..self.frontier).unwrap_or(bytes),
                0,
            );
            if let Scanned::Token(rule) = scanned
                && let Some(token) =
                    plain(rule, Window::whole(self.text), self.lexer.scanner.span())
            {
                break Ok(token);
            }
            match scanned {
                Scanned::End => return false,
                Scanned::Incomplete => self.show_more(),
                _ => {
                    if let Some(item) = self.item(scanned) {
                        break item;
                    }
                }
            }
        };
        self.record(item);
        true
    }

    fn show_more(&mut self) {
        let halt = if self.frontier < self.edit_start {
            self.edit_start
        } else {
            usize::MAX
        };
        self.show((self.frontier + STEP).min(halt));
    }

    fn show(&mut self, end: usize) {
        let len = self.text.len();
        self.frontier = self.frontier.max(if end > len {
            len + 1
        } else {
            self.text.find_boundary(end)
        });
        let partial = if self.frontier > len {
            0
        } else {
            Scanner::PARTIAL
        };
        self.lexer.scanner.flags = self.lexer.scanner.flags & !Scanner::PARTIAL | partial;
    }

    /// Converts fields and runs callbacks. They see the whole text, and what they read of it is noted.
    #[inline(never)]
    fn item(&mut self, scanned: Scanned) -> Option<Result<Token, Token::Failure>> {
        if matches!(scanned, Scanned::Error(cause) if cause.kind() == ErrorKind::UnclosedMode)
            && let Some(opener) = self.earlier_opener()
        {
            self.lexer.scanner.set_opener(opener);
        }
        self.lexer.scanner.flags = self.lexer.scanner.flags & !Scanner::PARTIAL | Scanner::TRACKED;
        let item = self.lexer.item(scanned);
        assert!(
            core::ptr::eq(self.lexer.source, self.text)
                && (!Token::__HAS_CALLBACKS || self.lexer.scanner.tracker().is_some()),
            "a callback has put a new lexer in the place of its own, so its tokens cannot follow edits"
        );
        self.lexer.scanner.flags &= !Scanner::TRACKED;
        let reads = self.reads.take();
        self.open.summary.pinned |= usize::from(reads & Reads::BEFORE != 0);
        self.show(if reads & Reads::AFTER != 0 {
            usize::MAX
        } else {
            self.lexer.scanner.end
        });
        item
    }

    /// The token that pushed the mode in which the text ends, if that lies before this lexer's start.
    fn earlier_opener(&mut self) -> Option<Span> {
        let kept = self.mirror.update(&self.lexer.scanner, self.stacks);
        let depth = self.mirror.depth();
        self.open.summary.least_depth = self.open.summary.least_depth.min(kept);
        if self.closed.total().then(self.open.summary).least_depth < depth {
            return None;
        }
        let (before, block) = self.old.get(self.old.last_below(depth, self.first)?)?;
        let mut lexer = lexer_at(self.text, before.bytes, block, self.stacks);
        lexer.by_ref().take(block.entries.len()).for_each(drop);
        let (len, mut frames) = lexer.scanner.stack();
        frames
            .nth(len.checked_sub(depth)?)
            .map(|frame| frame.opener)
    }

    #[inline]
    fn record(&mut self, item: Result<Token, Token::Failure>) {
        let (scanner, open) = (&self.lexer.scanner, &mut self.open);
        let has_frames = scanner.is_pushed() || self.mirror.depth() > 0;
        let kept = if has_frames {
            self.mirror.update(scanner, self.stacks)
        } else {
            0
        };
        open.summary.least_depth = open.summary.least_depth.min(kept);
        // A block that cannot end may outgrow the index. Its later items then agree with none.
        let has_room = open.extras.len() <= usize::from(u8::MAX);
        if has_room && open.extras.last() != Some(&self.lexer.extras) {
            open.extras.push(self.lexer.extras.clone());
        }
        let token = item
            .map_err(|error| open.errors.push((open.entries.len(), error)))
            .ok();
        // After an empty item, the scanner knows more: what it has said of the end, or has given back.
        let is_resumable = scanner.end > self.floor
            && scanner.start < scanner.end
            && scanner.flags & Scanner::PEEKED == 0;
        self.is_resting = is_resumable;
        self.floor = self.floor.max(scanner.end);
        open.entries.push(Entry {
            start: scanner.start.wrapping_sub(open.lexed_at) as u32,
            end: scanner.end.wrapping_sub(open.lexed_at) as u32,
            context: Context {
                stack: self.mirror.stack(),
                mode: scanner.mode(),
                last: scanner.last(),
            },
            extras: (open.extras.len() - 1) as u8,
            is_resumable: is_resumable && has_room,
            token,
        });
    }

    /// The end of the last item, and the state after it, if lexing can start there.
    #[inline]
    pub(super) fn resting_place(&self) -> Option<(usize, Context, &Token::Data)> {
        let entry = self.open.entries.last().filter(|_| self.is_resting)?;
        Some((self.lexer.scanner.end, entry.context, &self.lexer.extras))
    }

    /// Starts a new block, if this one is full and can end here.
    #[inline]
    pub(super) fn close_if_full(&mut self) {
        if self.open.entries.len() >= BLOCK_LEN
            && let Some((end, context, extras)) = self.resting_place()
        {
            let next = empty_block(end, context, extras.clone());
            let full = mem::replace(&mut self.open, next);
            self.closed =
                mem::take(&mut self.closed).join(Self::leaf(full, end, self.frontier, self.serial));
        }
    }

    fn leaf(
        mut block: Block<Token>,
        end: usize,
        frontier: usize,
        serial: &mut u64,
    ) -> Tree<Block<Token>> {
        block.entries.shrink_to_fit();
        block.extras.shrink_to_fit();
        let (items, bytes, reach) = (
            block.entries.len(),
            end - block.lexed_at,
            frontier - block.lexed_at,
        );
        block.summary = Summary {
            items,
            bytes,
            reach,
            ..block.summary
        };
        *serial += 1;
        Tree::leaf(block, *serial)
    }

    /// The new blocks, of which the last ends at `end`.
    pub(super) fn finish(self, end: usize) -> Tree<Block<Token>> {
        self.closed
            .join(Self::leaf(self.open, end, self.frontier, self.serial))
    }
}
