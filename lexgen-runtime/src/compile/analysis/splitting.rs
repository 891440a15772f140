//! Searches for an input that has a split into tokens, and on which maximal munch fails.
//!
//! Two runs read the input together. One ends tokens wherever it likes. The other may end a token
//! only if no longer match follows, so the state that it leaves must never accept again. It fails
//! by leaving the start state in that way.

use alloc::vec::Vec;

use super::Example;
use crate::compile::automaton::{BUILD_BUDGET, Machines};
use crate::derivatives::{DEAD, State, Status};
use crate::intern::Interner;

/// Stands for the state of a munch that has failed.
const FAILED: State = State(u32::MAX);

/// Adds the node of `states`, and tells whether it is new.
fn add(nodes: &mut Interner, states: &[State]) -> bool {
    let words: Vec<u32> = states.iter().map(|state| state.0).collect();
    nodes.intern(&words).1
}

impl Machines {
    /// A shortest such input, if there is one. The grammar has one mode and no assertions.
    /// Gives `None` if the search takes more than `budget` steps.
    pub(crate) fn shortest_split_only(&mut self, mut budget: usize) -> Option<Option<Example>> {
        let is_match = |status| matches!(status, Status::Accepts { .. });
        let dfa = self
            .matcher_dfa(BUILD_BUDGET)
            .ok()?
            .minimised(|status| is_match(status).into());
        let start = dfa.starts[0];
        let letters = self.alphabet.examples();
        let accepts = |state: State| state != FAILED && is_match(dfa.statuses[state]);
        // A node is the free run's state, munch's state, and the states that must not accept.
        let mut nodes = Interner::default();
        let mut trail = Vec::from([(0, 0); 2]);
        add(&mut nodes, &[start, start]);
        add(&mut nodes, &[start, FAILED, start]);
        let mut index = 0;
        while index < nodes.len() as u32 {
            let node: Vec<State> = nodes.get(index).iter().copied().map(State).collect();
            let free = node[0];
            let munch = node[1];
            let left = &node[2..];
            if munch == FAILED && accepts(free) {
                let mut symbols = Vec::new();
                while index > 1 {
                    symbols.push(trail[index as usize].1);
                    index = trail[index as usize].0;
                }
                symbols.reverse();
                return Some(Some(Example {
                    text: self.grammar.spell(&symbols),
                    ..Example::default()
                }));
            }
            let choices = [
                (munch, [DEAD; 2]),
                (start, [munch, DEAD]),
                (FAILED, [munch, start]),
            ];
            for &(class, symbol) in &letters {
                budget = budget.checked_sub(20 + 4 * node.len())?;
                let next = |&state: &State| {
                    if state == FAILED {
                        FAILED
                    } else {
                        dfa.row(state)[class]
                    }
                };
                for (munch, leaving) in &choices[..if accepts(munch) { 3 } else { 1 }] {
                    let mut left: Vec<State> = left
                        .iter()
                        .chain(leaving)
                        .map(next)
                        .filter(|&state| state != DEAD)
                        .collect();
                    left.sort_unstable();
                    left.dedup();
                    if next(munch) == DEAD || left.iter().any(|&state| accepts(state)) {
                        continue;
                    }
                    for free in [free, start][..1 + usize::from(accepts(free))]
                        .iter()
                        .map(next)
                    {
                        let node = [&[free, next(munch)], left.as_slice()].concat();
                        if free != DEAD && add(&mut nodes, &node) {
                            trail.push((index, symbol));
                        }
                    }
                }
            }
            index += 1;
        }
        Some(None)
    }
}
