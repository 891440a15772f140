//! A source's items, in several forms. Each macro also checks that a buffer and a stream give the same.

use std::fmt::Debug;

use lexgen::{Lex, Span, TokenBuffer};

pub fn check_buffer<'s, T: Lex<'s> + Debug>(
    buffer: &TokenBuffer<'s, T>,
    items: &[(Result<T, T::Error>, Span)],
) {
    let mut tokens = buffer.iter();
    let mut errors = buffer.errors().iter();
    for (item, span) in items {
        match item {
            // A token may hold a NaN, which equals nothing.
            Ok(token) => assert_eq!(
                format!("{:?}", tokens.next()),
                format!("{:?}", Some((token, span)))
            ),
            Err(error) => assert_eq!(errors.next(), Some(&(error.clone(), span.clone()))),
        }
    }
    assert_eq!((tokens.len(), errors.len()), (0, 0));
}

/// Each item with its span. With `strays`, a callback reads past its token, and the stream must refuse that.
macro_rules! spanned {
    ($token:ty, $source:expr) => {
        spanned!($token, $source, must_stray = false)
    };
    ($token:ty, $source:expr, strays) => {
        spanned!($token, $source, must_stray = true)
    };
    ($token:ty, $source:expr, must_stray = $must_stray:literal) => {
        match $source {
            source => {
                let source: &<$token as lexgen::Lex>::Source = source;
                let all: Vec<_> = <$token as lexgen::Lex>::lexer(source).spanned().collect();
                let mut buffer = lexgen::TokenBuffer::<$token>::new();
                buffer.lex(source);
                crate::lexing::check_buffer(&buffer, &all);
                let mut chunks = lexgen::Chunks::<$token>::new();
                let mut expected = all.iter();
                let bytes: &[u8] = source.as_ref();
                let mut has_strayed = false;
                // Short inputs arrive one byte at a time.
                for piece in bytes.chunks(1 + bytes.len() / 300).map(Some).chain([None]) {
                    match piece {
                        Some(piece) => chunks.push(piece),
                        None => chunks.finish(),
                    }
                    loop {
                        match chunks.next_token() {
                            Ok(None) if piece.is_some() => break,
                            Err(lexgen::StreamError::CallbackStrayed { .. }) => {
                                has_strayed = true;
                                break;
                            }
                            item => {
                                let item = item.unwrap();
                                assert_eq!(
                                    format!("{item:?}"),
                                    format!("{:?}", expected.next()),
                                    "in a stream"
                                );
                                if item.is_none() {
                                    break;
                                }
                            }
                        }
                    }
                }
                assert_eq!(has_strayed, $must_stray, "whether a callback has strayed");
                all.into_iter()
            }
        }
    };
}

/// Each token as `Name:text`, and each error as `!text`, with spaces between.
macro_rules! dump {
    ($token:ty, $source:expr $(, $strays:ident)? $(,)?) => {
        match $source {
            source => {
                let source: &str = source;
                let shown = spanned!($token, source $(, $strays)?).map(|(item, span)| match item {
                    Ok(token) => format!("{}:{}", lexgen::Lex::token_name(&token), &source[span]),
                    Err(_) => format!("!{}", &source[span]),
                });
                shown.collect::<Vec<_>>().join(" ")
            }
        }
    };
}

macro_rules! items {
    ($token:ty, $source:expr $(, $strays:ident)? $(,)?) => {
        spanned!($token, $source $(, $strays)?)
            .map(|(item, _)| item)
            .collect::<Vec<_>>()
    };
}

macro_rules! tokens {
    ($token:ty, $source:expr $(, $strays:ident)? $(,)?) => {
        spanned!($token, $source $(, $strays)?)
            .map(|(item, _)| item.unwrap())
            .collect::<Vec<_>>()
    };
}

/// The kind and the span of each error.
macro_rules! errors {
    ($token:ty, $source:expr $(, $strays:ident)? $(,)?) => {
        spanned!($token, $source $(, $strays)?)
            .filter_map(|(item, _)| item.err())
            .map(|error| (error.kind(), error.span()))
            .collect::<Vec<_>>()
    };
}
