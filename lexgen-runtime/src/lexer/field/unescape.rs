//! Decodes a field's text with a second lexer, whose tokens are the *pieces* of the value.
//!
//! In `a\u00e9`, the pieces are the text `a` and the character `é`. A text that is one piece is borrowed.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::from_match::{FromMatch, Taken};
use super::text::{Fault, Text};
use crate::lexer::lex::Lex;
use crate::lexer::state::Lexer;
use crate::scan::error::Reason;
use crate::text::{Source, Span};

/// What one token of an enum of escapes stands for.
#[derive(Clone, Copy)]
pub enum Piece<'s> {
    /// Text of the source, or of the program.
    Text(&'s str),
    /// The same for bytes.
    Bytes(&'s [u8]),
    /// One character.
    Char(char),
    /// One byte.
    Byte(u8),
    /// A unit of UTF-16.
    Unit(u16),
}

/// What a variant of such an enum may hold.
#[diagnostic::on_unimplemented(
    message = "a variant of an enum of escapes cannot hold `{Self}`",
    label = "this needs to be `&str`, `&[u8]`, `char`, `u8`, or `u16` for a unit of UTF-16"
)]
pub trait IntoPiece<'s> {
    /// The piece.
    fn into_piece(self) -> Piece<'s>;
}

macro_rules! pieces {
    ($($variant:ident($type:ty),)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s> IntoPiece<'s> for $type {
            #[inline(always)]
            fn into_piece(self) -> Piece<'s> {
                Piece::$variant(self)
            }
        }
    )*};
}

pieces! {
    Text(&'s str),
    Bytes(&'s [u8]),
    Char(char),
    Byte(u8),
    Unit(u16),
}

/// An enum that is marked `escapes`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an enum of escapes",
    label = "`unescape` needs one",
    note = "derive `Lex` for it, and add `#[lexgen(escapes)]`"
)]
pub trait Escapes<'s>: Lex<'s, Extras: Default> {
    /// What this token stands for.
    fn piece(self) -> Piece<'s>;
}

/// A type that `unescape` can fill.
#[diagnostic::on_unimplemented(
    message = "`unescape` cannot fill a field of type `{Self}`",
    label = "this needs to be `Cow<str>`, `String` or `Vec<u8>`, or an `Option` or `Vec` of those"
)]
pub trait Unescaped<'s>: Sized {
    type Joined: Joined;

    /// The value of a text that is just `piece`, if that needs no joining.
    fn lone(_piece: Piece<'s>) -> Option<Self> {
        None
    }

    fn from_joined(joined: Self::Joined) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'s> Unescaped<'s> for Cow<'s, str> {
    type Joined = JoinedText;

    #[inline]
    fn lone(piece: Piece<'s>) -> Option<Self> {
        match piece {
            Piece::Text(text) => Some(Cow::Borrowed(text)),
            Piece::Bytes(bytes) => str::from_utf8(bytes).ok().map(Cow::Borrowed),
            _ => None,
        }
    }

    #[inline]
    fn from_joined(joined: JoinedText) -> Self {
        Cow::Owned(joined.text)
    }
}

#[diagnostic::do_not_recommend]
impl Unescaped<'_> for String {
    type Joined = JoinedText;

    #[inline]
    fn from_joined(joined: JoinedText) -> Self {
        joined.text
    }
}

#[diagnostic::do_not_recommend]
impl Unescaped<'_> for Vec<u8> {
    type Joined = Self;

    #[inline]
    fn from_joined(joined: Self) -> Self {
        joined
    }
}

/// Where pieces are joined. An error is the span of the pieces that are not UTF-8.
pub trait Joined {
    fn with_capacity(len: usize) -> Self;

    fn push_text(&mut self, text: &str) -> Result<(), Span>;

    fn push_bytes(&mut self, bytes: &[u8], span: Span) -> Result<(), Span>;
}

impl Joined for Vec<u8> {
    #[inline]
    fn with_capacity(len: usize) -> Self {
        Self::with_capacity(len)
    }

    #[inline]
    fn push_text(&mut self, text: &str) -> Result<(), Span> {
        self.push_bytes(text.as_bytes(), 0..0)
    }

    #[inline]
    fn push_bytes(&mut self, bytes: &[u8], _: Span) -> Result<(), Span> {
        self.extend_from_slice(bytes);
        Ok(())
    }
}

pub struct JoinedText {
    text: String,
    /// The bytes of a character that is not complete yet, and the span of their pieces.
    partial: [u8; 4],
    partial_len: usize,
    partial_span: Span,
}

impl Joined for JoinedText {
    #[inline]
    fn with_capacity(len: usize) -> Self {
        Self {
            text: String::with_capacity(len),
            partial: [0; 4],
            partial_len: 0,
            partial_span: 0..0,
        }
    }

    #[inline]
    fn push_text(&mut self, text: &str) -> Result<(), Span> {
        if self.partial_len > 0 {
            return Err(self.partial_span.clone());
        }
        self.text.push_str(text);
        Ok(())
    }

