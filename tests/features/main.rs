//! The derive, one file a feature. Each file is compiled twice: once for each engine.

#![forbid(unsafe_code)]
#![allow(clippy::duplicate_mod)]

use lexgen::{ErrorKind, Lex, Span};

#[path = "."]
mod tables {
    macro_rules! lexer {
        ($($item:tt)*) => { #[derive(::lexgen::Lex, Clone, Debug, PartialEq)] $($item)* };
    }
    #[path = "suite.rs"]
    mod suite;
}

#[path = "."]
mod derivatives {
    macro_rules! lexer {
        ($($item:tt)*) => { #[derive(::lexgen::Lex, Clone, Debug, PartialEq)] #[lexgen(engine = derivatives)] $($item)* };
    }
    #[path = "suite.rs"]
    mod suite;
}

/// Each token as `Name:text`, and each error as `!text`, with spaces between.
fn dump<'s, T: Lex<'s, Source = str, Extras: Default>>(source: &'s str) -> String {
    let show = |(item, span): (Result<T, _>, Span)| match item {
        Ok(token) => format!("{}:{}", token.token_name(), &source[span]),
        Err(_) => format!("!{}", &source[span]),
    };
    T::lexer(source).spanned().map(show).collect::<Vec<_>>().join(" ")
}

/// What [`dump`] gives, from a stream that gets one byte at a time.
macro_rules! streamed {
    ($token:ty, $source:expr) => {{
        let (source, mut chunks, mut shown): (&str, _, _) =
            ($source, lexgen::Chunks::<$token>::new(), Vec::new());
        for byte in source.bytes().map(Some).chain([None]) {
            match byte {
                Some(byte) => chunks.push(&[byte]),
                None => chunks.finish(),
            }
            while let Some((item, span)) = chunks.next_token().unwrap() {
                shown.push(match item {
                    Ok(token) => format!("{}:{}", lexgen::Lex::token_name(&token), &source[span]),
                    Err(_) => format!("!{}", &source[span]),
                });
            }
        }
        shown.join(" ")
    }};
}
use streamed;

fn items<'s, T: Lex<'s, Extras: Default>>(source: &'s T::Source) -> Vec<Result<T, T::Error>> {
    T::lexer(source).collect()
}

fn tokens<'s, T: Lex<'s, Extras: Default>>(source: &'s T::Source) -> Vec<T> {
    T::lexer(source).map(Result::unwrap).collect()
}

fn errors<'s, T: Lex<'s, Extras: Default, Error = lexgen::Error>>(
    source: &'s T::Source,
) -> Vec<(ErrorKind, Span)> {
    T::lexer(source).filter_map(Result::err).map(|error| (error.kind(), error.span())).collect()
}

/// Runs `test` on a stack that any recursion over a long input would overflow.
fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(128 << 10).spawn(test).unwrap().join().unwrap();
}
