//! The groups of one token: derive forward, noting each step's injection, then inject backward.

use super::wanted::{ABSENT, Wanted};
use crate::counts::count;
use crate::derivatives::{DEAD, IDENTITY, Status};
use crate::grammar::RuleId;
use crate::scan::careful::{Injections, Machine, Search};
use crate::scan::memory::Memory;
use crate::scan::small_stack::SmallStack;
use crate::text::Span;

/// Takes each record of a value, from the last to the first, and inner ones before outer ones.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(u32, Span);

/// Finds the `wanted` groups, and tells whether `rule` matches `span`.
#[inline]
pub(in crate::scan) fn locate_by_injecting(
    search: &Search<'_>,
    memory: &mut Memory,
    rule: RuleId,
    span: Span,
    wanted: &mut Wanted<'_>,
) -> bool {
    wanted.positions.fill(ABSENT);
    let sink = &mut |label, span| wanted.note(label, span);
    search
        .program
        .jobs
        .inject
        .is_some_and(|inject| inject(search, memory, rule, span, sink))
}

#[derive(Clone, Copy, Debug, Default)]
struct Capture {
    label: u32,
    start: usize,
    end: usize,
}

/// The records of a value.
#[derive(Clone, Debug)]
pub(crate) struct Captures(SmallStack<Capture, 16>);

impl Captures {
    #[inline]
    pub(crate) fn new() -> Self {
        Self(SmallStack::new())
    }

    /// Adds the record before the others.
    #[inline]
    pub(crate) fn push(&mut self, label: u32, span: Span) {
        self.0.push(Capture {
            label,
            start: span.start,
            end: span.end,
        });
    }

    /// Each record's label and span, from left to right, outer records before inner ones.
    #[inline]
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u32, Span)> {
        self.0
            .iter()
            .map(|capture| (capture.label, capture.start..capture.end))
    }
}

/// The injections that are not the identity, each with its distance from the one before. Most
/// take two bytes, which keeps the trail of a huge token small.
struct Trail(SmallStack<u16, 128>);

impl Trail {
    const LONG: usize = 31;
    const MORE: u16 = 1 << 15;

    #[inline]
    fn push(&mut self, injection: u32, distance: usize) {
        if distance >= Self::LONG {
            self.push_number(distance as u64);
        }
        self.push_number(u64::from(injection) << 5 | distance.min(Self::LONG) as u64);
    }

    #[inline]
    fn pop(&mut self) -> Option<(u32, usize)> {
        let number = self.pop_number()?;
        let distance = number as usize & Self::LONG;
        Some((
            (number >> 5) as u32,
            if distance == Self::LONG {
                self.pop_number()? as usize
            } else {
                distance
            },
        ))
    }

    #[inline]
    fn push_number(&mut self, mut number: u64) {
        let mut more = 0;
        while number >= Self::MORE.into() {
            self.0.push(number as u16 & !Self::MORE | more);
            number >>= 15;
            more = Self::MORE;
        }
        self.0.push(number as u16 | more);
    }

    #[inline]
    fn pop_number(&mut self) -> Option<u64> {
        let mut number = 0;
        loop {
            let digit = self.0.pop()?;
            number = number << 15 | u64::from(digit & !Self::MORE);
            if digit & Self::MORE == 0 {
                return Some(number);
            }
        }
    }
}

impl Search<'_> {
    /// Gives `sink` the records of the value of `rule` for `span`, last first. Gives `None` if it does not match.
    pub(crate) fn capture(
        &self,
        machine: &mut (impl Machine + Injections),
        rule: RuleId,
        span: Span,
        sink: Sink<'_>,
    ) -> Option<()> {
        let token = &self.input.from(span.start)[..span.len()];
        let mut trail = Trail(SmallStack::new());
        let mut state = machine.start(rule.own_root());
        let mut at = 0;
        let mut noted = 0;
        let mut injection = loop {
            if self.program.tables.header.uses.looks {
                self.settle(machine, &mut state, span.start + at, |_| Ok(false))
                    .ok()?;
            }
            if at >= token.len() {
                let Status::Accepts { value, .. } = machine.status(state) else {
                    return None;
                };
                break value;
            }
            count(|counts| counts.steps += 1);
            let (next, len) = machine.step(state, &token[at..]);
            if next == DEAD {
                return None;
            }
            state = next;
            match machine.injection(state) {
                IDENTITY => at += len + machine.run(state, &token[at + len..]),
                injection => {
                    trail.push(injection, at - noted);
                    noted = at;
                    at += len;
                }
            }
        };

        let mut ends = SmallStack::<usize, 8>::new();
        let mut term = 0;
        loop {
            if injection != IDENTITY {
                let here = span.start + at;
                term = machine.inject(injection, term, |event| match event % 2 {
                    1 => ends.push(here),
                    _ => sink(event / 2, here..ends.pop().unwrap_or(here)),
                });
            }
            let Some((earlier, distance)) = trail.pop() else {
                return Some(());
            };
            injection = earlier;
            at = noted;
            noted -= distance;
        }
    }
}
