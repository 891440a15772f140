//! The paper's notation for regexes and values.

use alloc::vec::Vec;
use core::fmt::{self, Write};

use super::{Class, Regex, RegexKind as R, Value, ValueKind as V};

/// How tightly a place binds. What binds less tightly than its place gets parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Loose,
    Sequence,
    Tight,
}

enum Piece<'a> {
    Text(&'a str),
    Counts(u32, Option<u32>),
    Regex(&'a Regex, Binding),
    Value(&'a Value, Binding),
}

#[inline]
fn print(first: Piece<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    use Binding::{Loose, Sequence, Tight};
    use Piece::Text;
    let mut pending = Vec::from([first]);
    while let Some(piece) = pending.pop() {
        let mut parts = Vec::new();
        let mut enclosed = false;
        match piece {
            Text(text) => f.write_str(text)?,
            Piece::Counts(0, None) => f.write_char('*')?,
            Piece::Counts(min, None) => write!(f, "{{{min},}}")?,
            Piece::Counts(min, Some(max)) => write!(f, "{{{min},{max}}}")?,
            Piece::Regex(r, place) => match r.kind() {
                R::Zero => f.write_char('0')?,
                R::One => f.write_char('1')?,
                R::Class(class) => write!(f, "{class}")?,
                R::Alt(r1, r2) => {
                    enclosed = place > Loose;
                    parts.extend([
                        Piece::Regex(r1, Sequence),
                        Text(" + "),
                        Piece::Regex(r2, Loose),
                    ]);
                }
                R::Seq(r1, r2) => {
                    enclosed = place > Sequence;
                    parts.extend([Piece::Regex(r1, Tight), Piece::Regex(r2, Sequence)]);
                }
                R::Repeat { body, min, max } => {
                    parts.extend([Piece::Regex(body, Tight), Piece::Counts(*min, *max)])
                }
                R::Record(label, r) => {
                    enclosed = true;
                    parts.extend([Text(label), Text(" : "), Piece::Regex(r, Loose)]);
                }
            },
            Piece::Value(v, place) => {
                enclosed = place > Loose && !matches!(v.kind(), V::Empty | V::Char(_));
                match v.kind() {
                    V::Empty => f.write_str("()")?,
                    V::Char(c) => character(*c, "()[],", f)?,
                    V::Left(v) => parts.extend([Text("Left "), Piece::Value(v, Tight)]),
                    V::Right(v) => parts.extend([Text("Right "), Piece::Value(v, Tight)]),
                    V::Seq(v1, v2) => {
                        parts.extend([
                            Text("Seq "),
                            Piece::Value(v1, Tight),
                            Text(" "),
                            Piece::Value(v2, Tight),
                        ]);
                    }
                    V::Stars(vs) => {
                        parts.push(Text("Stars ["));
                        parts.extend(
                            vs.iter()
                                .flat_map(|v| [Text(", "), Piece::Value(v, Loose)])
                                .skip(1),
                        );
                        parts.push(Text("]"));
                    }
                    V::Record(label, v) => {
                        enclosed = true;
                        parts.extend([Text(label), Text(" : "), Piece::Value(v, Loose)]);
                    }
                }
            }
        }
        if enclosed {
            f.write_char('(')?;
            pending.push(Text(")"));
        }
        pending.extend(parts.into_iter().rev());
    }
    Ok(())
}

/// Writes `c`, escaped if it is invisible or part of the notation.
#[inline]
fn character(c: char, notation: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match c {
        ' ' => f.write_str("\\x20"),
        '"' | '\'' => f.write_char(c),
        _ if notation.contains(c) => write!(f, "\\{c}"),
        _ => write!(f, "{}", c.escape_debug()),
    }
}

impl fmt::Display for Class {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A bare `0` or `1` is a regex, so those two characters keep their brackets.
        if let [only] = self.ranges()
            && only.start() == only.end()
            && !matches!(only.start(), '0' | '1')
        {
            return character(*only.start(), "()[]{}+*:", f);
        }
        f.write_char('[')?;
        for range in self.ranges() {
            character(*range.start(), "[]^-", f)?;
            if range.start() != range.end() {
                f.write_char('-')?;
                character(*range.end(), "[]^-", f)?;
            }
        }
        f.write_char(']')
    }
}

impl fmt::Display for Regex {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print(Piece::Regex(self, Binding::Loose), f)
    }
}

impl fmt::Debug for Regex {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Value {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print(Piece::Value(self, Binding::Loose), f)
    }
}

impl fmt::Debug for Value {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