    #[inline]
    fn push_bytes(&mut self, bytes: &[u8], span: Span) -> Result<(), Span> {
        if self.partial_len == 0
            && let Ok(text) = str::from_utf8(bytes)
        {
            return self.push_text(text);
        }
        for &byte in bytes {
            let start = if self.partial_len == 0 {
                span.start
            } else {
                self.partial_span.start
            };
            self.partial_span = start..span.end;
            self.partial[self.partial_len] = byte;
            self.partial_len += 1;
            match str::from_utf8(&self.partial[..self.partial_len]) {
                Ok(character) => {
                    self.text.push_str(character);
                    self.partial_len = 0;
                }
                Err(error) if error.error_len().is_none() => {}
                Err(_) => return Err(self.partial_span.clone()),
            }
        }
        Ok(())
    }
}

struct Joiner<J> {
    joined: J,
    /// The first unit of a pair, and its span.
    high: Option<(u16, Span)>,
}

impl<J: Joined> Joiner<J> {
    #[inline]
    fn push(&mut self, piece: Piece<'_>, span: Span) -> Result<(), (Span, Reason)> {
        let piece = match (self.high.take(), piece) {
            (None, Piece::Unit(high @ 0xD800..0xDC00)) => {
                self.high = Some((high, span));
                return Ok(());
            }
            (Some((high, _)), Piece::Unit(low @ 0xDC00..0xE000)) => {
                let pair = char::decode_utf16([high, low]).flatten().next();
                pair.map_or(piece, Piece::Char)
            }
            (Some((_, span)), _) => return Err((span, Reason::LoneSurrogate)),
            (None, Piece::Unit(unit)) => char::from_u32(unit.into()).map_or(piece, Piece::Char),
            (None, _) => piece,
        };
        let pushed = match piece {
            Piece::Text(text) => self.joined.push_text(text),
            Piece::Char(c) => self.joined.push_text(c.encode_utf8(&mut [0; 4])),
            Piece::Bytes(bytes) => self.joined.push_bytes(bytes, span),
            Piece::Byte(byte) => self.joined.push_bytes(&[byte], span),
            Piece::Unit(_) => return Err((span, Reason::LoneSurrogate)),
        };
        pushed.map_err(|span| (span, Reason::NotUtf8))
    }
}

impl<'s, Token: Lex<'s>> Text<'_, 's, Token> {
    /// The pieces that `E` makes of the text, joined. `pass` may make the item of an error of `E`.
    #[inline]
    pub fn unescape<E, T>(
        &self,
        pass: impl FnOnce(E::Error) -> Option<Token::Error>,
    ) -> Result<T, Fault<Token::Error>>
    where
        E: Escapes<'s>,
        T: Unescaped<'s>,
        &'s E::Source: FromMatch<'s, Taken>,
    {
        let source: &'s E::Source = self.convert()?;
        let mut lexer = Lexer::<E>::new(source);
        let mut next = next_piece(&mut lexer);
        let lone = match next {
            None => T::lone(Piece::Text("")),
            Some(Ok(piece)) if lexer.scanner.end() == source.len() => T::lone(piece),
            _ => None,
        };
        // The last piece may still be followed by an error, such as that for an open mode.
        if let Some(value) = lone
            && lexer.scanner.place().depth() == 0
            && !E::__USES.eof
        {
            return Ok(value);
        }

        let located = |(span, reason): (Span, Reason)| self.fault_at(self.in_source(span), reason);
        let mut joiner = Joiner {
            joined: T::Joined::with_capacity(source.len()),
            high: None,
        };
        while let Some(item) = next {
            match item {
                Ok(piece) => joiner.push(piece, lexer.scanner.span()).map_err(located)?,
                Err(error) => return Err(self.fault_of::<E>(error, lexer.scanner.span(), pass)),
            }
            next = next_piece(&mut lexer);
        }
        // No text can follow half a character.
        joiner.push(Piece::Text(""), 0..0).map_err(located)?;
        Ok(T::from_joined(joiner.joined))
    }

    /// The fault for an error of the escapes' lexer, whose item has `span`.
    #[cold]
    fn fault_of<E: Lex<'s>>(
        &self,
        mut error: E::Error,
        span: Span,
        pass: impl FnOnce(E::Error) -> Option<Token::Error>,
    ) -> Fault<Token::Error> {
        let mut fault = self.fault_at(self.in_source(span), Reason::BadEscape);
        if let Some(built_in) = E::__built_in(&mut error) {
            built_in.shift(self.span.start);
            fault.error = built_in.clone();
        }
        Fault {
            own: pass(error),
            ..fault
        }
    }

    #[inline]
    fn in_source(&self, span: Span) -> Span {
        self.span.start + span.start..self.span.start + span.end
    }
}

/// It is one function for each enum of escapes, however many fields use that.
#[inline]
fn next_piece<'s, E: Escapes<'s>>(lexer: &mut Lexer<'s, E>) -> Option<Result<Piece<'s>, E::Error>> {
    Some(lexer.next()?.map(E::piece))
}
