//! Lets the walk note the edges of groups, so that a token needs no second pass.
//!
//! Each state of the matcher is split by the derivatives that the capturer has there. Then the step into
//! a state tells which groups have opened or closed. Each such set of events gets a *slot*, and the walk
//! writes its position there. For `(?<a>x+)-(?<b>y*)`, the state after the `-` has a slot for "`a` closes".
//!
//! The walk passes over loops without a note. So a rule takes part only if no loop of its has an event,
//! and if each step's events are sure, as in the forward pass.

use alloc::vec;
use alloc::vec::Vec;

use super::dfa::{CELL_LIMIT, Dfa, STATE_LIMIT};
use super::forward::sure_events;
use super::machines::Machines;
use crate::derivatives::{DEAD, ListId, NO_EVENTS, State, Status};
use crate::grammar::RuleId;
use crate::grammar::ordered::{Map, Set};
use crate::intern::Interner;
use crate::tables::captures::{SLOTS, Slots};

/// The states that the split may add, beyond as many as there were. More would cost the walk its cache.
const SPARE_STATES: u32 = 256;

/// A matcher with slots.
pub(crate) struct Noting {
    pub(crate) dfa: Dfa,
    /// One for each state.
    pub(crate) slots: Vec<Slots>,
    /// For each rule that takes part and each label, the slots in which its group opens, and closes.
    pub(crate) masks: Map<RuleId, Vec<[u32; 2]>>,
}

/// A rule that is under way, and the capturer's state for it.
type Live = [u32; 2];

impl Machines {
    /// Splits `matcher` for those of the `wanted` rules that allow it, unless that would take too much room.
    pub(crate) fn noting(
        &self,
        matcher: &Dfa,
        capturer: &Dfa,
        wanted: &[RuleId],
    ) -> Option<Noting> {
        let mut product = Product::new(self, matcher, capturer);
        let rules: Set<RuleId> = (wanted.iter().copied())
            .filter(|&rule| product.allows_notes(rule))
            .collect();
        if rules.len() == 0 {
            return None;
        }
        let mut starts = Vec::new();
        for (root, &start) in self.grammar.roots.iter().zip(&matcher.starts) {
            let own = root.iter().filter(|rule| rules.contains(rule));
            let live: Vec<Live> = own
                .map(|&rule| [rule.0, product.twins[capturer.starts[rule]].0])
                .collect();
            starts.push(product.state(start, NO_SLOT, &live));
        }
        product.explore(starts)
    }
}

/// The slot that nothing reads.
const NO_SLOT: u8 = 0;

struct Product<'a> {
    machines: &'a Machines,
    matcher: &'a Dfa,
    capturer: &'a Dfa,
    /// For each state of the capturer: the events of the step into it, and the first state with its terms.
    events: Vec<Option<ListId>>,
    twins: Vec<State>,
    /// Each is the matcher's state, the slot of the step into it, and the live rules.
    states: Interner,
    slots: SlotPlan,
}

impl<'a> Product<'a> {
    fn new(machines: &'a Machines, matcher: &'a Dfa, capturer: &'a Dfa) -> Self {
        let mut events = vec![Some(NO_EVENTS)];
        let mut twins = vec![DEAD];
        let mut firsts = Map::default();
        for state in capturer.states().skip(1) {
            let (injection, terms) = machines.capturer.content(state).split_at(1);
            events.push(sure_events(&machines.capturer.deriver, injection[0]));
            twins.push(*firsts.get_or(terms, || state));
        }
        let mut states = Interner::default();
        states.intern(&[DEAD.0, NO_SLOT.into()]);
        Self {
            machines,
            matcher,
            capturer,
            events,
            twins,
            states,
            slots: SlotPlan::default(),
        }
    }

    fn allows_notes(&self, rule: RuleId) -> bool {
        let mut seen = Set::default();
        let mut lists = Set::default();
        let mut pending = vec![self.capturer.starts[rule]];
        while let Some(state) = pending.pop() {
            let Some(events) = self.events[state] else {
                return false;
            };
            let row = self.capturer.row(state);
            let loops_with_events = |&next: &State| {
                self.twins[next] == self.twins[state] && self.events[next] != Some(NO_EVENTS)
            };
            if self.capturer.asks(state) || row.iter().any(loops_with_events) {
                return false;
            }
            lists.extend([events, self.final_events(state)]);
            pending.extend(
                row.iter()
                    .filter(|&&next| next != DEAD && seen.insert(next)),
            );
        }
        lists.len() < SLOTS
    }

    /// What happens if a token ends in the capturer's `state`.
    fn final_events(&self, state: State) -> ListId {
        match self.capturer.statuses[state] {
            Status::Accepts { value, .. } => {
                let terms = self.machines.capturer.deriver.injections.get(value);
                terms.get(1).copied().unwrap_or(NO_EVENTS)
            }
            _ => NO_EVENTS,
        }
    }

