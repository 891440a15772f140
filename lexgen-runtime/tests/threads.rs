//! What wrong guesses cost on several threads, by counting steps.

use lexgen::__private::{counted, take_counts};
use lexgen::{Lex, TokenBuffer};

#[derive(Lex, Debug, PartialEq)]
#[lexgen(modes(Code), skip r"\s+")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[token("/*", nested = "*/")]
    Comment,
    #[token("<<", until = ">>")]
    Raw,
    #[token("(", push = Code)]
    Open,
    #[token(")", pop)]
    Close,
}

fn plain_steps(text: &str) -> usize {
    counted(|| TokenBuffer::<Token>::new().lex(text)).steps
}

/// The steps of `par_lex` on all threads together.
fn parallel_steps(text: &str, thread_count: usize) -> usize {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(thread_count);
    let pool = pool.build().unwrap();
    let mut expected = TokenBuffer::<Token>::new();
    expected.lex(text);
    let mut found = TokenBuffer::<Token>::new();
    pool.install(|| found.par_lex(text));
    assert!(found == expected);
    pool.broadcast(|_| take_counts().steps).iter().sum()
}

#[test]
fn when_every_guess_is_wrong_the_work_at_most_doubles() {
    for (opener, filling, closer) in [
        ("\"", "a word\n", "\""),
        ("\"", "word", "\""),
        ("\"", "/* << ", "\""),
        ("/*", "a \" word\n", "*/"),
        ("<<", "\"word\" /* ", ">>"),
        ("(", "a word\n", ")"),
        ("\"", "a word\n", ""),
    ] {
        let inside = filling.repeat(1_100_000 / filling.len());
        let text = format!("{opener}{inside}{closer}");
        let plain = plain_steps(&text);
        assert!(parallel_steps(&text, 2) <= 2 * plain, "{opener}{filling}");
        // With more threads, nearly all is also lexed as code, which can take more steps.
        let dearer = plain.max(plain_steps(&inside));
        assert!(parallel_steps(&text, 8) <= 2 * dearer, "{opener}{filling}");
    }
}

#[test]
fn right_guesses_add_little_work() {
    let text = "a line \"with text\" /* and more */\n".repeat(30_000);
    let work = parallel_steps(&text, 4) as f64 / plain_steps(&text) as f64;
    assert!(work < 1.2, "{work}");
}
