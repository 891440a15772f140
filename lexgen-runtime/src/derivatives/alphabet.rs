//! The symbols, partitioned into classes that no set of the grammar tells apart.

use alloc::vec;
use alloc::vec::Vec;

use super::status::Class;
use crate::grammar::Grammar;
#[cfg(feature = "syntax")]
use crate::grammar::Side;

/// The code points that are no characters.
const SURROGATES: [u32; 2] = [0xD800, 0xE000];

#[derive(Debug)]
pub(crate) struct Alphabet {
    /// The first symbol of each interval, then one past the last symbol.
    starts: Vec<u32>,
    /// The class of each interval.
    classes: Vec<Class>,
    /// The class of each of the first 256 symbols.
    low: Vec<Class>,
    len: u32,
    /// For each set of the grammar, a bit for each class.
    members: Vec<u64>,
}

impl Alphabet {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let sets = &grammar.exprs.sets;
        let starts = boundaries(grammar);
        let intervals_of = |set: usize| {
            let index = |symbol| starts.partition_point(|&start| start < symbol);
            let ranges = sets.get(set as u32).as_chunks().0.iter();
            ranges.flat_map(move |&[first, end]| index(first)..index(end))
        };

        let mut classes = vec![0; starts.len() - 1];
        let mut inside = vec![(u32::MAX, 0)];
        for set in 0..sets.len() {
            for interval in intervals_of(set) {
                classes[interval] = split(&mut inside, classes[interval], set as u32);
            }
        }
        // Surrogates join the class before them, so that every class has a character.
        let gap = starts.binary_search(&SURROGATES[0]).ok();
        let real = |interval: &usize| Some(*interval) != gap;
        if let Some(gap) = gap {
            classes[gap] = classes[gap - 1];
        }
        let mut dense = vec![u32::MAX; inside.len()];
        let mut len = 0;
        for class in &mut classes {
            if dense[*class as usize] == u32::MAX {
                dense[*class as usize] = len;
                len += 1;
            }
            *class = dense[*class as usize];
        }

        let stride = len.div_ceil(64) as usize;
        let mut members = vec![0; sets.len() * stride];
        for set in 0..sets.len() {
            for class in intervals_of(set)
                .filter(real)
                .map(|interval| classes[interval] as usize)
            {
                members[set * stride + class / 64] |= 1 << (class % 64);
            }
        }
        let mut alphabet = Self {
            starts,
            classes: classes.into_iter().map(Class).collect(),
            low: Vec::new(),
            len,
            members,
        };
        alphabet.low = (0..256).map(|symbol| alphabet.class_of(symbol)).collect();
        alphabet
    }

    /// The number of classes.
    pub(crate) fn len(&self) -> u32 {
        self.len
    }

    #[inline]
    pub(crate) fn class_of(&self, symbol: u32) -> Class {
        match self.low.get(symbol as usize) {
            Some(&class) => class,
            None => {
                self.classes[self
                    .starts
                    .partition_point(|&start| start <= symbol)
                    .min(self.classes.len())
                    - 1]
            }
        }
    }

    #[inline]
    pub(crate) fn contains(&self, set: u32, class: Class) -> bool {
        self.members[(set * ((self.len + 63) >> 6) + (class.0 >> 6)) as usize] >> (class.0 & 63) & 1
            != 0
    }
}

impl Alphabet {
    /// Each interval's first symbol, one past its last, and its class, in order.
    #[cfg(feature = "syntax")]
    pub(crate) fn intervals(&self) -> impl Iterator<Item = (u32, u32, Class)> {
        self.starts
            .windows(2)
            .zip(&self.classes)
            .map(|(bounds, &class)| (bounds[0], bounds[1], class))
    }

