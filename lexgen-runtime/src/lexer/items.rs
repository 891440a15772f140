//! From what the scanner has found to the item that the user gets.

use super::callback::Outcome;
use super::field::{Fault, Found};
use super::lex::{Lex, UsesOf};
use super::state::Lexer;
use crate::grammar::RuleId;
use crate::scan::error::{Cause, Error, ErrorKind};
use crate::scan::{Items, Noted, Notes, Noting, Program, Reads, Scan, Scanned};
use crate::tables::Precedent;
use crate::text::source::sealed::Storage;
use crate::text::{Input, Source, Span, Window};

pub(super) type Item<'s, Token> = Result<Token, <Token as Lex<'s>>::Error>;

impl<'source, Token: Lex<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    /// A call for each token costs a fifth of the time, and more if the item comes back through memory.
    /// But a parser's small helpers are not inlined once they hold the walk. So it is a call where
    /// that is cheapest, with a small item and no callback, unless the walk is only a few instructions.
    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if const { Self::IS_SIMPLE && Token::__USES.loops } {
            self.next_by_call()
        } else {
            inline_if_optimised!(
                Self::next_inlined,
                fn(&mut Self) -> Option<Self::Item>,
                self
            )
        }
    }
}

/// The items of a lexer. With `WALKS`, each scan starts with the walk for its enum.
struct Taking<'a, 's, Token: Lex<'s>, N, const WALKS: bool>(&'a mut Lexer<'s, Token>, &'a mut N);

impl<'s, Token: Lex<'s>, N: Noting, const WALKS: bool> Items for Taking<'_, 's, Token, N, WALKS> {
    type Features = UsesOf<'s, Token>;
    type Item = Item<'s, Token>;

    const MAY_SKIP: bool = Token::__USES.callbacks || Token::__USES.acting_skips;

