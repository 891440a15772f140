//! What a scanner finds in a token afterwards: the groups of its pattern, and the body before a closer.

use super::Scanner;
use crate::grammar::RuleId;
use crate::scan::captures::{self, Wanted};
use crate::scan::careful::Search;
use crate::scan::closers::body;
use crate::scan::place::StackStorage;
use crate::scan::program::{Features, Program};
use crate::text::Input;

impl<S: StackStorage> Scanner<S> {
    /// Finds the groups of the last token, of `rule`, for labels that match at most once. A label's
    /// start and end go to the two `positions` from twice the label, which stay `ABSENT` if it has none.
    #[inline(always)]
    pub(crate) fn locate<F: Features>(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        rule: RuleId,
        positions: &mut [usize],
    ) {
        let search = Search::new(program, input, &self.place.cursor.setting);
        let mut wanted = Wanted {
            first_label: 0,
            positions,
        };
        let span = self.span();
        if (uses!(F.nesting) || uses!(F.until))
            && let Some(closer) = program.tables.rules.closer(rule)
            && let Some(body) = body(&search, &mut self.memory, rule, span.clone())
        {
            captures::locate(
                &search,
                &mut self.memory,
                rule,
                span.start..body.start,
                &mut wanted,
            );
            wanted.note(closer.body(), body);
        } else {
            captures::locate(&search, &mut self.memory, rule, span, &mut wanted);
        }
    }
}

with_heap! {
    use crate::scan::captures::{Captures, Groups, Sink};
    use crate::scan::careful::Split;
    use crate::scan::engine;
    use crate::text::{Source, Span, Window};
}

#[cfg(feature = "alloc")]
impl<S: StackStorage> Scanner<S> {
    /// Gives `sink` the groups of the token of `rule` in `span`, and tells whether it is such a token.
    pub(crate) fn capture(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
        rule: RuleId,
        mut span: Span,
        sink: Sink<'_>,
    ) -> bool {
        let search = Search::new(program, input, &self.place.cursor.setting);
        if let Some(closer) = program.tables.rules.closer(rule) {
            let Some(body) = body(&search, &mut self.memory, rule, span.clone()) else {
                return false;
            };
            span.end = body.start;
            sink(closer.body(), body);
        }
        program
            .jobs
            .inject
            .is_some_and(|inject| inject(&search, &mut self.memory, rule, span, sink))
    }

    /// The groups of `token`, which is a rule and a span that it matches.
    pub(crate) fn groups<'s, Text: Source + ?Sized>(
        &mut self,
        program: &Program<'s>,
        window: Window<'s, Text>,
        token: Option<(RuleId, Span)>,
    ) -> Groups<'s, Text> {
        let mut captures = Captures::new();
        let has_groups = |(rule, _): &(RuleId, Span)| program.tables.rules.get(*rule).has_groups();
        if let Some((rule, span)) = token.filter(has_groups) {
            let sink = &mut |label, span| captures.push(label, span);
            self.capture(program, window.input(), rule, span, sink);
        }
        Groups::new(program, window, captures, self.host().cloned())
    }

    /// The tokens of the POSIX split of the whole input, if the program allows a search.
    pub(crate) fn split<F: Features>(
        &mut self,
        program: &Program<'_>,
        input: Input<'_>,
    ) -> Option<Split> {
        let search = Search::new(program, input, &self.place.cursor.setting);
        program
            .tables
            .header
            .searches
            .then(|| engine::split::<F>(&search, &mut self.memory))?
    }
}
