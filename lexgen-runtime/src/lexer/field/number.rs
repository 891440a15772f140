//! Numbers as languages spell them: with a base's prefix, and with separators. Nothing here allocates.

use core::fmt::{self, Write};
use core::num::NonZero;
use core::ops::Neg;
use core::str::FromStr;

use crate::scan::error::Reason;

/// A type that `radix` and `separator` can fill.
#[diagnostic::on_unimplemented(
    message = "`radix` and `separator` cannot fill a field of type `{Self}`",
    label = "this needs to be an integer type",
    note = "remove the option, or make the value with `#[lexgen(with = f)]` on the field"
)]
pub trait Integer: Sized {
    /// Where the digits add up, before the sign is applied.
    type Magnitude: Magnitude;

    const IS_SIGNED: bool;

    fn from_parts(is_negative: bool, magnitude: Self::Magnitude) -> Result<Self, Reason>;
}

pub trait Magnitude: Copy + Default {
    /// The number with one more digit, unless that overflows.
    fn append(self, digit: u32, radix: u32) -> Option<Self>;
}

/// Implements both traits for an unsigned type, and for the signed types whose magnitudes it holds.
macro_rules! integers {
    ($($magnitude:ty: $($type:ty),*;)*) => {$(
        impl Magnitude for $magnitude {
            #[inline(always)]
            fn append(self, digit: u32, radix: u32) -> Option<Self> {
                self.checked_mul(radix as Self)?.checked_add(digit as Self)
            }
        }
        $(
            #[diagnostic::do_not_recommend]
            impl Integer for $type {
                type Magnitude = $magnitude;

                const IS_SIGNED: bool = <$type>::MIN != 0;

                #[inline(always)]
                fn from_parts(is_negative: bool, magnitude: $magnitude) -> Result<Self, Reason> {
                    match is_negative {
                        false if magnitude <= Self::MAX as $magnitude => Ok(magnitude as Self),
                        false => Err(Reason::TooLarge),
                        true if magnitude <= Self::MIN as $magnitude => Ok((magnitude as Self).wrapping_neg()),
                        true => Err(Reason::TooSmall),
                    }
                }
            }

            #[diagnostic::do_not_recommend]
            impl Integer for NonZero<$type> {
                type Magnitude = $magnitude;

                const IS_SIGNED: bool = <$type>::IS_SIGNED;

                #[inline]
                fn from_parts(is_negative: bool, magnitude: $magnitude) -> Result<Self, Reason> {
                    Self::new(<$type>::from_parts(is_negative, magnitude)?).ok_or(Reason::Zero)
                }
            }
        )*
    )*};
}

integers! {
    u8: u8, i8;
    u16: u16, i16;
    u32: u32, i32;
    u64: u64, i64;
    u128: u128, i128;
    usize: usize, isize;
}

/// The bytes of a number, without its separators.
#[derive(Clone, Copy)]
struct Symbols<'a> {
    rest: &'a [u8],
    /// It may be empty.
    separator: &'a [u8],
}

impl Iterator for Symbols<'_> {
    type Item = u8;

    #[inline(always)]
    fn next(&mut self) -> Option<u8> {
        while !self.separator.is_empty()
            && let Some(after) = self.rest.strip_prefix(self.separator)
        {
            self.rest = after;
        }
        let (&first, rest) = self.rest.split_first()?;
        self.rest = rest;
        Some(first)
    }
}

impl Symbols<'_> {
    /// Moves past the next byte if it is `wanted`, in either case. Tells whether it was.
    #[inline(always)]
    fn eat(&mut self, wanted: u8) -> bool {
        let mut ahead = *self;
        let is_next = ahead
            .next()
            .is_some_and(|byte| byte.to_ascii_lowercase() == wanted);
        if is_next {
            *self = ahead;
        }
        is_next
    }

    /// Moves past a sign, and tells whether it was a minus.
    #[inline(always)]
    fn eat_sign(&mut self) -> bool {
        !self.eat(b'+') && self.eat(b'-')
    }

    /// Moves past the prefix of `radix`, if it is there.
    #[inline(always)]
    fn eat_prefix(&mut self, radix: u32) {
        let letter = match radix {
            2 => b'b',
            8 => b'o',
            16 => b'x',
            _ => return,
        };
        let mut ahead = *self;
        if ahead.eat(b'0') && ahead.eat(letter) {
            *self = ahead;
        }
    }
}

/// What `from_str_radix` makes of `text`, without its prefix and its separators. The default radix is ten.
#[inline(always)]
pub(super) fn integer<T: Integer>(
    text: &[u8],
    radix: Option<u32>,
    separator: &[u8],
) -> Result<T, Reason> {
    let radix = radix.unwrap_or(10);
    let mut symbols = Symbols {
        rest: text,
        separator,
    };
    let is_negative = symbols.eat_sign();
    if is_negative && !T::IS_SIGNED {
        return Err(Reason::Negative);
    }
    symbols.eat_prefix(radix);
    let overflow = if is_negative {
        Reason::TooSmall
    } else {
        Reason::TooLarge
    };
    let mut magnitude = T::Magnitude::default();
    let mut has_digit = false;
    for byte in symbols {
        let digit = char::from(byte).to_digit(radix).ok_or(Reason::BadDigit)?;
        magnitude = magnitude.append(digit, radix).ok_or(overflow)?;
        has_digit = true;
    }
    if !has_digit {
        return Err(Reason::NoDigits);
    }
    T::from_parts(is_negative, magnitude)
}