    #[inline(always)]
    fn program(&self) -> &Program<'_> {
        Token::__program()
    }

    #[inline(always)]
    fn scan(&mut self) -> Scan<Self::Item> {
        if WALKS {
            self.0.scan(self.1)
        } else {
            self.0.scan_slowly()
        }
    }

    #[inline(always)]
    fn token(&mut self, rule: RuleId) -> Option<Self::Item> {
        let notes = if N::IS_KEPT {
            self.1.take(self.0.scanner.end())
        } else {
            None
        };
        self.0.token_with(rule, notes)
    }

    #[inline(always)]
    fn error(&mut self, cause: Cause) -> Self::Item {
        Err(self.0.fail(self.0.found(cause)))
    }

    #[inline(always)]
    fn keep_unmatched(&mut self, cause: Cause) {
        self.0.kept.set_error(self.0.found(cause));
    }
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// Whether there is no callback or conversion, and an item fits two registers.
    const IS_SIMPLE: bool =
        Token::__IS_PLAIN && size_of::<Option<Item<'source, Token>>>() <= 2 * size_of::<usize>();

    #[inline(never)]
    fn next_by_call(&mut self) -> Option<Item<'source, Token>> {
        Taking::<_, _, true>(self, &mut ()).next_item()
    }

    #[inline(always)]
    fn next_inlined(&mut self) -> Option<Item<'source, Token>> {
        if const { Token::__USES.notes } {
            Taking::<_, _, true>(self, &mut Notes::default()).next_item()
        } else {
            Taking::<_, _, true>(self, &mut ()).next_item()
        }
    }

    #[cold]
    #[inline(never)]
    fn next_slowly(&mut self) -> Option<Item<'source, Token>> {
        Taking::<_, _, false>(self, &mut ()).next_item()
    }

    #[inline(always)]
    fn scan(&mut self, notes: &mut impl Noting) -> Scan<Item<'source, Token>> {
        // Only a stream's callback has a source that starts later, and there this gives `None`.
        let input = Input {
            bytes: self.source.bytes(),
            offset: 0,
            complete: !self.scanner.is_partial,
        };
        match self
            .scanner
            .try_scan::<UsesOf<'source, Token>>(Token::__program(), input, notes)
        {
            // On its way through `token`, this item would be merged with those of the slow path.
            Some(Scanned::Token(rule))
                if const { Token::__IS_PLAIN && Token::__SLICES == 0 } || rule < Token::__UNITS =>
            {
                match unit::<Token>(rule) {
                    Some(token) => Scan::Answer(Some(Ok(token))),
                    None => Scan::Answer(None),
                }
            }
            Some(scanned) => Scan::Scanned(scanned),
            // With no call to come back from, the walk need not save registers. A larger item would
            // come back through memory, and keep those of the walk there too.
            None if Self::IS_SIMPLE => Scan::Answer(self.next_slowly()),
            None => self.scan_slowly(),
        }
    }

    #[inline(always)]
    pub(super) fn scan_slowly(&mut self) -> Scan<Item<'source, Token>> {
        if self.scanner.has_peeked() {
            return Scan::Answer(self.take_peeked());
        }
        Scan::Scanned(self.scan_in_window())
    }

    /// What comes next, apart from skipped text. A callback that lexes on has read more than its match,
    /// and may have wanted more than is at hand.
    #[cold]
    #[inline(never)]
    fn scan_in_window(&mut self) -> Scanned {
        let input = self.window().input();
        let program = Token::__resident_program();
        let mut scanned = Scanned::Skipped;
        while matches!(scanned, Scanned::Skipped) {
            scanned = self
                .scanner
                .scan_slowly::<UsesOf<'source, Token>>(program, input);
        }
        self.note(Reads::BEFORE_AND_AFTER);
        if matches!(scanned, Scanned::Incomplete) {
            self.scanner.note(Reads::OUT_OF_REACH);
        }
        scanned
    }

    /// The item for the match of `rule` that the scanner has just found, unless its callback skips it.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn token(&mut self, rule: RuleId) -> Option<Item<'source, Token>> {
        self.token_with(rule, None)
    }

    #[inline(always)]
    fn token_with(
        &mut self,
        rule: RuleId,
        notes: Option<Noted<'_>>,
    ) -> Option<Item<'source, Token>> {
        let is_plain = Token::__IS_PLAIN || rule.index() < Token::__UNITS + Token::__SLICES;
        if is_plain && let Some(token) = plain(rule, self.window(), self.scanner.span()) {
            return Some(Ok(token));
        }
        if const { !Token::__CONVERTS && Token::__USES.callbacks } {
            return self.call(rule);
        }
        let found = Found::new(self, notes);
        let converted = inline_if_optimised!(
            Token::__convert,
            fn(u16, Found<'_, 'source, Token>) -> Result<Option<Token>, Fault<Token::Error>>,
            rule.short(),
            found
        );
        match converted {
            Ok(Some(token)) => Some(Ok(token)),
            Ok(None) if const { Token::__USES.callbacks } => self.call(rule),
            Ok(None) => None,
            Err(Fault { error, own: None }) => Some(Err(self.refuse(error))),
            Err(Fault {
                error,
                own: Some(own),
            }) => {
                self.set_last(Precedent::NONE);
                self.kept.set_error(error.clone());
                Some(Err(Self::placed(own, || error)))
            }
        }
    }

    /// Runs the callback of `rule` in its surroundings. What it gives decides the last token.
    #[inline(always)]
    fn call(&mut self, rule: RuleId) -> Option<Item<'source, Token>> {
        let program = Token::__program();
        let running = self
            .scanner
            .enter_callback::<UsesOf<'source, Token>>(program, Some(rule));
        let last_if_skipped = running.last_if_skipped;
        let outcome = Token::__call(rule.short(), self);
        let is_loop = self
            .scanner
            .leave_callback::<UsesOf<'source, Token>>(program, running)
            .is_err();
        let built_in = |kind: ErrorKind, span: Span| {
            Error::new(Cause::new(kind, rule), Token::__resident_program(), span)
        };
        let kind = match outcome {
            _ if is_loop => ErrorKind::Loop,
            Outcome::Emit(token) => {
                self.set_last(token.__precedent().replacing(last_if_skipped));
                return Some(Ok(token));
            }
            Outcome::Skip => {
                self.set_last(last_if_skipped);
                return None;
            }
            Outcome::Error(Some(error)) => {
                self.set_last(Precedent::NONE);
                return Some(Err(Self::placed(error, || {
                    built_in(ErrorKind::Refused, self.scanner.span())
                })));
            }
            Outcome::Error(None) => ErrorKind::Refused,
        };
        Some(Err(self.refuse(built_in(kind, self.scanner.span()))))
    }

    /// The user's own error. If it is a `Diagnostic` that has only words, it gets the span and the kind of `built_in`.
    #[inline(always)]
    fn placed(mut own: Token::Error, built_in: impl FnOnce() -> Error) -> Token::Error {
        if let Some(inner) = Token::__built_in(&mut own)
            && !inner.has_place()
        {
            *inner = built_in();
        }
        own
    }

    #[inline(always)]
    fn set_last(&mut self, precedent: Precedent) {
        if const { Token::__USES.after } {
            self.scanner.set_last(precedent);
        }
    }

    /// The error that the scanner has just found.
    #[inline(always)]
    pub(super) fn found(&self, cause: Cause) -> Error {
        Error::found(cause, Token::__resident_program(), self.scanner.place())
    }

    /// Makes an error of what the scanner took for a token.
    #[inline(always)]
    pub(super) fn refuse(&mut self, error: Error) -> Token::Error {
        self.set_last(Precedent::NONE);
        self.fail(error)
    }

    /// What `error` becomes for the user.
    #[inline(always)]
    pub(super) fn fail(&mut self, error: Error) -> Token::Error {
        self.kept.set_error(error.clone());
        if !Token::__HAS_ERROR_CALLBACK {
            return Token::__error(self, error);
        }
        let program = Token::__program();
        let running = self
            .scanner
            .enter_callback::<UsesOf<'source, Token>>(program, None);
        let own = Token::__error(self, error.clone());
        let left = self
            .scanner
            .leave_callback::<UsesOf<'source, Token>>(program, running);
        debug_assert!(
            left.is_ok(),
            "only a rule's callback can give a whole match back"
        );
        Self::placed(own, || error)
    }
}

/// The token of a rule that needs no callback and no conversion.
#[inline(always)]
pub(super) fn plain<'s, Token: Lex<'s>>(
    rule: RuleId,
    window: Window<'s, Token::Source>,
    span: Span,
) -> Option<Token> {
    let rule = rule.index();
    if rule < Token::__UNITS || Token::__IS_PLAIN && Token::__SLICES == 0 {
        unit(rule)
    } else if rule < Token::__UNITS + Token::__SLICES || Token::__IS_PLAIN {
        let text = window.get(span)?;
        inline_if_optimised!(
            Token::__slice,
            fn(usize, <Token::Source as Source>::Slice<'s>) -> Option<Token>,
            rule,
            text
        )
    } else {
        None
    }
}

#[inline(always)]
fn unit<'s, Token: Lex<'s>>(rule: usize) -> Option<Token> {
    let token = inline_if_optimised!(Token::__unit, fn(usize) -> Option<Token>, rule);
    // The optimiser turns the match on the rule into arithmetic only if its arms meet in a place of their own.
    // In a caller's loop they would else jump on, and each token would cost an indirect branch.
    if !Lexer::<Token>::IS_SIMPLE {
        core::hint::black_box(());
    }
    token
}