    fn state(&mut self, matched: State, slot: u8, live: &[Live]) -> State {
        if matched == DEAD {
            return DEAD;
        }
        let content = [&[matched.0, slot.into()], live.as_flattened()].concat();
        State(self.states.intern(&content).0)
    }

    fn explore(mut self, starts: Vec<State>) -> Option<Noting> {
        let stride = self.matcher.stride;
        let most_states = (2 * self.matcher.len() + SPARE_STATES)
            .min(STATE_LIMIT)
            .min((CELL_LIMIT / stride) as u32);
        let mut dfa = Dfa {
            stride,
            rows: Vec::new(),
            statuses: Vec::new(),
            starts,
        };
        let mut slots = Vec::new();
        while (dfa.len() as usize) < self.states.len() {
            if self.states.len() > most_states as usize {
                return None;
            }
            let own = State(dfa.len());
            let content = self.states.get(own.0).to_vec();
            let matched = State(content[0]);
            let live = content[2..].as_chunks().0;
            for (class, &next) in self.matcher.row(matched).iter().enumerate() {
                // An answer reads nothing, so it moves only the matcher.
                dfa.rows
                    .push(if next == DEAD || self.matcher.asks(matched) {
                        self.state(next, NO_SLOT, live)
                    } else {
                        self.step(live, class, next, (next == matched).then_some(own))?
                    });
            }
            let status = self.matcher.statuses[matched];
            dfa.statuses.push(status);
            slots.push(Slots {
                entry: content[1] as u8,
                end: self.final_slot(status, live)?,
                is_live: !live.is_empty(),
            });
        }
        let masks = self.slots.masks(self.machines);
        Some(Noting { dfa, slots, masks })
    }

    /// The successor on `class`, on which the matcher goes to `next`. If that is a loop, `looping` is the
    /// present state.
    fn step(
        &mut self,
        live: &[Live],
        class: usize,
        next: State,
        looping: Option<State>,
    ) -> Option<State> {
        let mut still_live = Vec::new();
        let mut events = Vec::new();
        for &[rule, state] in live {
            let stepped = self.capturer.row(State(state))[class];
            if stepped != DEAD {
                still_live.push([rule, self.twins[stepped].0]);
                events.push((RuleId(rule), self.events[stepped]?));
            }
        }
        if looping.is_some() && still_live == live {
            return looping;
        }
        let slot = self.slots.slot_for(events)?;
        Some(self.state(next, slot, &still_live))
    }

    fn final_slot(&mut self, status: Status, live: &[Live]) -> Option<u8> {
        let wins =
            |&&[rule, _]: &&Live| matches!(status, Status::Accepts { value, .. } if value == rule);
        let winner = live.iter().find(wins);
        let events = winner.map(|&[rule, state]| (RuleId(rule), self.final_events(State(state))));
        self.slots.slot_for(events.into_iter().collect())
    }
}

/// Gives each set of events its slot. Once a rule is alone, no other will read the slots, so each rule
/// numbers those for itself, upwards. The slots of steps that several rules take are numbered downwards.
#[derive(Default)]
struct SlotPlan {
    /// The events of each live rule, and their slot.
    slots: Map<Vec<(RuleId, ListId)>, u8>,
    own_counts: Map<RuleId, usize>,
    most_own: usize,
    shared_count: usize,
}

impl SlotPlan {
    /// It gives `None` if the slots have run out.
    fn slot_for(&mut self, events: Vec<(RuleId, ListId)>) -> Option<u8> {
        if events.iter().all(|&(_, list)| list == NO_EVENTS) {
            return Some(NO_SLOT);
        }
        if let Some(&slot) = self.slots.get(&events) {
            return Some(slot);
        }
        let slot = if let [(rule, _)] = events[..] {
            let count = self.own_counts.get_or(rule, || 0);
            *count += 1;
            self.most_own = self.most_own.max(*count);
            *count
        } else {
            self.shared_count += 1;
            SLOTS - self.shared_count
        };
        self.slots.insert(events, slot as u8);
        (self.most_own + self.shared_count < SLOTS).then_some(slot as u8)
    }

    fn masks(&self, machines: &Machines) -> Map<RuleId, Vec<[u32; 2]>> {
        let mut masks = Map::<_, Vec<[u32; 2]>>::default();
        for (events, slot) in self.slots.iter() {
            for &(rule, list) in events {
                let own = masks.get_or(rule, Vec::new);
                for event in machines.capturer.deriver.event_lists.iter(list) {
                    own.resize(own.len().max(event as usize / 2 + 1), [0; 2]);
                    own.as_flattened_mut()[event as usize] |= 1 << slot;
                }
            }
        }
        masks
    }
}