/// The bytes of a float that is copied as it stands.
const SHORT: usize = 64;
/// No later digit can change how an `f64` rounds, except by not being zero.
const SIGNIFICANT: usize = 768;

/// Text on the stack.
struct Buffer<const LEN: usize> {
    bytes: [u8; LEN],
    len: usize,
}

impl<const LEN: usize> Buffer<LEN> {
    const EMPTY: Self = Self {
        bytes: [0; LEN],
        len: 0,
    };

    /// There must be room.
    #[inline]
    fn push(&mut self, byte: u8) {
        self.bytes[self.len] = byte;
        self.len += 1;
    }

    #[inline]
    fn parse<T: FromStr>(&self) -> Option<T> {
        str::from_utf8(&self.bytes[..self.len]).ok()?.parse().ok()
    }
}

impl<const LEN: usize> Write for Buffer<LEN> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().for_each(|byte| self.push(byte));
        Ok(())
    }
}

/// `f32` or `f64`.
pub trait Float: FromStr + Neg<Output = Self> {
    /// `value` is below 2 to the 24th, so nothing is rounded.
    fn exactly(value: u32) -> Self;
}

impl Float for f32 {
    #[inline(always)]
    fn exactly(value: u32) -> Self {
        value as Self
    }
}

impl Float for f64 {
    #[inline(always)]
    fn exactly(value: u32) -> Self {
        value.into()
    }
}

/// The value of `text`, if that is one to seven digits with or without a minus.
#[inline(always)]
pub(super) fn short_integer<T: Float>(text: &[u8]) -> Option<T> {
    let is_negative = *text.first()? == b'-';
    let digits = &text[usize::from(is_negative)..];
    if !(1..=7).contains(&digits.len()) {
        return None;
    }
    let mut value = 0;
    for byte in digits {
        value = value * 10 + char::from(*byte).to_digit(10)?;
    }
    let magnitude = T::exactly(value);
    Some(if is_negative { -magnitude } else { magnitude })
}

/// What `parse` makes of `text` without its separators.
#[inline(always)]
pub(super) fn float<T: FromStr>(text: &str, separator: &str) -> Result<T, Reason> {
    let symbols = Symbols {
        rest: text.as_bytes(),
        separator: separator.as_bytes(),
    };
    let is_separated = separator
        .as_bytes()
        .first()
        .is_some_and(|first| symbols.rest.contains(first));
    let value = if is_separated {
        separated_float(symbols)
    } else {
        text.parse().ok()
    };
    value.ok_or_else(|| {
        if { symbols }.any(|byte| byte.is_ascii_digit()) {
            Reason::BadDigit
        } else {
            Reason::NoDigits
        }
    })
}

#[inline(never)]
fn separated_float<T: FromStr>(mut symbols: Symbols<'_>) -> Option<T> {
    let all = symbols;
    let mut buffer = Buffer::<SHORT>::EMPTY;
    symbols
        .by_ref()
        .take(SHORT)
        .for_each(|byte| buffer.push(byte));
    if symbols.next().is_none() {
        buffer.parse()
    } else {
        shortened(all)?.parse()
    }
}

/// A float of any length as `0.DIGITSeEXPONENT`, with only the digits that decide how it rounds.
#[cold]
#[inline]
fn shortened(mut symbols: Symbols<'_>) -> Option<Buffer<{ SIGNIFICANT + 32 }>> {
    let mut buffer = Buffer::EMPTY;
    buffer
        .write_str(if symbols.eat_sign() { "-0." } else { "0." })
        .ok()?;
    let mut kept = 0;
    let mut scale = 0_i64;
    let mut has_digit = false;
    let mut has_point = false;
    let mut has_exponent = false;
    let mut is_inexact = false;
    for byte in symbols.by_ref() {
        match byte {
            b'.' if !has_point => has_point = true,
            b'e' | b'E' => {
                has_exponent = true;
                break;
            }
            b'0' if kept == 0 => scale -= i64::from(has_point),
            b'0'..=b'9' => {
                scale += i64::from(!has_point);
                if kept < SIGNIFICANT {
                    buffer.push(byte);
                    kept += 1;
                } else {
                    is_inexact |= byte != b'0';
                }
            }
            _ => return None,
        }
        has_digit |= byte != b'.';
    }
    let exponent = if has_exponent { saturated(symbols)? } else { 0 };
    write!(
        buffer,
        "{}e{}",
        u8::from(is_inexact),
        scale.saturating_add(exponent)
    )
    .ok()?;
    has_digit.then_some(buffer)
}

/// The decimal number of `symbols`, or the nearest `i64`.
#[inline]
fn saturated(mut symbols: Symbols<'_>) -> Option<i64> {
    let sign = if symbols.eat_sign() { -1 } else { 1 };
    let mut number = None::<i64>;
    for byte in symbols {
        let digit = i64::from(char::from(byte).to_digit(10)?);
        number = Some(number.unwrap_or(0).saturating_mul(10).saturating_add(digit));
    }
    Some(sign * number?)
}
