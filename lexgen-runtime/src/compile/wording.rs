//! The pieces that messages are made of.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::mistake::{Mistake, MistakeKind, Place};
use super::spec::Spec;
use super::syntax::{NEST_LIMIT, PatternText, Problem, SIZE_LIMIT, SyntaxError, TEXT_LIMIT};
use crate::text::Span;

/// The characters of a pattern that are shown on each side of a caret, and under it.
const SHOWN: usize = 50;
/// How many mistakes may get a search for the nearest name.
const SUGGESTIONS: usize = 100;

/// The one of `known` that takes the fewest edits to become `name`, if any is near. A name is near if
/// it differs in up to a third of its letters, or if it is most of the other, as `skip` is of `skip_all`.
pub fn nearest<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let letters =
        |name: &str| -> Vec<char> { name.chars().take(32).flat_map(char::to_lowercase).collect() };
    let name = letters(name);
    let edits_if_near = |known: &'k str| {
        let other = letters(known);
        let edits = edits(&name, &other);
        let shorter = name.len().min(other.len());
        let longer = name.len().max(other.len());
        let is_part = shorter >= 3 && edits == longer - shorter && edits <= shorter;
        (edits * 3 <= longer || is_part).then_some((edits, known))
    };
    let near = known.into_iter().take(1000).filter_map(edits_if_near);
    near.min_by_key(|&(edits, _)| edits).map(|(_, known)| known)
}

/// How many letters must be added, dropped, replaced or swapped with the next to turn `from` into `to`.
fn edits(from: &[char], to: &[char]) -> usize {
    // A row has the edits from one start of `from` to each start of `to`.
    let mut rows: Vec<Vec<usize>> = Vec::from([(0..=to.len()).collect()]);
    for (index, &letter) in from.iter().enumerate() {
        let mut row = Vec::from([index + 1]);
        for at in 0..to.len() {
            let replaced = rows[index][at] + usize::from(to[at] != letter);
            let mut fewest = replaced.min(row[at].min(rows[index][at + 1]) + 1);
            if index > 0 && at > 0 && letter == to[at - 1] && from[index - 1] == to[at] {
                fewest = fewest.min(rows[index - 1][at - 1] + 1);
            }
            row.push(fewest);
        }
        rows.push(row);
    }
    rows[from.len()][to.len()]
}

/// Whether the mistake after `earlier` gets a suggestion. Each takes a pass over the known names.
pub(super) fn suggests(earlier: &[Mistake]) -> bool {
    earlier.len() < SUGGESTIONS
}

/// The help for a name that is not among `known`.
pub(super) fn suggest<'k>(
    name: &str,
    known: impl IntoIterator<Item = &'k str>,
    declaration: &str,
    earlier: &[Mistake],
) -> String {
    match suggests(earlier).then(|| nearest(name, known)).flatten() {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("declare it with `{declaration}`"),
    }
}

pub(super) fn unknown_mode(spec: &Spec, place: Place, name: &str, earlier: &[Mistake]) -> Mistake {
    let help = suggest(
        name,
        spec.modes.iter().map(String::as_str),
        "#[lexgen(modes(...))]",
        earlier,
    );
    Mistake::new(
        MistakeKind::UnknownName,
        place,
        format!("unknown mode `{name}`\nhelp: {help}"),
    )
}

/// `a`, `a and b`, or `a, b and c`.
pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        last
    } else {
        format!("{} and {last}", items.join(", "))
    }
}

