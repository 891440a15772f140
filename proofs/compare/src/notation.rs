//! Regexes and values as words in prefix order, which `answer.ml` reads and writes too, and regexes as patterns.
//!
//! A character is its code point, and a label is a hash of its name. A repetition has its least count, and then how
//! many more it allows, or `-`. A class or a list starts with its length.

use lexgen::posix::{Regex, RegexKind as R, Value, ValueKind as V};

fn number(label: &str) -> u32 {
    let add = |hash: u32, byte: u8| hash.wrapping_mul(131).wrapping_add(byte.into());
    label.bytes().fold(0, add)
}

pub fn regex(r: &Regex) -> String {
    match r.kind() {
        R::Zero => "0 ".into(),
        R::One => "1 ".into(),
        R::Class(class) => {
            let ranges = class
                .ranges()
                .iter()
                .map(|range| format!("{} {} ", *range.start() as u32, *range.end() as u32));
            format!("C {} {}", class.ranges().len(), ranges.collect::<String>())
        }
        R::Alt(r1, r2) => format!("A {}{}", regex(r1), regex(r2)),
        R::Seq(r1, r2) => format!("S {}{}", regex(r1), regex(r2)),
        R::Repeat { body, min, max } => {
            format!(
                "R {min} {} {}",
                max.map_or("-".into(), |max| (max - min).to_string()),
                regex(body)
            )
        }
        R::Record(label, r) => format!("L {} {}", number(label), regex(r)),
        other => panic!("the model has no {other:?}"),
    }
}

pub fn value(v: &Value) -> String {
    match v.kind() {
        V::Empty => "e ".into(),
        V::Char(c) => format!("c {} ", *c as u32),
        V::Left(v) => format!("l {}", value(v)),
        V::Right(v) => format!("r {}", value(v)),
        V::Seq(v1, v2) => format!("p {}{}", value(v1), value(v2)),
        V::Stars(vs) => format!(
            "s {} {}",
            vs.iter().count(),
            vs.iter().map(value).collect::<String>()
        ),
        V::Record(label, v) => format!("n {} {}", number(label), value(v)),
        other => panic!("the model has no {other:?}"),
    }
}

pub fn pattern(r: &Regex) -> String {
    match r.kind() {
        R::Zero => "[a&&b]".into(),
        R::One => "(?:)".into(),
        R::Class(class) => {
            let ranges = class
                .ranges()
                .iter()
                .map(|range| format!("{}-{}", range.start(), range.end()));
            format!("[{}]", ranges.collect::<String>())
        }
        R::Alt(r1, r2) => format!("(?:{}|{})", pattern(r1), pattern(r2)),
        R::Seq(r1, r2) => format!("(?:{}{})", pattern(r1), pattern(r2)),
        R::Repeat { body, min, max } => {
            format!(
                "(?:{}{{{min},{}}})",
                pattern(body),
                max.map_or(String::new(), |max| max.to_string())
            )
        }
        R::Record(label, r) => format!("(?<{label}>{})", pattern(r)),
        other => panic!("the model has no {other:?}"),
    }
}
