//! Hopcroft's minimisation. Steps into the dead state are left out, since it is a block of its own.

use alloc::vec;
use alloc::vec::Vec;

use super::dfa::Dfa;
use crate::derivatives::{DEAD, State, Status};

/// States in blocks, each a range of `states`. The marked ones of a block stand at its front.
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
    unmarked: usize,
    end: usize,
}

impl Dfa {
    /// Merges the states that no input tells apart by the `key` of a status.
    pub(crate) fn minimised(&self, key: impl Fn(Status) -> u32) -> Self {
        let mut incoming: Vec<Vec<(u32, State)>> = vec![Vec::new(); self.len() as usize];
        for state in 0..self.len() {
            let (row, mut letter) = (self.row(state), 0);
            while letter < row.len() {
                if row[letter] != DEAD {
                    incoming[row[letter] as usize].push((letter as u32, state));
                }
                letter += 1;
            }
        }
        let key_of = |state: State| (state != DEAD).then(|| key(self.statuses[state as usize]));
        let mut partition = Partition::new((0..self.len()).map(key_of).collect());
        let mut sources: Vec<Vec<State>> = vec![Vec::new(); self.stride];
        let mut letters = Vec::new();
        // A split gives the smaller half the next id, so going by id visits just the right blocks.
        let mut splitter = 1;
        while let Some(&Block { start, end, .. }) = partition.blocks.get(splitter) {
            for &target in &partition.states[start..end] {
                for &(letter, source) in &incoming[target as usize] {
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

        let (mut kept, mut block_ids) = (Vec::new(), vec![None; partition.blocks.len()]);
        let id_of = |(state, &(block, _)): (State, &(usize, usize))| {
            *block_ids[block].get_or_insert_with(|| {
                kept.push(state);
                kept.len() as State - 1
            })
        };
        let ids: Vec<State> = (0..).zip(&partition.places).map(id_of).collect();
        self.renumbered(&kept, &ids)
    }
}

impl Partition {
    fn new(keys: Vec<Option<u32>>) -> Self {
        let mut states: Vec<State> = (0..keys.len() as State).collect();
        states.sort_by_key(|&state| keys[state as usize]);
        let (mut places, mut blocks, mut start) = (vec![(0, 0); keys.len()], Vec::new(), 0);
        for members in states.chunk_by(|&a, &b| keys[a as usize] == keys[b as usize]) {
            for (index, &state) in (start..).zip(members) {
                places[state as usize] = (blocks.len(), index);
            }
            blocks.push(Block {
                start,
                unmarked: start,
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

    /// Splits each block into its states that are among the distinct `marked`, and the others.
    fn split_by(&mut self, mut marked: &[State]) {
        let (states, places, blocks) = (
            self.states.as_mut_slice(),
            self.places.as_mut_slice(),
            self.blocks.as_mut_slice(),
        );
        while let [state, rest @ ..] = marked {
            marked = rest;
            let (id, index) = places[*state as usize];
            let block = &mut blocks[id];
            if block.end - block.start == 1 {
                continue;
            }
            if block.unmarked == block.start {
                self.touched.push(id);
            }
            let other = states[block.unmarked];
            (states[index], states[block.unmarked]) = (other, *state);
            (places[other as usize].1, places[*state as usize].1) = (index, block.unmarked);
            block.unmarked += 1;
        }
        while let Some(id) = self.touched.pop() {
            let Block {
                start,
                unmarked,
                end,
            } = self.blocks[id];
            let (front, back) = (
                Block {
                    start,
                    unmarked: start,
                    end: unmarked,
                },
                Block {
                    start: unmarked,
                    unmarked,
                    end,
                },
            );
            let (smaller, larger) = if unmarked - start <= end - unmarked {
                (front, back)
            } else {
                (back, front)
            };
            self.blocks[id] = larger;
            if smaller.start < smaller.end {
                for &state in &self.states[smaller.start..smaller.end] {
                    self.places[state as usize].0 = self.blocks.len();
                }
                self.blocks.push(smaller);
            }
        }
    }
}