/// A mistake that quotes the line of `pattern` where `span` starts, with carets under the span.
pub(super) fn pointing(
    kind: MistakeKind,
    place: Place,
    (pattern, span): (&PatternText, Span),
    what: &str,
    help: &str,
) -> Mistake {
    let clip = |text: &mut dyn Iterator<Item = char>| {
        let mut line = text
            .take_while(|&c| c != '\n')
            .map(|c| if c.is_control() { ' ' } else { c });
        let shown: Vec<char> = line.by_ref().take(SHOWN).collect();
        shown
            .into_iter()
            .chain(line.next().map(|_| '…'))
            .collect::<Vec<char>>()
    };
    let text = pattern.regex.as_str();
    let before: String = clip(&mut text[..span.start].chars().rev())
        .into_iter()
        .rev()
        .collect();
    let within = clip(&mut text[span.clone()].chars());
    let is_whole = within.len() == text[span.clone()].chars().count();
    let after = if is_whole {
        clip(&mut text[span.end..].chars())
    } else {
        Vec::new()
    };
    let carets = " ".repeat(before.chars().count()) + &"^".repeat(within.len().max(1));
    let line = before + &within.into_iter().chain(after).collect::<String>();
    let mut message = if text.is_empty() {
        what.into()
    } else {
        format!("{what}\n    {line}\n    {carets}")
    };
    if !help.is_empty() {
        message += &format!("\nhelp: {help}");
    }
    let mut mistake = Mistake::new(kind, place, message);
    mistake.0.span = Some(span);
    mistake
}

/// `error`, which was found in lowering `pattern`. `subject` is what the message calls the pattern.
pub(crate) fn syntax_mistake(
    error: SyntaxError,
    (place, pattern, subject): (Place, &PatternText, &str),
    subpatterns: &[(String, PatternText)],
    earlier: &[Mistake],
) -> Mistake {
    use MistakeKind::{Conflict, InvalidUtf8, Syntax, TooLarge, UnknownName};
    let (place, pattern, subject) = match error.subpattern {
        Some(index) => (
            Place::Subpattern(index),
            &subpatterns[index].1,
            format!("subpattern `{}`", subpatterns[index].0),
        ),
        None => (place, pattern, subject.into()),
    };
    let (kind, what, help): (_, String, String) = match error.problem {
        Problem::Malformed(cause) => (Syntax, cause, String::new()),
        Problem::LookAhead(cause) => (
            Syntax,
            cause,
            "give the rule `followed_by = \"...\"` for `(?=`, or `not_followed_by = \"...\"` for `(?!`"
                .into(),
        ),
        Problem::UnknownSubpattern(name) => {
            let known = subpatterns.iter().map(|(known, _)| known.as_str());
            let help = suggest(&name, known, &format!("#[lexgen(subpattern {name} = \"...\")]"), earlier);
            (UnknownName, format!("unknown subpattern `{name}`"), help)
        }
        Problem::SubpatternCycle(cycle) => (
            Conflict,
            format!("subpatterns form a cycle: {cycle}"),
            "for delimiters that nest, give the rule `nested = \"...\"`".into(),
        ),
        Problem::SubpatternInClass => (
            Syntax,
            "a subpattern cannot stand inside brackets".into(),
            "write an alternation, as in `(?&name)|[a-z]`".into(),
        ),
        Problem::InvalidUtf8 => {
            let help = "to lex `&[u8]`, add `#[lexgen(utf8 = false)]` to the enum";
            (InvalidUtf8, format!("{subject} can match invalid UTF-8"), help.into())
        }
        Problem::MisplacedStart => {
            let help = "move it to the front, or write `\\^` for the character";
            (Syntax, "`^` and `\\A` must come first in a pattern".into(), help.into())
        }
        Problem::NullableLoop => {
            let what = "in a rule with a lazy repetition, an unbounded repetition's body must not match the empty string";
            (Syntax, what.into(), "make the body match at least one character".into())
        }
        Problem::TooDeep => (
            TooLarge,
            format!("{subject} is nested too deep: the limit is {NEST_LIMIT} levels"),
            String::new(),
        ),
        Problem::TooLarge => {
            let what = format!(
                "{subject} is too large: with its counts multiplied out, the limit is {SIZE_LIMIT} characters and classes"
            );
            (TooLarge, what, "use `*` or `+`, and check the length afterwards".into())
        }
        Problem::TooMuchText => {
            let what = format!("{subject} passes the limit on pattern text: {TEXT_LIMIT} bytes in all");
            (TooLarge, what, String::new())
        }
        Problem::TooManyClasses => {
            let what = format!("{subject} passes the limit on the work for Unicode classes");
            (TooLarge, what, "use fewer distinct classes, above all under `(?i)`".into())
        }
    };
    pointing(kind, place, (pattern, error.span), &what, &help)
}