    /// The side that `class` lies on, where `symbol` is one of it, and the grammar has anchors.
    #[cfg(feature = "syntax")]
    pub(crate) fn side(&self, grammar: &Grammar, class: Class, symbol: u32) -> Side {
        match grammar.word_set {
            _ if symbol < 128 => Side::of_ascii(symbol as u8),
            Some(words) if self.contains(words, class) => Side::UnicodeWord,
            _ => Side::Other,
        }
    }

    /// For each class, the first class that none of `sets` tells from it.
    #[cfg(feature = "syntax")]
    pub(crate) fn representatives(&self, mut sets: Vec<u32>) -> Vec<u32> {
        sets.sort_unstable();
        sets.dedup();
        let stride = self.len.div_ceil(64) as usize;
        let mut parts = vec![0; self.len as usize];
        let mut inside = vec![(u32::MAX, 0)];
        for set in sets {
            for word in 0..stride {
                let mut members = self.members[set as usize * stride + word];
                while members != 0 {
                    let part = &mut parts[word * 64 + members.trailing_zeros() as usize];
                    *part = split(&mut inside, *part, set);
                    members &= members - 1;
                }
            }
        }
        let mut first = vec![u32::MAX; inside.len()];
        let mut class = 0;
        let firsts = first.as_mut_slice();
        let slots = parts.as_mut_slice();
        while class < slots.len() {
            let first = &mut firsts[slots[class] as usize];
            if *first == u32::MAX {
                *first = class as u32;
            }
            slots[class] = *first;
            class += 1;
        }
        parts
    }

    /// A bound on the steps that [`Alphabet::new`] takes, and on its bits of memory.
    #[cfg(feature = "syntax")]
    pub(crate) fn cost(grammar: &Grammar) -> usize {
        let starts = boundaries(grammar);
        let sets = &grammar.exprs.sets;
        let index = |symbol| starts.partition_point(|&start| start < symbol);
        let ranges = (0..sets.len() as u32).flat_map(|set| sets.get(set).as_chunks().0);
        ranges.map(|&[first, end]| index(end) - index(first)).fold(
            sets.len().saturating_mul(starts.len()) / 64,
            usize::saturating_add,
        )
    }

    /// Each class with the symbol that reads best in an example, the best first.
    #[cfg(feature = "syntax")]
    pub(crate) fn examples(&self) -> Vec<(Class, u32)> {
        let awkwardness = |symbol: u32| match char::from_u32(symbol) {
            Some('a'..='z') => 0,
            Some('0'..='9') => 1,
            Some('A'..='Z') => 2,
            Some(' '..='~') => 3,
            Some('\n') => 4,
            Some(c) if c.is_alphanumeric() => 5,
            Some(_) => 6,
            None => 7,
        };
        let mut best = vec![(u8::MAX, 0); self.len as usize];
        for (first, end, class) in self.intervals() {
            let favourites = [b'a', b'0', b'A', b' ', b'\n', 0xE9].map(u32::from);
            for symbol in favourites
                .into_iter()
                .chain([first])
                .filter(|symbol| (first..end).contains(symbol))
            {
                best[class] = best[class].min((awkwardness(symbol), symbol));
            }
        }
        best.sort_unstable();
        best.into_iter()
            .map(|(_, symbol)| (self.class_of(symbol), symbol))
            .collect()
    }
}

/// The id of the part of `class` that lies in `set`. `inside` has each class's last such split.
fn split(inside: &mut Vec<(u32, u32)>, class: u32, set: u32) -> u32 {
    let (last_set, part) = inside[class as usize];
    if last_set == set {
        return part;
    }
    let part = inside.len() as u32;
    inside[class as usize] = (set, part);
    inside.push((u32::MAX, 0));
    part
}

fn boundaries(grammar: &Grammar) -> Vec<u32> {
    let sets = &grammar.exprs.sets;
    let mut starts = vec![0, grammar.symbol_count()];
    if grammar.text {
        starts.extend(SURROGATES);
    }
    (0..sets.len() as u32).for_each(|set| starts.extend_from_slice(sets.get(set)));
    starts.sort();
    starts.dedup();
    starts
}
