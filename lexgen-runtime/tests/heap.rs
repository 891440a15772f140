//! What lexing takes from the heap, by counting each thread's allocations.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use lexgen::{Lex, Pattern};

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    static BYTES: Cell<usize> = const { Cell::new(0) };
    static FREED: Cell<usize> = const { Cell::new(0) };
}

#[allow(unsafe_code)]
// SAFETY: it passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BYTES.set(BYTES.get() + layout.size());
        // SAFETY: the caller's promises are those that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        FREED.set(FREED.get() + layout.size());
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// The bytes of all that `work` allocates.
fn allocated(work: impl FnOnce()) -> usize {
    BYTES.set(0);
    FREED.set(0);
    work();
    BYTES.get()
}

#[test]
fn reporting_last_iterations_keeps_no_record_of_the_others() {
    let pattern = Pattern::new("((a)|b)+").unwrap();
    let text = "ab".repeat(100_000);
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

#[derive(Lex, Clone)]
#[lexgen(modes(Round, Square))]
enum Bracket {
    #[token("(", mode(..), push = Round)]
    #[token("[", mode(..), push = Square)]
    Open,
    #[token(")", mode(..), pop)]
    Close,
}

#[test]
fn a_depth_that_was_reached_before_allocates_no_more() {
    for (depth, peeks) in [(3, false), (3, true), (5, true), (20, false), (20, true)] {
        let [few, many] = [10, 1000].map(|rounds| {
            let text = ("(".repeat(depth) + &")".repeat(depth)).repeat(rounds);
            let mut lexer = Bracket::lexer(&text);
            allocated(|| while (!peeks || lexer.peek().is_some()) && lexer.next().is_some() {})
        });
        assert_eq!(few, many, "at depth {depth}");
    }
}

#[test]
fn saving_a_deep_stack_allocates_nothing() {
    let text = "(".repeat(5000);
    let mut lexer = Bracket::lexer(&text);
    lexer.nth(4999);
    assert_eq!(
        allocated(|| drop((lexer.state(), lexer.checkpoint(), lexer.clone()))),
        0
    );
}

#[test]
fn edits_that_are_undone_leave_no_memory_behind() {
    let mut text = "(".repeat(400) + &")".repeat(400);
    let mut tokens = None;
    let first =
        allocated(|| tokens = Some(lexgen::edit::Tokens::<Bracket>::new(&text))) - FREED.get();
    let taken = allocated(|| {
        for (at, bracket) in (0..400).flat_map(|at| [(at, "["), (at, "(")]) {
            text.replace_range(at..at + 1, bracket);
            tokens.as_mut().unwrap().edit(&text, at..at + 1);
        }
    });
    assert!(
        taken < FREED.get() + first,
        "{first} bytes grew by {}",
        taken - FREED.get()
    );
}

#[test]
fn a_clone_that_learns_something_does_not_copy_the_memo() {
    #[derive(Lex, Clone)]
    enum Token {
        #[regex("<[^>]*>|'[a-z]*'")]
        Closed,
        #[regex("[<'\n]|[a-z]+")]
        Other,
    }
    let [small, large] = [100, 1000].map(|lines| {
        let text = format!("<{}", format!("'{}\n", "a".repeat(100)).repeat(lines));
        let mut lexer = Token::lexer(&text);
        allocated(|| {
            while lexer.next().is_some() {
                lexer.clone().next();
            }
        })
    });
    assert!(large < 20 * small, "{small} bytes, and then {large}");
}

#[test]
fn separators_and_strings_without_escapes_allocate_nothing() {
    #[derive(Lex)]
    #[lexgen(escapes)]
    enum Escape<'s> {
        #[regex(r"[^\\]+")]
        Text(&'s str),
    }
    #[derive(Lex)]
    #[lexgen(skip " ")]
    #[allow(dead_code)]
    enum Token<'s> {
        #[regex("[0-9_]+", separator = "_")]
        Int(u64),
        #[regex(r"[0-9_]+\.[0-9_]+", separator = "_")]
        Float(f64),
        #[regex("'(?<text>[^']*)'")]
        Text(#[lexgen(unescape = Escape)] std::borrow::Cow<'s, str>),
    }
    let text = format!("1_000 1_0.5 'tea' '' 0.{}", "1_".repeat(2000));
    assert_eq!(
        allocated(|| assert_eq!(Token::lexer(&text).flatten().count(), 5)),
        0
    );
}

#[test]
fn a_buffer_takes_eight_bytes_beside_each_token_and_keeps_them() {
    #[derive(Lex, Clone)]
    #[lexgen(skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token(",")]
        Comma,
    }
    let text = "word, ".repeat(100_000);
    let mut buffer = lexgen::TokenBuffer::<Token>::new();
    let held = allocated(|| buffer.lex(&text)) - FREED.get();
    // A clone has no spare room.
    let needed = allocated(|| drop(buffer.clone()));
    assert_eq!(needed, 200_000 * (8 + size_of::<Token>()));
    assert!(held < 2 * needed, "{held} bytes");
    for again in [&text[..], &text[6000..], "a"] {
        assert_eq!(allocated(|| buffer.lex(again)), 0);
    }
}
