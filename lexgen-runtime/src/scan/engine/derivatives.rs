//! The run-time engine: the scanner's machines, deriving as they go within a bound on memory.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::{Job, Workspace};
use crate::counts::count;
use crate::derivatives::{Alphabet, Derive, Injecting, Lazy, Matching, State, Status};
use crate::grammar::{Grammar, RootId, RuleId};
use crate::scan::careful::{Injections, Machine};
use crate::shared::Shared;
use crate::tables::{Action, Rules};
use crate::text::Input;
use crate::text::utf8::utf8_len;

/// What the states of each of the three machines may take.
pub(crate) const CACHE_BYTES: usize = 4 << 20;

pub(crate) fn on_derivatives<const BYTE_LIMIT: usize>(job: Job<'_, '_>, workspace: &mut Workspace) {
    run(job, workspace, BYTE_LIMIT);
}

fn run(job: Job<'_, '_>, workspace: &mut Workspace, byte_limit: usize) {
    let grammar = job.search.program.tables.rules.grammar;
    let mut lease =
        workspace.cache.take().unwrap_or_else(|| Box::new(Lease(Some(Cache::obtain(grammar, byte_limit)))));
    if let Some(Lease(Some(cache))) = lease.downcast_mut() {
        // A trail names injections, so they can only be dropped between tokens.
        let injecting = &mut cache.capturer.lazy.deriver;
        if injecting.injections.bytes() + injecting.event_lists.bytes() > byte_limit {
            injecting.forget_injections();
            cache.capturer.lazy.evict();
        }
        job.run(&mut cache.main, &mut cache.probes, &mut cache.capturer, workspace);
    }
    workspace.cache = Some(lease);
}

/// The walk of this engine: derivatives that are cached are a table. It passes over plain skipped text, and
/// gives the start of what follows. With that comes its rule and its end, if the cache tells them.
pub(crate) fn walk_cache(
    workspace: &Workspace,
    rules: &Rules<'_>,
    root: usize,
    input: Input<'_>,
    mut start: usize,
) -> (usize, Option<(RuleId, usize)>) {
    let Some(Lease(Some(cache))) = workspace.cache.as_ref().and_then(|lease| lease.downcast_ref()) else {
        return (start, None);
    };
    let (main, class_at) = (&cache.main.lazy, |at: usize| cache.main.class_at(input.bytes, at));
    loop {
        let range = (start, input.bytes.len(), input.complete);
        let found = match rules.has_looks() {
            true => main.follow_known::<true>(root, range, class_at),
            false => main.follow_known::<false>(root, range, class_at),
        };
        let Some((rule, end)) = found.filter(|&(_, end)| end > start) else { return (start, None) };
        count(|counts| counts.steps += end - start);
        let stored = rules.get(rule);
        let changes_mode = stored.pops() || stored.push().is_some() || stored.switch() != Action::NONE;
        if !stored.skips() || stored.has_closer() || changes_mode {
            return (start, found);
        }
        start = end;
    }
}

struct Cache {
    #[cfg_attr(not(feature = "std"), allow(dead_code))]
    key: (Vec<u8>, usize),
    main: OnDemand<Matching>,
    probes: OnDemand<Matching>,
    capturer: OnDemand<Injecting>,
}

/// A cache that goes back to its thread's pool when its lexer is dropped.
struct Lease(Option<Box<Cache>>);

#[cfg(feature = "std")]
std::thread_local! {
    /// The caches that were given back last, so that a new lexer for each line starts warm.
    #[allow(clippy::vec_box)]
    static POOL: core::cell::RefCell<Vec<Box<Cache>>> = const { core::cell::RefCell::new(Vec::new()) };
}

#[cfg(feature = "std")]
impl Drop for Lease {
    fn drop(&mut self) {
        const POOL_SIZE: usize = 4;
        // A panic may have left the cache half updated. The pool is gone while the thread exits.
        let cache = self.0.take().filter(|_| !std::thread::panicking());
        let _ = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            pool.extend(cache);
            if pool.len() > POOL_SIZE {
                pool.remove(0);
            }
        });
    }
}

