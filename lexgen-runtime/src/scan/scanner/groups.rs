//! The groups of a token: those of its pattern, and the body of a rule that has a closer.

use super::Scanner;
use crate::grammar::RuleId;
use crate::scan::captures::{self, ABSENT};
use crate::scan::careful::{Incomplete, Munch, Progress};
use crate::scan::engine::JobKind;
use crate::scan::program::Program;
use crate::scan::until::Until;
use crate::tables::closers::{Closer, CloserStart, Piece};
use crate::text::{Input, Span};

/// Takes each record of a value, from the last to the first, and inner ones before outer ones.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(u32, Span);

impl Scanner {
    /// Gives `sink` the groups of the token of `rule` in `span`, and tells whether it is such a token.
    pub(crate) fn capture(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        rule: RuleId,
        mut span: Span,
        sink: Sink<'_>,
    ) -> bool {
        if let Some(closer) = program.tables.rules.closer(rule) {
            let Some(body) = self.body(program, input, (rule, closer), span.clone()) else {
                return false;
            };
            span.end = body.start;
            sink(closer.body(), body);
        }
        self.capture_pattern(program, input, rule, span, sink)
    }

    /// Finds the groups of the last token, of `rule`, for labels that match at most once. A label's
    /// start and end go to the two `positions` from twice the label, which stay `ABSENT` if it has none.
    #[inline(always)]
    pub(crate) fn locate(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        rule: RuleId,
        positions: &mut [usize],
    ) {
        let mut span = self.span();
        let closer = program.tables.rules.closer(rule);
        let body = closer.and_then(|closer| {
            Some((
                closer.body(),
                self.body(program, input, (rule, closer), span.clone())?,
            ))
        });
        if let Some((_, body)) = &body {
            span.end = body.start;
        }
        if !captures::locate(program, input, rule, span.clone(), positions) {
            self.locate_by_injecting(program, input, rule, span, positions);
        }
        if let Some((label, body)) = body {
            note(positions, label, body);
        }
    }

    #[inline(never)]
    fn locate_by_injecting(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        rule: RuleId,
        span: Span,
        positions: &mut [usize],
    ) {
        positions.fill(ABSENT);
        self.capture_pattern(program, input, rule, span, &mut |label, span| {
            note(positions, label, span)
        });
    }

    /// The same as `capture`, for a span that only the rule's pattern matches.
    pub(crate) fn capture_pattern(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        rule: RuleId,
        span: Span,
        sink: Sink<'_>,
    ) -> bool {
        let mut matched = false;
        self.run(
            program,
            input,
            JobKind::Capture {
                rule,
                span,
                sink,
                matched: &mut matched,
            },
        );
        matched
    }

    /// The text between the opener and the closer of the token in `span`. A token does not keep where its
    /// opener ends, so that is matched again.
    #[inline(never)]
    fn body(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        (rule, closer): (RuleId, Closer<'_>),
        span: Span,
    ) -> Option<Span> {
        let (progress, mut out) = (&mut Progress::default(), Err(Incomplete));
        if !span.is_empty() {
            self.run(
                program,
                input,
                JobKind::Munch {
                    root: closer.opener(),
                    start: span.start,
                    progress,
                    out: &mut out,
                },
            );
        }
        let Ok(Munch::Token { end: start, .. }) = out else {
            return None;
        };
        let mut end = span
            .end
            .checked_sub(match closer.is_nested().then(|| closer.start()) {
                None => self
                    .until(program, input, (rule, closer), span.start..start)
                    .len(),
                Some(CloserStart::Length(len)) => len as usize,
                Some(CloserStart::Rule(_)) => 0,
            })?;
        if start <= end
            && closer.is_nested()
            && let CloserStart::Rule(inside) = closer.start()
        {
            // The body is the first record, and so is given last.
            self.capture_pattern(program, input, inside, start..span.end, &mut |_, body| {
                end = body.end
            })
            .then_some(())?;
        }
        (start <= end).then_some(start..end)
    }

    /// The search for the closer that goes with `opener`, a match of `rule`.
    pub(in crate::scan) fn until(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        (rule, closer): (RuleId, Closer<'_>),
        opener: Span,
    ) -> Until {
        /// The labels that one pass finds with no allocation.
        const FEW: usize = 8;
        let label = |piece| {
            if let Piece::Group(label) = piece {
                label as usize + 1
            } else {
                0
            }
        };
        let (count, mut few, mut many) = (
            closer.pieces().map(label).max().unwrap_or(0),
            [ABSENT; 2 * FEW],
            alloc::vec::Vec::new(),
        );
        if count > FEW {
            many.resize(2 * count, ABSENT);
        }
        let positions = if count > FEW {
            &mut many[..]
        } else {
            &mut few[..]
        };
        if count > 0 && !captures::locate(program, input, rule, opener.clone(), positions) {
            self.locate_by_injecting(program, input, rule, opener.clone(), positions);
        }
        let mut until = Until::new(opener.end, closer.is_whole_line());
        for piece in closer.pieces() {
            match piece {
                Piece::Byte(byte) => until.extend(&[byte]),
                Piece::Group(label) => match positions.as_chunks().0[label as usize] {
                    [ABSENT, _] => {}
                    [start, end] => until.extend(&input.from(start)[..end - start]),
                },
            }
        }
        until
    }
}

/// Writes the span of `label`, unless a later match of it is there already.
fn note(positions: &mut [usize], label: u32, span: Span) {
    if let Some(pair @ [ABSENT, _]) = positions.as_chunks_mut().0.get_mut(label as usize) {
        *pair = [span.start, span.end];
    }
}
