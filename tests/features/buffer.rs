//! `TokenBuffer` on texts that are long enough for the lanes and the threads. `spanned!` holds it
//! against the iterator.

use std::borrow::Cow;

use lexgen::{Diagnostic, Lex, Span, TokenBuffer};

lexer! {
    #[lexgen(skip r"\s+")]
    enum Word {
        #[regex("[a-z]+")]
        Name,
        #[regex("'[^']*'")]
        Text,
        #[lexgen(eof)]
        End,
    }
}

#[test]
fn a_buffer_holds_only_the_last_text_which_may_be_gone() {
    let mut buffer = TokenBuffer::<'static, Word>::default();
    for count in [9000, 2, 0] {
        buffer.lex(&"a ? 'b' ".repeat(count));
        assert_eq!(
            (buffer.len(), buffer.errors().len()),
            (2 * count + 1, count)
        );
        assert_eq!(
            buffer.iter().next_back(),
            Some((&Word::End, 8 * count..8 * count))
        );
    }
    buffer.lex("a");
    assert_eq!(buffer.clone(), buffer);
    assert_eq!(
        format!("{buffer:?}"),
        "TokenBuffer { tokens: [(Name, 0..1), (End, 1..1)], errors: [] }"
    );
}

#[test]
fn a_generic_function_can_fill_one() {
    fn count<'s, T: Lex<'s, Extras = ()>>(source: &'s T::Source) -> usize {
        let mut buffer = TokenBuffer::<T>::new();
        buffer.lex(source);
        buffer.len()
    }
    assert_eq!(count::<Word>("a b"), 3);
}

lexer! {
    #[lexgen(escapes)]
    enum Escape<'s> {
        #[regex(r"[^\\]+")]
        Text(&'s str),
        #[regex(r"\\x(?<code>[0-9a-f]{2})", radix = 16)]
        Code(char),
    }
}

lexer! {
    #[lexgen(error = Diagnostic, skip " ", reject("==+", message = "use one `=`"))]
    enum Value<'s> {
        #[token("=")]
        Is,
        #[regex("0x[0-9a-f_]+", radix = 16, separator = "_")]
        Byte(u8),
        #[regex("'(?<text>[^']*)'")]
        Text(#[lexgen(unescape = Escape)] Cow<'s, str>),
        #[regex("(?<name>[g-w]+)(?<is_asking>[?])?")]
        Name { name: Span, is_asking: bool },
        #[regex("#(?<len>[a-z]+)")]
        Tag(#[lexgen(with = str::len)] usize),
    }
}

#[test]
fn values_and_their_errors_are_the_iterators() {
    let good = r"i = 0x1_f 'a\x41' 'b' ok? #abc ".repeat(40);
    let text = (good + r"0x100 == '\q' ").repeat(240);
    let items: Vec<_> = spanned!(Value, &text).collect();
    assert_eq!(items[2].0, Ok(Value::Byte(31)));
    assert_eq!(items.iter().filter(|(item, _)| item.is_err()).count(), 720);
}

#[test]
fn callbacks_may_move_peek_and_change_the_mode() {
    lexer! {
        #[lexgen(modes(Low, High), skip(" ", mode(..)), allow_unreachable)]
        enum Token {
            #[regex("[a-z]", mode(..))]
            Letter,
            #[token("1")]
            Low,
            #[token("1", mode = High)]
            High,
            #[token("^", mode(..), |lex| lex.switch_mode(TokenMode::High))]
            Up,
            #[token("v", mode(..), priority = 9, switch = Low)]
            Down,
            #[token(">", mode(..), |lex| lex.bump(2))]
            Jump,
            #[token("?", mode(..), |lex| lex.peek().is_some_and(|(item, _)| item.is_ok()))]
            Ask,
        }
    }
    let text = ("a 1 b c ".repeat(90) + "^1 >?? 1 ?a ?! v").repeat(400);
    let mut buffer = TokenBuffer::<Token>::new();
    buffer.lex(&text);
    let items = Token::lexer(&text).spanned();
    let tokens = items.filter_map(|(item, span)| Some((item.ok()?, span)));
    assert!(tokens.eq(buffer.iter().map(|(token, span)| (token.clone(), span))));
    assert_eq!(buffer.errors().len(), 800);
}

#[test]
fn extras_see_each_token_once() {
    lexer! {
        #[lexgen(extras = usize)]
        enum Token {
            #[token("a", |lex| lex.extras += 1)]
            Counted,
            #[token("b")]
            Other,
        }
    }
    let text = ("ab".repeat(700) + "?").repeat(30);
    assert_eq!(
        TokenBuffer::<Token>::new().lex_with_extras(&text, 1),
        21_001
    );
}

#[cfg(feature = "rayon")]
mod threads {
    use std::panic::catch_unwind;

    use super::*;

    fn on_three_threads<T: Send>(work: impl FnOnce() -> T + Send) -> T {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build();
        pool.unwrap().install(work)
    }

    /// Unwraps each item, and gives the number of tokens in each piece.
    fn counts(text: &str) -> Vec<usize> {
        Word::par_fold(
            text,
            || 0,
            |count, item, _| {
                item.unwrap();
                *count += 1;
            },
        )
    }

    #[test]
    fn a_step_may_unwrap_though_a_guess_meets_errors() {
        // Inside the long strings, there are words and then something that is no token.
        let text = format!("a '{} ?' ", "b\n".repeat(30_000)).repeat(7);
        let counts = on_three_threads(|| counts(&text));
        assert_eq!((counts.len(), counts.iter().sum::<usize>()), (5, 15));
    }

    #[test]
    fn a_panic_on_a_true_item_reaches_the_caller() {
        for at in [0, 100_000, 199_999] {
            let text = "a ".repeat(at) + "?" + &"a ".repeat(200_000 - at);
            let panic = on_three_threads(|| catch_unwind(|| counts(&text))).unwrap_err();
            assert!(panic.downcast_ref::<String>().unwrap().contains("unwrap"));
        }
    }

    #[test]
    fn a_short_text_stays_on_the_calling_thread() {
        let text = "a ".repeat(30_000);
        let threads = Word::par_fold(
            &text,
            || None,
            |thread, _, _| {
                *thread = Some(std::thread::current().id());
            },
        );
        assert_eq!(threads, [Some(std::thread::current().id())]);
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
#[should_panic = "less than 4 GiB"]
fn a_text_of_4_gib_is_refused() {
    lexer! {
        #[lexgen(utf8 = false)]
        enum Token {
            #[token("a")]
            A,
        }
    }
    // These pages are never touched, so they take no memory.
    TokenBuffer::<Token>::new().lex(&vec![0; 1 << 32]);
}
