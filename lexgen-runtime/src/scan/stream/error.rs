//! Why a stream cannot go on.

use core::fmt;

/// Why a stream cannot go on. From a reader, it arrives inside an `io::Error`.
///
/// ```
/// # use lexgen::Lex;
/// # #[derive(Lex, Clone, Debug, PartialEq)]
/// # #[lexgen(skip " +")]
/// # enum Token {
/// #     #[regex("[a-z]+")]
/// #     Word,
/// #     #[regex("[0-9]+")]
/// #     Number,
/// # }
/// use lexgen::StreamError;
///
/// let failure = Token::stream(&b"one \xFF"[..]).find_map(Result::err).unwrap();
/// let cause = failure.get_ref().and_then(|inner| inner.downcast_ref());
/// assert!(matches!(cause, Some(StreamError::InvalidUtf8 { offset: 4, .. })));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StreamError {
    /// The input of a lexer for text is not UTF-8.
    #[non_exhaustive]
    InvalidUtf8 {
        /// The first byte that is no part of a character.
        offset: usize,
    },
    /// A token, with what must be read beyond it, is longer than the limit.
    #[non_exhaustive]
    TooLong {
        /// Where the token starts.
        offset: usize,
        /// The limit, in bytes.
        limit: usize,
    },
    /// The input is longer than an offset can count on this processor.
    #[non_exhaustive]
    OffsetOverflow {
        /// The first byte that could not be taken.
        offset: usize,
    },
    /// A callback wanted input outside its token, which a stream may not have.
    #[non_exhaustive]
    CallbackStrayed {
        /// Where the token starts.
        offset: usize,
    },
}

impl StreamError {
    /// The byte of the input at which the stream stopped.
    pub fn offset(&self) -> usize {
        let (Self::InvalidUtf8 { offset }
        | Self::TooLong { offset, .. }
        | Self::CallbackStrayed { offset }
        | Self::OffsetOverflow { offset }) = self;
        *offset
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
            Self::TooLong { offset, limit } => {
                write!(
                    f,
                    "the token at byte {offset} is longer than the stream's limit of {limit} bytes"
                )
            }
            Self::OffsetOverflow { offset } => write!(
                f,
                "the input goes on past byte {offset}, and offsets have only {} bits here",
                usize::BITS
            ),
            Self::CallbackStrayed { offset } => write!(
                f,
                "the callback of the token at byte {offset} looked outside it, as `source()` and `remainder()` do; \
                 in a stream, use `until`, `nested`, trailing context or modes"
            ),
        }
    }
}

impl core::error::Error for StreamError {}
