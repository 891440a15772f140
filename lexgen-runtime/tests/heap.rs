//! What lexing takes from the heap, by counting each thread's allocations.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use lexgen::{Lex, Pattern};

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local!(static BYTES: Cell<usize> = const { Cell::new(0) });

#[allow(unsafe_code)]
// SAFETY: it passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BYTES.set(BYTES.get() + layout.size());
        // SAFETY: the caller's promises are those that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// The bytes of all that `work` allocates.
fn allocated(work: impl FnOnce()) -> usize {
    BYTES.set(0);
    work();
    BYTES.get()
}

#[test]
fn reporting_last_iterations_keeps_no_record_of_the_others() {
    let (pattern, text) = (Pattern::new("((a)|b)+").unwrap(), "ab".repeat(100_000));
    let bytes = allocated(|| assert_eq!(pattern.captures(&text).unwrap().len(), 3));
    assert!(bytes < 12 * text.len(), "{bytes} bytes");
}

#[test]
fn tokens_fields_modes_errors_and_clones_allocate_nothing() {
    #[derive(Lex, Clone)]
    #[lexgen(modes(Code), skip " ")]
    #[allow(dead_code)]
    enum Token<'s> {
        #[regex("(?<key>[a-z]+)(=(?<value>[0-9]+))?")]
        Pair { key: &'s str, value: Option<u8> },
        #[token("(", push = Code)]
        Open,
        #[token(")", pop)]
        Close,
    }
    let text = "a=1 (b (c=300) ?) ".repeat(2000);
    let mut lexer = Token::lexer(&text);
    let bytes = allocated(|| {
        while lexer.next().is_some() {
            lexer = lexer.clone().morph();
        }
        assert_eq!(Token::lexer(&text).filter(Result::is_err).count(), 4000);
    });
    assert_eq!(bytes, 0);
}