impl Cache {
    fn obtain(encoded: &[u8], byte_limit: usize) -> Box<Self> {
        #[cfg(feature = "std")]
        if let Ok(Some(cache)) = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            let found = pool.iter().rposition(|cache| cache.key.1 == byte_limit && cache.key.0 == encoded);
            found.map(|index| pool.remove(index))
        }) {
            return cache;
        }
        let grammar = Shared::new(Grammar::decode(encoded));
        let alphabet = Shared::new(Alphabet::new(&grammar));
        let matching = || Lazy::new(Matching::new(grammar.clone(), alphabet.clone()), byte_limit);
        let injecting = Lazy::new(Injecting::new(grammar.clone(), alphabet.clone()), byte_limit);
        let byte_classes = core::array::from_fn(|byte| alphabet.class_of(byte as u32));
        Box::new(Self {
            key: (encoded.to_vec(), byte_limit),
            main: OnDemand { lazy: matching(), alphabet: alphabet.clone(), byte_classes, text: grammar.text },
            probes: OnDemand {
                lazy: matching(),
                alphabet: alphabet.clone(),
                byte_classes,
                text: grammar.text,
            },
            capturer: OnDemand {
                lazy: injecting,
                alphabet: alphabet.clone(),
                byte_classes,
                text: grammar.text,
            },
        })
    }
}

struct OnDemand<D> {
    lazy: Lazy<D>,
    alphabet: Shared<Alphabet>,
    byte_classes: [u32; 256],
    text: bool,
}

impl<D> OnDemand<D> {
    /// The class of the symbol at `at`, and its length.
    #[inline(always)]
    fn class_at(&self, bytes: &[u8], at: usize) -> (u32, usize) {
        let lead = bytes[at];
        if lead < 0x80 || !self.text {
            return (self.byte_classes[usize::from(lead)], 1);
        }
        let len = utf8_len(lead);
        let add = |symbol: u32, byte: &u8| symbol << 6 | u32::from(byte & 63);
        (self.alphabet.class_of(bytes[at + 1..at + len].iter().fold(u32::from(lead) & 0x7F >> len, add)), len)
    }
}

/// Derivatives that the memo can take apart.
trait Parts: Derive {
    fn all_parts(&self, content: &[u32], mut test: impl FnMut(&[u32]) -> bool) -> bool {
        test(content)
    }
}

impl Parts for Injecting {}

impl Parts for Matching {
    fn all_parts(&self, content: &[u32], test: impl FnMut(&[u32]) -> bool) -> bool {
        self.parts(content).all(test)
    }
}

impl<D: Parts> Machine for OnDemand<D> {
    #[inline]
    fn start(&mut self, root: RootId) -> State {
        self.lazy.start(root)
    }

    #[inline]
    fn status(&mut self, state: State) -> Status {
        self.lazy.status(state)
    }

    fn answer(&mut self, state: State, look: u32, holds: bool) -> State {
        self.lazy.answer(state, look, holds)
    }

    #[inline]
    fn step(&mut self, state: State, bytes: &[u8]) -> (State, usize) {
        let (class, len) = self.class_at(bytes, 0);
        (self.lazy.next(state, class), len)
    }

    fn all_parts(&self, state: State, test: impl FnMut(&[u32]) -> bool) -> bool {
        self.lazy.deriver.all_parts(self.lazy.content(state), test)
    }
}

impl Injections for OnDemand<Injecting> {
    #[inline]
    fn injection(&self, state: State) -> u32 {
        self.lazy.content(state)[0]
    }

    fn inject(&self, injection: u32, term: u32, event: impl FnMut(u32)) -> u32 {
        let injecting = &self.lazy.deriver;
        let [origin, list] = injecting.injections.get(injection).as_chunks().0[term as usize];
        injecting.event_lists.iter(list).for_each(event);
        origin
    }
}
