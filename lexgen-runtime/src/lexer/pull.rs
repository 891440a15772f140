//! Takes one item from a stream's buffer.
//!
//! Most tokens are made of the buffer alone. For the others, a `Lexer` is assembled from the stream's
//! scanner, extras and last error, and is taken apart again afterwards.

use super::items::{Item, plain};
use super::kept::Kept;
use super::lend::{Lend, Loan};
use super::lex::{Lex, UsesOf};
use super::state::Lexer;
use crate::grammar::RuleId;
use crate::scan::error::{Cause, Error};
use crate::scan::stream::{Feed, Reader, Store, StreamError};
use crate::scan::{Host, Items, Program, Reads, Scan, Scanned};
use crate::text::{Source, Span};

pub enum Pulled<'a, T, E> {
    Item(Result<T, E>, Span),
    /// The input at hand has no more, or the stream has failed.
    Nothing(&'a Option<StreamError>),
}

/// The state of a stream. It names no token type, since each token borrows for a new lifetime.
pub struct Core<S: Source + ?Sized, X> {
    pub(super) feed: Feed<S>,
    /// A callback's lexer has them while it runs.
    pub(super) extras: Option<X>,
    last_error: Option<Error>,
    host: Host,
}

impl<S: Source + ?Sized, X> Core<S, X> {
    pub(super) fn new(extras: X) -> Self {
        Self {
            feed: Feed::new(),
            extras: Some(extras),
            last_error: None,
            host: Host::default(),
        }
    }

    #[inline(always)]
    pub(super) fn pull<'b, T: Lex<'b, Source = S>, L: Lend<'b, X, T::Extras>>(
        &'b mut self,
    ) -> Pulled<'b, T, T::Error> {
        inline_if_optimised!(
            Self::pull_inlined::<T, L>,
            fn(&'b mut Self) -> Pulled<'b, T, T::Error>,
            self
        )
    }

    #[inline(always)]
    fn pull_inlined<'b, T: Lex<'b, Source = S>, L: Lend<'b, X, T::Extras>>(
        &'b mut self,
    ) -> Pulled<'b, T, T::Error> {
        let reader = &mut self.feed.reader;
        let store = &self.feed.store;
        let item = L::lend(
            &mut self.extras,
            #[inline(always)]
            |mut extras| {
                let extras = &mut extras;
                let last_error = &mut self.last_error;
                let host = &mut self.host;
                Pulling::<T> {
                    reader,
                    store,
                    extras,
                    last_error,
                    host,
                }
                .next_item()
                .flatten()
            },
        );
        match item {
            Some(item) => Pulled::Item(item, reader.scanner.span()),
            None => Pulled::Nothing(&reader.failure),
        }
    }
}

/// A stream's parts, for as long as it is asked for one item.
struct Pulling<'a, 'l, 'b, T: Lex<'b>> {
    reader: &'a mut Reader,
    store: &'b Store<T::Source>,
    extras: &'a mut Loan<'l, T::Extras>,
    last_error: &'a mut Option<Error>,
    host: &'a mut Host,
}

impl<'b, T: Lex<'b>> Items for Pulling<'_, '_, 'b, T> {
    type Features = UsesOf<'b, T>;
    /// `None` if a callback has made the stream fail.
    type Item = Option<Item<'b, T>>;

    #[inline(always)]
    fn program(&self) -> &Program<'_> {
        T::__program()
    }

    #[inline(always)]
    fn scan(&mut self) -> Scan<Self::Item> {
        Scan::Scanned(
            self.reader
                .scan::<Self::Features>(self.store, T::__program()),
        )
    }

    #[inline(always)]
    fn token(&mut self, rule: RuleId) -> Option<Self::Item> {
        if let Some(token) = plain(rule, self.store.window(), self.reader.scanner.span()) {
            return Some(Some(Ok(token)));
        }
        match self.in_lexer(|lexer| lexer.token(rule)) {
            Some(item) => item.map(Some),
            None => Some(None),
        }
    }

    #[inline(always)]
    fn error(&mut self, cause: Cause) -> Self::Item {
        self.in_lexer(|lexer| Err(lexer.fail(lexer.found(cause))))
    }

    #[inline(always)]
    fn keep_unmatched(&mut self, cause: Cause) {
        *self.last_error = Some(Error::found(
            cause,
            T::__resident_program(),
            self.reader.scanner.place(),
        ));
    }
}

impl<'b, T: Lex<'b>> Pulling<'_, '_, 'b, T> {
    /// Does `work` on a lexer, and goes on from where that is left. Gives `None` if a callback has wanted
    /// input that may not be at hand, or has put a lexer of some other input in its place.
    #[inline(always)]
    fn in_lexer<R>(&mut self, work: impl FnOnce(&mut Lexer<'b, T>) -> R) -> Option<R> {
        in_lexer(
            self.reader,
            self.store,
            self.extras,
            self.last_error,
            self.host,
            work,
        )
    }
}

/// It takes the parts one by one, so that they can stay in registers for the tokens that need no lexer.
#[inline(never)]
fn in_lexer<'b, T: Lex<'b>, R>(
    reader: &mut Reader,
    store: &'b Store<T::Source>,
    extras: &mut Loan<'_, T::Extras>,
    last_error: &mut Option<Error>,
    host: &mut Host,
    work: impl FnOnce(&mut Lexer<'b, T>) -> R,
) -> Option<R> {
    let window = store.window();
    // The stream has no modes until it gets them back, so it must count as failed if a callback panics.
    reader.failure = Some(StreamError::CallbackStrayed {
        offset: reader.scanner.span().start,
    });
    host.buffer_offset = Some(window.offset);
    let outcome = extras.with(|extras| {
        let mut lexer = Lexer::<T>::assemble(window.source, reader.scanner.take(), extras);
        lexer.kept = Kept::with_error(last_error.take());
        lexer.scanner.is_partial = !window.complete;
        lexer.scanner.enter_host(host);
        let result = work(&mut lexer);
        let can_go_on = lexer.drop_peeked()
            && lexer.scanner.leave_host(host)
            && !host.take_reads().contains(Reads::OUT_OF_REACH);
        if can_go_on {
            *last_error = lexer.kept.error().cloned();
            reader.scanner = lexer.scanner.take();
        }
        (lexer.extras, can_go_on.then_some(result))
    });
    let result = outcome.flatten()?;
    reader.failure = None;
    Some(result)
}

impl<'s, Token: Lex<'s>> Lexer<'s, Token> {
    /// Drops the items that a callback has peeked at, since they may borrow the stream's buffer. Tells
    /// whether they can be lexed again: not if a callback for them may have changed the extras.
    #[inline]
    fn drop_peeked(&mut self) -> bool {
        if !Token::__USES.callbacks || !self.scanner.has_peeked() {
            return true;
        }
        let is_error = self
            .kept
            .peeked()
            .is_some_and(|peeked| matches!(peeked.next.item, Some(Err(_))));
        self.scanner.forget_ahead();
        let has_called_back =
            Token::__HAS_ERROR_CALLBACK && is_error || self.next_match_has_callback();
        size_of::<Token::Extras>() == 0 || !has_called_back
    }

    #[cold]
    fn next_match_has_callback(&self) -> bool {
        let program = Token::__program();
        let mut scanner = self.scanner.clone();
        loop {
            match scanner.scan_slowly::<UsesOf<'s, Token>>(program, self.window().input()) {
                Scanned::Skipped => {}
                Scanned::Token(rule) => {
                    return program.tables.rules.get(RuleId::new(rule)).has_callback();
                }
                _ => return false,
            }
        }
    }
}
