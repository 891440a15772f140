//! An error in words. They are read by the people whose text is lexed, who do not know the rules.

use core::fmt;

use super::ErrorKind;
use super::cause::{Cause, Symbol};
use crate::derivatives::Refusal;
use crate::scan::place::HEAPLESS_DEPTH;
use crate::scan::program::Program;
use crate::tables::Wording;
use crate::text::Quoted;

/// A cause with its names looked up.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Described<'a> {
    pub(crate) rule: Option<&'a str>,
    pub(crate) mode: Option<&'a str>,
    pub(super) field: Option<(&'a str, &'a str)>,
    message: Message<'a>,
}

/// The texts are a rule's title, and what was expected.
#[derive(Debug, PartialEq, Eq)]
enum Message<'a> {
    Unexpected(Symbol),
    InText(&'a str, char, Symbol),
    /// Several rules start with this text, and none goes on as the input does.
    InSeveral(&'a str, Symbol),
    NoEnding(&'a str, &'a str, Symbol),
    /// The closer depends on the opener, whose text may be known.
    NoCloser(&'a str, Option<&'a str>, Symbol),
    Unfinished(&'a str, Symbol),
    WrongContext(&'a str, Symbol),
    Excepted(&'a str),
    /// What the field is called, and the reason. Either may be empty.
    Conversion(&'a str, &'a str),
    Rejected(&'a str),
    Invalid(&'a str),
    NothingToPop(&'a str),
    UnclosedMode(Option<&'a str>),
    TooManyModes,
    TooManyPeeks(u32),
    Loop(&'a str),
}

impl<'a> Described<'a> {
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn lacks_unnamed_closer(&self) -> bool {
        matches!(self.message, Message::NoCloser(..))
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn with_opener(mut self, text: &'a str) -> Self {
        if let Message::NoCloser(_, opener, _) = &mut self.message {
            *opener = Some(text);
        }
        self
    }
}

impl Cause {
    /// `len` is that of the error's span.
    #[inline]
    pub(crate) fn describe<'a>(self, program: Option<&Program<'a>>, len: usize) -> Described<'a> {
        let mut described = Described {
            rule: None,
            mode: None,
            field: None,
            message: Message::Invalid("token"),
        };
        let Some(program) = program else {
            return described;
        };
        let rules = &program.tables.rules;
        let rule = self.rule().unwrap_or_default();
        let mut wording = || {
            described.rule = Some(rules.name(rule.0));
            rules.wording(rule)
        };
        described.message = match self.kind() {
            ErrorKind::Unexpected => Message::Unexpected(self.symbol()),
            ErrorKind::Unfinished => self.unfinished_message(program, wording(), len),
            ErrorKind::Refused => match wording() {
                Wording {
                    rejection: "",
                    title,
                    ..
                } => Message::Invalid(title),
                Wording { rejection, .. } => Message::Rejected(rejection),
            },
            ErrorKind::NothingToPop => Message::NothingToPop(wording().title),
            ErrorKind::Loop => Message::Loop(wording().title),
            ErrorKind::UnclosedMode => {
                let first_mode = u32::from(program.tables.header.rule_count);
                described.mode = Some(rules.name(first_mode + u32::from(self.mode().0)));
                Message::UnclosedMode(self.rule().map(|opener| rules.wording(opener).title))
            }
            ErrorKind::TooDeep if self.detail() == 0 => Message::TooManyModes,
            ErrorKind::TooDeep => Message::TooManyPeeks(self.detail()),
            ErrorKind::Conversion => {
                let [rule, field, ty, title] =
                    [0, 1, 2, 3].map(|next| rules.name(self.detail().saturating_add(next)));
                described.rule = Some(rule);
                described.field = Some((field, ty));
                Message::Conversion(title, self.reason())
            }
        };
        described
    }

    #[inline]
    fn unfinished_message<'a>(
        self,
        program: &Program<'_>,
        wording: Wording<'a>,
        len: usize,
    ) -> Message<'a> {
        let Wording {
            title,
            text,
            ending,
            ..
        } = wording;
        let found = self.symbol();
        let outlook = self.outlook();
        match outlook.refusal() {
            Refusal::Context => return Message::WrongContext(title, found),
            Refusal::Except => return Message::Excepted(title),
            Refusal::None if !self.is_unclosed() => {}
            Refusal::None if ending.is_empty() => return Message::NoCloser(title, None, found),
            Refusal::None => return Message::NoEnding(title, ending, found),
        }
        if let Some((read, rest)) = text.split_at_checked(len)
            && let Some(next) = rest.chars().next()
        {
            return if outlook.has_rivals() {
                Message::InSeveral(read, found)
            } else {
                Message::InText(title, next, found)
            };
        }
        // Every match ends in `ending`, so a shortest way to finish the token is a tail of that.
        let is_in_opener = self
            .rule()
            .is_some_and(|rule| program.tables.rules.get(rule).has_closer());
        let ends_line = matches!(found, Symbol::End | Symbol::Char('\n' | '\r'));
        let missing = outlook.missing().filter(|_| ends_line && !is_in_opener);
        match missing.and_then(|count| tail(ending, count, program.tables.header.text)) {
            Some(tail) => Message::NoEnding(title, tail, found),
            None => Message::Unfinished(title, found),
        }
    }
}

/// The last `count` symbols of `text`, if it has that many. They are characters or bytes.
#[inline]
fn tail(text: &str, count: usize, are_characters: bool) -> Option<&str> {
    let start = if are_characters {
        text.char_indices().nth_back(count - 1)?.0
    } else {
        text.len().checked_sub(count)?
    };
    text.get(start..)
}

/// `title` without its article, for use after an adjective.
#[inline]
fn noun(title: &str) -> &str {
    let is_article = |word: &str| {
        ["a", "an", "the"]
            .iter()
            .any(|article| word.eq_ignore_ascii_case(article))
    };
    match title.split_once(' ') {
        Some((first, rest)) if is_article(first) && !rest.is_empty() => rest,
        _ => title,
    }
}

impl fmt::Display for Symbol {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(c) => write!(f, "{c:?}"),
            Self::Byte(byte) => write!(f, "byte 0x{byte:02X}"),
            Self::End => f.write_str("the end of the input"),
        }
    }
}

impl fmt::Display for Described<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.message {
            Message::Unexpected(Symbol::Char(c)) => write!(f, "unexpected character {c:?}"),
            Message::Unexpected(found) => write!(f, "unexpected {found}"),
            Message::InText(title, next, found) => write!(
                f,
                "unfinished {}: expected {next:?}, found {found}",
                noun(title)
            ),
            Message::InSeveral(read, found) => {
                write!(f, "expected more after {}, found {found}", Quoted(read))
            }
            Message::NoEnding(title, ending, found) => write!(
                f,
                "unfinished {}: expected {}, found {found}",
                noun(title),
                Quoted(ending)
            ),
            Message::NoCloser(title, None, found) => write!(
                f,
                "unfinished {}: expected a closer that matches its opener, found {found}",
                noun(title)
            ),
            Message::Unfinished(title, found @ Symbol::End) => write!(
                f,
                "unfinished {}: expected the rest of it, found {found}",
                noun(title)
            ),
            // The symbol may be one that `except` forbids, so the text need not be unfinished.
            Message::Unfinished(title, found) => {
                write!(f, "expected the rest of {title}, found {found}")
            }
            Message::WrongContext(title, Symbol::End) => {
                write!(f, "{title} cannot stand at the end of the input")
            }
            Message::WrongContext(title, found) => write!(f, "{title} cannot stand before {found}"),
            Message::Excepted(title) => write!(f, "this text is not allowed as {title}"),
            Message::Conversion(title, reason) => {
                let rule = self.rule.unwrap_or_default();
                let (field, ty) = self.field.unwrap_or_default();
                match *title {
                    "" => write!(f, "invalid `{ty}` for field `{field}` of `{rule}`")?,
                    title => write!(f, "invalid {}", noun(title))?,
                }
                if reason.is_empty() {
                    Ok(())
                } else {
                    write!(f, ": {reason}")
                }
            }
            Message::Rejected(message) => f.write_str(message),
            Message::NoCloser(title, Some(opener), found) => write!(
                f,
                "unfinished {}: expected a closer that matches the opener in {}, found {found}",
                noun(title),
                Quoted(opener)
            ),
            Message::Invalid(title) => write!(f, "invalid {}", noun(title)),
            Message::NothingToPop(title) => {
                write!(
                    f,
                    "unexpected {}: nothing is open for it to close",
                    noun(title)
                )
            }
            Message::UnclosedMode(Some(title)) => {
                write!(f, "{title} is still open at the end of the input")
            }
            Message::UnclosedMode(None) => {
                f.write_str("something is still open at the end of the input")
            }
            Message::TooManyModes => {
                write!(f, "nested too deep: the limit is {HEAPLESS_DEPTH} levels")
            }
            Message::TooManyPeeks(limit) => write!(
                f,
                "too many tokens in a row depend on the next: the limit is {limit}"
            ),
            Message::Loop(title) => {
                write!(
                    f,
                    "unexpected {}: each mode hands it on to another",
                    noun(title)
                )
            }
        }
    }
}
