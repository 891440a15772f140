//! Hopcroft's minimisation. Steps into the dead state are left out, since it is a block of its own.

use alloc::vec;
use alloc::vec::Vec;

use super::dfa::Dfa;
use crate::derivatives::{DEAD, State, Status};

/// States in blocks, each a range of `states`. The picked ones of a block stand at its front.
struct Partition {
    states: Vec<State>,
    /// For each state, its block and its index in `states`.
    places: Vec<(usize, usize)>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    unpicked: usize,
    end: usize,
}

impl Dfa {
    /// Merges the states that no input tells apart by the `key` of a status.
    pub(crate) fn minimised(&self, key: impl Fn(Status) -> u32) -> Self {
        let mut incoming: Vec<Vec<(u32, State)>> = vec![Vec::new(); self.len() as usize];
        for state in self.states() {
            let row = self.row(state);
            let mut letter = 0;
            while letter < row.len() {
                if row[letter] != DEAD {
                    incoming[row[letter]].push((letter as u32, state));
                }
                letter += 1;
            }
        }
        let key_of = |state: State| (state != DEAD).then(|| key(self.statuses[state]));
        let mut partition = Partition::new(self.states().map(key_of).collect());
        let mut sources: Vec<Vec<State>> = vec![Vec::new(); self.stride];
        let mut letters = Vec::new();
        // A split gives the smaller half the next id, so going by id visits just the right blocks.
        let mut splitter = 1;
        while let Some(&Block { start, end, .. }) = partition.blocks.get(splitter) {
            for &target in &partition.states[start..end] {
                for &(letter, source) in &incoming[target] {
                    let sources = &mut sources[letter as usize];
                    if sources.is_empty() {
                        letters.push(letter);
                    }
                    sources.push(source);
                }
            }
            while let Some(letter) = letters.pop() {
                partition.split_by(&sources[letter as usize]);
                sources[letter as usize].clear();
            }
            splitter += 1;
        }

        let mut kept = Vec::new();
        let mut block_ids = vec![None; partition.blocks.len()];
        let id_of = |(state, &(block, _)): (State, &(usize, usize))| {
            *block_ids[block].get_or_insert_with(|| {
                kept.push(state);
                State::new(kept.len() - 1)
            })
        };
        let ids: Vec<State> = self.states().zip(&partition.places).map(id_of).collect();
        self.renumbered(&kept, &ids)
    }
}

impl Partition {
    fn new(keys: Vec<Option<u32>>) -> Self {
        let mut states: Vec<State> = State::all(keys.len()).collect();
        states.sort_by_key(|&state| keys[state]);
        let mut places = vec![(0, 0); keys.len()];
        let mut blocks = Vec::new();
        let mut start = 0;
        for members in states.chunk_by(|&a, &b| keys[a] == keys[b]) {
            for (index, &state) in (start..).zip(members) {
                places[state] = (blocks.len(), index);
            }
            blocks.push(Block {
                start,
                unpicked: start,
                end: start + members.len(),
            });
            start += members.len();
        }
        Self {
            states,
            places,
            blocks,
            touched: Vec::new(),
        }
    }

    /// Splits each block into its states that are among the distinct `picked`, and the others.
    fn split_by(&mut self, mut picked: &[State]) {
        let states = self.states.as_mut_slice();
        let places = self.places.as_mut_slice();
        let blocks = self.blocks.as_mut_slice();
        while let [state, rest @ ..] = picked {
            picked = rest;
            let (id, index) = places[*state];
            let block = &mut blocks[id];
            if block.end - block.start == 1 {
                continue;
            }
            if block.unpicked == block.start {
                self.touched.push(id);
            }
            let other = states[block.unpicked];
            states[index] = other;
            states[block.unpicked] = *state;
            places[other].1 = index;
            places[*state].1 = block.unpicked;
            block.unpicked += 1;
        }
        while let Some(id) = self.touched.pop() {
            let Block {
                start,
                unpicked,
                end,
            } = self.blocks[id];
            let front = Block {
                start,
                unpicked: start,
                end: unpicked,
            };
            let back = Block {
                start: unpicked,
                unpicked,
                end,
            };
            let (smaller, larger) = if unpicked - start <= end - unpicked {
                (front, back)
            } else {
                (back, front)
            };
            self.blocks[id] = larger;
            if smaller.start < smaller.end {
                for &state in &self.states[smaller.start..smaller.end] {
                    self.places[state].0 = self.blocks.len();
                }
                self.blocks.push(smaller);
            }
        }
    }
}
