//! Lexes the *pieces* of a text on several threads, and joins them.
//!
//! Each piece but the first starts from a `guess` of the place just after its *cut*. Its scanner reads
//! no further than the next cut, so all guesses together read the text once. The true lexer then goes
//! from piece to piece. Where it comes to the very place that was guessed, the piece's items are right,
//! and it takes over the piece's scanner. Elsewhere it lexes the piece again. So the work at most
//! doubles.

use alloc::vec::Vec;
use std::panic::{AssertUnwindSafe, catch_unwind};

use rayon::prelude::{IndexedParallelIterator, IntoParallelRefMutIterator, ParallelIterator};

use super::fill::Sink;
use super::guess::{guess, has_passed};
use super::horizon::{fill_before, next_before};
use crate::lexer::kept::Kept;
use crate::lexer::lex::{Lex, StackOf};
use crate::lexer::state::Lexer;
use crate::scan::error::Error;
use crate::scan::{Block, Host, Place, Reads, Scanner};
use crate::text::Source;

/// A piece is at least this long, so that it is worth waking a thread.
const SHORTEST_PIECE: usize = 64 << 10;
/// The same in tests, so that cuts are everywhere.
const TINY_PIECE: usize = 11;

/// How many pieces `source` is worth.
///
/// Each thread gets two, so that a wrong guess costs less. But the first piece cannot be wrong, and
/// its items need not be moved, so it is as long as two others.
pub(super) fn piece_count<'s, Token: Lex<'s>>(source: &Token::Source) -> usize {
    if Token::__program().is_tiny() {
        return (source.len() / TINY_PIECE).max(1);
    }
    // A short text does not even start the global pool.
    let most_threads = source.len() / (2 * SHORTEST_PIECE);
    if most_threads < 2 {
        return 1;
    }
    2 * most_threads.min(rayon::current_num_threads()) - 1
}

/// Gives the items of `source` to the sinks of `pieces`, which are empty. `reset` empties one again.
pub(super) fn lex_pieces<'s, Token, S>(
    source: &'s Token::Source,
    pieces: &mut [(S, Block)],
    reset: impl Fn(&mut S),
) where
    Token: Lex<'s, Extras = ()>,
    S: Sink<'s, Token> + Send,
{
    let count = pieces.len();
    let cut = |index: usize| match index {
        0 => 0,
        _ if index == count => source.len(),
        _ => source.find_boundary(source.len() / (count + 1) * (index + 1)),
    };
    let attempts: Vec<Option<Attempt<'s, Token>>> = pieces
        .par_iter_mut()
        .with_max_len(1)
        .enumerate()
        .map(|(index, (sink, block))| {
            let mut attempt = || Attempt::new(source, cut(index), cut(index + 1), block, sink);
            // If a guess was right and has panicked, the piece panics again below, for the caller.
            match index {
                0 => attempt(),
                _ => catch_unwind(AssertUnwindSafe(attempt)).ok()?,
            }
        })
        .collect();

    let mut lexer = Lexer::<Token>::new(source);
    for (index, attempt) in attempts.into_iter().enumerate() {
        if let Some((earlier, _)) = pieces[..index].last_mut() {
            while !has_passed(&lexer, cut(index))
                && let Some(item) = next_before(&mut lexer, source.len())
            {
                earlier.push(item, lexer.scanner.span());
            }
        }
        if let Some(attempt) = attempt.filter(|attempt| attempt.follows(&lexer)) {
            attempt.hand_over(&mut lexer);
        } else {
            let (sink, block) = &mut pieces[index];
            reset(sink);
            fill_before(&mut lexer, cut(index + 1), block, sink);
        }
    }
}

/// A piece that has been lexed from a guess.
struct Attempt<'s, Token: Lex<'s>> {
    guessed: Place,
    /// What the lexer had at the piece's end.
    scanner: Scanner<StackOf<'s, Token>>,
    last_error: Option<Error>,
    /// A callback has asked for the last error before the piece had one.
    assumes_no_error: bool,
}

impl<'s, Token: Lex<'s, Extras = ()>> Attempt<'s, Token> {
    /// Lexes from after `cut` to `horizon`, unless there is no place to guess.
    fn new(
        source: &'s Token::Source,
        cut: usize,
        horizon: usize,
        block: &mut Block,
        sink: &mut impl Sink<'s, Token>,
    ) -> Option<Self> {
        let mut lexer = guess::<Token>(source, cut, horizon)?;
        let guessed = lexer.scanner.place().clone().convert();
        lexer.kept = Kept::nothing();
        let host = Token::__USES.callbacks.then(Host::default);
        if let Some(host) = &host {
            lexer.scanner.report_missing_error(host);
        }
        fill_before(&mut lexer, horizon, block, sink);
        debug_assert!(!lexer.scanner.has_peeked());
        Some(Self {
            guessed,
            last_error: lexer.kept.error().cloned(),
            scanner: lexer.scanner,
            assumes_no_error: host
                .is_some_and(|host| host.take_reads().contains(Reads::MISSING_ERROR)),
        })
    }

    /// Whether `lexer` would give the piece's items.
    fn follows(&self, lexer: &Lexer<'s, Token>) -> bool {
        let place = lexer.scanner.place().clone().convert();
        let hides_error = self.assumes_no_error && lexer.kept.error().is_some();
        place.is_same_as(&self.guessed) && !hides_error
    }

    /// Moves `lexer` to the piece's end. The scanner brings a scan that has stopped at the horizon.
    fn hand_over(self, lexer: &mut Lexer<'s, Token>) {
        lexer.scanner = self.scanner;
        if let Some(error) = self.last_error {
            lexer.kept.set_error(error);
        }
    }
}
