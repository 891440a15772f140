//! The run-time engine: the scanner's machines, deriving as they go within a bound on memory.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::job::{Engine, Job, Machines};
use crate::derivatives::{Alphabet, Class, Derive, Injecting, Lazy, Matching, State, Status};
use crate::grammar::{Grammar, RootId};
use crate::scan::careful::{Injections, Machine, Search};
use crate::scan::memory::Memory;
use crate::shared::Shared;
use crate::text::utf8::utf8_len;

pub(super) enum OnDerivatives {}

impl Engine for OnDerivatives {
    fn run<J: Job>(job: J, search: &Search<'_>, memory: &mut Memory) -> J::Answer {
        let program = search.program;
        memory.with_workspace(program.id(), |workspace| {
            let obtain = || Lease(Some(Cache::obtain(program.grammar, program.cache_bytes)));
            let cache = workspace.cache.get_or_insert_with(obtain).0.as_mut();
            let cache = cache.expect("a lease has its cache until it is dropped");
            cache.trim_injections();
            let machines = Machines {
                matchers: [&mut cache.main, &mut cache.probes],
                capturer: &mut cache.capturer,
                memos: &mut workspace.memos,
            };
            job.run(search, machines)
        })
    }
}

struct Cache {
    /// The encoded grammar, and the bytes that the states of each machine may take.
    key: (Vec<u8>, usize),
    main: OnDemand<Matching>,
    probes: OnDemand<Matching>,
    capturer: OnDemand<Injecting>,
}

/// A cache that goes back to its thread's pool when its lexer is dropped.
pub(super) struct Lease(Option<Box<Cache>>);

impl Lease {
    /// The machine that finds tokens.
    #[inline(always)]
    pub(super) fn matcher(&self) -> Option<&OnDemand<Matching>> {
        Some(&self.0.as_ref()?.main)
    }
}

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
    /// A trail names injections, so they can only be dropped between jobs.
    #[inline]
    fn trim_injections(&mut self) {
        let injecting = &mut self.capturer.lazy.deriver;
        if injecting.injections.bytes() + injecting.event_lists.bytes() > self.key.1 {
            injecting.forget_injections();
            self.capturer.lazy.evict();
        }
    }

    fn obtain(encoded: &[u8], byte_limit: usize) -> Box<Self> {
        #[cfg(feature = "std")]
        if let Ok(Some(cache)) = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            let found = pool
                .iter()
                .rposition(|cache| cache.key.1 == byte_limit && cache.key.0 == encoded);
            found.map(|index| pool.remove(index))
        }) {
            return cache;
        }
        let grammar = Shared::new(Grammar::decode(encoded));
        let alphabet = Shared::new(Alphabet::new(&grammar));
        let matching = || Lazy::new(Matching::new(grammar.clone(), alphabet.clone()), byte_limit);
        let injecting = Lazy::new(
            Injecting::new(grammar.clone(), alphabet.clone()),
            byte_limit,
        );
        Box::new(Self {
            key: (encoded.to_vec(), byte_limit),
            main: OnDemand::new(matching(), &alphabet, grammar.text),
            probes: OnDemand::new(matching(), &alphabet, grammar.text),
            capturer: OnDemand::new(injecting, &alphabet, grammar.text),
        })
    }
}

/// In place of a class: the byte is part of a longer character.
const WIDE: Class = Class(u32::MAX);

pub(super) struct OnDemand<D> {
    pub(super) lazy: Lazy<D>,
    alphabet: Shared<Alphabet>,
    byte_classes: [Class; 256],
}

impl<D> OnDemand<D> {
    fn new(lazy: Lazy<D>, alphabet: &Shared<Alphabet>, text: bool) -> Self {
        let class = |byte: usize| {
            if text && byte >= 0x80 {
                WIDE
            } else {
                alphabet.class_of(byte as u32)
            }
        };
        Self {
            lazy,
            alphabet: alphabet.clone(),
            byte_classes: core::array::from_fn(class),
        }
    }

    /// The class of the symbol at `at`, and its length.
    #[inline(always)]
    pub(super) fn class_at(&self, bytes: &[u8], at: usize) -> (Class, usize) {
        match self.byte_classes[bytes[at] as usize] {
            WIDE => self.wide_class(&bytes[at..]),
            class => (class, 1),
        }
    }

    #[cold]
    fn wide_class(&self, bytes: &[u8]) -> (Class, usize) {
        let len = utf8_len(bytes[0]);
        let add = |symbol: u32, byte: &u8| symbol << 6 | u32::from(byte & 63);
        (
            self.alphabet.class_of(
                bytes[1..len]
                    .iter()
                    .fold(u32::from(bytes[0]) & 0x7F >> len, add),
            ),
            len,
        )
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
    const MAY_ASK: bool = true;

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
