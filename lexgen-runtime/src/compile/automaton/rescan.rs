//! How far a scan can read beyond its result. The next scan reads that text again.
//!
//! With the rules `a` and `a*b`, the state after `aa` accepts nothing and loops. So a scan can go on for
//! ever after its match of `a`. In general, a scan overruns through states that do not accept: those that
//! follow a match, and all those of a trailing context.

use alloc::vec;
use alloc::vec::Vec;

use super::dfa::Dfa;
use crate::derivatives::{Class, DEAD, State, Status};
use crate::grammar::{Grammar, Look, RuleId};

#[derive(Clone, Debug)]
pub(crate) enum Overrun {
    /// So many symbols.
    AtMost(usize),
    /// From `origin`, which is a match or the start of a context, a scan reads the classes of `lead` and
    /// is then in `looping`. The classes of `cycle` bring it back there.
    Unbounded {
        origin: State,
        lead: Vec<Class>,
        looping: State,
        cycle: Vec<Class>,
    },
}

/// A state on the path of a depth-first search.
struct Visit {
    state: State,
    /// The cell of its row that is being followed.
    cell: usize,
    /// The most steps that can be taken from it, as far as is known.
    longest: usize,
}

#[derive(Clone, Copy)]
enum Stage {
    Unseen,
    OnPath,
    /// With the most steps that can be taken from it.
    Done(usize),
}

impl Dfa {
    /// The rules from `probes_end` on are affixes, whose scans do not back up.
    pub(crate) fn overrun(&self, grammar: &Grammar, probes_end: RuleId) -> Overrun {
        let contexts = grammar.looks.iter().filter_map(|look| match *look {
            Look::Ahead(root) => Some(self.starts[root]),
            Look::Sides(_) => None,
        });
        let matches = self.states().filter(|&state| {
            matches!(self.statuses[state], Status::Accepts { value, .. } if RuleId(value) < probes_end)
        });
        let mut stages = vec![Stage::Unseen; self.len() as usize];
        let mut longest = 0;
        for origin in contexts.chain(matches) {
            match self.overrun_from(origin, &mut stages) {
                Overrun::AtMost(steps) => longest = longest.max(steps),
                unbounded => return unbounded,
            }
        }
        // A context reads the symbol on which it matches, too.
        Overrun::AtMost(longest + 1)
    }

    fn accepts(&self, state: State) -> bool {
        matches!(self.statuses[state], Status::Accepts { .. })
    }

    /// A search through the states that do not accept. It finds their longest path, or a cycle.
    fn overrun_from(&self, origin: State, stages: &mut [Stage]) -> Overrun {
        let mut path = vec![Visit {
            state: origin,
            cell: 0,
            longest: 0,
        }];
        stages[origin] = Stage::OnPath;
        loop {
            let top = path.len() - 1;
            match self.next_unfinished(&mut path[top], stages) {
                Some(next) if matches!(stages[next], Stage::OnPath) => {
                    return self.lasso(&path, next);
                }
                Some(next) => {
                    stages[next] = Stage::OnPath;
                    path.push(Visit {
                        state: next,
                        cell: 0,
                        longest: 0,
                    });
                }
                None => {
                    let Visit { state, longest, .. } = path[top];
                    stages[state] = Stage::Done(longest);
                    path.pop();
                    if path.is_empty() {
                        return Overrun::AtMost(longest);
                    }
                }
            }
        }
    }

    /// Moves `visit` on to its next successor that does not accept and is not done, counting in the others.
    fn next_unfinished(&self, visit: &mut Visit, stages: &[Stage]) -> Option<State> {
        let row = self.row(visit.state);
        let mut previous = DEAD;
        while visit.cell < row.len() {
            let next = row[visit.cell];
            if next != DEAD && next != previous && !self.accepts(next) {
                let Stage::Done(steps) = stages[next] else {
                    return Some(next);
                };
                visit.longest = visit.longest.max(steps + 1);
            }
            previous = next;
            visit.cell += 1;
        }
        None
    }

    /// The overrun for a `path` whose last step leads back to `looping`.
    fn lasso(&self, path: &[Visit], looping: State) -> Overrun {
        let (lead, cycle) = path.split_at(
            path.iter()
                .take_while(|visit| visit.state != looping)
                .count(),
        );
        // An answer to an assertion reads nothing.
        let classes = |steps: &[Visit]| {
            steps
                .iter()
                .filter(|visit| !self.asks(visit.state))
                .map(|visit| Class::new(visit.cell))
                .collect()
        };
        Overrun::Unbounded {
            origin: path[0].state,
            lead: classes(lead),
            looping,
            cycle: classes(cycle),
        }
    }

    /// The classes of a shortest text that leads from one of `starts` to a state that `is_goal`, and that state.
    pub(crate) fn shortest_text(
        &self,
        starts: &[State],
        is_goal: &dyn Fn(State) -> bool,
    ) -> Option<(Vec<Class>, State)> {
        let mut is_seen = vec![false; self.len() as usize];
        // Each state, the index of the one before it, and the cell that led from there.
        let mut queue: Vec<(State, Option<(usize, Class)>)> =
            starts.iter().map(|&start| (start, None)).collect();
        let mut index = 0;
        while !is_goal(queue.get(index)?.0) {
            for (cell, &next) in (0..).map(Class).zip(self.row(queue[index].0)) {
                if next != DEAD && !core::mem::replace(&mut is_seen[next], true) {
                    queue.push((next, Some((index, cell))));
                }
            }
            index += 1;
        }
        let goal = queue[index].0;
        let mut classes = Vec::new();
        while let Some((before, cell)) = queue[index].1 {
            classes.extend((!self.asks(queue[before].0)).then_some(cell));
            index = before;
        }
        classes.reverse();
        Some((classes, goal))
    }
}
